"""The prose of AsciiDoc, as Asciidoctor reads it."""

import re

from zhubi.syntaxes.asciidoc.blocks import BlockScanner
from zhubi.syntaxes.identifiers import hide_non_prose
from zhubi.text.marks import Marks
from zhubi.text.prose import Fragment, Prose, body_start
from zhubi.text.rewriting import Writer
from zhubi.text.stretches import BLANK_LINES, read_stretches

_LANGUAGE = re.compile(r"^:lang: +([\w-]+)", re.MULTILINE)
_HEADER = 3000
# A backslash escapes only what would be markup, so a character reference is the sure way.
_SPECIAL = re.compile(r"[*_`#^~{|\[\]]|\+(?=\+)|<(?=<)")


class AsciidocWriter(Writer):
    hollow = re.compile(r"\*\*|__|##|\[\]|,>>|^[ \t*.=|-]*\r?$", re.MULTILINE)

    def escape(self, text: str) -> str:
        return _SPECIAL.sub(lambda mark: f"&#{ord(mark[0])};", text)

    def shape(self, before: str, middle: str, after: str) -> object:
        text = before + middle + after
        return super().shape(before, middle, after), sum(map(text.count, ("****", "____", "####")))


def read(text: str, _variant: str) -> Prose:
    starts, fragments = read_stretches(text, body_start(text), BLANK_LINES, _read_stretch)
    language = _LANGUAGE.search(text, 0, _HEADER)
    return Prose(text, fragments, starts, language[1] if language else None, AsciidocWriter())


def _read_stretch(stretch: str, _following: str) -> Fragment:
    marks = Marks(stretch)
    BlockScanner(marks).mark()
    hide_non_prose(marks)
    return marks.fragment()
