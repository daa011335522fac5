"""What the readers of Markdown's extensions share: finding where a construct ends."""

import re

from zhubi.text.marks import BREAK, CODE, MARKUP, OPAQUE, Marks
from zhubi.text.patterns import lazy

_PARAGRAPH_END = lazy(r"\n[ \t\r>]*+(?:\n|\Z)|\Z")
_REST_OF_LINE = lazy(r"[ \t]*(?:\r?\n|\Z)")
_LINE_PREFIX = lazy(r"(?:\A|\n)[ \t>]*+(?:(?:[-*+]|\d+[.)])[ \t]+)?\Z")
_LONGEST_PREFIX = 80


def _braces(depth: int) -> str:
    inner = f"|{_braces(depth - 1)}" if depth else ""
    return rf"\{{(?:[^{{}}]++{inner})*+\}}"


# Balanced braces. The limit on their depth is what keeps unclosed ones cheap.
BRACES = _braces(12)
CLOSING_BRACE = lazy(r"\}")


class Scanner:
    def __init__(self, marks: Marks, tag_ends: dict[int, int], mdx: bool) -> None:
        self.marks = marks
        self.source = marks.source
        self.tag_ends = tag_ends
        self.mdx = mdx
        self._found: dict[re.Pattern[str], tuple[int, re.Match[str] | None]] = {}

    def find(self, pattern: re.Pattern[str], start: int) -> re.Match[str] | None:
        """The next match. It is remembered, so a thousand openers share one search for an end."""
        searched, match = self._found.get(pattern, (start + 1, None))
        if searched > start or (match and match.start() < start):
            match = pattern.search(self.source, start)
            self._found[pattern] = start, match
        return match

    def inline_end(self, closer: re.Pattern[str], start: int) -> re.Match[str] | None:
        """The next closer, if it is in the same paragraph and not in code."""
        match, limit = self.find(closer, start), self.find(_PARAGRAPH_END, start)
        if match is None or (limit and limit.start() < match.start()):
            return None
        return None if self.marks.kinds[match.start()] == CODE else match

    def block_end(self, closer: re.Pattern[str], opener: int, start: int) -> re.Match[str] | None:
        """The next closer of a construct that may hold blank lines if it starts a line."""
        if not self.starts_line(opener):
            return self.inline_end(closer, start)
        match = self.find(closer, start)
        if match is None:
            self.marks.awaited.add(closer)
        return match

    def starts_line(self, position: int) -> bool:
        return bool(_LINE_PREFIX.search(self.source, max(position - _LONGEST_PREFIX, 0), position))

    def hide_foreign(self, start: int, end: int) -> int:
        """Hide what reads as a word within a line, and as a break on a line of its own."""
        alone = _REST_OF_LINE.match(self.source, end) and self.starts_line(start)
        return self.marks.hide(start, end, BREAK if alone else OPAQUE)

    def hide_comment(self, start: int, end: int) -> int:
        self.marks.comments.append((start, end))
        return self.marks.hide(start, end, MARKUP)
