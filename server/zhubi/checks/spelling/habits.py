"""A form that a document uses again and again is more often a term or a name than a slip."""

import math
import re
from collections.abc import Iterator

from zhubi.checks.base import Flag
from zhubi.checks.spelling.choosing import log_odds_of, probability
from zhubi.checks.spelling.listed.misspellings import misspellings
from zhubi.checks.spelling.ranker import fitted
from zhubi.findings import Fix
from zhubi.language.lexicon import lexicon
from zhubi.language.scripts import HAN_RUN, fold
from zhubi.text.concordance import Concordance

_SETTING = 4
_SENTENCE_END = re.compile("[。！？!?\n]")
_MOST_USES = 16
_PART = 20_000
_ORDINARY_WORD = -6.0


def _forms(flag: Flag, prose: str) -> tuple[tuple[str, str], ...]:
    """The flagged text and its fix, with their neighbours where they say too little alone."""
    wrong, right = prose[flag.start : flag.end], flag.fixes[0].text
    before, after = prose[max(flag.start - 1, 0) : flag.start], prose[flag.end : flag.end + 1]
    if min(len(wrong), len(right)) < 2:
        return ((before + wrong + after, before + right + after),)
    if lexicon().score(fold(wrong)) > _ORDINARY_WORD:
        # That 权力 is used rightly elsewhere does not make it right here.
        phrases = (before + wrong, before + right), (wrong + after, right + after)
        return tuple(pair for pair in phrases if HAN_RUN.fullmatch(pair[0]) and pair[0] != wrong)
    return ((wrong, right),)


def _habit(wrong: str, right: str, concordance: Concordance, first: int, last: int) -> int:
    """In how many settings a range of the text uses `wrong`, if it prefers that to `right`."""
    prose, uses = concordance.text, concordance.places(wrong, first, last)[:_MOST_USES]
    if len(uses) < 2:
        return 1
    # A sentence that is pasted again and again repeats its typo, but makes no term of it.
    settings = {
        (
            _SENTENCE_END.split(prose[max(place - _SETTING, 0) : place])[-1],
            _SENTENCE_END.split(prose[place : place + len(wrong) + _SETTING])[0],
        )
        for place in uses
    }
    preferred = len(settings) > 1 and (
        len(uses) == _MOST_USES or len(concordance.places(right, first, last)) < len(uses)
    )
    return len(settings) if preferred else 1


def habits(flags: list[Flag], concordance: Concordance) -> Iterator[int]:
    """For each flag, in how many settings the document uses its form."""
    known: dict[object, int] = {}
    for flag in flags:
        # Only the nearest chapters count, so that the work grows with the text, not its square.
        key = pairs, part = _forms(flag, concordance.text), flag.start // _PART
        if key not in known:
            near = max(part - 1, 0) * _PART, (part + 2) * _PART
            known[key] = max((_habit(*pair, concordance, *near) for pair in pairs), default=1)
        yield known[key]


def is_listed_error(flag: Flag, prose: str) -> bool:
    return misspellings().has_erratum(fold(prose[flag.start : flag.end]))


def discount_habits(flags: list[Flag], concordance: Concordance) -> Iterator[Flag]:
    for flag, uses in zip(flags, habits(flags, concordance), strict=True):
        if uses > 1:
            listed = is_listed_error(flag, concordance.text)
            discount = (fitted().erratum_habit if listed else fitted().habit) * math.log2(uses)
            log_odds = log_odds_of(flag.confidence) - discount
            share = probability(log_odds) / flag.confidence
            flag = flag._replace(
                fixes=tuple(Fix(fix.text, fix.confidence * share) for fix in flag.fixes),
                confidence=probability(log_odds),
                safe=flag.safe and log_odds >= fitted().safe,
            )
        yield flag
