"""Wrong forms of words: errata, which are wrong as a rule, and forms that only may be."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from functools import cache
from itertools import accumulate
from typing import NamedTuple

from ahocorasick_rs import AhoCorasick, Implementation

from zhubi.language.resources import read_table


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
        # Entries are made as they match: tens of thousands would delay the first squiggle.
        self._rows = read_table("spelling/misspellings.tsv", 2)
        counts = (wrongs.count(" ") + 1 for _, wrongs in self._rows)
        self._firsts = list(accumulate(counts, initial=len(self.errata)))
        forms = [*self.errata, *" ".join(wrongs for _, wrongs in self._rows).split(" ")]
        self._search = AhoCorasick(forms, implementation=Implementation.ContiguousNFA)

    def matches(self, tokens: str) -> Iterator[tuple[int, int, Entry]]:
        for form, start, end in self._search.find_matches_as_indexes(tokens, overlapping=True):
            if (row := bisect_right(self._firsts, form) - 1) < 0:
                yield start, end, self.errata[tokens[start:end]]
            else:
                yield start, end, Entry(self._rows[row][0], 1 / (form - self._firsts[row] + 1))

    def has_erratum(self, tokens: str) -> bool:
        return any(entry.is_erratum for _, _, entry in self.matches(tokens))


@cache
def misspellings() -> Misspellings:
    return Misspellings()
