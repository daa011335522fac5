"""The headings and links of Markdown, with its HTML, wiki links and Pandoc's references."""

import html
import re
from bisect import bisect_left
from collections.abc import Iterator
from itertools import accumulate

import pyromark

from zhubi.links.outline import Link, Outline
from zhubi.syntaxes import extract_prose
from zhubi.syntaxes.markdown.commonmark import OPTIONS
from zhubi.syntaxes.markdown.front_matter import read_front_matter

# What leads up to an address. An address in brackets or quotes may have spaces.
_OPENERS = (
    (r"\]\(\s*+<|^[ \t>]*+\[[^\]\n]++\]:\s*+<", r"<>"),
    (r"\]\(\s*+(?!<)", r"\s()\"'<"),
    (r"^[ \t>]*+\[(?!\^)[^\]\n]++\]:\s*+(?!<)", r"\s"),
    (r"\b(?:(?i:href)|to|link)\s*+=\s*+\{?[\"']|\b(?:rel)?ref\s++\"", r"\"'"),
    (r"\b(?i:href)=(?![\"'{])", r"\s>"),
)
_ADDRESSES = [
    re.compile(
        rf"(?:{opener})(?P<page>[^{stop}#\n]{{0,500}}+)#(?:/?\?id=)?"
        rf"(?P<name>(?:[^{stop}\n]|\([^\s()]*+\))++)",
        re.MULTILINE,
    )
    for opener, stop in _OPENERS
]
_WIKI_LINK = re.compile(r"\[\[(?P<page>[^\[\]|#\n]*+)(?P<names>#[^\[\]|\n]+?)\\?(?:\||\]\])")
_WIKI_HEADING = re.compile(r"#([^#^][^#]*)")
_REFERENCE = re.compile(r"(?<![\[!\\])\[([^\[\]\n]{1,200}+)\](?![(:\]]|\[[^\]])")
_DEFINITION = re.compile(r"\[([^\[\]\n]++)\]:")
_ID = re.compile(
    r"""(?<![\w-])(?:id|name)\s*+=\s*+["']?([^\s"'>]++)|\{[: ]*+#([^\s{}]++)|^\(([^\s()]++)\)=""",
    re.MULTILINE,
)
_HTML_HEADING = re.compile(r"<h([1-6])\b[^>]*+>(.{1,500}?)</h\1>", re.IGNORECASE | re.DOTALL)
_LINE = re.compile(".+")
_TAG = re.compile("<[^<>]*>")


def outline(text: str) -> Outline:
    body = read_front_matter(text, len(text) - len(text.lstrip("\n")))[0]
    titles, code = _parse(" " * (body - 1) + "\n" * bool(body) + text[body:])
    parts: list[str] = []
    done = 0
    for start, end in _without_prose(text, code):
        parts += text[done:start], "`" * (end - start)
        done = end
    view = "".join([*parts, text[done:]])
    titles += [
        (found.start(), html.unescape(_TAG.sub("", found[2])))
        for found in _HTML_HEADING.finditer(view)
    ]
    links = [*addresses(view).links, *_wiki_links(view), *_references(view)]
    return Outline(
        [title.strip() for _, title in sorted(titles)],
        set(map("".join, _ID.findall(view))),
        [link for link in links if text.startswith(link.name, link.start)],
    )


def addresses(text: str) -> Outline:
    """The links that any kind of file may have."""
    found = (address for pattern in _ADDRESSES for address in pattern.finditer(text))
    return Outline(links=[Link(at.start("name"), at["name"], at["page"]) for at in found])


def _without_prose(text: str, code: list[tuple[int, int]]) -> Iterator[tuple[int, int]]:
    """The lines of code, less those of an admonition, which is code only to CommonMark."""
    prose = sorted(at for _, at, _ in extract_prose(text, "markdown").pieces) if code else []
    for line in (line for span in code for line in _LINE.finditer(text, *span)):
        if bisect_left(prose, line.start()) == bisect_left(prose, line.end()):
            yield line.span()


def _wiki_links(text: str) -> Iterator[Link]:
    for link in _WIKI_LINK.finditer(text):
        for name in _WIKI_HEADING.finditer(text, *link.span("names")):
            yield Link(name.start(1), name[1], link["page"].strip(), by_title=True)


def _references(text: str) -> Iterator[Link]:
    """To Pandoc, [title] is a link to that heading, unless a definition says otherwise."""
    defined = {label.lower() for label in _DEFINITION.findall(text)}
    for found in _REFERENCE.finditer(text):
        if found[1].lower() not in defined:
            yield Link(found.start(1), found[1], by_title=True)


def _parse(text: str) -> tuple[list[tuple[int, str]], list[tuple[int, int]]]:
    """Each heading with its start, and the ranges of code."""
    titles: list[tuple[int, str]] = []
    edges: list[int] = []
    in_heading, images = False, 0
    data = text.encode(errors="replace")
    for event, span in pyromark.events_with_range(data.decode(), options=OPTIONS):
        kind, detail = (event, "") if isinstance(event, str) else next(iter(event.items()))
        name = next(iter(detail)) if isinstance(detail, dict) else detail
        if kind == "Code" or (kind, name) == ("Start", "CodeBlock"):
            edges += span["start"], span["end"]
        if kind in ("Start", "End") and name == "Heading":
            if in_heading := kind == "Start":
                titles.append((span["start"], ""))
        elif kind in ("Start", "End") and name == "Image":
            images += 1 if kind == "Start" else -1
        elif in_heading and not images and kind in ("Text", "Code"):
            titles[-1] = titles[-1][0], titles[-1][1] + str(detail)
    starts, edges = _code_points(data, [start for start, _ in titles]), _code_points(data, edges)
    placed = [(start, title) for start, (_, title) in zip(starts, titles, strict=True)]
    return placed, list(zip(edges[::2], edges[1::2], strict=True))


def _code_points(data: bytes, offsets: list[int]) -> list[int]:
    steps = zip([0, *offsets], offsets, strict=False)
    return list(accumulate(len(data[first:last].decode()) for first, last in steps))
