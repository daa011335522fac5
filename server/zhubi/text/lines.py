"""Lines as editors count them: only CRLF, CR and LF end one."""

import re
from bisect import bisect_right
from itertools import accumulate
from operator import add

LINE_END = re.compile(r"\r\n?|\n")


class LineIndex:
    """Converts between code-point offsets and lines and columns, all counted from 0."""

    def __init__(self, text: str) -> None:
        self._text = text
        # Several times faster than the pattern, and every keystroke needs it.
        lines = (text.replace("\r\n", " \n").replace("\r", "\n") if "\r" in text else text).split(
            "\n"
        )
        self._starts: list[int] = [0, *map(add, accumulate(map(len, lines)), range(1, len(lines)))]

    @property
    def line_count(self) -> int:
        """A text that ends with a line end has one more, empty, line."""
        return len(self._starts)

    def position(self, offset: int) -> tuple[int, int]:
        line = bisect_right(self._starts, offset) - 1
        return line, offset - self._starts[line]

    def line_start(self, line: int) -> int:
        """Where a line starts; the end of the text for a line beyond the last."""
        return self._starts[line] if line < len(self._starts) else len(self._text)

    def line_end(self, line: int) -> int:
        """Where a line's text ends, before its line end."""
        if line + 1 >= len(self._starts):
            return len(self._text)
        end = self._starts[line + 1]
        return end - (2 if self._text.endswith("\r\n", 0, end) else 1)
