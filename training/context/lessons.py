"""Mistyped text for the context model, with what was meant at every place."""

import random
import re
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from training.context.vocabulary import Vocabulary
from training.spelling.habits import Habits
from training.spelling.synthetic import Typist
from zhubi.language.confusions import confusions
from zhubi.language.context import EDGE, NOTHING, Ids

LENGTH = 64
_SLIPS_PER_TOKEN = 0.028
_CLAUSE = re.compile("[^，；：]+[，；：]*|.")


class Lesson(NamedTuple):
    """Ids, time by batch, with a margin of one each side for the outermost pairs."""

    written: Ids
    meant: Ids  # `NOTHING` for a character too many
    missing: Ids  # what belongs before each character: mostly `NOTHING`

    def columns(self, first: int, last: int) -> "Lesson":
        return Lesson(*(np.ascontiguousarray(part[:, first:last]) for part in self))


def align(written: str, meant: str) -> tuple[str, int, str]:
    """For text with one slip: what each character should be, and where what is missing."""
    surplus = len(written) - len(meant)
    if not surplus:
        return meant, 0, ""
    pairs = enumerate(zip(written, meant, strict=False))
    at = next((i for i, (one, other) in pairs if one != other), min(len(written), len(meant)))
    if surplus > 0:
        return meant[:at] + NOTHING * surplus + meant[at:], 0, ""
    return written, at, meant[at]


class Teacher:
    def __init__(self, vocabulary: Vocabulary, habits: Habits, seed: int) -> None:
        self._vocabulary, self._rng = vocabulary, random.Random(seed)
        self._typist = Typist(confusions(), habits, seed)

    def lesson(self, sentences: Iterable[str]) -> Lesson:
        """The sentences end to end, cut into columns."""
        written, meant, missing, size = [], [], {}, 0
        for sentence in sentences:
            for clause in (*_CLAUSE.findall(sentence), EDGE):
                typed = right = clause
                if self._rng.random() < (len(clause) - 1) * _SLIPS_PER_TOKEN:
                    typed = self._typist.typed(clause, grammar_share=0.15)
                    right, at, lost = align(typed, clause)
                    if lost:
                        missing[size + at] = lost
                written.append(typed)
                meant.append(right)
                size += len(typed)
        encode = self._vocabulary.encode
        gaps = np.repeat(encode(NOTHING), size)
        gaps[list(missing)] = encode("".join(missing.values()))
        streams = encode("".join(written)), encode("".join(meant)), gaps
        view = np.lib.stride_tricks.sliding_window_view
        return Lesson(*(view(stream, LENGTH + 2)[:: LENGTH - 2].T for stream in streams))
