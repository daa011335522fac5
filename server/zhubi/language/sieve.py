"""Rules out most of the keys that a sorted table lacks, for far less than a search costs."""

import numpy as np
from numpy.typing import NDArray

_BITS = 21
_MIXER = np.int64(0x2545F4914F6CDD1D)


def _slots(keys: NDArray[np.integer]) -> NDArray[np.int64]:
    """Half of them are negative, and count from the end."""
    return keys.astype(np.int64, copy=False) * _MIXER >> 64 - _BITS


class Sieve:
    def __init__(self, keys: NDArray[np.integer]) -> None:
        self._taken = np.zeros(1 << _BITS, bool)
        self._taken[_slots(keys)] = True

    def passes(self, keys: NDArray[np.integer]) -> NDArray[np.bool_]:
        """True for each of the table's keys, and for a few others."""
        return self._taken.take(_slots(keys))
