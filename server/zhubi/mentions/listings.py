"""Finds the tables and lists that show wrong forms, or the forms of several regions."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from zhubi.language.scripts import fold
from zhubi.mentions import cues
from zhubi.mentions.passage import is_set_off
from zhubi.text.edits import Edit
from zhubi.text.prose import Prose

_LONGEST_LEAD_IN, _LONGEST_TERM, _HEADER_CELLS = 60, 12, 4
# Only short blocks and those that end in a colon can head a listing.
_HEAD = re.compile(rf"^(?:.{{1,{_LONGEST_LEAD_IN}}}|.*[：:])$", re.MULTILINE)
# Plain text has a row on one line.
_CELL = re.compile(r"[^\s|｜]+(?: [^\s|｜]+)*")
_PARAGRAPH = re.compile(r"\n.{120}")
_LINE_PREFIX = 200
_HEADING = re.compile(r"(#{1,6}|={1,6}) |\\(?:chapter|(?:sub)*section)|<h[1-6]")
_IN_CELL = re.compile(r"\||<t[dh]\b|&|\\\\")
_ITEM = re.compile(
    r"[ \t>]*(?:[-*+•|]|\\item|<li|[（(]?(?:\d+|[A-Z一二三四五六七八九十])[.、）)．]|[①-⑳])"
)
_BLANK_LINE = re.compile(r"\n[ \t\r]*\n")
_LIST_END = re.compile(rf"\n[ \t\r]*\n(?![\s>]|{_ITEM.pattern})")
_TABLE_START = re.compile(r"<t[dh]\b|\\begin\{\w*tab|\|===|#table\(")
_TABLE_END = re.compile(r"</table>|\\end\{\w*tab|\|===|\n\)")


class Listing(NamedTuple):
    start: int
    end: int
    has_sentences: bool  # whole sentences are shown there, and not only words
    is_of_scripts: bool
    columns: frozenset[int] | None = None  # those that show forms, in a table drawn with bars

    def shows(self, prose: Prose, start: int, end: int) -> bool:
        """Whether a range inside the listing is one of its examples."""
        first = prose.text.rfind("\n", 0, start) + 1
        head, tail = prose.text[first:start], prose.text[end : end + 100].partition("\n")[0]
        block, prefix = head + prose.text[start:end] + tail, _line_prefix(prose, start)
        if _HEADING.match(prefix):
            return False
        if is_set_off(block, len(head), len(block) - len(tail)):
            return True
        if self.columns is not None:
            in_column = not self.columns or _column(prefix) in self.columns
            return in_column and (self.has_sentences or len(block) <= _LONGEST_TERM)
        is_first = first == self.start and prose.text[first - 2] in "：:。"
        return self.has_sentences and (is_first or bool(_ITEM.match(prefix)))


class _Head(NamedTuple):
    start: int
    end: int
    kind: cues.Cue
    text: str


def listings_of(prose: Prose) -> list[Listing]:
    heads = [
        head._replace(start=start + head.start, end=start + head.end)
        for start, fragment in zip(prose.starts, prose.fragments, strict=True)
        for head in _heads(fragment.text)
    ]
    lists = [_list_under(prose, head) for head in heads if head.kind is cues.TOPIC]
    rows = _header_rows(prose, [head for head in heads if head.kind is not cues.TOPIC])
    return [*lists, *(table for row in rows if (table := _table_under(prose, row)))]


def is_cell(prose: Prose, place: int) -> bool:
    return bool(_IN_CELL.search(_line_prefix(prose, place) + _rest_of_line(prose, place)))


@lru_cache(maxsize=4096)
def _heads(text: str) -> tuple[_Head, ...]:
    """The blocks that may head a list, and the cells that may head a column."""
    heads = []
    for line in _HEAD.finditer(text):
        folded = fold(line[0])
        cells = [
            _Head(line.start() + cell.start(), line.start() + cell.end(), kind, cell[0])
            for cell in _CELL.finditer(folded)
            for kind in (cues.WRONG_COLUMN, cues.RIGHT_COLUMN, cues.REGION_COLUMN)
            if len(cell[0]) <= _LONGEST_TERM and kind.fullmatch(cell[0])
        ]
        heads += cells
        if cues.TOPIC.search(folded[-_LONGEST_LEAD_IN:]):
            heads.append(_Head(*line.span(), cues.TOPIC, folded))
    return tuple(heads)


def _header_rows(prose: Prose, cells: list[_Head]) -> Iterator[list[_Head]]:
    row: list[_Head] = []
    for cell in cells:
        if row and prose.text.count("\n", row[-1].end, cell.start) >= _HEADER_CELLS:
            yield row
            row = []
        row.append(cell)
    yield row


def _table_under(prose: Prose, row: list[_Head]) -> Listing | None:
    regions = [cell for cell in row if cell.kind is cues.REGION_COLUMN]
    wrongs = [cell for cell in row if cell.kind is cues.WRONG_COLUMN]
    is_errata = bool(wrongs) and any(cell.kind is cues.RIGHT_COLUMN for cell in row)
    shown = wrongs if is_errata else regions
    if not is_errata and len({cell.text for cell in regions}) < 2:
        return None
    place, source = prose.source_offset(shown[0].start), prose.source
    prefixes = [_line_prefix(prose, cell.start) for cell in shown]
    if place is None or _HEADING.match(prefixes[0]):
        return None
    is_fenced = _TABLE_START.search(source, max(place - _LINE_PREFIX, 0), place)
    closer = (_TABLE_END if is_fenced else _BLANK_LINE).search(source, place)
    has_bars = not is_fenced and any("|" in prefix for prefix in prefixes)
    columns = frozenset(map(_column, prefixes) if has_bars else ())
    start = shown[1 if shown is regions else 0].end + 1
    is_of_scripts = any(cues.SCRIPT_TALK.search(cell.text) for cell in regions)
    return Listing(start, _end(prose, start, closer), is_errata, is_of_scripts, columns)


def _list_under(prose: Prose, head: _Head) -> Listing:
    start, source = head.end + 1, prose.source
    heading = _HEADING.match(_line_prefix(prose, head.start))
    if heading and heading[1]:
        ending = re.compile(rf"\n{heading[1][0]}{{1,{len(heading[1])}}} ")
    else:
        ending = _HEADING if heading else _LIST_END
    place = prose.source_offset(start)
    end = start if place is None else _end(prose, start, ending.search(source, place))
    return Listing(start, end, cues.EXAMPLES.search(head.text), False)


def _end(prose: Prose, start: int, closer: re.Match[str] | None) -> int:
    """Where a listing ends in the prose: at its closer in the source, or at a long paragraph."""
    end = len(prose.text)
    if closer:
        place = closer.start()
        end = prose.offset_near(prose.in_file(Edit(place, place, "")).start)
    paragraph = _PARAGRAPH.search(prose.text, start, end)
    return paragraph.start() if paragraph else end


def _line_prefix(prose: Prose, place: int) -> str:
    offset = prose.source_offset(place) or 0
    return prose.source[max(offset - _LINE_PREFIX, 0) : offset].rpartition("\n")[2]


def _rest_of_line(prose: Prose, place: int) -> str:
    offset = prose.source_offset(place) or 0
    return prose.source[offset : offset + _LINE_PREFIX].partition("\n")[0]


def _column(prefix: str) -> int:
    return prefix.lstrip(" \t>").removeprefix("|").replace("\\|", "").count("|")
