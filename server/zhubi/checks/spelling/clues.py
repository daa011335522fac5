"""What is known of Chinese that tips the scale where the models are unsure."""

import re
from collections.abc import Iterator
from functools import cache

from zhubi.checks.spelling.corrector import Ranked
from zhubi.checks.spelling.edits import Edit, Slip
from zhubi.language.confusions import ALONE, confusions
from zhubi.language.lexicon import Kind, lexicon
from zhubi.language.resources import read_table
from zhubi.language.search import PhraseSearch

# Enough to be shown at normal sensitivity, never to be fixed unasked.
_LOG_ODDS = 0.4
_REACH = 16
_AFTER_A_NAME = re.compile(r"\w?(?:公司|集团|先生|女士|小姐|同学|教授|工作室|出版社)")
_IN_A_NAME, _HALF_A_WORD = -1.5, 1.0
# The log share of its uses in which a character that needs a partner stands alone.
_BOUND = -3.5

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


def nudged(tokens: str, ranked: Ranked) -> Ranked:
    """Lower an edit inside what reads as a name, and raise one that completes half a word."""
    start, end, new, slip = ranked.edit
    if slip == Slip.MISSING:
        table = confusions()
        halves = (tokens[start - 1 : start], new), (new, tokens[start : start + 1])
        for side, pair in enumerate(halves):
            word = lexicon().get("".join(pair)) if all(pair) else None
            if (
                word
                and word.kind & Kind.EDITED
                and table.traits[table.rows(pair[side])[0], ALONE] < _BOUND
            ):
                return Ranked(ranked.edit, ranked.log_odds + _HALF_A_WORD)
    elif _AFTER_A_NAME.match(tokens, end):
        return Ranked(ranked.edit, ranked.log_odds + _IN_A_NAME)
    return ranked
