"""Asks the language models whether a range of a sentence is one word, and how a word fits there."""

from itertools import accumulate
from math import inf

from zhubi.language.lexicon import Kind, lexicon
from zhubi.language.ngrams import character_model, word_model
from zhubi.language.tokens import token_text

_REACH = 7
# The word model learnt from the segmenter, so it shares its liking for the longer word.
_STRADDLED = 1.0


class Slot:
    """The place of a range in a folded sentence. Scores are log10."""

    def __init__(self, folded: str, start: int, end: int) -> None:
        self.word = token_text(folded[start:end])
        self._before = ("。" + token_text(folded[max(start - 2 * _REACH, 0) : start]))[-_REACH:]
        self._after = (token_text(folded[end : end + 2 * _REACH]) + "。")[:_REACH]

    def margin(self, chance: float, synonym: str = "") -> float:
        """How far reading the range as a unit leads the best reading that cuts through it.

        The word model may hardly know another region's word. So the word is taken to be at least
        as likely as `chance`, and to keep the company that `synonym` keeps.
        """
        segment = lexicon().segment
        before, after = segment(self._before), segment(self._after)
        own = segment(self.word) if len(self.word) > 2 else [self.word]
        readings = [own, segment(token_text(synonym))] if synonym else [own]
        company = max(_words([*before, *words, *after]) - _words(words) for words in readings)
        rival = max(map(self._cut_score, range(1, len(self.word))), default=-inf)
        return company + max(_words(own), chance) - rival - _STRADDLED * self.is_straddled()

    def is_straddled(self) -> bool:
        """Whether a dictionary word runs from inside the range to outside it."""
        text = self._before + self.word + self._after
        start, end = len(self._before), len(self._before) + len(self.word)
        return any(
            (first < start < first + len(word) < end or start < first < end < first + len(word))
            and (entry := lexicon().get(word)) is not None
            and entry.kind & Kind.EDITED
            for first in range(max(start - 3, 0), end)
            for word in lexicon().trie.prefixes(text[first:])
        )

    def fit(self, word: str) -> float:
        """How much likelier a folded word is in this place than just anywhere."""
        word = token_text(word)
        parts = self._before, word, self._after
        return _characters("".join(parts)) - sum(map(_characters, parts))

    def _cut_score(self, cut: int) -> float:
        left = lexicon().segment(self._before + self.word[:cut])
        right = lexicon().segment(self.word[cut:] + self._after)
        bounds = set(accumulate(map(len, left + right)))
        if not {len(self._before), len(self._before) + len(self.word)} <= bounds:
            return _words(left + right)
        # The model has learnt a word that the lexicon lacks as a sequence of its parts.
        apart = inf if self.word in lexicon() else _words(left) + _words(right)
        return min(_words(left + right), apart)


def _words(words: list[str]) -> float:
    return float(word_model().score(" ".join(words), False, False))


def _characters(text: str) -> float:
    return float(character_model().score(" ".join(text), False, False))
