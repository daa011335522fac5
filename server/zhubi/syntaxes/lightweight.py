"""What reStructuredText and AsciiDoc share: lines that make up blocks, and emphasis."""

import re
from collections.abc import Callable, Iterable

from zhubi.text.marks import BREAK, HAN, MARKUP, TEXT, WRAP, Marks

# A line that is not blank: its indent, and its text.
LINE = re.compile(r"^([ \t]*+)([^\r\n]*[^ \t\r\n])", re.MULTILINE)

_NOT_A_LETTER = re.compile(r"[\W_]+")
_HAN = re.compile(f"[{HAN}]")


def name_key(name: str) -> str:
    """What a title and a reference to it have in common."""
    return _NOT_A_LETTER.sub("", name).casefold()


def referred_titles(references: Iterable[str], labels: Iterable[str]) -> frozenset[str]:
    """The keys of the Chinese references that no label answers, so that a title must."""
    return frozenset(name_key(name) for name in references if _HAN.search(name)) - set(
        map(name_key, labels)
    )


class Blocks:
    """Gathers lines into blocks of prose, and has each marked for what is inline."""

    def __init__(self, marks: Marks, mark_inline: Callable[[int, int], None]) -> None:
        self._marks = marks
        self._mark_inline = mark_inline
        self.open: tuple[int, int] | None = None

    def add(self, start: int, end: int) -> None:
        """A line that goes on with the open block, if there is one."""
        if self.open:
            self._marks.kinds[self.open[1]] = WRAP
        self._marks.fill(start, end, TEXT)
        self.open = self.open[0] if self.open else start, end

    def add_alone(self, start: int, end: int) -> None:
        self.close()
        self.add(start, end)
        self.close()

    def close(self) -> None:
        if self.open:
            self._mark_inline(*self.open)
            self._marks.fill(self.open[1], self.open[1] + 1, BREAK)
        self.open = None

    def hide(self) -> None:
        """Take back the open block."""
        if self.open:
            self._marks.hide(*self.open, BREAK)
        self.open = None


def hide_emphasis(marks: Marks, start: int, first: int, last: int, end: int) -> None:
    """Hide the markup around the text from `first` to `last`.

    The markup asks for a space outside it, even in the middle of a Chinese word, so that goes too.
    """
    source = marks.source
    marks.hide(start, first)
    marks.hide(last, end)
    before, inside, after = (
        source[max(start - 3, 0) : start],
        source[first:last],
        source[end : end + 3],
    )
    if before.endswith(" ") and _runs_on(before[:-1], inside) and marks.kinds[start - 1] == TEXT:
        marks.kinds[start - 1] = MARKUP
    if after.startswith(" ") and _runs_on(inside, after[1:]) and marks.kinds[end] == TEXT:
        marks.kinds[end] = MARKUP


def _runs_on(before: str, after: str) -> bool:
    """Not where the space is all that parts two like words, as in 点击 *设置* 设置参数."""
    is_chinese = _HAN.match(before[-1:]) and _HAN.match(after)
    return bool(is_chinese) and not after.startswith((before[-1], before[-2:]))
