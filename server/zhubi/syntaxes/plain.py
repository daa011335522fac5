"""The prose of plain text."""

import re
from itertools import pairwise

from zhubi.text.addresses import ADDRESS_START, address_at
from zhubi.text.marks import BREAK, MARKUP, OPAQUE, SENTENCE_ENDS, TEXT, WRAP, Marks
from zhubi.text.prose import Fragment, Prose, body_start
from zhubi.text.stretches import read_stretches

_BOUNDARY = re.compile(rf"\n(?:(?<=[{SENTENCE_ENDS}]\n)|(?<=[{SENTENCE_ENDS}]\r\n)|[ \t\r]*+\n)")

LINE = re.compile(r"[^ \t\r\n](?:[^\r\n]*[^ \t\r\n])?")
_NOT_PROSE = re.compile(rf"(<!--[ \t]*zhubi-[^<>\n]*-->)|(`[^`\n]+`)|{ADDRESS_START}")
_NUMBERS = "0-9〇零一二三四五六七八九十百千"
_TITLE = re.compile(rf"\s*(?:第[{_NUMBERS}]+[章节節回卷部篇](?:\s|$)|#+ )")
_ITEM = re.compile(rf"[-*+•·] |[（(]?[{_NUMBERS}]+(?:[、）)]|\.(?!\d))")
_PAUSE = re.compile("[，。！？；、]")
# A line this long that stops in mid-sentence was wrapped.
_FULL_LINE = 20


def read(text: str, _variant: str) -> Prose:
    starts, fragments = read_stretches(text, body_start(text), _BOUNDARY, _read_stretch)
    return Prose(text, fragments, starts)


def _read_stretch(stretch: str, _following: str) -> Fragment:
    return mark_lines(stretch, list(LINE.finditer(stretch))).fragment()


def mark_lines(text: str, lines: list[re.Match[str]]) -> Marks:
    marks = Marks(text)
    for line in lines:
        marks.fill(*line.span(), TEXT)
    for line, following in pairwise(lines):
        adjacent = text.count("\n", line.end(), following.start()) == 1
        marks.kinds[line.end()] = WRAP if adjacent and _is_wrapped(line[0], following[0]) else BREAK
    position = 0
    while match := _NOT_PROSE.search(text, position):
        position = match.end()
        if marks.kinds[match.start()] != TEXT:
            continue
        if match[1]:
            marks.comments.append(match.span())
            marks.hide(*match.span(), MARKUP)
        elif span := match.span() if match[2] else address_at(text, match.start()):
            position = max(position, marks.hide(*span, OPAQUE))
    return marks


def _is_wrapped(line: str, following: str) -> bool:
    """Whether a line runs on into the next, unlike a title, a verse or an entry in a list."""
    if _TITLE.match(line) or _TITLE.match(following) or _ITEM.match(following):
        return False
    if len(line) >= _FULL_LINE:
        return True
    if len(following) >= max(_FULL_LINE, 2 * len(line)):
        return bool(_PAUSE.search(line))
    return bool(_PAUSE.search(line + following))
