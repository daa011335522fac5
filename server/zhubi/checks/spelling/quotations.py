"""Finds the Classical Chinese, Cantonese and Japanese that the models cannot judge."""

import re
from collections.abc import Iterator

from zhubi.language.passages import Span, is_cantonese, japanese_spans
from zhubi.language.scripts import count_han, fold

# A quotation, or a stretch between quotations.
_PART = re.compile("[^「『“」』”]+")
_CLASSICAL = re.compile(
    "[曰矣焉哉兮吾汝孰岂弗]|[也乎耳欤者](?=[，。！？；]|$)|之(?![前后间中一内外上下类所])|不亦|何以|是故"
)
_MODERN = re.compile("[的了们这那吗呢吧很]|什么|没有|一个|可以|就是")
_LEAST_MARKS, _HAN_PER_MARK = 2, 9


def _is_classical(folded: str, quoted: bool) -> bool:
    marks = len(_CLASSICAL.findall(folded))
    enough = marks >= _LEAST_MARKS - quoted and marks * _HAN_PER_MARK >= count_han(folded)
    return enough and not _MODERN.search(folded)


def unreadable_spans(sentence: str) -> Iterator[Span]:
    yield from japanese_spans(sentence)
    for part in _PART.finditer(sentence):
        quoted = len(part[0]) < len(sentence)
        if is_cantonese(part[0]) or _is_classical(fold(part[0]), quoted):
            yield part.span()
