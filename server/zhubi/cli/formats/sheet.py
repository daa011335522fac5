"""Findings as a proof sheet: one HTML page with no scripts that loads nothing."""

from collections.abc import Iterator
from html import escape
from importlib.resources import files

from zhubi.cli.drafts import Draft
from zhubi.cli.report import SEVERITY_NAMES, Located, Report, locate
from zhubi.cli.terminal import visible
from zhubi.findings import Message, MessageLanguage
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
        yield from (_entry(place, language) for place in locate(draft))
        yield "</section>"
    yield "</body>\n</html>"


def _heading(draft: Draft) -> str:
    return f'{_text(draft.source.name)} <span class="count">{len(draft.findings)}</span>'


def _entry(place: Located, language: MessageLanguage) -> str:
    finding = place.finding
    before, after = place.context(_CONTEXT)
    if finding.fixes:
        mark = f"<del>{_prose(finding.text)}</del><ins>{_prose(finding.fixes[0].text)}</ins>"
    else:
        mark = f"<mark>{_prose(finding.text)}</mark>"
    others = "、".join(_prose(fix.text) for fix in finding.fixes[1:])
    note = _text(finding.message) + (f"<br>{_OTHERS.render(language)}{others}" if others else "")
    severity = SEVERITY_NAMES[finding.severity].render(language)
    return (
        f'<article class="{finding.severity}">'
        f'<span class="place">{place.line}:{place.column}</span>'
        f'<p lang="{place.draft.locale}">{_prose(before)}{mark}{_prose(after)}</p>'
        f"<aside>{note}<small>{severity} · {_text(finding.rule)}</small></aside></article>"
    )


def _text(text: str) -> str:
    return escape(visible(text))


def _prose(text: str) -> str:
    return _text(LINE_END.sub(" ", text))
