"""A line of progress on a terminal, which leaves nothing behind."""

import os
import sys

_WIDTH = 24


class Progress:
    def __init__(self) -> None:
        self._wanted = sys.stderr.isatty() and os.environ.get("TERM") != "dumb"
        self._line = ""

    def show(self, share: float) -> None:
        self._draw(f"[{'#' * int(share * _WIDTH):<{_WIDTH}}] {int(share * 100):3}%")

    def clear(self) -> None:
        if self._line:
            self._draw("")

    def _draw(self, line: str) -> None:
        if self._wanted and line != self._line:
            sys.stderr.write(f"\r{line:<{len(self._line)}}\r")
            sys.stderr.flush()
            self._line = line
