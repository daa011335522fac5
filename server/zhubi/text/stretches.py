"""Reads a document a stretch at a time, so that an edit costs one stretch and not the book.

Where a document is cut depends on its text alone, so the cache never changes a result.
"""

import re
from collections.abc import Callable, Hashable, Iterator
from functools import cache

from zhubi.text.marks import Fragment

# Takes a stretch and the first character after it.
Reader = Callable[[str, str], Fragment]

_SPARE_CHARACTERS = 400_000
_ENTRY_COST = 100


class _Cache:
    """Two generations: whatever goes unused for a whole one is dropped."""

    def __init__(self) -> None:
        self._young: dict[Hashable, Fragment] = {}
        self._old: dict[Hashable, Fragment] = {}
        self._size = 0

    def make_room(self, needed: int) -> None:
        if self._size > needed + _SPARE_CHARACTERS:
            self._old, self._young, self._size = self._young, {}, 0

    def read(self, reader: Reader, stretch: str, following: str) -> Fragment:
        key = reader, stretch, following
        fragment = self._young.get(key)
        if fragment is None:
            fragment = self._young[key] = self._old.get(key) or reader(stretch, following)
            self._size += len(stretch) + _ENTRY_COST
        return fragment


_cache = _Cache()


def read_stretches(
    text: str, start: int, boundary: re.Pattern[str], reader: Reader
) -> Iterator[tuple[int, Fragment]]:
    """Each stretch's start and prose. Stretches end where a match of `boundary` ends."""
    ends = [match.end() for match in boundary.finditer(text, start)] + [len(text)]
    _cache.make_room(2 * (len(text) + _ENTRY_COST * len(ends)))

    @cache
    def last_start(pattern: re.Pattern[str]) -> int:
        return max((match.start() for match in pattern.finditer(text)), default=-1)

    index, step = 0, 1
    while start < len(text):
        end = ends[index]
        fragment = _cache.read(reader, text[start:end], text[end : end + 1])
        unfinished = fragment.cut_short or (
            fragment.awaited and max(map(last_start, fragment.awaited)) >= end
        )
        if unfinished and end < len(text):
            # Doubling keeps the time linear however far away the block ends.
            index, step = min(index + step, len(ends) - 1), step * 2
        else:
            yield start, fragment
            start, index, step = end, index + 1, 1
