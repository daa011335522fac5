"""Marks the blocks of AsciiDoc, a line at a time."""

import re

from zhubi.syntaxes.asciidoc.inline import mark_descriptions, mark_inline
from zhubi.syntaxes.lightweight import LINE, Blocks
from zhubi.text.marks import Marks

_RAW_DELIMITER = re.compile(r"-{4,}|\.{4,}|\+{4,}|/{4,}|(```)[^`]*")
_DELIMITER = re.compile(r"={4,}|\*{4,}|_{4,}|--|\+|'{3,}|<{3,}|---|\*\*\*|~{4,}")
_TABLE = re.compile(r"[|,:!]={3,}")
_UNDERLINE = re.compile(r"([=~^+-])\1+")
_ATTRIBUTES = re.compile(r"\[(?:\[[^\[\]]*+\]|(?:[A-Za-z.#%,\"'{][^\[\]]*+)?)\]")
_RAW_STYLE = re.compile(
    r"\[(?:,|(?:source|listing|literal|pass|comment|stem|latexmath|asciimath|plantuml|mermaid|graphviz"
    r"|ditaa|\w*diag)\b)"
)
_ENTRY = re.compile(r":!?(\w[\w-]*+)!?:(?: ++|\Z)")
_PROSE_ENTRY = re.compile(r"description|(?:doc|nav|sub)?title|[\w-]+-(?:title|caption)")
_MACRO = re.compile(r"([a-z][a-z0-9_-]*+)::(?! )[^\[]*+\[(.*)\]")
_HEADING = re.compile(r"(?:={1,6}|#{1,6}) ++|(?P<of_block>\.)(?![\s.])")
_MARKER = re.compile(
    r"(?:(?:[*.]{1,5}|[-•>]|\d++\.|[A-Za-z]\.|<(?:\d++|\.)>) ++(?:\[[ x*]\] ++)?)"
    r"|(?:NOTE|TIP|IMPORTANT|WARNING|CAUTION): ++"
)
_TERM_END = re.compile(r"(?<=[^\s:;])(?::{2,4}|;;)(?: ++|\Z)")
_CELL_BORDER = re.compile(
    r"(?:(?<!\S)(?:[\d.]++[*+])?[<^>.]{0,3}+(?P<style>[adehlms])?)?(?<!\\)\| *+"
)
_VALUE = re.compile(r'[^\s",:](?:[^",:]*[^\s",:])?')


class BlockScanner:
    def __init__(self, marks: Marks) -> None:
        self._marks = marks
        self._source = marks.source
        self._blocks = Blocks(marks, lambda start, end: mark_inline(marks, start, end))
        self._lines = LINE.finditer(marks.source)
        self._table = ""  # the separator of the open table
        self._is_raw_next = False  # an attribute has said that the next block is no prose
        self._is_raw = False  # until the next blank line
        self._is_in_list = False

    def mark(self) -> None:
        done = 0
        for line in self._lines:
            if self._source.count("\n", done, line.start()) > 1:
                self._blocks.close()
                self._is_raw = self._is_in_list = False
            done = self._mark_line(line)
        self._blocks.close()
        self._marks.cut_short |= bool(self._table) or self._is_raw_next

    def _mark_line(self, line: re.Match[str]) -> int:
        """Returns the end of the last line that it took."""
        if not line[1] and (end := self._mark_structure(line)):
            return end
        is_literal = line[1] and not (self._blocks.open or self._table or self._is_in_list)
        marker = _MARKER.match(self._source, *line.span(2))
        if self._is_raw_next or (is_literal and not marker):
            self._is_raw, self._is_raw_next = True, False
        if self._is_raw:
            return line.end()
        start, end = line.span(2)
        if self._table:
            self._mark_cells(start, end)
            return end
        if marker:
            self._blocks.close()
            start, self._is_in_list = marker.end(), True
        if (term := _TERM_END.search(self._source, start, end)) and "`" not in self._source[
            start : term.start()
        ]:
            self._blocks.add_alone(start, term.start())
            start, self._is_in_list = term.end(), True
        if start < end:
            self._blocks.add(start, end)
        return end

    def _mark_structure(self, line: re.Match[str]) -> int | None:
        """Mark a line that is no part of a paragraph."""
        marks, text, (start, end) = self._marks, line[2], line.span(2)
        if self._is_underline(text):
            self._blocks.close()
        elif (raw := _RAW_DELIMITER.fullmatch(text)) or (text == "--" and self._is_raw_next):
            self._end_block()
            return self._skip_to((raw and raw[1]) or text)
        elif _DELIMITER.fullmatch(text) or _TABLE.fullmatch(text):
            self._end_block()
            if _TABLE.fullmatch(text) and text[0] != "!":
                self._table = "" if self._table else text[0]
        elif self._is_raw:
            return None
        elif text.startswith("//"):
            marks.comments.append((start, end))
        elif _ATTRIBUTES.fullmatch(text):
            self._blocks.close()
            self._is_raw_next |= bool(_RAW_STYLE.match(text))
            mark_descriptions(marks, start + 1, end - 1, has_alt=False)
        elif macro := _MACRO.fullmatch(self._source, start, end):
            self._blocks.close()
            self._is_raw_next &= macro[1] != "include"
            if macro[1] == "image":
                mark_descriptions(marks, *macro.span(2), has_alt=True)
        elif entry := _ENTRY.match(self._source, start, end):
            return self._mark_entry(entry, end)
        elif not self._blocks.open and (heading := _HEADING.match(self._source, start, end)):
            self._blocks.add(heading.end(), end)
            self._blocks.close()
        else:
            return None
        return end

    def _is_underline(self, text: str) -> bool:
        """The old kind of title has a line under it, as long as itself within one character."""
        if (
            not (self._blocks.open and _UNDERLINE.fullmatch(text))
            or self._is_in_list
            or self._table
        ):
            return False
        start, end = self._blocks.open
        return abs(end - start - len(text)) <= 1 and self._source[end - 1] not in "：:。"

    def _end_block(self) -> None:
        self._blocks.close()
        self._is_raw = self._is_raw_next = self._is_in_list = False

    def _skip_to(self, delimiter: str) -> int:
        for line in self._lines:
            if line[0] == delimiter:
                return line.end()
        self._marks.cut_short = True
        return len(self._source)

    def _mark_entry(self, entry: re.Match[str], end: int) -> int:
        """An attribute's value may be used as a path or a name anywhere, so few are prose."""
        self._blocks.close()
        if _PROSE_ENTRY.fullmatch(entry[1]):
            self._blocks.add_alone(entry.end(), end)
        while self._source.endswith(" \\", 0, end) and (line := next(self._lines, None)):
            end = line.end()
        return end

    def _mark_cells(self, start: int, end: int) -> None:
        if self._table != "|":
            for value in _VALUE.finditer(self._source, start, end):
                self._blocks.add_alone(*value.span())
            return
        is_code = False
        for border in (*_CELL_BORDER.finditer(self._source, start, end), None):
            text = self._source[start : border.start() if border else end].rstrip()
            if text and not is_code:
                marker = _MARKER.match(text)
                if marker:
                    self._blocks.close()
                self._blocks.add(start + (marker.end() if marker else 0), start + len(text))
            if border:
                self._blocks.close()
                start, is_code = border.end(), border["style"] in ("l", "m")
