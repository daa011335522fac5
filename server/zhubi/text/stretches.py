"""Reads a document a stretch at a time, so that an edit costs one stretch and not the book.

Where a document is cut depends on its text alone, so the cache never changes a result.
"""

import re
from collections.abc import Callable, Hashable, Iterator
from functools import cache

from zhubi.text.prose import Fragment

# Takes a stretch and the first character after it.
Reader = Callable[[str, str], Fragment]

# An edit reads one stretch again and looks all the others up, so they are neither few nor many.
SHORTEST = 700
_SPARE_CHARACTERS = 200_000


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
            self._size += len(stretch) + SHORTEST
        return fragment


_cache = _Cache()


def read_stretches(
    text: str, start: int, boundary: re.Pattern[str], reader: Reader
) -> Iterator[tuple[int, Fragment]]:
    """Each stretch's start and prose. Stretches end where a match of `boundary` ends."""
    _cache.make_room(2 * len(text))

    @cache
    def last_start(pattern: re.Pattern[str]) -> int:
        return max((match.start() for match in pattern.finditer(text)), default=-1)

    least = SHORTEST
    while start < len(text):
        end = found.end() if (found := boundary.search(text, start + least)) else len(text)
        fragment = _cache.read(reader, text[start:end], text[end : end + 1])
        unfinished = fragment.cut_short or (
            fragment.awaited and max(map(last_start, fragment.awaited)) >= end
        )
        if unfinished and end < len(text):
            # Doubling keeps the time linear however far away the block ends.
            least = 2 * (end - start)
        else:
            yield start, fragment
            start, least = end, SHORTEST
