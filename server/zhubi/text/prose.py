"""A document's prose as one string, with the way back to the source."""

import re
from bisect import bisect_right
from dataclasses import dataclass, field, replace
from itertools import accumulate
from operator import itemgetter

from zhubi.findings import Finding
from zhubi.text.edits import Edit
from zhubi.text.escapes import Unescaped
from zhubi.text.rewriting import Writer
from zhubi.text.sentences import sentence_spans

# Stands in the prose for inline code, math, a URL or anything else that is not checked.
PLACEHOLDER = "\ufffc"

# Text copied from the source unchanged: its start in the prose, its start in the source, and its
# length. What lies between pieces was put there by the masker and has no place in the source.
Piece = tuple[int, int, int]


@dataclass(eq=False, slots=True)
class Fragment:
    """The prose of one stretch of source, with offsets from its own start."""

    text: str
    pieces: list[Piece]
    comments: tuple[tuple[int, int], ...]
    cut_short: bool  # it ends inside a block, so it must be read again with what follows
    awaited: frozenset[re.Pattern[str]]  # the same, if any of these is found further on
    asides: tuple[int, ...] = ()  # where text starts that is read later than it stands
    sentences: list[tuple[int, str]] = field(init=False)

    def __post_init__(self) -> None:
        self.sentences = [(start, self.text[start:end]) for start, end in sentence_spans(self.text)]


@dataclass
class Prose:
    """The words a reader sees: no markup, wrapped lines joined, a line feed between blocks."""

    source: str  # the file, or `unescaped.text` if there is one
    fragments: list[Fragment]  # an edit leaves most of them as they were
    source_starts: list[int]  # where each starts in `source`, as `starts` says for `text`
    language_tag: str | None = None  # what the file says of itself, as front matter's `lang` does
    writer: Writer = field(default_factory=Writer)
    unescaped: Unescaped | None = None
    # The parts of the same source that are tagged with other locales.
    others: list["Prose"] = field(default_factory=list)

    def __post_init__(self) -> None:
        parts = [fragment.text for fragment in self.fragments]
        self.starts = list(accumulate(map(len, parts), initial=0))[:-1]
        self.text = "".join(parts).removesuffix("\n")

    @property
    def comments(self) -> list[tuple[int, int]]:
        """Their ranges in the source, outside code."""
        return [
            (source_start + first, source_start + last)
            for source_start, fragment in zip(self.source_starts, self.fragments, strict=True)
            if fragment.comments
            for first, last in fragment.comments
        ]

    @property
    def pieces(self) -> list[Piece]:
        placed = zip(self.starts, self.source_starts, self.fragments, strict=True)
        return [
            (start + at, source_start + source_at, length)
            for start, source_start, fragment in placed
            for at, source_at, length in fragment.pieces
        ]

    def sentences(self) -> list[tuple[int, str]]:
        """Each with its start."""
        return [
            (start + at, sentence)
            for start, fragment in zip(self.starts, self.fragments, strict=True)
            for at, sentence in fragment.sentences
        ]

    def source_offset(self, offset: int) -> int | None:
        """Where the character at `offset` stands in the source, if it does."""
        start, source_start, length = self._piece_before(offset, 0)
        return source_start + offset - start if offset < start + length else None

    def offset_near(self, file_offset: int) -> int:
        """Where a place in the file is in the prose, or else the last prose before it."""
        source_offset = self.unescaped.offset_near(file_offset) if self.unescaped else file_offset
        start, source_start, length = self._piece_before(source_offset, 1)
        return start + min(source_offset - source_start, length)

    def _piece_before(self, offset: int, side: int) -> Piece:
        """The last piece to start at or before an offset in the prose (0) or the source (1)."""
        index = bisect_right(self.source_starts if side else self.starts, offset) - 1
        if index < 0:
            return 0, 0, 0
        starts, fragment = (self.starts[index], self.source_starts[index]), self.fragments[index]
        key, pieces = itemgetter(side), fragment.pieces
        if side and fragment.asides:
            pieces = sorted(pieces, key=key)
        index = bisect_right(pieces, offset - starts[side], key=key) - 1
        at, source_at, length = pieces[index] if index >= 0 else (0, 0, 0)
        return starts[0] + at, starts[1] + source_at, length

    def places(self, start: int, end: int) -> list[int] | None:
        """The source offset of each character in a range.

        None if one has none, or if an aside stands among them: it has findings of its own.
        """
        at, source_at, length = self._piece_before(start, 0)
        if start < end <= at + length:
            return list(range(source_at + start - at, source_at + end - at))
        places = [p for i in range(start, end) if (p := self.source_offset(i)) is not None]
        if not places or len(places) < end - start:
            return None
        index = bisect_right(self.starts, start) - 1
        asides, base = self.fragments[index].asides, self.source_starts[index]
        is_whole = bisect_right(asides, places[0] - base) == bisect_right(asides, places[-1] - base)
        return places if is_whole else None

    def rewrite(self, places: list[int], replacement: str) -> str:
        """The source from the first to the last of `places`, respelt, with its markup kept.

        If every way to spell it would break the markup, the source comes back unchanged.
        """
        return self.writer.rewrite(self.source, places, replacement)

    def in_file(self, edit: Edit) -> Edit:
        """An edit of `source` as an edit of the file."""
        return self.unescaped.in_file(edit) if self.unescaped else edit

    def finding_in_file(self, finding: Finding) -> Finding:
        """A finding in `source` as a finding in the file."""
        if not self.unescaped:
            return finding
        edit = Edit(finding.start, finding.end, finding.text)
        start, end, text = self.in_file(edit)
        fixes = (
            replace(f, text=self.in_file(edit._replace(text=f.text)).text) for f in finding.fixes
        )
        also = tuple(map(self.in_file, finding.also))
        return replace(finding, start=start, end=end, text=text, fixes=tuple(fixes), also=also)


def body_start(text: str) -> int:
    """Where a text starts, after any byte-order mark."""
    return 1 if text.startswith("\ufeff") else 0
