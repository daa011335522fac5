"""Marks the blocks of reStructuredText, a line at a time."""

import re

from zhubi.syntaxes.lightweight import LINE, Blocks, name_key
from zhubi.syntaxes.rst.inline import mark_inline
from zhubi.text.marks import OPAQUE, TEXT, Marks, names

ADORNMENT = re.compile(r"([!-/:-@\[-`{-~])\1++(?<!\.\.)(?<!::)|\.{4,}+|:{3,}+")
SIMPLE_BORDER = re.compile(r"=++(?: ++=++)++")
_GRID_BORDER = re.compile(r"\+[-=]{2}[-=+]*+")
_GRID_CELL = re.compile(r"(?<=[|+])( *+)((?:[^|+]|(?<![-= ])\+|\+(?![-=]))*+)")
_SIMPLE_CELL = re.compile(r"\S++(?: \S++)*+")
_CSV_CELL = re.compile(r'[^\s",](?:[^",]*[^\s",])?')
_MARKER = re.compile(
    r"(?:[-*+•|]|\(?(?:\d++|[A-Za-z#]|[ivxIVX]++)[.)]|"
    r"(?P<field>\.\. \[[^\]\s]++\]|:[^:`\s][^:`]*+:))(?: ++|\Z)"
)
_DIRECTIVE = re.compile(r"\.\. ++(?:\|[^|]++\| ++)?([\w.+:-]+?) ?::(?: ++|\Z)")
_EXPLICIT = re.compile(r"(?:\.\.|__)(?: |\Z)")
_OPTION = re.compile(r":([\w-]++):(?: ++|\Z)")
_ENTRY_TITLE = re.compile(r"([^<>]*[^\s<>]) *<[^<>]++>")
_QUOTED_LITERAL = frozenset(">$#%!")
_STARTS_WITH_PROSE = names(
    "admonition attention card caution centered contents csv-table danger dropdown error"
    " grid-item-card hint important list-table note replace rubric seealso sidebar tab tab-item"
    " table tip todo topic warning"
)
_NO_PROSE = re.compile(
    r".*(?:code|literal|include|diag|graph|plot|math|uml|mermaid|doctest|python|jupyter|console|prompt"
    r"|output|tikz|wavedrom).*|raw|image|index|meta|highlight|productionlist|autosummary|test\w+"
    r"|bibliography|role|unicode"
)
_PROSE_OPTIONS = frozenset(("alt", "caption", "synopsis", "title", "subtitle"))


class BlockScanner:
    def __init__(self, marks: Marks, referred: frozenset[str], pinned: frozenset[str]) -> None:
        self._marks = marks
        self._source = marks.source
        self._pinned = pinned
        self._blocks = Blocks(marks, lambda start, end: mark_inline(marks, start, end, referred))
        self._lines = list(LINE.finditer(marks.source))
        self._glossary: tuple[int, int] | None = None  # its own indent, and that of its terms

    def mark(self) -> None:
        index = 0
        column: int | None = None  # of the open paragraph; None if any line may go on with it
        while index < len(self._lines):
            line = self._lines[index]
            start, end, indent = *line.span(2), self._indent(index)
            if self._follows_blank(index) or column not in (None, indent):
                self._blocks.close()
            if (after := self._mark_title_or_table(index)) > index:
                index = after
                continue
            # In a paragraph, a marker is text, but writers often leave out the blank before a list.
            is_field = False
            while marker := _MARKER.match(self._source, start, end):
                self._blocks.close()
                start, is_field = marker.end(), bool(marker["field"])
            own_column = indent + start - line.start(2)
            column = None if is_field else own_column
            if _EXPLICIT.match(self._source, start, end):
                index, column = self._mark_explicit(index, start, own_column), None
            elif self._source.startswith(">>>", start) and not self._blocks.open:
                index = self._end_of_paragraph(index)
            elif start == end or self._is_term(indent):
                index += 1
            else:
                self._blocks.add(start, end)
                index += 1
                if self._source.endswith("::", start, end) and (
                    self._follows_blank(index) or self._indent(index) > own_column
                ):
                    index = self._skip_literal(index, indent if is_field else own_column)
        self._blocks.close()

    def _mark_title_or_table(self, index: int) -> int:
        text = self._lines[index][2]
        if ADORNMENT.fullmatch(text):
            title = self._blocks.open
            if title and name_key(self._source[title[0] : title[1]]) in self._pinned:
                self._blocks.hide()
            self._blocks.close()
            following = index + 2 < len(self._lines) and self._lines[index + 2][2] == text
            if following and not title and not self._follows_blank(index + 1):
                self._blocks.add(*self._lines[index + 1].span(2))  # under an overline, maybe inset
                return self._mark_title_or_table(index + 2)
            return index + 1
        if _GRID_BORDER.fullmatch(text):
            return self._mark_grid(index)
        return self._mark_simple_table(index) if SIMPLE_BORDER.fullmatch(text) else index

    def _mark_grid(self, index: int) -> int:
        self._blocks.close()
        code_columns: set[int] = set()
        while index < len(self._lines) and self._lines[index][2][0] in "+|":
            line, index = self._lines[index], index + 1
            if line[2][0] == "+":
                code_columns.clear()
            for number, cell in enumerate(_GRID_CELL.finditer(self._source, *line.span(2))):
                start, text = cell.start(2), cell[2].rstrip()
                if text.startswith(".. "):
                    code_columns.add(number)
                if number not in code_columns and text.strip("-=+"):
                    marker = _MARKER.match(text)
                    self._blocks.add_alone(
                        start + (marker.end() if marker else 0), start + len(text)
                    )
                if text.endswith("::"):
                    code_columns.add(number)
        return index

    def _mark_simple_table(self, index: int) -> int:
        self._blocks.close()
        for row in range(index + 1, len(self._lines)):
            line = self._lines[row]
            if SIMPLE_BORDER.fullmatch(line[2]) and self._follows_blank(row + 1):
                return row + 1
            for cell in _SIMPLE_CELL.finditer(self._source, *line.span(2)):
                if cell[0].strip("-= "):
                    self._blocks.add_alone(*cell.span())
        self._marks.cut_short = True
        return len(self._lines)

    def _mark_explicit(self, index: int, start: int, column: int) -> int:
        """A directive, a target or a comment. Returns the first line that is left to be read."""
        self._blocks.close()
        end = self._lines[index].end()
        directive = _DIRECTIVE.match(self._source, start, end)
        if directive is None:
            self._marks.comments.append((start, end))
            last = self._end_of_block(index + 1, column)
            if self._source.startswith((".. _", "__"), start):  # a target ends at a blank line
                return self._end_of_paragraph(index, last)
            return index + 1 if end - start == 2 and self._follows_blank(index + 1) else last
        name = directive[1].lower()
        if name in _STARTS_WITH_PROSE and directive.end() < end:
            self._blocks.add(directive.end(), end)
        index = self._mark_options(
            index + 1, column, has_argument=directive.end() < end and name not in _STARTS_WITH_PROSE
        )
        if name == "glossary" and index < len(self._lines):
            self._glossary = column, self._indent(index)
        if name not in ("toctree", "csv-table") and not _NO_PROSE.fullmatch(name):
            return index
        last = self._end_of_block(index, column)
        for line in self._lines[index:last]:
            if name == "csv-table":
                for cell in _CSV_CELL.finditer(self._source, *line.span(2)):
                    self._blocks.add_alone(*cell.span())
            elif name == "toctree" and (
                entry := _ENTRY_TITLE.fullmatch(self._source, *line.span(2))
            ):
                self._blocks.add_alone(*entry.span(1))
        return last

    def _mark_options(self, index: int, column: int, has_argument: bool) -> int:
        """The options, and any further lines of an argument, which is a path or a signature."""
        is_skipping = has_argument
        while not self._follows_blank(index) and self._indent(index) > column:
            start, end = self._lines[index].span(2)
            if option := _OPTION.match(self._source, start, end):
                is_skipping = True
                if option[1] in _PROSE_OPTIONS:
                    self._blocks.add_alone(option.end(), end)
            elif not is_skipping:
                break
            index += 1
        return index

    def _skip_literal(self, index: int, column: int) -> int:
        end = self._lines[index - 1].end()
        self._blocks.close()
        if self._marks.kinds[end - 2] == TEXT:
            self._marks.hide(end - 2, end, OPAQUE)
        if index == len(self._lines):
            self._marks.cut_short = True
        elif self._indent(index) == column and self._lines[index][2][0] in _QUOTED_LITERAL:
            return self._end_of_paragraph(index)
        return self._end_of_block(index, column)

    def _is_term(self, indent: int) -> bool:
        """A glossary's terms are what `:term:` refers to."""
        if self._glossary and indent <= self._glossary[0]:
            self._glossary = None
        return bool(self._glossary and indent == self._glossary[1])

    def _end_of_block(self, index: int, column: int) -> int:
        while index < len(self._lines) and self._indent(index) > column:
            index += 1
        return index

    def _end_of_paragraph(self, index: int, limit: int | None = None) -> int:
        rest = range(index + 1, limit or len(self._lines))
        return next(filter(self._follows_blank, rest), rest.stop)

    def _indent(self, index: int) -> int:
        return len(self._lines[index][1].expandtabs(8))

    def _follows_blank(self, index: int) -> bool:
        """True as well for the first line, and past the last."""
        if not 0 < index < len(self._lines):
            return True
        return (
            self._source.count("\n", self._lines[index - 1].end(), self._lines[index].start()) > 1
        )
