"""Numbers the characters and character pairs that the context model knows."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from pypinyin import lazy_pinyin

from training.corpus import weighted_sentences
from zhubi.language.context import EDGE, NOTHING, UNKNOWN

_CHARACTERS, _PAIRS, _GROUPS = 5600, 120_000, 40


@dataclass(frozen=True)
class Vocabulary:
    characters: str  # ordered by group, so that each group is a slice
    counts: NDArray[np.int64]
    group_sizes: list[int]  # characters that sound alike share a group
    pairs: NDArray[np.int32]  # sorted keys: first * len(characters) + second

    def encode(self, text: str) -> NDArray[np.int16]:
        table = np.full(0x110000, self.characters.index(UNKNOWN), np.int16)
        table[[ord(char) for char in self.characters]] = np.arange(len(self.characters))
        return table[np.frombuffer(text.encode("utf-32-le"), np.uint32)]

    def pair_table(self) -> NDArray[np.int32]:
        """Each pair's embedding row by key; row 0 is for the pairs that have none."""
        table = np.zeros(len(self.characters) ** 2, np.int32)
        table[self.pairs] = np.arange(1, len(self.pairs) + 1)
        return table


def _rough_sound(char: str) -> str:
    syllable = re.sub(r"(?<=[zcs])h|(?<=n)g", "", lazy_pinyin(char)[0])
    return {"di": "de"}.get(syllable, re.sub("^n", "l", syllable))


def _build(text: str) -> Vocabulary:
    frequency = np.bincount(np.frombuffer(text.encode("utf-32-le"), np.uint32))
    counts = Counter({chr(c): int(frequency[c]) for c in np.argsort(-frequency)[:_CHARACTERS]})
    counts.update({UNKNOWN: len(text) - counts.total(), NOTHING: len(text) // 8})
    by_sound = defaultdict(list)
    for char in counts:
        by_sound[_rough_sound(char)].append(char)
    groups: list[list[str]] = [[] for _ in range(_GROUPS)]
    for alike in sorted(by_sound.values(), key=len, reverse=True):
        min(groups, key=len).extend(alike)
    characters = "".join(char for group in groups for char in group)
    ordered = np.array([counts[char] for char in characters])
    sizes = [len(group) for group in groups]
    ids = Vocabulary(characters, ordered, sizes, np.zeros(0, np.int32)).encode(text)
    pair_counts = np.bincount(ids[:-1].astype(np.int32) * len(characters) + ids[1:])
    pairs = np.sort(np.argpartition(-pair_counts, _PAIRS)[:_PAIRS]).astype(np.int32)
    return Vocabulary(characters, ordered, sizes, pairs)


def load(work: Path) -> Vocabulary:
    """The work folder's vocabulary, built on first use and then fixed for every checkpoint."""
    path = work / "vocabulary.npz"
    if not path.exists():
        built = _build(EDGE.join(weighted_sentences(work, seed=0)))
        np.savez(path, built.characters, built.counts, built.group_sizes, built.pairs)
    characters, counts, sizes, pairs = np.load(path).values()
    return Vocabulary(str(characters), counts, sizes.tolist(), pairs)
