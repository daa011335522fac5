"""Finds the idioms in held-out sentences, and miswrites them as writers do."""

import random
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

from training.corpus import read_part
from zhubi.checks.idiom.phrases import shipped_phrases
from zhubi.checks.idiom.tables import misspellings
from zhubi.findings import Locale
from zhubi.language.readings import near_syllables, readings
from zhubi.language.scripts import HAN, fold
from zhubi.language.search import PhraseSearch
from zhubi.language.shapes import shape_similarity

# Each kind's share of the errors. No labelled sample gives these: they are estimates.
SHARES = {
    "common": 25,
    "sound": 30,
    "near-sound": 6,
    "shape": 10,
    "unrelated": 6,
    "missing": 8,
    "repeated": 4,
    "extra": 2,
    "order": 5,
    "several": 4,
}
_BLOCK = 200
_ALPHABET = 3500


class Held(NamedTuple):
    source: str
    locale: Locale
    sentences: list[str]


def held_half(work: Path, half: int) -> Iterator[Held]:
    """Half 0 fits the judge, and half 1 measures it."""
    for path, lines in read_part(work, "held"):
        sentences = [line for number, line in enumerate(lines) if number // _BLOCK % 2 == half]
        yield Held(path.name, "zh-TW" if ".hant" in path.name else "zh-CN", sentences)


class Slips:
    def __init__(self, sentences: list[str], seed: int) -> None:
        self.random = random.Random(seed)
        phrases = shipped_phrases()
        self.ranks = {
            phrases.folded(row): phrases.ranks.item(row)
            for row in range(len(phrases))
            if phrases.sought[row] and phrases.lengths[row] >= 4
        }
        self._search = PhraseSearch(self.ranks)
        self._counts = dict(Counter(HAN.findall(fold("".join(sentences)))).most_common(_ALPHABET))
        self._by_syllable: dict[str, list[str]] = defaultdict(list)
        for char in self._counts:
            for reading in readings(char)[:1]:
                self._by_syllable[reading[:-1]].append(char)
        self._lookalikes: dict[str, list[str]] = {}
        self.common: dict[str, list[str]] = defaultdict(list)
        for wrong, entry in misspellings().items():
            if not entry.accepted_in_hant:
                self.common[fold(entry.right)].append(wrong)

    def idioms_in(self, folded: str) -> list[tuple[int, int]]:
        return self._search.outermost(folded)

    def other_character(self, char: str, kind: str) -> str:
        """A character that a slip of this kind puts in the place of `char`, or `char` itself."""
        syllable = "".join(readings(char)[:1])[:-1]
        if kind == "sound":
            choices = self._by_syllable[syllable]
        elif kind == "near-sound":
            choices = [
                c for near in sorted(near_syllables(syllable)) for c in self._by_syllable[near]
            ]
        elif kind == "shape":
            if char not in self._lookalikes:
                self._lookalikes[char] = [
                    c for c in self._counts if shape_similarity(char, c) >= 0.65
                ]
            choices = self._lookalikes[char]
        else:
            choices = self.random.sample(list(self._counts), 50)
        choices = [other for other in choices if other != char]
        weights = [self._counts[other] ** 0.5 for other in choices]
        return self.random.choices(choices, weights)[0] if choices else char

    def miswrite(self, phrase: str, kind: str) -> str | None:
        """None if the slip changes nothing, or makes another listed phrase."""
        place = self.random.choice([i for i, char in enumerate(phrase) if HAN.match(char)])
        head, char, tail = phrase[:place], phrase[place], phrase[place + 1 :]
        wrong: str | None
        if kind == "common":
            wrong = self.random.choice(self.common.get(phrase, [phrase]))
        elif kind == "several":
            wrong = self.miswrite(head + self.other_character(char, "sound") + tail, "sound")
        elif kind == "missing":
            wrong = head + tail
        elif kind == "repeated":
            wrong = head + char + char + tail
        elif kind == "extra":
            wrong = head + self.other_character(char, "unrelated") + char + tail if head else None
        elif kind == "order":
            wrong = head + tail[0] + char + tail[1:] if HAN.match(tail) else None
        else:
            wrong = head + self.other_character(char, kind) + tail
        return None if wrong == phrase or wrong in self.ranks else wrong

    def planted(self, sentences: list[str], count: int, reach: int) -> tuple[list[str], list[str]]:
        """Text with one idiom miswritten, and as meant. Many get a rarer idiom first."""
        slots = [(text, *span) for text in map(fold, sentences) for span in self.idioms_in(text)]
        uses = Counter(text[start:end] for text, start, end in slots)
        slot_weights = list(accumulate(uses[text[start:end]] ** -0.6 for text, start, end in slots))
        phrases, common = list(self.ranks), list(self.common)
        phrase_weights = list(accumulate(2 ** (0.55 * rank) for rank in self.ranks.values()))
        wrongs, rights = [], []
        for kind in self.random.choices(list(SHARES), list(SHARES.values()), k=count):
            text, start, end = self.random.choices(slots, cum_weights=slot_weights)[0]
            phrase = text[start:end]
            if kind == "common" and phrase not in self.common:
                phrase = self.random.choice(common)
            elif kind != "common" and self.random.random() < 0.35:
                phrase = self.random.choices(phrases, cum_weights=phrase_weights)[0]
            if wrong := self.miswrite(phrase, kind):
                before, after = text[max(start - reach, 0) : start], text[end : end + reach]
                wrongs.append(before + wrong + after)
                rights.append(before + phrase + after)
        return wrongs, rights
