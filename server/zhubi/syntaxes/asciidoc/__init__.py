"""The prose of AsciiDoc, as Asciidoctor reads it."""

import re
from functools import lru_cache

from zhubi.syntaxes.asciidoc.blocks import BlockScanner
from zhubi.syntaxes.identifiers import hide_non_prose
from zhubi.syntaxes.lightweight import referred_titles
from zhubi.text.marks import Marks
from zhubi.text.prose import Fragment, Prose, body_start
from zhubi.text.rewriting import Writer
from zhubi.text.stretches import BLANK_LINES, Reader, read_stretches

_REFERENCE = re.compile(r"(?:<<|xref:)(?:[^#<>,\[\n]{0,200}+#)?([^<>,\[\n]{1,200}+)")
_LABEL = re.compile(r"\[(?:\[|\w*#)([^\[\],.%\n]{1,200}+)")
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
    reader = _reader(referred_titles(_REFERENCE.findall(text), _LABEL.findall(text)))
    starts, fragments = read_stretches(text, body_start(text), BLANK_LINES, reader)
    language = _LANGUAGE.search(text, 0, _HEADER)
    return Prose(text, fragments, starts, language[1] if language else None, AsciidocWriter())


@lru_cache(maxsize=16)
def _reader(referred: frozenset[str]) -> Reader:
    def read_stretch(stretch: str, _following: str) -> Fragment:
        marks = Marks(stretch)
        BlockScanner(marks, referred).mark()
        hide_non_prose(marks)
        return marks.fragment()

    return read_stretch
