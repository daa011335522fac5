"""Reads a document a stretch at a time, so that an edit costs one stretch and not the book.

Where a document is cut depends on its text alone, so the cache never changes a result.
"""

import re
from collections.abc import Callable, Hashable
from functools import cache
from typing import NamedTuple

from zhubi.text.prose import Fragment

# Takes a stretch and the first character after it.
Reader = Callable[[str, str], Fragment]

# A boundary that suits most formats.
BLANK_LINES = re.compile(r"\n[ \t\r]*+\n(?![ \t\r]{0,6}\n)")
# An edit reads one stretch again and compares all the others, so they are neither few nor many.
SHORTEST = 700
# No boundary's pattern looks further than this past its match.
_LOOKAHEAD = 8
_SPARE_CHARACTERS = 200_000


class _Stretch(NamedTuple):
    fragment: Fragment
    length: int
    # Source that gives this stretch wherever it stands. None if it depends on the rest of the text.
    cause: str | None


class _Cache:
    """Two generations: whatever goes unused for a whole one is dropped."""

    def __init__(self) -> None:
        self._young: dict[Hashable, Fragment] = {}
        self._old: dict[Hashable, Fragment] = {}
        self._size = 0
        # What last followed each fragment. The first of a text follows its reader.
        self.order: dict[Reader | Fragment, _Stretch] = {}

    def make_room(self, needed: int) -> None:
        if self._size > needed + _SPARE_CHARACTERS:
            self._old, self._young, self._size = self._young, {}, 0
            self.order = {}  # so that every stretch still in use is looked up, and stays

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
) -> tuple[list[int], list[Fragment]]:
    """The stretches' starts, and their prose. Stretches end where a match of `boundary` ends."""
    _cache.make_room(2 * len(text))

    @cache
    def last_start(pattern: re.Pattern[str]) -> int:
        return max((match.start() for match in pattern.finditer(text)), default=-1)

    def cut(start: int) -> _Stretch:
        least, is_local = SHORTEST, True
        while True:
            end = found.end() if (found := boundary.search(text, start + least)) else len(text)
            fragment = _cache.read(reader, text[start:end], text[end : end + 1])
            is_local &= not fragment.awaited and end + _LOOKAHEAD <= len(text)
            closes_later = any(last_start(pattern) >= end for pattern in fragment.awaited)
            if end == len(text) or not (fragment.cut_short or closes_later):
                cause = text[start : end + _LOOKAHEAD] if is_local else None
                return _Stretch(fragment, end - start, cause)
            # Doubling keeps the time linear however far away the block ends.
            least = 2 * (end - start)

    starts, fragments, order = [], [], _cache.order
    previous: Reader | Fragment = reader
    while start < len(text):
        fragment, length, cause = order.get(previous, (None, 0, None))
        if not (fragment and cause and text.startswith(cause, start)):
            fragment, length, _ = order[previous] = cut(start)
        starts.append(start)
        fragments.append(fragment)
        previous, start = fragment, start + length
    return starts, fragments
