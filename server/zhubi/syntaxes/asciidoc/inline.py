"""Inline markup. A single `*` or `_` counts beside Chinese too, as its writer meant it to."""

import html
import re

from zhubi.syntaxes.lightweight import hide_emphasis
from zhubi.text.marks import BREAK, MARKUP, OPAQUE, TEXT, Marks

_INSIDE = r"(?:[^\[\]\\]|\\.|\[[^\[\]]{0,300}+\]){0,2000}+"
_INLINE = re.compile(
    r"(?=[!-~]| \+)(?:"
    r"""(?P<escape>\\[!-/:-@\[-`{-~])|(?P<entity>&#?\w{1,10};)|(?P<quote>["']`|`["'](?![^`\n]*+`[^"']))"""
    r"|(?P<line_break> \+(?=[ \t]*+(?:\r?\n|\Z)))"
    r"|(?P<pass>``|`|\+\+\+|(?<![A-Za-z+])\+\+|\$\$).{1,1000}?(?P=pass)"
    r"|(?<![\w+])\+[^\s+](?:[^+]{0,300}[^\s+])?\+(?!\w)|\{[\w:-]{1,80}+\}(?:/[^\s\[，。]*+(?!\[))?+(?![^\s\[，。]{0,200}+\[)"
    r"|(?P<anchor>\[\[\[?[^\[\]\n]{1,200}+\]\]\]?|\(\(\([^()]{1,200}+\)\)\))"
    r"|<<[^<>,\n]{1,200}+(?:, *+(?P<reference>[^<>]{1,500}+))?>>"
    r"|(?:(?<![A-Za-z])(?P<macro>[a-z]{2,12}):(?!\s)|\{[\w-]{1,80}+\})"
    rf"(?P<target>[^\s\[，。]{{0,500}}+)\[(?P<label>{_INSIDE})\]"
    r"|(?P<role>\[[A-Za-z.#][^\[\]\n]{0,80}+\])?"
    r"(?:(?P<pair>\*\*|__|##)(?P<doubly>.{1,500}?)(?P=pair)"
    r"|(?<![A-Za-z0-9])(?P<mark>[*_#])(?P<singly>(?!(?P=mark))\S(?:.{0,500}?\S)??)(?P=mark)(?![A-Za-z0-9]))"
    r"|(?<=\S)[\^~][A-Za-z0-9,+-]{1,20}+[\^~]|\{[\w:-]{1,80}+\})",
    re.DOTALL,
)
_LINKS = frozenset((None, "link", "xref", "http", "https", "ftp", "mailto"))
_STRUCK = re.compile(r"line-through|\b(?:del|strike)\b")
_FIRST_VALUE = re.compile(r'"([^"]*+)"|([^,="]*+)(?=,|\Z)')
_NAMED_PROSE = re.compile(r'\b(?:alt|title|caption)=(?:"([^"]*+)"|([^,"]*+))')
_QUOTES = {'"`': "“", '`"': "”", "'`": "‘", "`'": "’"}


def mark_inline(marks: Marks, start: int, end: int) -> None:
    while found := _INLINE.search(marks.source, start, end):
        start = _mark(marks, found) if marks.kinds[found.start()] == TEXT else found.start() + 1


def mark_descriptions(marks: Marks, start: int, end: int, *, has_alt: bool) -> None:
    """The prose among the attributes of an image or a block."""
    values = [_FIRST_VALUE.match(marks.source, start, end)] if has_alt else []
    for value in (*values, *_NAMED_PROSE.finditer(marks.source, start, end)):
        if value and not value[0].isascii():
            marks.mark_aside(*value.span(value.lastindex or 1))


def _mark(marks: Marks, found: re.Match[str]) -> int:
    """Returns where to look next, which is inside the markup if that holds prose."""
    start, end = found.span()
    if found["escape"] or found["entity"] or found["quote"]:
        text = _QUOTES.get(found[0]) or html.unescape(found[0].removeprefix("\\"))
        return marks.spell(start, end, text.strip("\r\n") or " ")
    if found["line_break"] or found["anchor"]:
        return marks.hide(start, end, BREAK if found["line_break"] else MARKUP)
    if found["label"] is not None:
        return _mark_macro(marks, found)
    inside = next((name for name in ("reference", "doubly", "singly") if found[name]), None)
    if inside is None or _STRUCK.search(found["role"] or ""):
        return marks.hide(start, end, OPAQUE)
    hide_emphasis(marks, start, *found.span(inside), end)
    return found.start(inside)


def _mark_macro(marks: Marks, found: re.Match[str]) -> int:
    (start, end), (first, last) = found.span(), found.span("label")
    name, label = found["macro"], found["label"]
    if name == "footnote":
        marks.hide(start, first)
        marks.hide(last, end)
        marks.asides.append((first, last))
        return first
    if name in _LINKS and label and "=" not in label:
        hide_emphasis(marks, start, first, last - label.endswith("^"), end)
        return first
    marks.hide(start, end, OPAQUE)
    if name == "image" or name in _LINKS:
        mark_descriptions(marks, first, last, has_alt=True)
    return end
