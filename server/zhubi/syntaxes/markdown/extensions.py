"""Finds, in what CommonMark took for text, the syntax that site generators add."""

import html
import re
from collections.abc import Callable

from zhubi.syntaxes.addresses import ADDRESS_START, address_at
from zhubi.syntaxes.markdown import formulas, tags, templates
from zhubi.syntaxes.markdown.scanner import Scanner
from zhubi.text.marks import BREAK, OPAQUE, TEXT
from zhubi.text.patterns import lazy

# Marks the construct at an offset and returns its end, or returns None if there is none.
Handler = Callable[[Scanner, int], int | None]

_WIKI_LINK = lazy(r"(!?)\[\[[^\[\]|\n]++(\|[^\[\]\n]*+)?\]\]")
_FOOTNOTE = lazy(r"\[\^[^\[\]\s]++\]")
_LOOSE_TARGET = lazy(r"\]\((?=[^()\n]*?(?:/|\{[{%]|\.[A-Za-z]))[^()\n]*+\)")
_ENTITY = lazy(r"&(?:#\d{1,7}|#[Xx][0-9A-Fa-f]{1,6}|[A-Za-z][A-Za-z0-9]{1,31});")
_EMPHASIS = {mark: re.compile(re.escape(mark) + "{2,3}") for mark in "*_~="}
_PERCENTS = lazy("%%")
# The line that opens an admonition, a container, a tab or a callout. Its title is prose.
_HEADER = lazy(
    r"""(?:(?:!!!|\?\?\?)\+?|===[+!]*+(?= ")|:{3,}+|/{3,}+|\[![\w-]++\][+-]?)"""
    r"""(?:(?<![\]+-]) *+[A-Za-z][A-Za-z0-9_-]*+|(?<=\?\+) *+[A-Za-z-]++)?"""
    r"""(?:[ A-Za-z-]*+(?="))?[ |]*+["\[]?(?P<title>[^\r\n]*)"""
)
_NAMED_TITLE = lazy(r'\{[^{}]*?\btitle="([^"]*+)"')
_DIRECTIVE_NAME = lazy(r"\{[a-z:-]++\} *+")
# Directives of site generators and note-taking tools that fill a line.
_WHOLE_LINE = lazy(
    r"""(?:<<< |--8<--|!(?i:include)\b|@(?:import|include)\b|\([^()\s]++\)=[ \t]*+(?![^\r\n])"""
    r"""|:(?:name|label|class|target|link|file|figclass): """
    r"""|:{2,}+ ?\{(?:figure|image|include|literalinclude)\}"""
    r"""|::include\b)[^\r\n]*"""
)
# Labels and references: TeX's, bookdown's and those of templates.
_REFERENCE = lazy(
    r"\\(?:[a-zA-Z]*(?:ref|cite[a-z]*)|label|input|include[a-z]*)\*?(?:\[[^\[\]\n]*+\])?\{[^{}\n]*+\}"
    r"|\\@ref\([^()\n]*+\)|\((?:ref:|\\?#[a-z]+:)[^()\s]++\)|<%[^<\n]*?%>"
)


def _mark_header(scanner: Scanner, start: int) -> int | None:
    header = _HEADER.match(scanner.source, start) if scanner.starts_line(start) else None
    if header is None:
        return None
    marks, title = scanner.marks, header.start("title")
    if named := _NAMED_TITLE.match(scanner.source, title, header.end()):
        marks.hide(start, header.end(), BREAK)
        marks.fill(*named.span(1), TEXT)
        marks.fill(named.end(1), named.end(1) + 1, BREAK)
        return named.start(1)
    if directive := _DIRECTIVE_NAME.match(scanner.source, title):
        title = directive.end()
    title_end = title + len(scanner.source[title : header.end()].rstrip(' "]'))
    marks.hide(title_end, header.end())
    marks.fill(title_end, title_end + 1, BREAK)
    return marks.hide(start, title, BREAK)


def _mark_directive(scanner: Scanner, start: int) -> int | None:
    line = _WHOLE_LINE.match(scanner.source, start)
    return scanner.marks.hide(*line.span(), BREAK) if line and scanner.starts_line(start) else None


def _mark_reference(scanner: Scanner, start: int) -> int | None:
    reference = _REFERENCE.match(scanner.source, start)
    return scanner.marks.hide(*reference.span(), OPAQUE) if reference else None


def _mark_wiki_link(scanner: Scanner, start: int) -> int | None:
    link = _WIKI_LINK.match(scanner.source, start)
    if link is None:
        return None
    if link[1] or not link[2]:
        return scanner.marks.hide(*link.span(), OPAQUE)
    scanner.marks.hide(link.end() - 2, link.end())
    return scanner.marks.hide(start, link.start(2) + 1)


def _mark_footnote(scanner: Scanner, start: int) -> int | None:
    """A reference to a note that is defined in another stretch of the document."""
    note = _FOOTNOTE.match(scanner.source, start)
    return scanner.marks.hide(*note.span()) if note else None


def _mark_loose_target(scanner: Scanner, start: int) -> int | None:
    """A link's target with spaces in it, which CommonMark does not take for one."""
    target = _LOOSE_TARGET.match(scanner.source, start)
    return scanner.marks.hide(start + 1, target.end(), OPAQUE) if target else None


def _mark_entity(scanner: Scanner, start: int) -> int | None:
    entity = _ENTITY.match(scanner.source, start)
    if entity is None or (text := html.unescape(entity[0])) == entity[0]:
        return None
    return scanner.marks.spell(*entity.span(), text.strip("\r\n") or " ")


def _mark_emphasis(scanner: Scanner, start: int) -> int | None:
    """A pair that CommonMark leaves literal, as it does beside Chinese punctuation."""
    source, marks = scanner.source, scanner.marks
    delimiter = _EMPHASIS[source[start]]
    opener = delimiter.match(source, start)
    if opener is None:
        return None
    closer = scanner.inline_end(delimiter, opener.end())
    if not closer or marks.kinds[closer.start()] != TEXT:
        return None
    inside = source[opener.end() : closer.start()]
    if inside.isascii() or (source[start] != "*" and inside != inside.strip()):
        return None
    if source[start] == "~":
        # In casual writing, tildes draw a word out: 好啊~~，走吧~~
        is_struck = opener[0] == closer[0] == "~~" and inside[0] not in "，。！？"
        return marks.hide(start, closer.end(), OPAQUE) if is_struck else None
    marks.hide(*closer.span())
    return marks.hide(*opener.span())


def _mark_percent_comment(scanner: Scanner, start: int) -> int | None:
    if scanner.source[max(start - 1, 0)].isdigit():
        return None
    closer = scanner.block_end(_PERCENTS, start, start + 2)
    return scanner.hide_comment(start, closer.end()) if closer else None


def _mark_address(scanner: Scanner, start: int) -> int | None:
    span = address_at(scanner.source, start)
    return scanner.marks.hide(*span, OPAQUE) if span else None


def _mark_hard_break(scanner: Scanner, start: int) -> int | None:
    return scanner.marks.hide(start, start + 1, BREAK)


def _skip_escape(_scanner: Scanner, start: int) -> int | None:
    return start + 2


# Each opener, its handler, and which of its characters must be text for it to count.
_CONSTRUCTS: tuple[tuple[str, Handler, int], ...] = (
    (_REFERENCE.pattern, _mark_reference, 1),
    (r"\\[(\[]", formulas.mark_bracketed, 1),
    (r"\\begin\{", formulas.mark_environment, 0),
    (r"\\(?=\r?\n)", _mark_hard_break, 0),
    (r"\\[!-/:-@\[-`{-~]", _skip_escape, 1),
    (r"\$\$", formulas.mark_display, 0),
    (r"\$", formulas.mark_inline, 0),
    (r"<!--", tags.mark_comment, 0),
    (_WHOLE_LINE.pattern, _mark_directive, 0),
    (r"<", tags.mark_tag, 0),
    (r"\{", templates.mark_braces, 0),
    (r"^(?:import|export)\s", templates.mark_module, 0),
    (r"!?\[\[", _mark_wiki_link, 0),
    (r"\[\^", _mark_footnote, 0),
    (r"\]\(", _mark_loose_target, 0),
    (r"(?:!!!|\?\?\?|===(?=[+!]* \"))[^\r\n]{2}", _mark_header, 4),
    (r":::|///|\[!", _mark_header, 0),
    (r"&", _mark_entity, 0),
    (r"\*\*|__|~~|==", _mark_emphasis, 0),
    (r"%%", _mark_percent_comment, 0),
    (ADDRESS_START, _mark_address, 0),
)
# An opener starts with a mark, or is `export`, `import`, `mailto` or `www`. The search skips
# other text at full speed only if that set comes first, so the pattern then steps back.
_OPENER = lazy(
    r"[!-/:-@\[-`{-~eimw](?<=(?=" + "|".join(f"({start})" for start, _, _ in _CONSTRUCTS) + ").)",
    re.MULTILINE,
)


def mark_extensions(scanner: Scanner) -> None:
    position, kinds = 0, scanner.marks.kinds
    while opener := _OPENER.search(scanner.source, position):
        start, number = opener.start(), opener.lastindex or 1
        _, handler, telling = _CONSTRUCTS[number - 1]
        end = None
        if kinds[start + telling] == TEXT or start in scanner.tag_ends:
            end = handler(scanner, start)
        position = max(end or 0, start + (2 if opener[0] == "\\" or opener[number] == "$$" else 1))
