"""Keeps the links to a heading working when a fix or a conversion changes that heading."""

import re
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from pathlib import Path

from zhubi.links import lightweight, markdown
from zhubi.links.outline import Link, Outline
from zhubi.links.pages import Pages
from zhubi.links.renaming import Renaming
from zhubi.syntaxes import Syntax, extract_prose, format_of
from zhubi.text.edits import Edit, apply_edits

__all__ = ["Pages", "Renaming", "link_edits", "renaming", "with_links"]

_OUTLINES = {
    "markdown": markdown.outline,
    "mdx": markdown.outline,
    "notebook": markdown.outline,
    "rst": lightweight.rst_outline,
    "asciidoc": lightweight.asciidoc_outline,
}
_HEADING_LINE = re.compile(
    r"[^\n]*?(?:[#=][ \t]|<[hH][1-6]|[\r\n][ \t>]*(?:[!-/:-@\[-`{-~]{2}|[=-]))"
)
_LONGEST_HEADING = 300


def with_links(
    text: str, syntax: Syntax, edits: Sequence[Edit], path: Path | None = None
) -> list[Edit]:
    """The edits, with those that the document's links to its own headings then need."""
    if not any(_may_be_in_heading(text, edit) for edit in edits):
        return list(edits)
    renamed = renaming(text, apply_edits(text, edits), syntax)
    if not renamed:
        return list(edits)
    pages = Pages({path: renamed} if path else {})

    def target(link: Link) -> Renaming | None:
        if link.page in ("", Link.ANYWHERE):
            return renamed
        return pages.find(link, path) if path else None

    links = _following(text, syntax, target)
    return sorted([*links, *_outside(links, edits)])


def link_edits(text: str, syntax: Syntax, path: Path, pages: Pages) -> list[Edit]:
    """The edits that a document's links to the changed headings of other files need."""
    outline, own = _outline(text, syntax), pages.renaming_of(path)

    def target(link: Link) -> Renaming | None:
        if not link.page or (link.page == Link.ANYWHERE and outline.has(link.name)):
            return None
        renamed = pages.find(link, path)
        return None if renamed is own else renamed

    return _following(text, syntax, target)


def renaming(old: str, new: str, syntax: Syntax) -> Renaming | None:
    """What became of the headings, if any has changed."""
    if format_of(syntax).name not in _OUTLINES:
        return None
    before, after = _outline(old, syntax), _outline(new, syntax)
    if before.titles == after.titles or len(before.titles) != len(after.titles):
        return None
    return Renaming(before, after)


def _may_be_in_heading(text: str, edit: Edit) -> bool:
    """Spares the editor a parse of the whole book for each fix that it offers."""
    first = max(edit.start - _LONGEST_HEADING, 0)
    line = max(text.rfind("\n", first, edit.start) + 1, first)
    return bool(_HEADING_LINE.match(text, line, edit.end + _LONGEST_HEADING))


@lru_cache(maxsize=4)
def _outline(text: str, syntax: Syntax) -> Outline:
    name = format_of(syntax).name
    source = extract_prose(text, syntax).source if name == "notebook" else text
    view = re.sub(r"\r(?!\n)|\A\ufeff", "\n", source)
    return _OUTLINES.get(name, markdown.addresses)(view)


def _following(text: str, syntax: Syntax, target: Callable[[Link], Renaming | None]) -> list[Edit]:
    edits = {}
    for link in _outline(text, syntax).links:
        if (renamed := target(link)) and (name := renamed.follow(link)) != link.name:
            edits[link.start] = Edit(link.start, link.start + len(link.name), link.written(name))
    if edits and format_of(syntax).name == "notebook":
        return sorted(map(extract_prose(text, syntax).in_file, edits.values()))
    return sorted(edits.values())


def _outside(links: list[Edit], edits: Iterable[Edit]) -> Iterator[Edit]:
    """A reference such as [title] is prose too, and takes the heading's spelling over its own."""
    starts = [link.start for link in links]
    for edit in edits:
        index = bisect_left(starts, edit.end)
        if not index or links[index - 1].end <= edit.start:
            yield edit
