"""How edits like this one fared in labelled text, against what the models expected of them."""

from collections.abc import Sequence
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

from zhubi.checks.spelling.edits import Edit
from zhubi.checks.spelling.evidence.words import Around
from zhubi.language.sessions import Floats

# A row for each edit, and a digest for each way to be alike.
Keys = NDArray[np.uint32]
LIKENESSES = (
    *("edit", "left", "right", "words", "word_before", "word_after"),
    *("old", "new", "old_word", "new_word", "before", "after"),
)


def record_keys(text: str, edits: Sequence[Edit], words: Sequence[tuple[Around, Around]]) -> Keys:
    keys = []
    for (start, end, new, _), (written, edited) in zip(edits, words, strict=True):
        old = text[start:end]
        change = f"{old}>{new}"
        likenesses = (
            *(change, text[start - 1] + change, change + text[end]),
            *(f"{written.word}>{edited.word}", written.before + change, change + written.after),
            *(old, new, written.word, edited.word, written.before, written.after),
        )
        keys += [crc32(like.encode(), kind) for kind, like in enumerate(likenesses)]
    return np.array(keys, np.uint32).reshape(-1, len(LIKENESSES))


class Records:
    """For each key, the log of the times right over the times expected."""

    def __init__(self, keys: Keys, surprises: NDArray[np.floating]) -> None:
        self.keys, self.surprises = keys, surprises

    def look_up(self, keys: Keys) -> Floats:
        places = np.minimum(self.keys.searchsorted(keys), len(self.keys) - 1)
        found: Floats = (self.surprises[places] * (self.keys[places] == keys)).astype(np.float32)
        return np.column_stack([found, found[:, :6].sum(axis=1)])
