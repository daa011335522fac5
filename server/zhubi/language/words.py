"""The words of a sentence, and how dictionaries spell those that folding blurs."""

from bisect import bisect_right
from functools import cache, cached_property
from itertools import accumulate
from typing import Literal

import marisa_trie

from zhubi.language.lexicon import LONGEST_WORD, Kind, lexicon
from zhubi.language.names import SURNAMES
from zhubi.language.resources import loading

_EVERYDAY = -3.8


@cache
def spellings(script: Literal["simplified", "traditional"]) -> marisa_trie.BytesTrie:
    """Each folded word's spellings in one script, separated by spaces."""
    with loading(f"forms/{script}.marisa") as path:
        return marisa_trie.BytesTrie().frombytes(path.read_bytes())


class Words:
    """A folded sentence, segmented when first asked."""

    def __init__(self, folded: str) -> None:
        # The tries take no lone surrogates.
        self.folded = folded.encode(errors="replace").decode()

    @cached_property
    def bounds(self) -> list[int]:
        return [0, *accumulate(map(len, lexicon().segment(self.folded)))]

    def around(self, place: int) -> tuple[int, int]:
        """The range of the word that holds a place."""
        index = bisect_right(self.bounds, place)
        return self.bounds[index - 1], self.bounds[index]

    def is_given_name(self, place: int) -> bool:
        """Whether a character follows a surname and makes no everyday word, as in 林峯正."""
        start, end = self.around(place)
        word = lexicon().get(self.folded[start:end])
        if word and (word.score > _EVERYDAY or (end - start > 1 and word.kind & ~Kind.NAME.value)):
            return False
        surnames = (at for at in (place - 1, place - 2) if at >= 0 and self.folded[at] in SURNAMES)
        return any(self.around(at)[0] == at for at in surnames)

    def is_straddled(self, start: int, end: int) -> bool:
        """Whether a range is cut by a word that runs on outside it."""
        (first, inner), (_, last) = self.around(start), self.around(end - 1)
        return inner < end and (first < start or last > end)

    def entry_at(
        self, place: int, table: marisa_trie.BytesTrie
    ) -> tuple[int, int, list[str]] | None:
        """The longest entry over a place that is part of its word, or is made of whole words."""
        first, last = self.around(place)
        best = (0, 0)
        for start in range(max(place - LONGEST_WORD + 1, 0), place + 1):
            for key in table.prefixes(self.folded[start : start + LONGEST_WORD]):
                end = start + len(key)
                if end <= place or len(key) <= best[1] - best[0]:
                    continue
                if first <= start < end <= last or (start in self.bounds and end in self.bounds):
                    best = start, end
        if not best[1]:
            return None
        return *best, table[self.folded[best[0] : best[1]]][0].decode().split()
