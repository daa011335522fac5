"""Wrong forms of words: errata, which are wrong as a rule, and forms that only may be."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from zhubi.language.resources import read_table
from zhubi.language.search import PhraseSearch


class Entry(NamedTuple):
    right: str
    strength: float  # 1 for a word's likeliest wrong form, a half for its next, and so on
    is_erratum: bool = False
    guard: str = ""  # a pattern for contexts in which it is no error; ~ stands for the match

    def is_guarded(self, text: str, first: int, last: int, start: int, end: int) -> bool:
        return bool(self.guard and re.search(self.guard, f"{text[first:start]}~{text[end:last]}"))


class Misspellings:
    def __init__(self) -> None:
        rows = read_table("spelling/errata.tsv", 3)
        self.errata = {wrong: Entry(right, 1, True, guard) for wrong, right, guard in rows}
        self._wrongs = {row[0]: row[1] for row in read_table("spelling/misspellings.tsv", 2)}
        # Plain strings, since tens of thousands of entries would delay the first squiggle.
        self._rights: dict[str, str] = defaultdict(str)
        for right, wrongs in self._wrongs.items():
            for wrong in wrongs.split():
                self._rights[wrong] += right + " "
        self._search = PhraseSearch([*self.errata, *self._rights])

    def matches(self, tokens: str) -> Iterator[tuple[int, int, Entry]]:
        for start, end in self._search.spans(tokens):
            wrong = tokens[start:end]
            if wrong in self.errata:
                yield start, end, self.errata[wrong]
            for right in self._rights.get(wrong, "").split():
                yield start, end, Entry(right, 1 / (self._wrongs[right].split().index(wrong) + 1))

    def has_erratum(self, tokens: str) -> bool:
        return any(entry.is_erratum for _, _, entry in self.matches(tokens))


@cache
def misspellings() -> Misspellings:
    return Misspellings()
