"""Findings for people at a terminal."""

import shutil
from bisect import bisect_right
from collections.abc import Iterator

from click import style

from zhubi.cli.report import Located, Report
from zhubi.cli.terminal import visible
from zhubi.findings import Finding
from zhubi.text.lines import LINE_END

_COLOURS = {"error": "red", "warning": "yellow", "info": "blue", "hint": "cyan"}


def short(report: Report) -> Iterator[str]:
    for place in report.located():
        yield headline(place) + visible(fix_list(place.finding))


def pretty(report: Report) -> Iterator[str]:
    for place in report.located():
        line, marker = excerpt(place)
        fixes = "  ".join(
            style(visible(fix.text) or '""', fg="green", bold=not rank)
            + style(f" {fix.confidence:.0%}", dim=True)
            for rank, fix in enumerate(place.finding.fixes)
        )
        yield f"{headline(place)}\n{line}\n{marker} {fixes}".rstrip() + "\n"


def fix_list(finding: Finding) -> str:
    """What to put after a message where the fixes have no place of their own."""
    fixes = ", ".join(fix.text or '""' for fix in finding.fixes)
    return f" ({finding.text} -> {fixes})" if fixes else ""


def headline(place: Located) -> str:
    finding = place.finding
    where = style(f"{visible(place.draft.source.name)}:{place.line}:{place.column}:", bold=True)
    severity = style(finding.severity, fg=_COLOURS[finding.severity], bold=True)
    return f"{where} {severity} {style(f'[{finding.rule}]', dim=True)} {visible(finding.message)}"


def excerpt(place: Located) -> tuple[str, str]:
    """As much of the finding's line as fits the terminal, and a marker to go under it."""
    from wcwidth import wcswidth

    gutter = f"{place.line:>4} | "
    text = _flat(place.finding.text)
    room = max(shutil.get_terminal_size((100, 24)).columns - len(gutter) - wcswidth(text) - 1, 20)
    length = bisect_right(
        range(room), room, key=lambda n: wcswidth(_flat("".join(place.context(n))))
    )
    before, after = map(_flat, place.context(length - 1))
    colour = _COLOURS[place.finding.severity]
    marker = style("^" * max(wcswidth(text), 1), fg=colour, bold=True)
    return (
        f"{style(gutter, dim=True)}{before}{style(text, fg=colour, bold=True)}{after}",
        f"{style('| '.rjust(len(gutter)), dim=True)}{' ' * wcswidth(before)}{marker}",
    )


def _flat(text: str) -> str:
    return visible(LINE_END.sub(" ", text).replace("\t", " "))
