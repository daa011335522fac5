"""What each character of a stretch of source is to a reader, and the prose that results."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from zhubi.text.prose import PLACEHOLDER, Fragment

# Not seen at all: markup, and the inside of code, where no markup starts or ends.
MARKUP, CODE = 0, 1
# Seen as itself, as one placeholder, as the end of a block, as a wrapped line, as other text.
TEXT, OPAQUE, BREAK, WRAP, ENTITY = 2, 3, 4, 5, 6

SENTENCE_ENDS = "。！？"
# For a character class.
HAN = "〇\u3400-\u4dbf\u4e00-\u9fff\uf900-\ufaff\U00020000-\U000323af"

_Run = tuple[int, int, int]  # a start, an end and a mark
_DEEPEST_ASIDE = 16
_SEEN = re.compile(rb"\x02+|[\x03-\x06]")
# The ranges of characters that are written without spaces between them.
_WIDE = (
    "——",
    "‘”",
    "……",
    "\u2e80\u9fff",
    "\uf900\ufaff",
    "\ufe30\ufe4f",
    "\uff00\uffef",
    "\U00020000\U0003ffff",
)


@dataclass
class Marks:
    """A mark for each character of `source`. All start as markup."""

    source: str
    entities: dict[int, str] = field(default_factory=dict)
    comments: list[tuple[int, int]] = field(default_factory=list)
    # Ranges, such as a footnote, that are read after their block and so split no sentence.
    asides: list[tuple[int, int]] = field(default_factory=list)
    awaited: set[re.Pattern[str]] = field(default_factory=set)
    cut_short: bool = False

    def __post_init__(self) -> None:
        self.kinds = bytearray(len(self.source))

    def fill(self, start: int, end: int, kind: int) -> None:
        end = min(end, len(self.kinds))
        self.kinds[start:end] = bytes((kind,)) * (end - start)

    def hide(self, start: int, end: int, seen_as: int = MARKUP) -> int:
        """Take a range out of the prose, leaving at most one mark. Returns `end`."""
        self.fill(start, end, MARKUP)
        if start < min(end, len(self.kinds)):
            self.kinds[start] = seen_as
        return end

    def spell(self, start: int, end: int, text: str) -> int:
        """Have a range, such as an escape, read as `text`. Returns `end`."""
        self.entities[start] = text
        return self.hide(start, end, ENTITY)

    def mark_aside(self, start: int, end: int) -> None:
        """Make prose of a range inside markup, such as an attribute's value."""
        self.fill(start, end, TEXT)
        self.asides.append((start, end))

    def fragment(self) -> Fragment:
        parts: list[str] = []
        pieces = []
        size, pending = 0, MARKUP
        asides = sorted(self.asides, key=lambda span: (-span[0], span[1]))
        for start, end, kind in self._runs(0, len(self.kinds), asides, 0):
            if kind in (BREAK, WRAP):
                pending = BREAK if pending == BREAK else kind
                continue
            part = self.source[start:end] if kind == TEXT else PLACEHOLDER
            if kind == ENTITY:
                part = self.entities[start]
            if pending and parts:
                parts.append("\n" if pending == BREAK else _joint(parts[-1][-1], part[0]))
                size += len(parts[-1])
            if kind == TEXT:
                pieces.append((size, start, len(part)))
            parts.append(part)
            size, pending = size + len(part), MARKUP
        text = "".join(parts) + "\n" if parts else ""
        comments, awaited = tuple(self.comments), frozenset(self.awaited)
        aside_starts = tuple(sorted(start for start, _ in self.asides))
        return Fragment(text, pieces, comments, self.cut_short, awaited, aside_starts)

    def _runs(
        self, start: int, end: int, asides: list[tuple[int, int]], depth: int
    ) -> Iterator[_Run]:
        """What is seen in a range, in the order that it is read. `asides` has the next one last."""
        waiting: list[_Run] = []
        while True:
            # One that is too deep, or that overlaps another, is read where it stands.
            while (
                asides
                and asides[-1][0] < end
                and (asides[-1][0] < start or asides[-1][1] > end or depth == _DEEPEST_ASIDE)
            ):
                asides.pop()
            first, last = asides.pop() if asides and asides[-1][0] < end else (end, end)
            for run in _SEEN.finditer(self.kinds, start, first):
                kind = self.kinds[run.start()]
                if waiting and kind == BREAK:
                    yield from waiting
                    waiting = []
                yield run.start(), run.end(), kind
            if first == end:
                break
            waiting += (first, first, BREAK), *self._runs(first, last, asides, depth + 1)
            start = last
        yield from waiting


def names(listed: str) -> frozenset[str]:
    """A reader's set of tags or commands, written with spaces between them."""
    return frozenset(listed.split())


def _joint(before: str, after: str) -> str:
    """What a wrapped line's end reads as: nothing in Chinese, a space in English."""
    if before in SENTENCE_ENDS or after == "\u3000":
        return "\n"
    return "" if _is_wide(before) and _is_wide(after) else " "


def _is_wide(character: str) -> bool:
    return any(ends[0] <= character <= ends[1] for ends in _WIDE)
