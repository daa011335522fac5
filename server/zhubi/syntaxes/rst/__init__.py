"""The prose of reStructuredText, with Sphinx's roles and directives."""

import re
from functools import lru_cache

from zhubi.syntaxes.identifiers import hide_non_prose
from zhubi.syntaxes.lightweight import referred_titles
from zhubi.syntaxes.rst.blocks import BlockScanner
from zhubi.syntaxes.rst.writer import RstWriter
from zhubi.text.marks import Marks
from zhubi.text.prose import Fragment, Prose, body_start
from zhubi.text.stretches import Reader, read_stretches

_BOUNDARY = re.compile(r"\n[ \t\r]*+\n(?=[^ \t\r\n])")
# Without its role, `name <target>`, `name`_ or name_.
_REFERENCE = re.compile(
    r"<([^<>`\n]{1,200}+)>`|`([^`<\n]{1,200}+)`_|:(?:ref|numref|any):`(?:[^`<:\n]*:)?([^`<\n]{1,200}+)`"
)
_SIMPLE_REFERENCE = re.compile(r"(?<![\w`])([^\W_]++)_(?!\w)")
_ROW = re.compile(r"^.*?(?:[_`]  +\S| \|\r?$|[_`]\|).*", re.MULTILINE)
_LABEL = re.compile(r"\.\. _([^\n]{1,200}?):")


def read(text: str, _variant: str) -> Prose:
    labels = _LABEL.findall(text)
    # A reference follows its title, but not in a table, where it might outgrow its column.
    rows = "\n".join(_ROW.findall(text))
    reader = _reader(_referred(text, labels), _referred(rows, labels))
    starts, fragments = read_stretches(text, body_start(text), _BOUNDARY, reader)
    return Prose(text, fragments, starts, writer=RstWriter())


def _referred(text: str, labels: list[str]) -> frozenset[str]:
    references = [*map("".join, _REFERENCE.findall(text)), *_SIMPLE_REFERENCE.findall(text)]
    return referred_titles(references, labels)


@lru_cache(maxsize=16)
def _reader(referred: frozenset[str], pinned: frozenset[str]) -> Reader:
    def read_stretch(stretch: str, _following: str) -> Fragment:
        marks = Marks(stretch)
        BlockScanner(marks, referred, pinned).mark()
        hide_non_prose(marks)
        return marks.fragment()

    return read_stretch
