"""Decides whether a term may be replaced unasked. Being listed is never enough."""

from math import log10

from zhubi.findings import Locale
from zhubi.language.boundaries import Slot
from zhubi.language.cues import is_on_topic, parse_cues, surroundings
from zhubi.language.names import Naming
from zhubi.language.passages import is_in_quotation
from zhubi.language.regionalisms import Match
from zhubi.language.scripts import fold
from zhubi.language.terms import TECHNICAL, Use
from zhubi.language.usage import usage_of
from zhubi.language.words import Words

# The lead as a word, in log10, beyond what a warning needs.
_LEAD = 1.2
_LEAD_IF_STRADDLED = 3.0
# A term that the document's region writes more than this is not plainly foreign.
_MOST_SHARE = 0.15
# The model has read a term in its own region's phrases, which says little against replacing it.
_FIT_DISCOUNT = 0.5
# A term shorter than this may be a chance phrase, or have a sense that the tables lack.
_UNMISTAKABLE = 4
# How well the replacement must then suit the words beside it, if nothing else confirms the sense.
_SUITED = 0.8


def is_confirmed(sentence: str, match: Match) -> bool:
    """Whether the sentence itself speaks for the listed sense."""
    start, end, term, _ = match
    folded = Words(fold(sentence)).folded
    around = surroundings(folded, start, end)
    return (
        end - start >= _UNMISTAKABLE
        or not term.domain
        or parse_cues(term.cues).confirm(around)
        or (term.domain in TECHNICAL and is_on_topic("computing", around, None))
        or Slot(folded, start, end).fit(fold(term.rights[0])) >= _SUITED
    )


def is_safe(sentence: str, match: Match, locale: Locale) -> bool:
    """Whether the fix is right, provided that the term has its listed sense."""
    start, end, term, lead = match
    if term.use != Use.FOREIGN or len(term.rights) > 1 or lead < _LEAD:
        return False
    folded, right = Words(fold(sentence)).folded, fold(term.rights[0])
    outweighs_straddling = end - start >= _UNMISTAKABLE and lead >= _LEAD_IF_STRADDLED
    if (
        is_in_quotation(sentence, start)
        or (Slot(folded, start, end).is_straddled() and not outweighs_straddling)
        or right in surroundings(folded, start, end)
        or (naming := Naming(folded, start, end)).may_be_name()
        or naming.follows_place()
    ):
        return False
    # The corpus has nothing to say about a user's own row, or about Hong Kong.
    if not term.domain:
        return True
    return "zh-HK" not in (locale, term.origin) and _reads_better(folded, match, locale)


def _reads_better(folded: str, match: Match, locale: Locale) -> bool:
    """The character model knows both regions, so it judges the fit and the counts do the rest."""
    start, end, term, _ = match
    wrong, right = folded[start:end], fold(term.rights[0])
    if _share(wrong, locale) > _MOST_SHARE:
        return False
    slot = Slot(folded, start, end)
    preference = log10(_share(right, locale) / _share(wrong, locale))
    return slot.fit(right) + preference > _FIT_DISCOUNT * max(slot.fit(wrong), 0)


def _share(term: str, locale: Locale) -> float:
    """The locale's part in both regions' use of a term; a half if neither is seen to use it."""
    usage = usage_of(term)
    return ((usage.taiwan if locale == "zh-TW" else usage.mainland) + 0.5) / (sum(usage) + 1)
