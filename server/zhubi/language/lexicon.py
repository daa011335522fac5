"""The word list, in folded spelling, and segmentation by it."""

from collections.abc import Iterator
from enum import IntFlag
from functools import cache
from typing import NamedTuple

import marisa_trie
import numpy as np
from numpy.typing import NDArray

from zhubi.language.resources import loading

LONGEST_WORD = 8
UNKNOWN_SCORE = -9.0
RECORD = np.dtype([("score", "<f2"), ("kind", "u1"), ("hans", "<u4"), ("hant", "<u4")])


class Kind(IntFlag):
    EDITED = 1  # in an edited dictionary; the counted word lists also hold misspellings
    PERSON = 2
    PLACE = 4
    OTHER_NAME = 8
    VERB = 16
    MODIFIER = 32
    NOUN = 64
    TERM = 128  # of a special field
    NAME = PERSON | PLACE | OTHER_NAME


class Word(NamedTuple):
    score: float  # log10 probability, from the published word lists
    kind: int  # `Kind` bits
    hans: int  # occurrences in the Simplified corpus
    hant: int  # occurrences in the Traditional (Taiwan) corpus


class Lexicon:
    def __init__(self, trie: marisa_trie.Trie, records: NDArray[np.void]) -> None:
        if len(trie) != len(records) or records.dtype != RECORD:
            raise ValueError("the words and their records do not match")
        self.trie = trie
        self.records = records
        self._scores = records["score"].astype(np.float64).data

    def __contains__(self, word: str) -> bool:
        return word in self.trie

    def get(self, word: str) -> Word | None:
        index = self.trie.get(word)
        return None if index is None else Word(*self.records.item(index))

    def score(self, word: str) -> float:
        index = self.trie.get(word)
        return UNKNOWN_SCORE if index is None else self._scores[index]

    def records_of(self, words: list[str]) -> tuple[NDArray[np.intp], NDArray[np.void]]:
        """Each word's number, which is -1 if it is unknown, and its record."""
        numbers = np.array([self.trie.get(word, -1) for word in words], np.intp)
        records = self.records[numbers]
        records[numbers < 0] = (UNKNOWN_SCORE, 0, 0, 0)
        return numbers, records

    def parse(self, folded: str) -> tuple[list[str], float]:
        """The likeliest split into words, and its log10 probability."""
        size = len(folded)
        best = [0.0] * (size + 1)
        first = list(folded)
        prefixes, scores = self.trie.iter_prefixes_with_ids, self._scores
        for start in range(size - 1, -1, -1):
            top = best[start + 1] + UNKNOWN_SCORE
            for word, index in prefixes(folded[start : start + LONGEST_WORD]):
                score = scores[index] + best[start + len(word)]
                if score > top:
                    top, first[start] = score, word
            best[start] = top
        words, start = [], 0
        while start < size:
            words.append(first[start])
            start += len(first[start])
        return words, best[0]

    def segment(self, folded: str) -> list[str]:
        return self.parse(folded)[0]

    def plain_words(self, folded: str) -> Iterator[str]:
        """As a reader sees them, to whom a field's compound such as 安装软件 is two words."""
        for word in self.segment(folded):
            entry, halves = self.get(word), (word[:2], word[2:])
            is_term = entry and entry.kind & (Kind.TERM | Kind.EDITED) == Kind.TERM
            is_compound = is_term and len(word) == 4 and all(half in self for half in halves)
            yield from halves if is_compound else (word,)


@cache
def lexicon() -> Lexicon:
    with loading("lexicon.marisa") as path:
        trie = marisa_trie.Trie().frombytes(path.read_bytes())
    with loading("lexicon.npy") as path:
        return Lexicon(trie, np.load(path))
