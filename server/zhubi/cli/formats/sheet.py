"""Findings as a proof sheet: one HTML page with no scripts that loads nothing."""

from collections.abc import Iterator
from html import escape
from importlib.resources import files
from typing import NamedTuple

from zhubi.cli.drafts import Draft
from zhubi.cli.formats.reading import Reading
from zhubi.cli.report import SEVERITY_NAMES, Located, Report, locate
from zhubi.cli.terminal import visible
from zhubi.findings import Message, MessageLanguage
from zhubi.text.lines import LINE_END

_CONTEXT = 60
_TITLE = Message("Zhubi proof sheet", "朱笔校样", "朱筆校樣")
_OTHERS = Message("or ", "或作：", "或作：")
_SURE = Message("Confidence", "把握", "把握")
_POLICY = "default-src 'none'; style-src 'unsafe-inline'"


def html(report: Report) -> Iterator[str]:
    language = report.language
    title = _TITLE.render(language)
    css = files(__package__).joinpath("sheet.css").read_text(encoding="utf-8")
    drafts = [draft for draft in report.drafts if draft.findings]
    yield f'<!DOCTYPE html>\n<html lang="{language}">\n<head>\n<meta charset="utf-8">'
    yield f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">'
    yield '<meta name="viewport" content="width=device-width, initial-scale=1">'
    yield f"<title>{title}</title>\n<style>\n{css}</style>\n</head>\n<body>"
    yield f"<header><h1>{title}</h1><p>{_text(report.summary())}</p></header>"
    yield from (f'<p class="failure">{_text(str(failure))}</p>' for failure in report.failures)
    if len(drafts) > 1:
        links = (f'<li><a href="#file-{n}">{_heading(d)}</a></li>' for n, d in enumerate(drafts))
        yield f"<nav><ul>{''.join(links)}</ul></nav>"
    for number, draft in enumerate(drafts):
        yield f'<section id="file-{number}"><h2>{_heading(draft)}</h2>'
        yield from _entries(draft, language)
        yield "</section>"
    yield "</body>\n</html>"


def _heading(draft: Draft) -> str:
    return f'{_text(draft.source.name)} <span class="count">{len(draft.findings)}</span>'


class _Mark(NamedTuple):
    """A finding in the prose. One that is elsewhere, as in a comment, has no span."""

    place: Located
    span: tuple[int, int] | None
    fixes: list[str]


def _entries(draft: Draft, language: MessageLanguage) -> Iterator[str]:
    reading = Reading(draft.text, draft.source.syntax)
    marks = [
        _Mark(place, reading.span(place.finding.start, place.finding.end), fixes)
        for place, fixes in zip(locate(draft), reading.fixes(draft.findings), strict=True)
    ]
    # A footnote is read after its paragraph, wherever it stands in the file.
    marks.sort(key=lambda mark: mark.span or (len(reading.text), 0))
    for passage in _passages(marks, reading.text):
        notes = "".join(_note(mark, language) for mark in passage)
        yield (
            f'<article><span class="place">{passage[0].place.line}</span>'
            f'<p lang="{draft.locale}">{_excerpt(passage, reading)}</p><ul>{notes}</ul></article>'
        )


def _passages(marks: list[_Mark], prose: str) -> list[list[_Mark]]:
    """Findings that are close together in a paragraph are marked in one excerpt."""
    passages: list[list[_Mark]] = []
    for mark in marks:
        last = passages[-1][-1].span if passages else None
        gap = prose[last[1] : mark.span[0]] if last and mark.span else "\n"
        if len(gap) <= 2 * _CONTEXT and "\n" not in gap:
            passages[-1].append(mark)
        else:
            passages.append([mark])
    return passages


def _excerpt(passage: list[_Mark], reading: Reading) -> str:
    spans = [mark.span for mark in passage if mark.span]
    if not spans:
        (mark,) = passage
        before, after = mark.place.context(_CONTEXT)
        return _prose(before) + _marked(mark, _prose(mark.place.finding.text)) + _prose(after)

    def between(start: int, end: int) -> str:
        runs = reading.runs(start, end)
        return "".join(f"<code>{_prose(t)}</code>" if code else _prose(t) for t, code in runs)

    text, start, end = reading.text, spans[0][0], spans[-1][1]
    done = start - len(text[max(start - _CONTEXT, 0) : start].rpartition("\n")[2])
    last = end + len(text[end : end + _CONTEXT].partition("\n")[0])
    parts = ["…" * (done > 0 and text[done - 1] != "\n")]
    for mark, (start, end) in zip(passage, spans, strict=True):
        parts += between(done, start), _marked(mark, between(start, end))
        done = end
    return "".join(parts) + between(done, last) + "…" * (text[last : last + 1] not in ("", "\n"))


def _marked(mark: _Mark, wrong: str) -> str:
    if mark.fixes:
        marked = f"<del>{wrong}</del><ins>{_prose(mark.fixes[0])}</ins>"
    else:
        marked = f"<mark>{wrong}</mark>"
    return f'<span class="{mark.place.finding.severity}">{marked}</span>'


def _note(mark: _Mark, language: MessageLanguage) -> str:
    place, finding = mark.place, mark.place.finding
    others = "、".join(
        f"{_prose(text) or '∅'} {fix.confidence:.0%}"
        for text, fix in zip(mark.fixes[1:], finding.fixes[1:], strict=True)
    )
    note = _text(finding.message) + (f"<br>{_OTHERS.render(language)}{others}" if others else "")
    sure = f"{_SURE.render(language)} {finding.confidence:.0%}"
    meter = f'<span class="sure"><span style="width: {finding.confidence:.0%}"></span></span>'
    severity = SEVERITY_NAMES[finding.severity].render(language)
    details = f"{meter} {sure} · {severity} · {place.line}:{place.column} · {finding.rule}"
    return f'<li class="{finding.severity}">{note}<small>{details}</small></li>'


def _text(text: str) -> str:
    return escape(visible(text))


def _prose(text: str) -> str:
    return _text(LINE_END.sub(" ", text))
