"""Contexts in which one real word is most likely a slip for another."""

import re
from collections.abc import Iterator
from functools import cache

from zhubi.checks.spelling.corrector import Ranked
from zhubi.checks.spelling.edits import Edit, Slip
from zhubi.language.resources import read_table
from zhubi.language.search import PhraseSearch

# Enough to be shown at normal sensitivity, never to be fixed unasked.
_LOG_ODDS = 0.4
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


def clued_edits(tokens: str) -> Iterator[Ranked]:
    search, by_wrong = _rows()
    for start, end in search.spans(tokens):
        for right, before, after in by_wrong[tokens[start:end]]:
            if _pattern(after).match(tokens, end) and _pattern(f"(?:{before})$").search(
                tokens, max(start - _REACH, 0), start
            ):
                slip = Slip.CHARACTER if len(right) == 1 else Slip.WORD
                yield Ranked(Edit(start, end, right, slip), _LOG_ODDS)
