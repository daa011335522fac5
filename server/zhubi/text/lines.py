"""Lines as editors count them: only CRLF, CR and LF end one."""

import re
from array import array
from bisect import bisect_right
from copy import copy
from itertools import accumulate
from operator import add

from zhubi.text.edits import Edit, apply_edits

LINE_END = re.compile(r"\r\n?|\n")


class LineIndex:
    """Converts between code-point offsets and lines and columns, all counted from 0."""

    def __init__(self, text: str) -> None:
        self.text = text
        # Several times faster than the pattern, and each new line of a book needs it.
        lines = (text.replace("\r\n", " \n").replace("\r", "\n") if "\r" in text else text).split(
            "\n"
        )
        self._starts = array("q", [0, *map(add, accumulate(map(len, lines)), range(1, len(lines)))])

    def after(self, edit: Edit) -> "LineIndex":
        """The index of the edited text. An edit within a line only shifts the lines below."""
        import numpy as np  # late: the command does without it when every result is cached

        text = apply_edits(self.text, [edit])
        # What follows a CR decides whether it is half of a CRLF.
        if (
            LINE_END.search(self.text, edit.start, edit.end)
            or LINE_END.search(edit.text)
            or self.text.endswith("\r", 0, edit.start)
        ):
            return LineIndex(text)
        edited, below = copy(self), bisect_right(self._starts, edit.start)
        edited.text, edited._starts = text, self._starts[:]
        np.frombuffer(edited._starts, np.int64)[below:] += len(text) - len(self.text)
        return edited

    @property
    def line_count(self) -> int:
        """A text that ends with a line end has one more, empty, line."""
        return len(self._starts)

    def position(self, offset: int) -> tuple[int, int]:
        line = bisect_right(self._starts, offset) - 1
        return line, offset - self._starts[line]

    def line_start(self, line: int) -> int:
        """Where a line starts; the end of the text for a line beyond the last."""
        return self._starts[line] if line < len(self._starts) else len(self.text)

    def line_end(self, line: int) -> int:
        """Where a line's text ends, before its line end."""
        if line + 1 >= len(self._starts):
            return len(self.text)
        end = self._starts[line + 1]
        return end - (2 if self.text.endswith("\r\n", 0, end) else 1)
