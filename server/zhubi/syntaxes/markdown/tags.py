"""HTML and JSX: tags and comments are hidden, and the text between tags is prose."""

import re
from functools import cache

from zhubi.syntaxes.elements import PHRASING, RAW, RAW_BLOCKS, READINGS, STRUCK
from zhubi.syntaxes.markdown.scanner import BRACES, CLOSING_BRACE, Scanner
from zhubi.text.marks import BREAK, MARKUP, OPAQUE, WRAP, names
from zhubi.text.patterns import lazy

_BLOCKS = names(
    "article aside blockquote br button caption center dd details div dl dt figcaption figure"
    " footer h1 h2 h3 h4 h5 h6 header hr label li main nav ol option p section summary table"
    " tbody td tfoot th thead title tr ul"
)

_NAME = lazy(r"<(/?)([A-Za-z][A-Za-z0-9.:_-]*+)")
_VALUE = rf"""(?:"[^"]*+"|'[^']*+'|{BRACES}|[^\s"'<>{{]++)"""
_ATTRIBUTE = rf"(?:[\w:@#.-]++\s*+=\s*+{_VALUE}|[A-Za-z:@#][A-Za-z0-9:._-]*+|{BRACES})"
_ATTRIBUTES = lazy(rf"(?:[\s,;]*+{_ATTRIBUTE}){{0,64}}+\s*+/?>")
_PROSE_ATTRIBUTE = lazy(
    rf"""\s(?:alt|title)\s*=\s*(?:"([^"{{<&]*+)"|'([^'{{<&]*+)')|"[^"]*+"|'[^']*+'|{BRACES}""",
    re.IGNORECASE,
)
_LINE_END = lazy(r"\s*\n\s*")
_DECLARATION = lazy(r"<(?:![A-Za-z\[]|\?[A-Za-z=])[^<>]*+>|</?>")
_COMMENT_END = lazy("-->")
_READING_END = lazy(r"</r(?:p|tc?)\s*>|(?=</ruby|<r[bpt]\b)", re.IGNORECASE)


@cache
def _closing_tag(name: str) -> re.Pattern[str]:
    return re.compile(rf"</{name}\s*>", re.IGNORECASE)


def mark_comment(scanner: Scanner, start: int) -> int | None:
    if end := scanner.tag_ends.get(start):
        return scanner.hide_comment(start, end)
    if closer := scanner.block_end(_COMMENT_END, start, start + 2):
        return scanner.hide_comment(start, closer.end())
    return _hide_unclosed(scanner, start)


def mark_tag(scanner: Scanner, start: int) -> int | None:
    source, marks = scanner.source, scanner.marks
    end = scanner.tag_ends.get(start)
    tag = _NAME.match(source, start)
    if tag is None:
        declaration = _DECLARATION.match(source, start)
        end = end or (declaration.end() if declaration else None)
        return scanner.hide_foreign(start, end) if end else None
    if attributes := _ATTRIBUTES.match(source, tag.end()):
        end = max(end or 0, attributes.end())
    if end is None:
        if scanner.mdx and scanner.starts_line(start):
            marks.awaited.add(CLOSING_BRACE)
        return None
    name = tag[2].lower()
    opens = not tag[1] and source[end - 2] != "/"
    if name in READINGS:
        closer = scanner.inline_end(_READING_END, end) if opens else None
        return marks.hide(start, closer.end() if closer else end, MARKUP)
    if opens and name in RAW:
        return _mark_raw(scanner, name, start, end)
    if opens and name in STRUCK:
        closer = scanner.block_end(_closing_tag(name), start, end)
        return scanner.hide_foreign(start, closer.end() if closer else end)
    if name in PHRASING or name in _BLOCKS:
        marks.hide(start, end, BREAK if name in _BLOCKS else MARKUP)
    else:
        scanner.hide_foreign(start, end)
    # A component may use its props as keys.
    if tag[2].islower() or tag[2].isupper() or name in ("image", "img"):
        _mark_attributes(scanner, tag.end(), end)
    return end


def _mark_attributes(scanner: Scanner, start: int, end: int) -> None:
    """The attributes that a reader sees or hears."""
    marks = scanner.marks
    for attribute in _PROSE_ATTRIBUTE.finditer(scanner.source, start, end):
        if attribute.lastindex and not attribute[0].isascii():
            span = attribute.span(attribute.lastindex)
            marks.mark_aside(*span)
            for line_end in _LINE_END.finditer(scanner.source, *span):
                marks.hide(*line_end.span(), WRAP)


def _mark_raw(scanner: Scanner, name: str, start: int, end: int) -> int:
    closing = _closing_tag(name)
    if name not in RAW_BLOCKS:
        closer = scanner.block_end(closing, start, end)
        return scanner.hide_foreign(start, closer.end() if closer else end)
    if closer := scanner.find(closing, end):
        return scanner.marks.hide(start, closer.end(), BREAK)
    scanner.marks.awaited.add(closing)
    return _hide_unclosed(scanner, start) or scanner.marks.hide(start, end, OPAQUE)


def _hide_unclosed(scanner: Scanner, start: int) -> int | None:
    """A comment or script that starts a line and never ends takes the rest, as in a browser."""
    if scanner.starts_line(start):
        return scanner.marks.hide(start, len(scanner.source), BREAK)
    return None
