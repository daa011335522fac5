"""Findings as a proof sheet: one HTML page with no scripts that loads nothing."""

from collections.abc import Iterator
from html import escape
from importlib.resources import files

from zhubi.cli.drafts import Draft
from zhubi.cli.report import SEVERITY_NAMES, Located, Report, locate
from zhubi.cli.terminal import visible
from zhubi.findings import Finding, Message, MessageLanguage
from zhubi.text.lines import LINE_END

_CONTEXT = 60
_TITLE = Message("Zhubi proof sheet", "朱笔校样", "朱筆校樣")
_OTHERS = Message("or ", "或作：", "或作：")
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
        yield from (_entry(passage, language) for passage in _passages(draft))
        yield "</section>"
    yield "</body>\n</html>"


def _heading(draft: Draft) -> str:
    return f'{_text(draft.source.name)} <span class="count">{len(draft.findings)}</span>'


def _passages(draft: Draft) -> list[list[Located]]:
    """Findings that are close together on a line are marked in one excerpt."""
    passages: list[list[Located]] = []
    for place in locate(draft):
        last = passages[-1][-1] if passages else None
        if last and last.end_line == place.line and place.column - last.end_column <= 2 * _CONTEXT:
            passages[-1].append(place)
        else:
            passages.append([place])
    return passages


def _entry(passage: list[Located], language: MessageLanguage) -> str:
    first, last = passage[0], passage[-1]
    parts, done = [_prose(first.context(_CONTEXT)[0])], first.finding.start
    for finding in (place.finding for place in passage):
        parts += _prose(first.draft.text[done : finding.start]), _mark(finding)
        done = finding.end
    notes = "".join(_note(place, language) for place in passage)
    return (
        f'<article><span class="place">{first.line}</span><p lang="{first.draft.locale}">'
        f"{''.join(parts)}{_prose(last.context(_CONTEXT)[1])}</p><ul>{notes}</ul></article>"
    )


def _mark(finding: Finding) -> str:
    if finding.fixes:
        mark = f"<del>{_prose(finding.text)}</del><ins>{_prose(finding.fixes[0].text)}</ins>"
    else:
        mark = f"<mark>{_prose(finding.text)}</mark>"
    return f'<span class="{finding.severity}">{mark}</span>'


def _note(place: Located, language: MessageLanguage) -> str:
    finding = place.finding
    others = "、".join(_prose(fix.text) for fix in finding.fixes[1:])
    note = _text(finding.message) + (f"<br>{_OTHERS.render(language)}{others}" if others else "")
    severity = SEVERITY_NAMES[finding.severity].render(language)
    details = f"{place.line}:{place.column} · {severity} · {finding.rule}"
    return f'<li class="{finding.severity}">{note}<small>{details}</small></li>'


def _text(text: str) -> str:
    return escape(visible(text))


def _prose(text: str) -> str:
    return _text(LINE_END.sub(" ", text))
