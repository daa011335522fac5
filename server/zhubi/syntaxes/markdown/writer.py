"""Writes a fix into Markdown, and asks the parser whether the markup still holds."""

import re
from collections.abc import Iterator

import pyromark

from zhubi.syntaxes.markdown.commonmark import OPTIONS
from zhubi.text.edits import Edit
from zhubi.text.patterns import lazy
from zhubi.text.rewriting import Writer, spellings

_PUNCTUATION = lazy(r"([!-/:-@\[-`{-~])")
_YAML_MARK = lazy(r"""["'\\:#\[\]{}&*!|>%@`]""")
_INDENT = lazy(r"^[ \t]+", re.MULTILINE)
_PROSE = lazy(r"[^\x00-\x7f]+|[,;?!](?![ -~])")
_CELL_BORDER = lazy(r"(?<!\\)\|")
_BLANK_LINE = lazy(r"\n[ \t]*\n")
# Nothing in the second is markup where it stands between two characters that match the first.
_QUIET = lazy(r"(?:[^\W_]|[`)$）”」》，。、])[^*_~=\[<\\|]?")
_INERT = lazy(r"(?:[^\x00-\x7f]|[A-Za-z\d ,.;:?!()\"'%-])++")


class MarkdownWriter(Writer):
    hollow = re.compile(
        r"\*{4}|_{4}|~{4}|={4}|\[\]|\|\]\]|\{\||<(\w+)[^<>]*></\1>|<ruby><|^[ \t>]*\r?$",
        re.MULTILINE,
    )
    hollow_pair = re.compile(r"(\*{1,3}|_{1,3}|~~|==)\1|<(\w+)[^<>]*></\2>|\[\]\([^()]*\)")

    def __init__(self, body_start: int = 0) -> None:
        self._body_start = body_start

    def fits(self, source: str, edit: Edit) -> bool:
        """Front matter has its own syntax, which a new mark could break."""
        is_marked = edit.start < self._body_start and _YAML_MARK.search(edit.narrowed(source).text)
        return not is_marked

    def spelling(self, source: str, places: list[int], replacement: str) -> str:
        start, end = places[0], places[-1] + 1
        is_whole = start > 0 and end - start == len(places)
        if is_whole and _INERT.fullmatch(source[start:end] + replacement):
            around = source[start - 1] + source[end : end + 1]
            if _QUIET.fullmatch(around) and (replacement or around.isalnum()):
                return replacement
        return super().spelling(source, places, replacement)

    def attempts(self, source: str, places: list[int], replacement: str) -> Iterator[str]:
        """Most punctuation means nothing where it stands, so it is escaped only if it must be."""
        yield from super().attempts(source, places, replacement)
        if _PUNCTUATION.search(replacement):
            yield next(spellings(source, places, replacement, _with_backslashes))

    def shape(self, before: str, middle: str, after: str) -> object:
        # The parser drops a surplus cell without a trace.
        cells = len(_CELL_BORDER.findall(before + middle + after)) if "|" in before + after else 0
        return super().shape(before, middle, after), cells, _structure(before, middle, after)


def _with_backslashes(text: str) -> str:
    return _PUNCTUATION.sub(r"\\\1", text)


def _structure(before: str, middle: str, after: str) -> list[object]:
    """The elements that the parser finds in the paragraph around `middle`, without their text."""
    text = _BLANK_LINE.split(before)[-1] + middle + _BLANK_LINE.split(after)[0]
    text = _INDENT.sub("", text).encode(errors="replace").decode()
    events = pyromark.events(text, options=OPTIONS)
    return [_kind(event) for event in events if not (isinstance(event, dict) and "Text" in event)]


def _kind(event: object) -> object:
    """An event without the prose that a link's title or a tag's attribute may hold."""
    return _PROSE.sub("", repr(event))
