"""HTML's character references, which WebVTT has too."""

import html
import re

from zhubi.syntaxes.passages import Quoting
from zhubi.text.prose import PLACEHOLDER

_REFERENCE = re.compile(r"&#[0-9]{1,7};?|&#[Xx][0-9A-Fa-f]{1,6};?|&[A-Za-z][A-Za-z0-9]{1,31};")
_NAMES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"}


def quoting(delimiters: str = "") -> Quoting:
    """For text, or for the value of an attribute that one of `delimiters` would end."""

    def spell(character: str, written: str) -> str:
        if character in "&<>" + delimiters:
            return _NAMES.get(character, f"&#{ord(character)};")
        if character.isascii() or "&#" not in written:
            return character
        return f"&#x{ord(character):X};" if "&#x" in written.lower() else f"&#{ord(character)};"

    return Quoting(_REFERENCE, _read, lambda text, old: "".join(spell(c, old) for c in text))


def _read(reference: str) -> str:
    character = html.unescape(reference)
    return character if len(character) == 1 else PLACEHOLDER
