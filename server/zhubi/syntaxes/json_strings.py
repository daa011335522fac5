"""JSON's strings: how they read, and how new text is written into one."""

import json
import re

from zhubi.text.escapes import Escape, Unescaped

# It ends with its line if it is not closed, as happens while it is typed.
STRING = r'"(?:[^"\\\n]++|\\.)*+"?'

ESCAPE = re.compile(
    r'\\u[Dd][89ABab][0-9A-Fa-f]{2}\\u[Dd][C-Fc-f][0-9A-Fa-f]{2}|\\u[0-9A-Fa-f]{4}|\\["\\/bfnrt]|\\.?'
)
_CODE_POINT = re.compile(r"(?<=\\u)[0-9a-f]{4}")
_IN_CAPITALS = re.compile(r"\\u[0-9]*[A-F]")


def unescaped_json(file: str) -> Unescaped:
    """An empty text, to which strings are added."""
    return Unescaped(file, escaper(file))


def escaper(file: str) -> Escape:
    """New text is escaped as the old was."""
    is_ascii = file.removeprefix("\ufeff").isascii()

    def escape(text: str, written: str) -> str:
        spelt = json.dumps(text, ensure_ascii=is_ascii or "\\u" in written)[1:-1]
        if _IN_CAPITALS.search(written):
            return _CODE_POINT.sub(lambda digits: digits[0].upper(), spelt)
        return spelt

    return escape


def unescape(escape: str) -> str:
    try:
        character: str = json.loads(f'"{escape}"')
        character.encode()  # half of a surrogate pair is no character
    except ValueError:
        return "\ufffd"
    return character


def add_string(text: Unescaped, start: int, end: int) -> None:
    """Add the string that has a range of the file, its quotes included."""
    done, end = start + 1, end - text.file.endswith('"', start + 1, end)
    for escape in ESCAPE.finditer(text.file, done, end):
        text.copy(done, escape.start())
        text.decode(unescape(escape[0]), *escape.span())
        done = escape.end()
    text.copy(done, end)
