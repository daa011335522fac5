"""Comments that switch rules off for a line or a passage."""

import re
from bisect import bisect_right
from collections.abc import Iterable
from typing import NamedTuple

from zhubi.findings import Finding
from zhubi.text.lines import LineIndex
from zhubi.text.prose import Prose

_DIRECTIVE = re.compile(
    # After the marks, if any, that open a comment in the document's format.
    r"\W*zhubi-(disable-next-line|disable-line|disable-file|disable|enable)"
    r"(?![\w/]|-\w)(.*)",
    re.DOTALL,
)
# A reason may follow the names, after two hyphens or in Chinese.
_NAMES = re.compile(r"(?:[\s,:，、]*+[A-Za-z][A-Za-z0-9/_]*+(?:-[A-Za-z0-9]++|(?<=/)\*)*+)*+")
_NAME = re.compile(r"[a-z][a-z0-9_-]*(?:/[a-z0-9_-]+)?")
_EVERY_RULE = ""
_NOT_BLANK = re.compile(r"[^\s>]")


class _Switch(NamedTuple):
    offset: int
    off: bool


def drop_suppressed(findings: Iterable[Finding], prose: Prose) -> list[Finding]:
    """The findings that no comment in the document switches off."""
    directives = [
        (start, end, match)
        for start, end in prose.comments
        if (match := _DIRECTIVE.match(prose.source, start, end))
    ]
    if not directives:
        return list(findings)
    index = LineIndex(prose.source)
    switches: dict[str, list[_Switch]] = {}
    off_lines: set[tuple[str, int]] = set()
    off_everywhere: set[str] = set()
    for start, end, directive in directives:
        action, names = directive[1], _names(directive[2])
        if action in ("disable", "enable"):
            for name in names:
                switches.setdefault(name, []).append(_Switch(end, action == "disable"))
        elif action == "disable-file":
            off_everywhere.update(names)
        else:
            last = index.position(end)[0]
            lines = {index.position(start)[0], last}
            if action == "disable-next-line":
                # Formatters put a blank line after a comment.
                following = _NOT_BLANK.search(prose.source, index.line_start(last + 1))
                lines = {index.position(following.start())[0]} if following else set()
            off_lines.update((name, line) for name in names for line in lines)

    def is_suppressed(finding: Finding) -> bool:
        names = _EVERY_RULE, finding.rule.partition("/")[0], finding.rule
        lines = index.position(finding.start)[0], index.position(finding.end - 1)[0]
        latest = max(_last_switch(switches.get(name, []), finding.start) for name in names)
        return latest.off or any(
            name in off_everywhere or (name, line) in off_lines for name in names for line in lines
        )

    return [finding for finding in findings if not is_suppressed(finding)]


def _names(arguments: str) -> list[str]:
    listed = _NAMES.match(arguments)
    return _NAME.findall(listed[0].lower() if listed else "") or [_EVERY_RULE]


def _last_switch(switches: list[_Switch], offset: int) -> _Switch:
    index = bisect_right(switches, offset, key=lambda switch: switch.offset)
    return switches[index - 1] if index else _Switch(-1, False)
