"""A document's prose as one string, with the way back to the source."""

from bisect import bisect_right
from dataclasses import dataclass, field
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
    is_markdown: bool = False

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
        """The source from the first to the last of `places`, respelt, with its markup kept.

        If every way to spell it would break the markup, the source comes back unchanged.
        """
        from zhubi.text.rewriting import rewrite  # it needs the parser, which needs this module

        return rewrite(self.source, places, replacement, self.is_markdown)
