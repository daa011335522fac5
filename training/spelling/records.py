"""Counts how each kind of edit fared against what a ranker without records expected of it."""

import numpy as np

from training.spelling.channel import Array
from zhubi.checks.spelling.evidence.records import Records

_PRIOR, _LEAST_SURPRISE = 0.5, 0.12
# A row's record is counted without its own part of the rows, which is one of this many.
_PARTS = 12


class Tally:
    def __init__(self, keys: Array, right: Array, expected: Array) -> None:
        """`right` and `expected` are each row's, already weighted."""
        self._keys, self._right, self._expected = keys, right, expected
        self._distinct, index = np.unique(keys, return_inverse=True)
        self._index = index.reshape(keys.shape)

    def records(self, counted: Array) -> Records:
        right, expected = (
            np.bincount(self._index.ravel(), (values * counted).repeat(self._keys.shape[1]))
            for values in (self._right, self._expected)
        )
        surprises = np.log((right + _PRIOR) / (expected + _PRIOR))
        kept = np.abs(surprises) > _LEAST_SURPRISE
        return Records(
            self._distinct[kept], (np.round(surprises[kept] * 16) / 16).astype(np.float16)
        )

    def features(self, lots: Array) -> Array:
        """Each row's records, as other text would find them."""
        parts = lots % _PARTS
        found = [
            self.records(parts != part).look_up(self._keys[parts == part]) for part in range(_PARTS)
        ]
        return np.concatenate(found)[np.argsort(np.argsort(parts, kind="stable"))]
