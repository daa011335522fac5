"""Findings as workflow commands, which GitHub shows on a pull request's lines."""

import os
from collections.abc import Iterator
from pathlib import Path

from zhubi.cli.formats.text import fix_list
from zhubi.cli.report import Report
from zhubi.cli.terminal import from_system, visible
from zhubi.project.marks import name_within

_LEVELS = {"error": "error", "warning": "warning", "info": "notice", "hint": "notice"}
_IN_MESSAGE = str.maketrans({"%": "%25", "\r": "%0D", "\n": "%0A"})
_IN_PROPERTY = _IN_MESSAGE | str.maketrans({":": "%3A", ",": "%2C"})


def github(report: Report) -> Iterator[str]:
    # GitHub reads a path from the top of the checkout, whichever folder the step ran in.
    workspace = os.environ.get("GITHUB_WORKSPACE")
    folders = Path(workspace) if workspace else None, Path.cwd()
    for place in report.located():
        finding = place.finding
        file = from_system(name_within(place.draft.source.path, *folders))
        where = {"file": file, "line": place.line, "endLine": place.end_line}
        if place.line == place.end_line:  # GitHub refuses columns otherwise
            where |= {"col": place.column, "endColumn": place.end_column}
        message = finding.message + fix_list(finding)
        yield _command(_LEVELS[finding.severity], message, **where, title=f"zhubi {finding.rule}")
    for failure in report.failures:
        yield _command("error", str(failure), title="zhubi")


def _command(level: str, message: str, **properties: object) -> str:
    pairs = (f"{name}={str(value).translate(_IN_PROPERTY)}" for name, value in properties.items())
    return visible(f"::{level} {','.join(pairs)}::{message.translate(_IN_MESSAGE)}")
