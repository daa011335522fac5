"""Replacements of ranges of a text."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from zhubi.errors import ZhubiError
from zhubi.translation import tr


class Edit(NamedTuple):
    """Puts `text` in place of the code points from `start` to `end`."""

    start: int
    end: int
    text: str

    def narrowed(self, source: str) -> "Edit":
        """The same change, without the characters at either end that stay as they are."""
        head, tail = shared_ends(source[self.start : self.end], self.text)
        return Edit(self.start + head, self.end - tail, self.text[head : len(self.text) - tail])


def in_order(text: str, edits: Iterable[Edit]) -> list[Edit]:
    """The edits from first to last, refused if they overlap or lie outside `text`."""
    ordered = sorted(edits, key=lambda edit: (edit.start, edit.end))
    done = 0
    for start, end, _ in ordered:
        if not 0 <= start <= end <= len(text):
            raise ZhubiError(
                tr("the edit from {start} to {end} lies outside the text", start=start, end=end)
            )
        if start < done:
            raise ZhubiError(
                tr("the edit from {start} to {end} overlaps another", start=start, end=end)
            )
        done = end
    return ordered


def apply_edits(text: str, edits: Iterable[Edit]) -> str:
    """`text` after the edits, whose ranges all refer to `text` as it is now."""
    parts: list[str] = []
    done = 0
    for start, end, replacement in in_order(text, edits):
        parts += text[done:start], replacement
        done = end
    return "".join([*parts, text[done:]])


def shared_ends(old: Sequence[str], new: Sequence[str]) -> tuple[int, int]:
    """How many items two sequences have in common at their start, and then at their end."""
    shorter, head, tail = min(len(old), len(new)), 0, 0
    while head < shorter and old[head] == new[head]:
        head += 1
    while head + tail < shorter and old[-1 - tail] == new[-1 - tail]:
        tail += 1
    return head, tail
