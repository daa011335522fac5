"""File formats: which spans of a document are prose, and how a fix is written there.

A format is a row of `table.FORMATS` and a module with `read(text, variant) -> Prose`, which is
imported on first use. The `Prose` carries all that the rest of Zhubi knows of the format:

- its fragments, usually made by marking each character (`text.marks`), and its comments;
- a `text.rewriting.Writer`, which spells a fix among the markup and escapes it;
- the language tag that the file gives itself;
- the parts of the file that are tagged with other locales;
- for text kept in quoted strings, the `text.escapes.Unescaped` that leads back to the file.
"""

import re
from importlib import import_module
from types import ModuleType

from zhubi.syntaxes.table import Syntax, format_of, syntax_of, syntax_of_language, variant_of
from zhubi.text.prose import Prose

__all__ = ["Syntax", "extract_prose", "format_of", "syntax_of", "syntax_of_language", "verify"]

_LONE_CR = re.compile(r"\r(?!\n)")


def verify(text: str, syntax: Syntax) -> None:
    """Raise `ZhubiError` for a file that is too broken to be read in full.

    `extract_prose` itself reads what it can, as it must while a file is being typed.
    """
    if format_of(syntax).is_strict:
        _module(syntax).verify(text, variant_of(syntax))


def _module(syntax: Syntax) -> ModuleType:
    return import_module(f"{__name__}.{format_of(syntax).module}")


def extract_prose(text: str, syntax: Syntax) -> Prose:
    # Readers see only LF and CRLF. No offset moves.
    view = _LONE_CR.sub("\n", text) if "\r" in text else text
    prose: Prose = _module(syntax).read(view, variant_of(syntax))
    if prose.unescaped:
        prose.unescaped.file = text
    else:
        prose.source = text
    return prose
