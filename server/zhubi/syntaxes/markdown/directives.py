"""Fences that hold prose: MyST's directives and Obsidian's admonitions."""

import re
from typing import NamedTuple

from zhubi.text.patterns import lazy

_TITLED = (
    "admonition|attention|card|caution|danger|dropdown|error|grid-item-card|hint|important|list-table"
    "|margin|note|seealso|sidebar|tab-item|table|tip|todo|topic|warning|prf:[a-z]+"
)
_UNTITLED = (
    "container|deprecated|div|epigraph|exercise|figure|grid|grid-item|highlights|only|pull-quote"
    "|solution|tab-set|toggle|versionadded|versionchanged"
)
_OPENER = lazy(
    rf"(`{{3,}}+|~{{3,}}+) *+(?:\{{(?:{_TITLED})\}} *+(?P<title>[^\n]*)|\{{(?:{_UNTITLED})\}}[^\n]*"
    r"|(?P<obsidian>ad-)[^\n]*)\n"
)
_MYST_OPTIONS = lazy(
    r"(?:[ \t>]*+:[\w-]++:[^\n]*\n)++|[ \t>]*+--- *\n(?:[^\n]*\n){0,20}?[ \t>]*+--- *\n"
)
_OBSIDIAN_OPTIONS = lazy(r"(?:[ \t>]*+(?:title|collapse|icon|color):[^\n]*\n)++")
_PROSE_OPTION = lazy(r"^[ \t>]*+:?(?:title|alt|caption): *+([^\n]+)", re.MULTILINE)


class Directive(NamedTuple):
    titles: list[tuple[int, int]]
    body_start: int
    body: str  # a view of the source, in which the fence's own indent is gone


def directive_in(view: str, start: int, end: int) -> Directive | None:
    """The directive that a fenced block is, if it is one that holds prose."""
    opener = _OPENER.match(view, start, end)
    if opener is None:
        return None
    titles = [opener.span("title")] if opener["title"] else []
    pattern = _OBSIDIAN_OPTIONS if opener["obsidian"] else _MYST_OPTIONS
    head_end = (pattern.match(view, opener.end(), end) or opener).end()
    titles += [option.span(1) for option in _PROSE_OPTION.finditer(view, opener.end(), head_end)]
    last_line = view.rfind("\n", start, end) + 1
    if view[last_line:end].lstrip(" \t>").startswith(opener[1]):
        end = last_line
    column = start - view.rfind("\n", 0, start) - 1
    # Each indent moves to the line above, so that no offset changes.
    indent = re.compile(rf"\n([ \t>]{{0,{column}}})")
    body = indent.sub(lambda match: " " * len(match[1]) + "\n", view[head_end - 1 : end])
    return Directive(titles, head_end - 1, body)
