"""How much a reading of some bytes looks like a Chinese manuscript, in bits of surprise."""

import math
from collections import Counter
from functools import cache
from importlib.resources import files
from typing import NamedTuple

_ASCII_BITS = 5.0
_MARK_BITS = 7.0
_UNRANKED_BITS = 19.0
_IMPOSSIBLE_BITS = 28.0
_MARKS = "，。、；：？！“”‘’「」『』（）《》〈〉【】…—～·‧＃\u3000"
# Even a list of rare names stays below this; a wrong reading rarely does.
_MOST_BITS_A_CHARACTER = 17.0


class Surprise(NamedTuple):
    bits: float
    is_chinese: bool  # its characters beyond ASCII are, on the whole, ones in use


@cache
def _script_bits() -> list[dict[str, float]]:
    """For each script, a Zipf curve with a falling tail over its commonest characters."""
    rows = files(__package__).joinpath("common_characters.txt").read_text(encoding="utf-8").split()
    common = dict.fromkeys(_MARKS, _MARK_BITS) | dict.fromkeys("\t\n\f\r\x1a", _ASCII_BITS)
    common |= dict.fromkeys(map(chr, range(0x20, 0x7F)), _ASCII_BITS)
    return [
        common | {char: math.log2(4 * (rank + 12)) + rank / 1000 for rank, char in enumerate(row)}
        for row in rows
    ]


def surprise(text: str) -> Surprise:
    """The surprise of `text` in whichever script suits it better."""
    counts = Counter(text)
    ascii_count = sum(count for char, count in counts.items() if char.isascii())
    bits = min(
        sum(count * (known.get(char) or _unranked(char)) for char, count in counts.items())
        for known in _script_bits()
    )
    beyond_ascii = bits - ascii_count * _ASCII_BITS
    return Surprise(bits, beyond_ascii <= _MOST_BITS_A_CHARACTER * (len(text) - ascii_count))


def _unranked(char: str) -> float:
    return _UNRANKED_BITS if char.isprintable() and char != "\ufffd" else _IMPOSSIBLE_BITS
