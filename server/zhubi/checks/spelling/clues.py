"""Contexts that settle a choice between two real words, where the models are unsure."""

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

_Clue = tuple[str, re.Pattern[str], re.Pattern[str]]


@cache
def _clues() -> tuple[PhraseSearch, dict[str, list[_Clue]]]:
    by_wrong: dict[str, list[_Clue]] = {}
    for wrong, right, before, after, _ in read_table("spelling/clues.tsv", 5):
        by_wrong.setdefault(wrong, []).append(
            (right, re.compile(f"(?:{before})$"), re.compile(after))
        )
    return PhraseSearch(by_wrong), by_wrong


def clued_edits(tokens: str) -> Iterator[Ranked]:
    search, by_wrong = _clues()
    for start, end in search.spans(tokens):
        for right, before, after in by_wrong[tokens[start:end]]:
            if after.match(tokens, end) and before.search(tokens, max(start - _REACH, 0), start):
                slip = Slip.CHARACTER if len(right) == 1 else Slip.WORD
                yield Ranked(Edit(start, end, right, slip), _LOG_ODDS)
