"""The prose of a Word file's text, which `document` gives as one paragraph to a line."""

import re

from zhubi.syntaxes.identifiers import hide_non_prose
from zhubi.text.marks import BREAK, MARKUP, OPAQUE, TEXT, Marks
from zhubi.text.prose import PLACEHOLDER, Prose

_NOT_TEXT = re.compile(rf"(<!-- ?zhubi-[^<>\n]*-->)|([\n\t])|{PLACEHOLDER}")


def read(text: str, _variant: str) -> Prose:
    marks = Marks(text)
    marks.fill(0, len(text), TEXT)
    for found in _NOT_TEXT.finditer(text):
        if found[1]:
            marks.comments.append(found.span())
        marks.hide(*found.span(), MARKUP if found[1] else BREAK if found[2] else OPAQUE)
    hide_non_prose(marks)
    return Prose(text, [marks.fragment()], [0])
