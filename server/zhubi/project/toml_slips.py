"""Explains invalid TOML that an input method or a habit from elsewhere has caused."""

import re
import tomllib
from collections.abc import Callable
from typing import NamedTuple

from zhubi.translation import marked, tr

_STRING_OR_COMMENT = r""""(?:\\.|[^"\\])*"|'[^']*'|#.*"""
_QUOTES = "“”‘’＂＇「」『』"
_MARKS = dict(zip("，、；＝：［］【】｛｝＃．\u3000\xa0", ",,,==[][]{}#.  ", strict=True))
_BARE = r"""[^\s"'=,.\[\]{}#]"""
_LINE = re.compile(r"\(at line (\d+), column")


class _Slip(NamedTuple):
    cause: str
    pattern: str  # looked for outside strings and comments, unless it starts with one
    mend: Callable[[str], str]


_SLIPS = (
    _Slip(
        marked("TOML takes only straight quotes"),
        f"""[{_QUOTES}][^{_QUOTES}"]*[{_QUOTES}"]|"[^{_QUOTES}"]*[{_QUOTES}](?![^"]*")""",
        lambda quoted: f'"{quoted[1:-1]}"',
    ),
    _Slip(
        marked("TOML takes only half-width punctuation"), f"[{''.join(_MARKS)}]", _MARKS.__getitem__
    ),
    _Slip(
        marked("a key is followed by ="), r"^\s*[\w-]+\s*:", lambda key: f"{key[:-1].rstrip()} ="
    ),
    _Slip(
        marked("a key with Chinese or / in it needs quotes"),
        rf"(?<!{_BARE})(?={_BARE}*(?:/|[^\0-\x7f])){_BARE}+(?=\s*=)",
        lambda key: f'"{key}"',
    ),
    _Slip(
        marked("text needs quotes"),
        r"""(?<=[=\[,]) *(?!(?:true|false|[\d.]+)\s*(?:[,\]}#]|$))"""
        r"""[^\s"'=,\[\]{}#]+(?=\s*(?:[,\]}#]|$))""",
        lambda text: f'{" " * text.startswith(" ")}"{text.strip()}"',
    ),
    _Slip(
        marked("a \\ starts an escape, so paths take /"),
        r'"[^"]*\\[^"]*"',
        lambda s: s.replace("\\", "/"),
    ),
)


def explain(text: str, error: tomllib.TOMLDecodeError) -> str:
    """The cause and the line as it should be, if mending it gets the parser past that line."""
    lines = text.split("\n")
    number = _line_of(error, text)
    causes = []
    for slip in _SLIPS:
        mended = _mend(lines[number - 1], slip)
        if mended == lines[number - 1]:
            continue
        lines[number - 1] = mended
        causes.append(tr(slip.cause))
        if _parses_past(number, "\n".join(lines)):
            return tr(
                "not valid TOML: line {number}: {causes}; write {mended}",
                number=number,
                causes=tr(", and ").join(causes),
                mended=mended.strip(),
            )
    return tr("not valid TOML: {error}", error=error)


def _mend(line: str, slip: _Slip) -> str:
    pattern = f"(?P<slip>{slip.pattern})|{_STRING_OR_COMMENT}"
    return re.sub(pattern, lambda match: slip.mend(match[0]) if match["slip"] else match[0], line)


def _line_of(error: tomllib.TOMLDecodeError, text: str) -> int:
    place = _LINE.search(str(error))
    return int(place[1]) if place else text.rstrip("\n").count("\n") + 1


def _parses_past(number: int, text: str) -> bool:
    try:
        tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        return _line_of(error, text) > number
    return True
