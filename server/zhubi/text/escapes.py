"""Text that a file keeps in quoted strings, and the way back to the file."""

from bisect import bisect_right
from collections.abc import Callable
from difflib import SequenceMatcher
from typing import NamedTuple

from zhubi.text.edits import Edit, apply_edits

# Takes new text and the part of the file that it goes into, whose habits it may follow.
Escape = Callable[[str, str], str]


class _Run(NamedTuple):
    at: int
    file_start: int
    file_end: int
    is_copy: bool


class Unescaped:
    """The strings of a file as they read, built from first to last. A reader parses `text`."""

    def __init__(self, file: str, escape: Escape) -> None:
        self.file = file
        self.size = 0
        self._escape = escape
        self._parts: list[str] = []
        self._runs: list[_Run] = []
        self._file_starts: list[int] = []

    @property
    def text(self) -> str:
        return "".join(self._parts)

    def copy(self, start: int, end: int) -> None:
        """Add a range of the file that reads as it is written."""
        self._add(self.file[start:end], start, end, True)

    def decode(self, character: str, start: int, end: int) -> None:
        """Add the character that an escape stands for, or with an empty range, a separator."""
        self._add(character, start, end, False)

    def _add(self, text: str, start: int, end: int, is_copy: bool) -> None:
        if text:
            self._runs.append(_Run(self.size, start, end, is_copy))
            self._file_starts.append(start)
            self._parts.append(text)
            self.size += len(text)

    def offset_near(self, file_offset: int) -> int:
        """Where a place in the file is in `text`, or else the last text before it."""
        index = bisect_right(self._file_starts, file_offset) - 1
        if index < 0:
            return 0
        run = self._runs[index]
        inside = min(file_offset, run.file_end) - run.file_start
        return run.at + (inside if run.is_copy else 0)

    def in_file(self, edit: Edit) -> Edit:
        """An edit of one or more characters of `text` as an edit of the file.

        The characters that stay are spelt as before, and so is whatever lies between strings.
        """
        cells = [self._character(offset) for offset in range(edit.start, edit.end)]
        old = "".join(cell.text for cell in cells)
        start, end = cells[0].start, cells[-1].end
        written, changes = self.file[start:end], []
        for index, new in enumerate(_shares(old, edit.text)):
            first, last, character = cells[index]
            if new != character:
                before, kept, after = new.partition(character)
                spelt = self.file[first:last] if kept else ""
                new = self._escape(before, written) + spelt + self._escape(after, written)
                changes.append(Edit(first - start, last - start, new))
        return Edit(start, end, apply_edits(written, changes))

    def _character(self, offset: int) -> Edit:
        """The character at an offset of `text`, with its range in the file."""
        index = bisect_right(self._runs, offset, key=lambda run: run.at) - 1
        at, start, end, is_copy = self._runs[index]
        if is_copy:
            start += offset - at
            end = start + 1
        return Edit(start, end, self._parts[index][offset - at])


def _shares(old: str, new: str) -> list[str]:
    """What each character of `old` becomes. An inserted one joins the one before it."""
    if len(old) == len(new):
        return list(new)
    shares = [""] * len(old)
    for _, start, end, new_start, new_end in SequenceMatcher(None, old, new, False).get_opcodes():
        for step, character in enumerate(new[new_start:new_end]):
            shares[max(min(start + step, end - 1), 0)] += character
    return shares
