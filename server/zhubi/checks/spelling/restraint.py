"""When to stay silent although the models object."""

import math
import re
from collections.abc import Iterator
from functools import cache

from zhubi.checks.base import Flag
from zhubi.checks.spelling.edits import Edit, Slip
from zhubi.checks.spelling.rounds import LISTED, probability
from zhubi.findings import Fix, Locale
from zhubi.language.lexicon import lexicon
from zhubi.language.resources import read_table
from zhubi.language.scripts import HAN_RUN, fold
from zhubi.text.concordance import Concordance

_SETTING = 4
_SENTENCE_END = re.compile("[。！？!?\n]")
# What each doubling of a form's use in the document takes off its log-odds.
_HABIT_WEIGHT = 2.0
_MOST_USES = 16
_PART = 20_000
_ORDINARY_WORD = -6.0
_PRONOUN_PAIRS = frozenset(("他她", "他它", "她它", "你您"))


@cache
def _accepted(locale: Locale) -> dict[str, list[str]]:
    """For each spelling that is right in the locale, the others that models may prefer."""
    rivals: dict[str, list[str]] = {}
    for listed, locales in read_table("spelling/accepted.tsv", 2):
        forms = fold(listed).split()
        for form in forms if not locales else forms[: locale in locales.split()]:
            rivals.setdefault(form, []).extend(other for other in forms if other != form)
    return rivals


@cache
def _reduplicated() -> frozenset[str]:
    return frozenset(word for (word,) in read_table("spelling/reduplicated.tsv", 1))


def is_matter_of_taste(tokens: str, edit: Edit, locale: Locale) -> bool:
    """Whether the edit only swaps one accepted way of writing for another."""
    start, end, new, slip = edit
    # A sentence alone cannot say who or what a pronoun stands for.
    if "".join(sorted(tokens[start:end] + new)) in _PRONOUN_PAIRS:
        return True
    gone = tokens[start:end]
    if slip == Slip.DOUBLED and (gone in _reduplicated() or (len(gone) > 1 and gone[0] == "一")):
        return True
    accepted = _accepted(locale)
    return any(
        tokens[first:start] + new + tokens[end:last] in accepted.get(tokens[first:last], ())
        for first in range(max(start - 3, 0), start + 1)
        for last in range(end, min(end + 3, len(tokens)) + 1)
    )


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


def discount_habits(flags: list[Flag], concordance: Concordance) -> Iterator[Flag]:
    """A form that a document uses again and again is a term or a name, unless it is listed."""
    habits: dict[object, int] = {}
    listed = probability(LISTED)
    for flag in flags:
        if flag.confidence != listed and (pairs := _forms(flag, concordance.text)):
            # Only the nearest chapters count, so that the work grows with the text, not its square.
            part = flag.start // _PART
            key = pairs, part
            if key not in habits:
                near = max(part - 1, 0) * _PART, (part + 2) * _PART
                habits[key] = max(_habit(*pair, concordance, *near) for pair in pairs)
            if habits[key] > 1:
                odds = flag.confidence / (1.001 - flag.confidence)
                lowered = probability(math.log(odds) - _HABIT_WEIGHT * math.log2(habits[key]))
                fixes = tuple(
                    Fix(f.text, f.confidence * lowered / flag.confidence) for f in flag.fixes
                )
                flag = flag._replace(fixes=fixes, confidence=lowered, safe=False)
        yield flag
