"""A document's prose as one string, with the way back to the source."""

from bisect import bisect_right
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from typing import Literal

Syntax = Literal["markdown", "mdx", "plain", "commit"]

# Stands in the prose for inline code, math, a URL or anything else that is not checked.
PLACEHOLDER = "\ufffc"


@dataclass
class Prose:
    """The words a reader sees: no markup, wrapped lines joined, a line feed between blocks.

    `pieces` are the stretches copied from the source unchanged, in order, as
    (start in `text`, start in `source`, length). What lies between them in `text` was
    put there by the masker and has no place in the source.
    """

    source: str
    text: str
    pieces: list[tuple[int, int, int]]
    language_tag: str | None = None  # the front matter's `lang`
    comments: list[tuple[int, int]] = field(default_factory=list)  # source ranges, outside code

    def source_offset(self, offset: int) -> int | None:
        """Where the character at `offset` stands in the source, if it does."""
        index = bisect_right(self.pieces, offset, key=lambda piece: piece[0]) - 1
        if index < 0:
            return None
        start, source_start, length = self.pieces[index]
        return source_start + offset - start if offset < start + length else None

    def places(self, start: int, end: int) -> list[int] | None:
        """The source offset of each character in a range, or None if one has none."""
        places = [p for i in range(start, end) if (p := self.source_offset(i)) is not None]
        return places if places and len(places) == end - start else None

    def rewrite(self, places: list[int], replacement: str) -> str:
        """The source from the first to the last of `places`, respelt, with its markup kept."""
        if places[-1] - places[0] + 1 == len(places):
            return replacement
        cells = _share_out("".join(self.source[place] for place in places), replacement)
        output = list(self.source[places[0] : places[-1] + 1])
        for place, cell in zip(places, cells, strict=True):
            output[place - places[0]] = cell
        return "".join(output)


def _share_out(old: str, new: str) -> list[str]:
    """What each character of `old` becomes."""
    if len(old) == len(new):
        return list(new)
    cells = [""] * len(old)
    for _, start, end, new_start, new_end in SequenceMatcher(None, old, new, False).get_opcodes():
        paired = min(end - start, new_end - new_start)
        for step in range(paired):
            cells[start + step] += new[new_start + step]
        cells[max(start + paired - 1, 0)] += new[new_start + paired : new_end]
    return cells
