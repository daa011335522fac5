"""The prose of LaTeX: text, headings, captions and notes, but no label, path, formula or code."""

import re
from functools import lru_cache

from zhubi.syntaxes.identifiers import hide_non_prose
from zhubi.syntaxes.latex.commands import Definitions, definitions_in
from zhubi.syntaxes.latex.scanner import Scanner
from zhubi.text.edits import Edit
from zhubi.text.marks import Marks
from zhubi.text.prose import Fragment, Prose, body_start
from zhubi.text.rewriting import Writer
from zhubi.text.stretches import BLANK_LINES, Reader, read_stretches

_ESCAPES = str.maketrans(
    {mark: "\\" + mark for mark in "#$%&_{}"}
    | {"\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}"}
)
_COMMAND_BEFORE = re.compile(r"\\[A-Za-z]+\Z")
_LONGEST_COMMAND = 40


class LatexWriter(Writer):
    hollow = re.compile(r"(?<!slash)(?<!circum)(?<!tilde)\{\}|^[ \t]*\r?$", re.MULTILINE)
    hollow_pair = re.compile(r"\\(?:emph|text[a-z]{2}|underline)\{\}")

    def escape(self, text: str) -> str:
        return text.translate(_ESCAPES)

    def fits(self, source: str, edit: Edit) -> bool:
        """A Latin letter straight after a command would become part of its name."""
        first = (edit.text or source[edit.end : edit.end + 1])[:1]
        if not (first.isascii() and first.isalpha()):
            return True
        return not _COMMAND_BEFORE.search(source, max(edit.start - _LONGEST_COMMAND, 0), edit.start)


def read(text: str, _variant: str) -> Prose:
    reader = _reader(definitions_in(text))
    starts, fragments = read_stretches(text, body_start(text), BLANK_LINES, reader)
    return Prose(text, fragments, starts, writer=LatexWriter())


@lru_cache(maxsize=16)
def _reader(definitions: Definitions) -> Reader:
    def read_stretch(stretch: str, _following: str) -> Fragment:
        marks = Marks(stretch)
        Scanner(marks, definitions).mark()
        hide_non_prose(marks)
        return marks.fragment()

    return read_stretch
