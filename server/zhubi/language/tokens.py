"""The models' alphabet: one character for each Han character, Latin run, number or mark."""

import re
import string
from functools import cache
from typing import NamedTuple

from zhubi.language.scripts import HAN_RANGES, fold_table

LATIN, NUMBER, SYMBOL = "A", "0", "#"

_MARKS = {
    "，": ",﹐",
    "。": "｡",
    ".": "．",
    "、": "､﹑",
    "；": ";﹔",
    "：": ":﹕︰",
    "？": "?﹖",
    "！": "!﹗",
    "“": "「『‘﹁",
    "”": "」』’﹂",
    "（": "(【[〔",
    "）": ")】]〕",
    "《": "〈",
    "》": "〉",
    "…": "⋯",
    "—": "─―",
    "·": "・‧•",
    " ": "\t\r\n\u00a0\u3000",
}
_OTHER = re.compile(f"[^{HAN_RANGES}{LATIN}{NUMBER}{''.join(_MARKS)}]")
_RUN = re.compile(r" *[A0#.][A0#. ]*| +|…+|—+")


class Tokens(NamedTuple):
    """Folded text, and where in the sentence each of its characters starts."""

    text: str
    offsets: list[int]


@cache
def _table() -> dict[int, str]:
    table = dict(fold_table())
    for symbol, members in ((LATIN, string.ascii_letters), (NUMBER, string.digits)):
        for member in members:
            table[ord(member)] = table[ord(member) + 0xFEE0] = symbol
    table[0xFFFC] = LATIN  # stands for code or math, which reads like a foreign word
    table.update({ord(form): mark for mark, forms in _MARKS.items() for form in forms})
    return table


def _run_token(run: re.Match[str]) -> str:
    text = run[0]
    if LATIN in text:
        return LATIN
    if NUMBER in text:
        return NUMBER
    if text[0] in "…—":
        return text[0]
    if text.strip() == ".":
        return "。"
    if text.isspace():
        # A space between two Han characters separates them; beside a mark it is padding.
        neighbours = run.string[max(run.start() - 1, 0) : run.end() + 1].replace(" ", "")
        if len(neighbours) < 2 or any(char in _MARKS for char in neighbours):
            return ""
    return SYMBOL


def _classify(text: str) -> str:
    return _OTHER.sub(SYMBOL, text.translate(_table()))


def token_text(text: str) -> str:
    """`tokenize(text).text`, without the cost of the offsets."""
    return _RUN.sub(_run_token, _classify(text))


def tokenize(text: str) -> Tokens:
    classified = _classify(text)
    pieces: list[str] = []
    offsets: list[int] = []
    done = 0
    for run in _RUN.finditer(classified):
        pieces.append(classified[done : run.start()])
        offsets.extend(range(done, run.start()))
        if token := _run_token(run):
            pieces.append(token)
            offsets.append(run.start())
        done = run.end()
    pieces.append(classified[done:])
    offsets.extend(range(done, len(classified)))
    return Tokens("".join(pieces), offsets)


def is_han_token(token: str) -> bool:
    return token == "〇" or (token >= "\u3400" and not "\ufe00" <= token <= "\uffff")
