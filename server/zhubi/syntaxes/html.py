"""The prose of HTML: text, and the attributes that a reader sees or hears."""

import re
from collections import Counter
from functools import cache
from typing import NamedTuple

from zhubi.language.locales import locale_of_tag
from zhubi.syntaxes import elements, references
from zhubi.syntaxes.language_tags import is_japanese_or_korean
from zhubi.syntaxes.passages import Part, Passage, Span, Spot, may_be_chinese, prose_of
from zhubi.text.marks import BREAK, MARKUP, OPAQUE, WRAP, Marks, names
from zhubi.text.prose import Prose, body_start

_TEMPLATE = r"\{\{[^{}]*+\}\}|\{%(?:[^%{]++|%(?!\})|\{(?!%))*+%\}|<[%?](?s:.*?)(?:[%?]>|\Z)"
_MARKUP = re.compile(
    r"(?P<comment><!--(?s:.*?)(?:(?<=--)>|--!>|\Z)|\{#(?:[^#]|#(?!\})(?<!\{#))*+#\})"
    rf"|(?P<template>{_TEMPLATE})|<!\[CDATA\[(?s:.*?)(?:\]\]>|\Z)|<![^>]*+>?"
    r"|<(?P<closes>/?)(?P<name>[A-Za-z][^\s/>]*+)"
    rf"""(?P<attributes>(?:{_TEMPLATE}|=\s*+(?:"[^"]*+"?|'[^']*+'?)|[^>])*+)>?"""
)
_ATTRIBUTE = re.compile(r"""([^\s=/"']++)(?:\s*+=\s*+(?:"([^"]*+)"?|'([^']*+)'?|(\S++)))?""")
_LINE = re.compile(r"[^ \t\r\n](?:[^\r\n]*[^ \t\r\n])?|(?P<space>[ \t]++(?![\r\n]))|[ \t\r\n]++")
_NOT_TEXT = re.compile(
    rf"{_TEMPLATE}|\$\$[^$]++\$\$|\\\([^\n]{{1,500}}?\\\)|\\\[[^\n]{{1,500}}?\\\]"
)

_TEXT = references.quoting()
_BY_GROUP = {
    2: references.quoting('"'),
    3: references.quoting("'"),
    4: references.quoting(" \"'=`"),
}
_SHOWN = frozenset(("alt", "aria-description", "aria-label", "label", "placeholder", "title"))
_SUMMARY = re.compile(r"(?:og:|twitter:)?(?:description|title)")
# What these hold has no tags in it.
_UNPARSED = frozenset(("script", "style", "textarea", "xmp"))
_VOID = names("area base br col embed hr img input link meta source track wbr")
_IN_LINE = frozenset(("img", "input"))
# The start of one of these ends another.
_CELLS, _TERMS = ("td", "th"), ("dd", "dt")
_ENDS = {"td": _CELLS, "th": _CELLS, "dd": _TERMS, "dt": _TERMS, "tr": (*_CELLS, "tr")} | {
    **{name: (name,) for name in ("li", "option", "p")},
    **dict.fromkeys(("rb", *elements.READINGS), ("rp", "rt")),
}


class _Element(NamedTuple):
    name: str
    tag: str | None
    is_prose: bool


def read(text: str, tag: str) -> Prose:
    reader = _Reader(text, tag)
    if may_be_chinese(text):
        reader.read()
    return prose_of(text, reader.passages, _mask, tag=reader.tag, comments=reader.comments)


def _mask(marks: Marks) -> None:
    """Math, and templates within attributes."""
    for found in _NOT_TEXT.finditer(marks.source):
        if marks.kinds[found.start()]:
            marks.hide(*found.span(), OPAQUE)


@cache
def _closing_tag(name: str) -> re.Pattern[str]:
    return re.compile(rf"</{name}(?![^\s/>])", re.IGNORECASE)


class _Reader:
    """Splits the text as a browser does, which `html.parser` would do without the offsets."""

    def __init__(self, text: str, tag: str) -> None:
        self.tag = tag
        self.passages: list[Passage] = []
        self.comments: list[Span] = []
        self._text = text
        self._open = [_Element("", None, True)]
        self._counts: Counter[str] = Counter()
        self._parts: list[Part] = []
        self._parts_tag: str | None = None
        self._gap = MARKUP

    def read(self) -> None:
        text, done = self._text, body_start(self._text)
        while markup := _MARKUP.search(text, done):
            self._add_text(done, markup.start())
            done = markup.end()
            if markup["comment"] and "zhubi-" in markup[0]:
                self.comments.append(markup.span())
            elif markup["template"]:
                self._pass(BREAK if markup[0].startswith("{%") else OPAQUE)
            elif markup["closes"]:
                self._close(markup["name"].lower())
            elif markup["name"]:
                self._start(name := markup["name"].lower(), markup)
                if name in _UNPARSED and self._open[-1].name == name:
                    closer = _closing_tag(name).search(text, done)
                    done = closer.start() if closer else len(text)
        self._add_text(done, len(text))
        self._pass(BREAK)

    def _start(self, name: str, markup: re.Match[str]) -> None:
        while self._open[-1].name in _ENDS.get(name, ()):
            self._pop()
        found = _ATTRIBUTE.finditer(self._text, *markup.span("attributes"))
        attributes = {attribute[1].lower(): attribute for attribute in found}
        values = {key: a[a.lastindex or 1] for key, a in attributes.items() if a.lastindex != 1}
        parent, tag = self._open[-1], values.get("lang") or values.get("xml:lang")
        if tag and name in ("html", "body"):
            self.tag, tag = tag, None
        tag = tag or parent.tag
        is_prose = parent.is_prose and not (
            name in elements.RAW | elements.STRUCK | elements.READINGS | _UNPARSED
            or values.get("translate") == "no"
        )
        is_foreign = is_japanese_or_korean(tag) and tag != parent.tag
        self._pass_tag(name, is_hidden=is_foreign or not is_prose)
        element = _Element(name, tag, is_prose)
        for key, attribute in attributes.items():
            if key in values and _is_shown(name, key, values):
                self._add_attribute(attribute, element, markup.start())
        if name not in _VOID and not markup["attributes"].endswith("/"):
            self._open.append(element)
            self._counts[name] += 1

    def _close(self, name: str) -> None:
        while self._counts[name] and self._pop() != name:
            pass
        self._pass_tag(name, is_hidden=name in elements.RAW | elements.STRUCK)

    def _pop(self) -> str:
        name = self._open.pop().name
        self._counts[name] -= 1
        return name

    def _pass_tag(self, name: str, *, is_hidden: bool) -> None:
        if name in _IN_LINE or name in elements.RAW - elements.RAW_BLOCKS | elements.STRUCK:
            self._pass(OPAQUE)
        elif name in elements.PHRASING:
            self._pass(OPAQUE if is_hidden else MARKUP)
        elif name not in elements.READINGS:
            self._pass(BREAK)

    def _pass(self, seen_as: int) -> None:
        if seen_as == BREAK:
            if self._parts:
                self.passages.append(Passage(self._parts, self._parts_tag))
            self._parts, self._gap = [], MARKUP
        elif seen_as != MARKUP and self._gap != OPAQUE:
            self._gap = seen_as

    def _add_text(self, start: int, end: int) -> None:
        element = self._open[-1]
        if not self._takes(element):
            return
        for piece in _LINE.finditer(self._text, start, end):
            if piece[0].strip(" \t\r\n") or (piece["space"] and self._parts):
                # A comment would show in these as text.
                has_room = element.name not in ("option", "title")
                spot = Spot(piece.end(), "<!-- zhubi-disable-line", " -->") if has_room else None
                self._add(Part(*piece.span(), _TEXT, self._gap, spot), element)
            else:
                self._pass(WRAP)

    def _add_attribute(self, attribute: re.Match[str], element: _Element, tag_start: int) -> None:
        group = attribute.lastindex or 0
        if self._takes(element) and may_be_chinese(attribute[group]):
            is_near = "\n" not in self._text[tag_start : attribute.end()]
            spot = Spot(tag_start, "<!-- zhubi-disable-line", " -->") if is_near else None
            part = Part(*attribute.span(group), _BY_GROUP[group], self._gap, spot, is_aside=True)
            self._add(part, element)

    def _takes(self, element: _Element) -> bool:
        return element.is_prose and not is_japanese_or_korean(element.tag)

    def _add(self, part: Part, element: _Element) -> None:
        if element.tag != self._parts_tag:
            own = locale_of_tag(self.tag)
            if (locale_of_tag(element.tag) or own) != (locale_of_tag(self._parts_tag) or own):
                self._pass(BREAK)
            self._parts_tag = element.tag
        self._parts.append(part)
        self._gap = MARKUP


def _is_shown(name: str, key: str, values: dict[str, str]) -> bool:
    if name == "meta" and key == "content":
        return bool(_SUMMARY.fullmatch(values.get("name", values.get("property", "")).lower()))
    if name == "input" and key == "value":
        # The value of a button with a name is also sent to the server.
        return values.get("type") in ("button", "reset", "submit") and "name" not in values
    return key in _SHOWN
