"""The titles of reStructuredText and AsciiDoc, which are link targets without any label."""

import re
from collections.abc import Iterator

from zhubi.links.outline import Link, Outline

_UNDERLINED = re.compile(
    r"^[ \t]*+((?=[^\r\n]*\w)[^\r\n]*\S)[ \t\r]*\n([!-/:-@\[-`{-~])\2++[ \t\r]*$", re.MULTILINE
)
_MARKUP = re.compile(r"\\ |[*`]")

_RST_CODE = re.compile(
    r"``[^`\n]++``|^([ \t]*+)(?:\.\. (?:code|code-block|sourcecode)::.*|(?!\.\. ).*::\r?)\n"
    r"(?P<block>(?:[ \t\r]*+\n|\1[ \t].*+\n?)++)",
    re.MULTILINE,
)
_RST_LABEL = re.compile(r"\.\. _`?([^\n]{1,200}?)`?:|`([^`<]{1,200}?)\s*<[^<>`]*[^_]>`_(?!_)")
_RST_REFERENCE = re.compile(
    r"<(?P<embedded>[^<>`]{1,200})_>`_|(?<!:)`(?P<quoted>[^`<\s][^`<]{0,200}+)`_(?!_)"
    r"|(?<![\w`<])(?P<bare>[^\W_]++(?:[-.][^\W_]++)*+)_(?!\w)"
)
# With Sphinx's autosectionlabel, which may put the document's name first.
_RST_ROLE = re.compile(
    r":(?:ref|numref|any):`(?:[^`<]*+<)?(?:(?P<page>[^`<:\n]++):)?(?P<name>[^`<>]{1,200}+)>?`"
)

_ASCIIDOC_CODE = re.compile(
    r"`[^`\n]++`|^(?<![^\n]\n)(?:[\[.].*+\n)*+(?P<fence>-{4,}|\.{4,}|`{3}).*+\n"
    r"(?P<block>(?s:.*?))^(?P=fence)",
    re.MULTILINE,
)
_ASCIIDOC_TITLE = re.compile(
    r"^[=#]{1,6}[ \t]+(\S[^\r\n]*?)(?: +=+| *\[\[.*)?[ \t\r]*$", re.MULTILINE
)
_ASCIIDOC_LABEL = re.compile(r"\[(?:\[|\w*#)([^\[\],.%\n]{1,200}+)")
_ASCIIDOC_REFERENCE = re.compile(
    r"(?:<<|xref:|link:(?=[^\s\[]*#))(?:(?P<page>[^#<>,\[\s]{0,200}+)#)?(?P<name>[^<>,\[\n]{1,200}+)"
)


def rst_outline(text: str) -> Outline:
    text = _RST_CODE.sub(_blanked, text)
    titles = [_MARKUP.sub("", title) for title, _ in _UNDERLINED.findall(text)]
    return Outline(titles, set(map("".join, _RST_LABEL.findall(text))), list(_rst_links(text)))


def _rst_links(text: str) -> Iterator[Link]:
    for found in _RST_REFERENCE.finditer(text):
        kind = found.lastgroup or ""
        yield Link(found.start(kind), found[kind], by_title=True, is_bare=kind == "bare")
    for found in _RST_ROLE.finditer(text):
        page = f"/{found['page']}" if found["page"] else Link.ANYWHERE
        yield Link(found.start("name"), found["name"], page, by_title=True)


def asciidoc_outline(text: str) -> Outline:
    view = _ASCIIDOC_CODE.sub(_blanked, text)
    found = (*_ASCIIDOC_TITLE.finditer(view), *_UNDERLINED.finditer(view))
    titles = [_MARKUP.sub("", text[slice(*at.span(1))]) for at in sorted(found, key=re.Match.start)]
    links = [
        # The chapters of a book are included into one document, so a link need name no file.
        Link(at.start("name"), at["name"], at["page"] or Link.ANYWHERE, at["name"][0] != "_")
        for at in _ASCIIDOC_REFERENCE.finditer(view)
    ]
    return Outline(titles, set(_ASCIIDOC_LABEL.findall(view)), links)


def _blanked(code: re.Match[str]) -> str:
    """The same length, with nothing to find in the code."""
    start = code.start("block") - code.start() if code["block"] is not None else 0
    return code[0][:start] + re.sub(r"\S", "\ufffc", code[0][start:])
