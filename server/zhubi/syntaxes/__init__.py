"""File formats: which spans of a document are prose, and how a fix is written there.

A format is a row of `table.FORMATS` and a module with `read(text, variant) -> Prose`, which is
imported on first use. The `Prose` carries all that the rest of Zhubi knows of the format:

- its fragments, usually made by marking each character (`text.marks`), and its comments;
- a `text.rewriting.Writer`, which spells a fix among the markup and escapes it;
- the language tag that the file gives itself;
- for text kept in quoted strings, the `text.escapes.Unescaped` that leads back to the file.
"""

import re
from importlib import import_module

from zhubi.syntaxes.table import Syntax, format_of, syntax_of, syntax_of_language
from zhubi.text.prose import Prose

__all__ = ["Syntax", "extract_prose", "format_of", "syntax_of", "syntax_of_language"]

_LONE_CR = re.compile(r"\r(?!\n)")


def extract_prose(text: str, syntax: Syntax) -> Prose:
    module = import_module(f"{__name__}.{format_of(syntax).module}")
    # Readers see only LF and CRLF. No offset moves.
    view = _LONE_CR.sub("\n", text) if "\r" in text else text
    prose: Prose = module.read(view, syntax.partition(":")[2])
    if prose.unescaped:
        prose.unescaped.file = text
    else:
        prose.source = text
    return prose
