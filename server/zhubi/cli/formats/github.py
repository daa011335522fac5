"""Findings as workflow commands, which GitHub shows on a pull request's lines."""

import os
from collections import Counter
from collections.abc import Iterator, Sequence
from html import escape
from pathlib import Path

from zhubi.cli.formats.text import fix_list
from zhubi.cli.git import repository_of
from zhubi.cli.report import Located, Report
from zhubi.cli.terminal import complain, from_system, visible
from zhubi.errors import reason
from zhubi.findings import Message
from zhubi.project.marks import name_within
from zhubi.project.storage import absolute
from zhubi.translation import tr

_LEVELS = {"error": "error", "warning": "warning", "info": "notice", "hint": "notice"}
_IN_MESSAGE = str.maketrans({"%": "%25", "\r": "%0D", "\n": "%0A"})
_IN_PROPERTY = _IN_MESSAGE | str.maketrans({":": "%3A", ",": "%2C"})

# GitHub's limits: the annotations of each level in a step, and a little under a summary's size.
_MOST_SHOWN = 10
_SUMMARY_BYTES = 1_000_000

_OVERFLOW = Message(
    " GitHub shows only ten of each level; the log and the job's summary list all.",
    "GitHub 每个级别只显示十处，完整列表见日志和作业摘要。",
    "GitHub 每個級別只顯示十處，完整清單見記錄和作業摘要。",
)
_CUT = Message("{n} more are in the log.", "其余 {n} 处见日志。", "其餘 {n} 處見記錄。")


def github(report: Report) -> Iterator[str]:
    places = list(report.located())
    counts = Counter(_LEVELS[place.finding.severity] for place in places)
    if max(counts.values(), default=0) > _MOST_SHOWN:
        # First, so that it is among the notices that are shown.
        total = report.summary() + _OVERFLOW.render(report.language)
        yield _command("notice", total, title="zhubi")
    for place in places:
        finding = place.finding
        where = {"file": _file(place), "line": place.line, "endLine": place.end_line}
        if place.line == place.end_line:  # GitHub refuses columns otherwise
            where |= {"col": place.column, "endColumn": place.end_column}
        message = finding.message + fix_list(finding)
        yield _command(_LEVELS[finding.severity], message, **where, title=f"zhubi {finding.rule}")
    for failure in report.failures:
        yield _command("error", str(failure), title="zhubi")
    if (summary := os.environ.get("GITHUB_STEP_SUMMARY")) and (places or report.failures):
        try:
            with Path(summary).open("ab") as file:
                file.writelines(_step_summary(report, places, _SUMMARY_BYTES - file.tell()))
        except OSError as error:
            complain(
                tr(
                    "{summary}: cannot write the step summary: {cause}",
                    summary=summary,
                    cause=reason(error),
                )
            )


def name_in_checkout(path: Path) -> str:
    """GitHub reads a path from the top of the repository, whichever folder the step ran in."""
    variable = os.environ.get("GITHUB_WORKSPACE")
    workspace, here = absolute(Path(variable)) if variable else None, Path.cwd()
    checkout = workspace if workspace and os.path.lexists(workspace / ".git") else None
    repositories = repository_of(here), repository_of(absolute(path).parent)
    return name_within(path, checkout, *repositories, workspace, here)


def _file(place: Located) -> str:
    path, on_runner = place.draft.source.path, os.environ.get("GITHUB_WORKSPACE")
    return from_system(name_in_checkout(path) if on_runner else name_within(path, Path.cwd()))


def _command(level: str, message: str, **properties: object) -> str:
    pairs = (f"{name}={str(value).translate(_IN_PROPERTY)}" for name, value in properties.items())
    return visible(f"::{level} {','.join(pairs)}::{message.translate(_IN_MESSAGE)}")


def _step_summary(report: Report, places: Sequence[Located], room: int) -> Iterator[bytes]:
    """One block of HTML, inside which Markdown reads nothing as markup."""
    rows = [(failure.path, "error", "", failure.message) for failure in report.failures]
    for place in places:
        finding, where = place.finding, f"{_file(place)}:{place.line}:{place.column}"
        rows.append((where, finding.severity, finding.rule, finding.message + fix_list(finding)))
    yield f"\n<h3>Zhubi</h3>\n<p>{escape(report.summary())}</p>\n<table>\n".encode()
    for done, cells in enumerate(rows):
        row = "".join(f"<td>{escape(visible(cell))}</td>" for cell in cells)
        data = f"<tr>{row}</tr>\n".encode(errors="backslashreplace")
        if (room := room - len(data)) < 0:
            rest = _CUT.format(n=len(rows) - done).render(report.language)
            yield f'<tr><td colspan="4">{rest}</td></tr>\n'.encode()
            break
        yield data
    yield b"</table>\n\n"
