"""Writes into reStructuredText, where widths matter: to a title's underline and to a table."""

import re
from bisect import bisect_right
from collections import Counter
from unicodedata import category, combining, east_asian_width

from zhubi.syntaxes.rst.blocks import ADORNMENT, SIMPLE_BORDER
from zhubi.text.edits import Edit
from zhubi.text.lines import LineIndex
from zhubi.text.rewriting import Writer

_SPECIAL = re.compile(r"[\\*`|]|_(?![A-Za-z0-9])")
_DELIMITERS = ("*", "`", "_", "|")
_COLUMN_GAP = re.compile(r"  \S")
# The kinds of punctuation that may stand before inline markup, and after it.
_BEFORE_MARKUP = ("Ps", "Pi", "Pf", "Pd", "Po", "Zs", "Cc")
_AFTER_MARKUP = ("Pe", "Pi", "Pf", "Pd", "Po", "Zs", "Cc")


class _Layout:
    """The lines of a document, and those that are in simple tables."""

    def __init__(self, source: str) -> None:
        self.lines = LineIndex(source)
        self._table_edges: list[int] = []
        for number in range(self.lines.line_count) if "= =" in source or "=  " in source else ():
            is_inside = len(self._table_edges) % 2
            if SIMPLE_BORDER.fullmatch(self.text(number).strip()) and not (
                is_inside and self.text(number + 1).strip()
            ):
                self._table_edges.append(number)

    def text(self, number: int) -> str:
        if not 0 <= number < self.lines.line_count:
            return ""
        return self.lines.text[self.lines.line_start(number) : self.lines.line_end(number)]

    def has_column_after(self, offset: int) -> bool:
        number, column = self.lines.position(offset)
        line = self.text(number)
        if line.lstrip().startswith(("|", "+")) and line.rstrip().endswith(("|", "+")):
            return True
        return bisect_right(self._table_edges, number) % 2 == 1 and bool(
            _COLUMN_GAP.search(line, column)
        )

    def adornments(self, number: int) -> list[int]:
        """The lines under and over a line, if it is a title."""
        under = self.text(number + 1).strip()
        if not ADORNMENT.fullmatch(under):
            return []
        return [number + 1, number - 1] if self.text(number - 1).strip() == under else [number + 1]

    def room(self, number: int) -> int:
        """How much wider a title may get."""
        return len(self.text(number + 1).rstrip()) - _width(self.text(number).rstrip())


class RstWriter(Writer):
    hollow = re.compile(r"\*{4}|(?<![*\S])\*\*(?![*\S])|` *<|^[ \t*#.+-]*\r?$", re.MULTILINE)

    def __init__(self) -> None:
        self._layout: _Layout | None = None

    def escape(self, text: str) -> str:
        return _SPECIAL.sub(r"\\\g<0>", text)

    def shape(self, before: str, middle: str, after: str) -> object:
        return super().shape(before, middle, after), (before + middle + after).count("**")

    def fits(self, source: str, edit: Edit) -> bool:
        if not self.fits_conversion(source, edit):
            return False
        layout, growth = self._layout_of(source), _growth(source, edit)
        number = layout.lines.position(edit.start)[0]
        return growth <= 0 or not layout.adornments(number) or growth <= layout.room(number)

    def fits_conversion(self, source: str, edit: Edit) -> bool:
        if _growth(source, edit) and self._layout_of(source).has_column_after(edit.end):
            return False
        start, end, text = edit.narrowed(source)
        before, old, after = source[start - 1 : start], source[start:end], source[end : end + 1]
        if before in _DELIMITERS and _loses((old + after)[:1], (text + after)[:1], _AFTER_MARKUP):
            return False
        opens = after in (*_DELIMITERS, ":", "[")
        return not (opens and _loses((before + old)[-1:], (before + text)[-1:], _BEFORE_MARKUP))

    def completed(self, source: str, edits: list[Edit]) -> list[Edit]:
        """A title that has grown gets a longer underline."""
        layout = self._layout_of(source)
        growths: Counter[int] = Counter()
        for edit in edits:
            growths[layout.lines.position(edit.start)[0]] += _growth(source, edit)
        longer = []
        for number, growth in growths.items():
            for line in layout.adornments(number) if growth > 0 else ():
                end = layout.lines.line_start(line) + len(layout.text(line).rstrip())
                if (lacking := growth - max(layout.room(number), 0)) > 0:
                    longer.append(Edit(end - 1, end, source[end - 1] * (1 + lacking)))
        return sorted(edits + longer)

    def _layout_of(self, source: str) -> _Layout:
        self._layout = self._layout or _Layout(source)
        return self._layout


def _loses(old: str, new: str, allowed: tuple[str, ...]) -> bool:
    return bool(old and new) and category(old) in allowed and category(new) not in allowed


def _growth(source: str, edit: Edit) -> int:
    return _width(edit.text) - _width(source[edit.start : edit.end])


def _width(text: str) -> int:
    """As docutils counts it."""
    return sum(0 if combining(c) else 2 if east_asian_width(c) in "WF" else 1 for c in text)
