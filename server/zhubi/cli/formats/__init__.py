"""The outputs of `zhubi check`. Each turns a report into lines."""

from collections.abc import Iterable
from importlib import import_module

from zhubi.cli.report import Report

# Each format is the function of that name in this module.
_MODULES = {
    "pretty": "text",
    "short": "text",
    "json": "data",
    "sarif": "sarif",
    "github": "github",
    "html": "sheet",
}
FORMATS = tuple(_MODULES)


def render(style: str, report: Report) -> Iterable[str]:
    lines: Iterable[str] = getattr(import_module(f"{__name__}.{_MODULES[style]}"), style)(report)
    return lines
