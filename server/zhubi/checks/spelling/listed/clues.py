"""Contexts in which one real word is most likely a slip for another."""

import re
from collections.abc import Iterator
from functools import cache

from zhubi.checks.spelling.edits import Edit, edit_between
from zhubi.language.resources import read_table
from zhubi.language.search import PhraseSearch

_REACH = 16


@cache
def _rows() -> tuple[PhraseSearch, dict[str, list[list[str]]]]:
    by_wrong: dict[str, list[list[str]]] = {}
    for wrong, *clue, _ in read_table("spelling/clues.tsv", 5):
        by_wrong.setdefault(wrong, []).append(clue)
    return PhraseSearch(by_wrong), by_wrong


@cache
def _pattern(source: str) -> re.Pattern[str]:
    """Compiled on first use: all of them would delay the first squiggle."""
    return re.compile(source)


@cache
def _clues_of(wrong: str) -> list[tuple[str, str, re.Pattern[str]]]:
    return [
        (right, f"(?:{before})$", _pattern(after)) for right, before, after in _rows()[1][wrong]
    ]


def clued_edits(tokens: str) -> Iterator[Edit]:
    for start, end in _rows()[0].spans(tokens):
        for right, before, after in _clues_of(tokens[start:end]):
            if after.match(tokens, end) and _pattern(before).search(
                tokens, max(start - _REACH, 0), start
            ):
                yield edit_between(start, tokens[start:end], right)
