"""Ranked corrections for a word or an idiom given alone."""

from zhubi.checks.idiom import suggest_idiom
from zhubi.checks.spelling.suggest import suggest_word
from zhubi.findings import MAX_FIXES, Fix, Locale
from zhubi.language.scripts import HAN
from zhubi.settings import Settings

_LONGEST = 64
_SHORTEST_IDIOM = 4


def suggest(text: str, settings: Settings, locale: Locale, idiom: bool) -> list[Fix]:
    """Nothing for text that is accepted, too long or not Chinese. The user's entries come first."""
    if len(text) > _LONGEST or not HAN.search(text) or text in settings.words:
        return []
    if own := list(dict.fromkeys(right for wrong, right in settings.corrections if wrong == text)):
        return [Fix(right, 1 / len(own)) for right in own[:MAX_FIXES]]
    fixes = suggest_idiom(text, settings, locale) if idiom or len(text) >= _SHORTEST_IDIOM else []
    if not idiom:
        spelling = suggest_word(text, settings, locale)
        # Nearly any four characters resemble some idiom, so only a sure one goes first.
        fixes = [fix for fix in fixes if fix.confidence >= 0.9 and len(fix.text) == len(text)]
        fixes = sorted(fixes + spelling, key=lambda fix: -fix.confidence)
    best: dict[str, float] = {}
    for fix in fixes:
        best.setdefault(fix.text, fix.confidence)
    total = max(1.0, sum(best.values()))
    return [Fix(word, round(chance / total, 3)) for word, chance in best.items()][:MAX_FIXES]
