"""Reads a table of labelled sentences."""

import re
from collections.abc import Sequence
from difflib import SequenceMatcher
from itertools import pairwise
from statistics import mean
from typing import NamedTuple

from zhubi.errors import ZhubiError
from zhubi.language.scripts import HAN
from zhubi.text.lines import LINE_END
from zhubi.translation import marked, tr

# A spreadsheet may put a cell in quotes, and then doubles those inside it.
_CELL = re.compile(r'(?:^|\t)(?:"((?:[^"]|"")*+)"(?=\t|$)|([^\t]*))')

_NOUN = r"(?:[ _-]?(?:text|sentence)|的?(?:句子?|文本?|内容|內容|写法|寫法|[词詞][语語]?|字))?"
_SOURCE = re.compile(
    "(?:source|src|wrong|incorrect|original|input|typo|before|原始?|源|病|[错錯][误誤别別]?|[误誤]"
    f"|[输輸]入|(?:修?改|[纠糾][错錯正])前){_NOUN}"
)
_TARGET = re.compile(
    "(?:target|tgt|right|correct(?:ed|ion)?|gold|reference|output|after|正[确確]?|[对對]|目[标標]"
    f"|答案|[输輸]出|(?:修?改|[改更修]正|[纠糾][错錯正])[后後]?){_NOUN}"
)
_SAMPLE_ROWS = 100
# A sentence and its right form share more than this of their characters.
_ALIKE = 0.5
_LONGEST_HEADING = 6
_FORM = marked("a sentence, a tab and its right form")

Row = Sequence[str]


class Pair(NamedTuple):
    source: str
    target: str


def parse_pairs(text: str) -> list[Pair]:
    """The `source<TAB>target` rows of a table. Other columns and `#` comments are skipped."""
    rows = {
        number: [
            (bare or quoted.replace('""', '"')).strip() for quoted, bare in _CELL.findall(line)
        ]
        for number, line in enumerate(LINE_END.split(text), 1)
        if line.strip() and not (line.startswith("#") and "\t" not in line)
    }
    first = next(iter(rows), 0)
    if columns := _named_columns(rows.get(first, ())):
        del rows[first]
    elif rows:
        sample = list(rows.values())[:_SAMPLE_ROWS]
        columns = _likely_columns(sample[1:] or sample)
        if _is_header(first, sample, columns):
            del rows[first]
    if not rows or not columns:
        raise ZhubiError(tr("no labelled sentences; expected lines of source<TAB>target"))
    for number, row in rows.items():
        if not all(_cells(row, columns)):
            hint = tr("; save the table with tabs") if re.search("[,;]", row[0]) else ""
            raise ZhubiError(
                tr(
                    "line {number}: expected {form}{hint}",
                    number=number,
                    form=tr(_FORM),
                    hint=hint * (len(row) == 1),
                )
            )
    return [_cells(row, columns) for row in rows.values()]


def _cells(row: Row, columns: tuple[int, int]) -> Pair:
    return Pair(*(row[column] if column < len(row) else "" for column in columns))


def _named_columns(row: Row) -> tuple[int, int] | None:
    names = [cell.lower().lstrip("# ") for cell in row]
    if set(Pair._fields) <= set(names):
        return names.index("source"), names.index("target")
    sources = [column for column, name in enumerate(names) if _SOURCE.fullmatch(name)]
    targets = [column for column, name in enumerate(names) if _TARGET.fullmatch(name)]
    return (sources[0], targets[0]) if sources and targets else None


def _likely_columns(rows: Sequence[Row]) -> tuple[int, int]:
    """The first two columns of Chinese that read alike; numbers and labels may stand around."""
    rows = [row for row in rows if len(row) > 1]
    chinese = [
        column
        for column in range(max(map(len, rows), default=0))
        if mean(bool(HAN.search("".join(row[column : column + 1]))) for row in rows) >= 0.5
    ]
    for columns in pairwise(chinese):
        if mean(_likeness(_cells(row, columns)) for row in rows) >= _ALIKE:
            return columns
    if len(chinese) == 1 and all(len(row) > chinese[0] for row in rows):
        raise ZhubiError(
            tr(
                "only column {column} holds Chinese; expected {form}",
                column=chinese[0] + 1,
                form=tr(_FORM),
            )
        )
    if len(chinese) < 2:
        return 0, 1
    columns = chinese[0], chinese[1]
    if mean(len(max(_cells(row, columns), key=len)) for row in rows) > _LONGEST_HEADING:
        raise ZhubiError(
            tr(
                "no two columns read alike; expected {form}, or a header that names"
                " source and target",
                form=tr(_FORM),
            )
        )
    return columns  # single words, which may share no character


def _is_header(number: int, rows: Sequence[Row], columns: tuple[int, int]) -> bool:
    """Whether the first row names its columns, in words that `_named_columns` does not know."""
    first, *others = (_cells(row, columns) for row in rows)
    if not others or not all(first) or first.source == first.target:
        return False
    if not HAN.search("".join(first)):
        return True
    is_short = max(map(len, first)) <= _LONGEST_HEADING < mean(len(o.source) for o in others) / 1.5
    if is_short and _likeness(first) < _ALIKE:
        raise ZhubiError(
            tr(
                "line {number}: this looks like a header; write it as source<TAB>target",
                number=number,
            )
        )
    return False


def _likeness(pair: Pair) -> float:
    return SequenceMatcher(None, *pair).quick_ratio()
