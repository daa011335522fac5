"""A candidate correction, in the models' alphabet."""

from collections.abc import Iterable
from enum import IntEnum
from typing import NamedTuple


class Slip(IntEnum):
    CHARACTER = 0
    WORD = 1
    MISSING = 2
    EXTRA = 3
    DOUBLED = 4
    SWAPPED = 5


class Edit(NamedTuple):
    start: int
    end: int
    new: str
    slip: Slip

    def moved(self, distance: int) -> "Edit":
        return Edit(self.start + distance, self.end + distance, self.new, self.slip)

    def distance(self, other: "Edit") -> int:
        """How many characters lie between the two; negative if they compete for a place."""
        gap = max(self.start - other.end, other.start - self.end)
        return -1 if gap == 0 and not (self.keeps_length and other.keeps_length) else gap

    @property
    def keeps_length(self) -> bool:
        return len(self.new) == self.end - self.start


def applied(text: str, edits: Iterable[Edit], start: int = 0, end: int | None = None) -> str:
    """`text[start:end]` after edits that lie inside it, in order."""
    pieces = []
    for edit in edits:
        pieces += [text[start : edit.start], edit.new]
        start = edit.end
    return "".join(pieces) + text[start:end]
