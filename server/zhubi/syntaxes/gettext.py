"""The prose of a gettext catalogue: each `msgstr`, in the language of its header."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from zhubi.syntaxes.messages import hide_placeholders
from zhubi.syntaxes.passages import Part, Passage, Quoting, Span, Spot, prose_of
from zhubi.text.prose import PLACEHOLDER, Prose, body_start

_TOKEN = re.compile(r'(#[^\r\n]*+)|"((?:[^"\\\r\n]++|\\.)*+)"?|(msg\w++|domain)')
_LANGUAGE = re.compile(r"(?:\A|\\n)Language: *([A-Za-z][\w-]+)", re.IGNORECASE)
_CHARACTERS = {"n": "\n", "r": "\n", "t": "\t", '"': '"', "\\": "\\"}
_ESCAPED = str.maketrans({"\\": "\\\\", '"': '\\"', "\n": "\\n", "\t": "\\t"})
_STRING = Quoting(
    re.compile(r"\\(?:[0-7]{1,3}|x[0-9A-Fa-f]+|.)"),
    lambda escape: _CHARACTERS.get(escape[1:], PLACEHOLDER),
    lambda text, _written: text.translate(_ESCAPED),
)
_FORMAT_STRING = _STRING._replace(unsafe=re.compile("[%{}]"))


@dataclass
class _Entry:
    start: int  # after any suppression comment
    end: int
    is_format: bool = False
    has_source: bool = False
    translations: list[list[Span]] = field(default_factory=list)


def read(text: str, tag: str) -> Prose:
    comments: list[Span] = []
    passages, units = [], []
    for entry in _entries(text, comments):
        if not entry.has_source:
            header = "".join(text[a:b] for strings in entry.translations for a, b in strings)
            tag = language[1] if (language := _LANGUAGE.search(header)) else tag
            continue
        quoting = _FORMAT_STRING if entry.is_format else _STRING
        spot = Spot(entry.start, "# zhubi-disable-next-line", "\n")
        units.append((entry.start, entry.end))
        for strings in entry.translations:
            passages.append(Passage([Part(*span, quoting, spot=spot) for span in strings]))
    return prose_of(text, passages, hide_placeholders, tag=tag, comments=comments, units=units)


def _entries(text: str, comments: list[Span]) -> Iterator[_Entry]:
    entry, keyword = None, ""
    for token in _TOKEN.finditer(text, body_start(text)):
        comment, string, word = token.groups()
        if entry and entry.translations and (comment or word in ("msgctxt", "msgid", "domain")):
            yield entry
            entry, keyword = None, ""
        if comment and comment.lstrip("#. \t").startswith("zhubi-"):
            comments.append(token.span())
            entry = None
            continue
        entry = entry or _Entry(token.start(), token.end())
        entry.end = token.end()
        if comment:
            entry.is_format |= comment.startswith("#,") and "-format" in comment
        elif word:
            keyword = word
            if word == "msgstr":
                entry.translations.append([])
        elif keyword == "msgstr" and entry.translations:
            entry.translations[-1].append(token.span(2))
        elif string:
            entry.has_source = True
    if entry:
        yield entry
