"""Puts the slips that native writers make into right sentences."""

import random
from collections import defaultdict
from itertools import accumulate

import numpy as np

from training.spelling.habits import Habits
from training.spelling.labelled import Example
from zhubi.checks.spelling.fragments import is_fragment
from zhubi.language.confusions import INITIAL, Confusions
from zhubi.language.context import context_model
from zhubi.language.lexicon import Kind, lexicon
from zhubi.language.readings import Sound
from zhubi.language.search import PhraseSearch
from zhubi.language.tokens import is_han_token

_GRAMMAR_SLIPS = "地/的 得/的 再/在 做/作 像/象 哪/那 哪里/那里 哪些/那些 须/需 必须/必需"
_WORD_SLIPS = "登录/登陆 权利/权力 权力/权利 反映/反应"
_GRAMMAR = dict(pair.split("/") for pair in f"{_GRAMMAR_SLIPS} {_WORD_SLIPS}".split())
# How readily each is left out. A sentence without its 的 or 了 is often still right.
_SMALL_WORDS = dict.fromkeys("是在有以将把被为与和到对从个一不于", 1.0) | {"的": 0.2, "了": 0.2}
_LEFTOVERS = ["可以", "使用", "我们", "就是", "这个", "因为", "需要", "一个", "进行", "已经"]
_RARE_WORD = -4.6
_HABIT_SHARE = 0.36
_Choices = tuple[list[str], list[float]]


class Typist:
    def __init__(self, table: Confusions, habits: Habits, seed: int) -> None:
        self._rng, self._table = random.Random(seed), table
        self._habits, self._prone = habits, PhraseSearch(habits)
        model = context_model()
        ids = model.encode(table.written)
        frequency = np.exp(model.frequency[ids]) * (ids != model.unknown)
        self._by_channel: dict[str, _Choices] = defaultdict(lambda: ([], []))
        self._by_keyboard: dict[str, _Choices] = defaultdict(lambda: ([], []))
        for row, column in zip(*np.nonzero(np.isfinite(table.channel)), strict=True):
            written, meant = table.written[row], model.characters[table.intended[row, column]]
            if model.id_of(written) == model.unknown:
                continue
            # An input method offers the common characters first, whatever their tone.
            sound = table.evidence[row, column, 1]
            offered = frequency[row] ** 0.8 * (
                1 if sound >= Sound.OTHER_TONE else 0.06 if sound else 0.004
            )
            rate = np.exp(0.85 * float(table.channel[row, column]))
            for choices, weight in (
                (self._by_channel[meant], rate),
                (self._by_keyboard[meant], offered),
            ):
                choices[0].append(written)
                choices[1].append(float(weight))
        self._by_initials: dict[tuple[float, ...], list[str]] = defaultdict(list)
        for index in np.flatnonzero(lexicon().records["score"] > -5).tolist():
            word = lexicon().trie.restore_key(index)
            self._by_initials[self._initials(word)].append(word)
        self._everyday: list[str] = [table.written[row] for row in np.argsort(-frequency)[:2000]]
        self._words: list[str] = []  # of the text in hand
        self._slips = {
            self._confusion: 30,
            self._homophone: 24,
            self._wrong_word: 24,
            self._particle: 2,
            self._abbreviation: 5,
            self._drop: 13,
            self._omit: 5,
            self._double: 7,
            self._stray: 5,
            self._false_start: 3,
            self._completion: 2,
            self._leftover: 3,
            self._swap: 5,
            self._anything: 9,
        }

    def mistype(self, example: Example) -> Example:
        """The sentence with one slip in it, if a few tries find room for one."""
        written = self.typed(example.meant)
        if written == example.meant:
            return example
        return example._replace(written=written, source="synthetic")

    def typed(self, meant: str, grammar_share: float = 0.2) -> str:
        words = self._words = lexicon().segment(meant)
        if self._rng.random() < _HABIT_SHARE and (typed := self._by_habit(meant)) != meant:
            return typed
        slip = self._rng.choices(list(self._slips), list(self._slips.values()))[0]
        # Few sentences have a particle or a 再 to get wrong, so those that do are used for it.
        if _GRAMMAR.keys() & words and self._rng.random() < grammar_share:
            slip = self._grammar
        for place in self._rng.choices(range(len(words)), k=min(3 * len(words), 40)):
            word = words[place]
            if (
                is_han_token(word[0])
                and (typed := slip(word, self._rng.randrange(len(word)))) != word
            ):
                return "".join([*words[:place], typed, *words[place + 1 :]])
        return meant

    def with_term(self, example: Example, term: str) -> Example:
        """The sentence with a term in place of a noun, and most often a slip in the term."""
        words = lexicon().segment(example.meant)
        kinds = lexicon().records_of(words)[1]["kind"]
        nouns = [n for n, word in enumerate(words) if len(word) > 1 and kinds[n] & Kind.NOUN]
        if not nouns:
            return example
        place = self._rng.choice(nouns)
        before, after = "".join(words[:place]), "".join(words[place + 1 :])
        slip = self._rng.choice([self._homophone, self._wrong_word])
        typed = slip(term, self._rng.randrange(len(term))) if self._rng.random() < 0.7 else term
        return example._replace(
            written=before + typed + after, meant=before + term + after, source="synthetic"
        )

    def halved(self, example: Example) -> Example:
        """The sentence with only a fragment left of one of its rarer words, if it has such."""
        words = lexicon().segment(example.meant)
        for place, word in enumerate(words):
            if len(word) == 2 and lexicon().score(word) < _RARE_WORD:
                for half in filter(is_fragment, self._rng.sample(word, 2)):
                    written = "".join([*words[:place], half, *words[place + 1 :]])
                    return example._replace(written=written, source="synthetic")
        return example

    def _by_habit(self, meant: str) -> str:
        """A slip that writers are known to make. Rarer words get more than their share."""
        bounds = {0, *accumulate(map(len, self._words))}
        slips, weights = [], []
        for start, end in self._prone.spans(meant):
            if start in bounds and (end in bounds or start + 1 in bounds):
                rarity = 10 ** (-0.25 * max(lexicon().score(meant[start:end]), -5))
                for wrong, weight in self._habits[meant[start:end]].items():
                    slips.append(meant[:start] + wrong + meant[end:])
                    weights.append(weight * rarity)
        return self._rng.choices(slips, weights)[0] if slips else meant

    def _replace(self, word: str, at: int, choices: _Choices) -> str:
        return word[:at] + self._rng.choices(*choices)[0] + word[at + 1 :] if choices[0] else word

    def _confusion(self, word: str, at: int) -> str:
        choices = self._by_channel[word[at]]
        return (
            self._replace(word, at, choices) if self._rng.random() < sum(choices[1]) * 8 else word
        )

    def _homophone(self, word: str, at: int) -> str:
        return (
            self._replace(word, at, self._by_keyboard[word[at]])
            if self._rng.random() < len(word) / 2
            else word
        )

    def _wrong_word(self, word: str, at: int) -> str:
        pair = word[at // 2 * 2 :][:2]
        alike = self._table.homophones(*self._table.rows(pair)) if len(pair) == 2 else []
        others = [other for other in alike if other != pair]
        weights = [10 ** (lexicon().score(other) * 0.6) for other in others]
        return word.replace(pair, self._rng.choices(others, weights)[0], 1) if others else word

    def _particle(self, word: str, _: int) -> str:
        if word == "的":
            return self._rng.choice("地得") if self._rng.random() < 0.08 else word
        return word[:-1] + "的" if word[-1] == "得" else word

    def _grammar(self, word: str, _: int) -> str:
        return _GRAMMAR.get(word, word)

    def _drop(self, word: str, at: int) -> str:
        """Mostly from rarer words: what is left of a common one is often right too."""
        chance = 0.1 + 10 ** (-0.5 * lexicon().score(word) - 2.7)
        noticed = len(word) > 1 and self._rng.random() < chance
        return word[:at] + word[at + 1 :] if noticed else word

    def _omit(self, word: str, _: int) -> str:
        return "" if word in _SMALL_WORDS and self._rng.random() < _SMALL_WORDS[word] else word

    def _abbreviation(self, word: str, at: int) -> str:
        """Another common word with the same initials, as typing only those would offer."""
        others = self._by_initials.get(self._initials(word), []) if len(word) == 2 else []
        sharing = [other for other in others if other[at] == word[at]]
        return self._rng.choice(sharing) if sharing else word

    def _anything(self, word: str, at: int) -> str:
        """A slip with no evident cause, inside a word."""
        other = self._rng.choice(self._everyday) if len(word) > 1 else word[at]
        return word[:at] + other + word[at + 1 :]

    def _initials(self, word: str) -> tuple[float, ...]:
        return tuple(self._table.traits[self._table.rows(word), INITIAL].tolist())

    def _double(self, word: str, at: int) -> str:
        return (
            word * 2 if len(word) == 2 and self._rng.random() < 0.65 else word[: at + 1] + word[at:]
        )

    def _stray(self, word: str, at: int) -> str:
        stray = self._rng.choice([*"的的了是在一有个不会要中为", self._homophone(word, at)[at]])
        return str(word[: at + 1] + stray + word[at + 1 :])

    def _false_start(self, word: str, at: int) -> str:
        """A first try at a character, left beside the right one."""
        wrong = self._replace(word, at, self._by_keyboard[word[at]])[at]
        return word + wrong if at else wrong + word

    def _completion(self, word: str, _: int) -> str:
        """The input method's longer word, taken in place of the one that was meant."""
        model = context_model()
        partner = self._rng.choice(self._table.partners[self._table.rows(word)[-1], 1, :3])
        return word if partner == model.nothing else word + str(model.characters[partner])

    def _leftover(self, word: str, _: int) -> str:
        """A word that a rewording left behind."""
        other = self._rng.choice(self._words if self._rng.random() < 0.6 else _LEFTOVERS)
        return other + word if len(other) <= 2 and is_han_token(other[0]) else word

    def _swap(self, word: str, at: int) -> str:
        return word[: at - 1] + word[at] + word[at - 1] + word[at + 1 :] if at else word
