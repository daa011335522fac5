"""A candidate correction, in the models' alphabet."""

from collections.abc import Iterable
from enum import IntEnum
from typing import NamedTuple

from zhubi.text.edits import shared_ends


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


def edit_between(start: int, old: str, new: str) -> Edit:
    """The least edit that turns `old`, which stands at `start`, into `new`."""
    head, tail = shared_ends(old, new)
    gone, come = old[head : len(old) - tail], new[head : len(new) - tail]
    if not gone:
        slip = Slip.MISSING
    elif not come:
        slip = Slip.DOUBLED if old[:head].endswith(gone) else Slip.EXTRA
    elif len(gone) == len(come) == 1:
        slip = Slip.CHARACTER
    else:
        slip = Slip.SWAPPED if len(gone) == 2 and gone == come[::-1] else Slip.WORD
    return Edit(start + head, start + head + len(gone), come, slip)


def applied(text: str, edits: Iterable[Edit], start: int = 0, end: int | None = None) -> str:
    """`text[start:end]` after edits that lie inside it, in order."""
    pieces = []
    for edit in edits:
        pieces += [text[start : edit.start], edit.new]
        start = edit.end
    return "".join(pieces) + text[start:end]
