"""The prose of plain text."""

import re
from itertools import pairwise

from zhubi.syntaxes import revisions
from zhubi.syntaxes.identifiers import hide_non_prose
from zhubi.text.marks import BREAK, HAN, MARKUP, OPAQUE, SENTENCE_ENDS, TEXT, WRAP, Marks
from zhubi.text.patterns import lazy
from zhubi.text.prose import Fragment, Prose, body_start
from zhubi.text.stretches import read_stretches

LINE = lazy(r"[^ \t\r\n](?:[^\r\n]*[^ \t\r\n])?")

# What a line that was wrapped in mid-sentence ends with.
_UNFINISHED = f"{HAN}，、"
_BOUNDARY = lazy(
    rf"(?<=[{SENTENCE_ENDS}])\r?\n|(?<=[^\s{_UNFINISHED}])[ \t\r]*+\n[ \t\r]*+\n"
    r"|\n[ \t\r]{0,8}+\n[ \t\r]{0,8}+\n"
)
_NOT_PROSE = lazy(rf"(<!--[ \t]*zhubi-[^<>\n]*-->)|(`[^`\n]+`)|{revisions.OPENER}")
_NUMBERS = "0-9〇零一二三四五六七八九十百千"
_TITLE = lazy(rf"\s*(?:第[{_NUMBERS}]+[章节節回卷部篇](?:\s|$)|#+ )")
_ITEM = lazy(rf"[-*+•·] |[（(]?[{_NUMBERS}]+(?:[、）)]|\.(?!\d))")
_PAUSE = lazy("[，。！？；、]")
_ENDS_UNFINISHED = lazy(f"[{_UNFINISHED}]")
# A line this long that stops in mid-sentence was wrapped.
_FULL_LINE = 20
# No page is wider, and the lines of one page differ by no more than the slack.
_WIDEST_LINE = 60
_SLACK = 6

_WIDE = f"{HAN}，。！？；：、“”‘’「」『』（）《》"
_GAP = lazy(rf"(?<=[{_WIDE}]) (?=[{_WIDE}])")
_SPACED_OUT = lazy(rf"(?<![{_WIDE}])[{_WIDE}](?: [{_WIDE}](?![{_WIDE}])){{4,}}")
_CLAUSE = lazy(rf"[{HAN} ]+")
_LABEL = lazy(rf"第[{_NUMBERS}]+[{HAN}]{{1,2}} ")
_SENTENCE_MARK = lazy("[，。]")


def read(text: str, _variant: str) -> Prose:
    starts, fragments = read_stretches(text, body_start(text), _BOUNDARY, _read_stretch)
    return Prose(text, fragments, starts)


def _read_stretch(stretch: str, _following: str) -> Fragment:
    return mark_lines(stretch, list(LINE.finditer(stretch))).fragment()


def mark_lines(text: str, lines: list[re.Match[str]]) -> Marks:
    marks = Marks(text)
    for line in lines:
        marks.fill(*line.span(), TEXT)
    runs_on = False
    for line, following in pairwise(lines):
        match text.count("\n", line.end(), following.start()):
            case 1:
                runs_on = is_wrapped(line[0], following[0])
            case 2 if text[following.start() - 1] == "\n":
                runs_on = _is_wrapped_over_a_blank(line[0], following[0], runs_on)
            case _:
                runs_on = False
        marks.kinds[line.end()] = WRAP if runs_on else BREAK
    position = 0
    while found := _NOT_PROSE.search(text, position):
        position = found.end()
        if marks.kinds[found.start()] != TEXT:
            continue
        if found[1]:
            marks.comments.append(found.span())
        if found.lastindex:
            marks.hide(*found.span(), MARKUP if found[1] else OPAQUE)
        else:
            position = revisions.mark_revision(marks, found.start()) or position
    hide_non_prose(marks)
    for line in lines:
        if _GAP.search(line[0]):
            _close_gaps(marks, line)
    return marks


def is_wrapped(line: str, following: str) -> bool:
    """Whether a line runs on into the next, unlike a title, a verse or an entry in a list."""
    if _TITLE.match(line) or _TITLE.match(following) or _ITEM.match(following):
        return False
    if len(line) >= _FULL_LINE:
        return True
    if len(following) >= max(_FULL_LINE, 2 * len(line)):
        return bool(_PAUSE.search(line))
    return bool(_PAUSE.search(line + following))


def _is_wrapped_over_a_blank(line: str, following: str, is_continuation: bool) -> bool:
    """Text copied from a PDF or an e-book often has a blank line after every line of the page."""
    if not _ENDS_UNFINISHED.match(line[-1]) or following[0].isspace():
        return False
    if len(line) > _WIDEST_LINE or len(following) > len(line) + _SLACK:
        return False
    is_running_text = is_continuation or (
        len(line) >= _FULL_LINE and _PAUSE.search(line + following)
    )
    return bool(is_running_text) and is_wrapped(line, following)


def _close_gaps(marks: Marks, line: re.Match[str]) -> None:
    """Hide the spaces that OCR leaves: after every character, or astray in punctuated text.

    Others mean something. They stand for commas, set a label off, or part the names in a list.
    """
    source = marks.source
    spans = [run.span() for run in _SPACED_OUT.finditer(source, *line.span())]
    if _SENTENCE_MARK.search(line[0]) and not _TITLE.match(line[0]):
        for clause in _CLAUSE.finditer(source, *line.span()):
            label = _LABEL.match(source, clause.start())
            start = label.end() if label else clause.start()
            if not _is_a_list(source[start : clause.end()].split()):
                spans.append((start, clause.end() + 1))
    for span in spans:
        for gap in _GAP.finditer(source, *span):
            if all(kind == TEXT for kind in marks.kinds[gap.start() - 1 : gap.end() + 1]):
                marks.kinds[gap.start()] = MARKUP


def _is_a_list(parts: list[str]) -> bool:
    """Whether a clause's parts are names or phrases, as when one repeats the end of another."""
    repeats = any(a.endswith(b[:size]) for a, b in pairwise(parts) if b[1:] for size in range(2, 9))
    return repeats or (
        len(parts) > 2 and all(2 <= len(part) <= 4 for part in parts[1:-1]) and len(parts[0]) > 1
    )
