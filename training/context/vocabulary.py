"""Numbers the characters and character pairs that the context model knows."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from pypinyin import lazy_pinyin

from training.readings import rough_sound
from zhubi.language.context import NOTHING, UNKNOWN, Ids, code_points, index_by_code_point
from zhubi.language.points import points_of

FILE = "vocabulary.npz"
_CHARACTERS, _PAIRS, _GROUP = 5600, 120_000, 120


@dataclass(frozen=True)
class Vocabulary:
    characters: str  # those that sound alike stand together
    counts: NDArray[np.int64]
    pairs: NDArray[np.int64]  # sorted keys: first * len(characters) + second

    @cached_property
    def _ids(self) -> Ids:
        return index_by_code_point(self.characters, self.characters.index(UNKNOWN))

    def encode(self, text: str) -> Ids:
        return self._ids[code_points(text)]

    @cached_property
    def pair_rows(self) -> NDArray[np.int32]:
        """Each pair's embedding row by key; row 0 is for the pairs that have none."""
        table = np.zeros(len(self.characters) ** 2, np.int32)
        table[self.pairs] = np.arange(1, len(self.pairs) + 1)
        return table

    def group_sizes(self) -> list[int]:
        """Cuts the characters into slices that part no sound-alikes."""
        sizes = [0]
        for _, alike in groupby(self.characters, _sound):
            if sizes[-1] >= _GROUP:
                sizes.append(0)
            sizes[-1] += len(list(alike))
        return sizes

    def save(self, work: Path) -> None:
        np.savez(work / FILE, self.characters, self.counts, self.pairs)


def _sound(char: str) -> str:
    syllable = rough_sound(lazy_pinyin(char)[0])
    return "de" if syllable == "di" else syllable


def build(text: str) -> Vocabulary:
    frequency = np.bincount(points_of(text))
    counts = Counter({chr(c): int(frequency[c]) for c in np.argsort(-frequency)[:_CHARACTERS]})
    counts.update({UNKNOWN: len(text) - counts.total(), NOTHING: len(text) // 8})
    characters = "".join(sorted(counts, key=_sound))
    ordered = np.array([counts[char] for char in characters])
    ids = Vocabulary(characters, ordered, np.zeros(0, np.int64)).encode(text)
    pair_counts = np.bincount(ids[:-1] * len(characters) + ids[1:])
    return Vocabulary(characters, ordered, np.sort(np.argpartition(-pair_counts, _PAIRS)[:_PAIRS]))


def load(work: Path) -> Vocabulary:
    characters, counts, pairs = np.load(work / FILE).values()
    return Vocabulary(str(characters), counts, pairs)
