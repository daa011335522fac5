"""Misspellings that are listed outright, with guards against accidental matches."""

import re
from collections.abc import Iterator
from functools import cache

from zhubi.checks.spelling.edits import Edit, Slip
from zhubi.language.ngrams import character_model
from zhubi.language.resources import read_table
from zhubi.language.scripts import fold
from zhubi.language.search import PhraseSearch
from zhubi.language.words import Words

_CONTEXT = 6
# The character model must prefer the fix by this much, in log10.
_LEAST_GAIN = 0.5


class Errata:
    def __init__(self) -> None:
        rows = read_table("spelling/errata.tsv", 3)
        self.rights = {fold(wrong): fold(right) for wrong, right, _ in rows}
        self._exceptions = {
            fold(wrong): re.compile(fold(guard)) for wrong, _, guard in rows if guard
        }
        self._search = PhraseSearch(self.rights)

    def edits(self, tokens: str) -> Iterator[Edit]:
        done = 0
        for start, end in self._search.outermost(tokens):
            if start >= done and self._applies(tokens, start, end):
                done = end
                yield Edit(start, end, self.rights[tokens[start:end]], Slip.WORD)

    def _applies(self, tokens: str, start: int, end: int) -> bool:
        before, wrong, after = (
            tokens[max(start - _CONTEXT, 0) : start],
            tokens[start:end],
            tokens[end : end + _CONTEXT],
        )
        right = self.rights[wrong]
        guard = self._exceptions.get(wrong)
        if guard and guard.search(f"{before}~{after}"):
            return False
        written, fixed = before + wrong + after, before + right + after
        written_cuts, fixed_cuts = Words(written).bounds, Words(fixed).bounds
        # In 統一但 the match begins inside a word, and the fix would break that word up.
        for edge, shift in ((len(before), 0), (len(before + wrong), len(right) - len(wrong))):
            if edge not in written_cuts and edge + shift in fixed_cuts:
                return False
        if len(right) == 2 and len(before) + 1 in fixed_cuts:
            return False
        score = character_model().score
        return bool(
            score(" ".join(fixed), False, False) - score(" ".join(written), False, False)
            > _LEAST_GAIN
        )


@cache
def errata() -> Errata:
    return Errata()
