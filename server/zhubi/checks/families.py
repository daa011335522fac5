"""The rule families, in order of precedence: where two flags overlap, the earlier family wins."""

from functools import cache

from zhubi.checks import date, idiom, punctuation, region, script, spelling, user, variant
from zhubi.checks.base import Check, Rule

FAMILIES: tuple[tuple[type[Check], tuple[Rule, ...]], ...] = (
    (user.UserCheck, user.RULES),
    (date.DateCheck, date.RULES),
    (idiom.IdiomCheck, idiom.RULES),
    (region.RegionCheck, region.RULES),
    (script.ScriptCheck, script.RULES),
    (variant.VariantCheck, variant.RULES),
    (spelling.SpellingCheck, spelling.RULES),
    (punctuation.PunctuationCheck, punctuation.RULES),
)


@cache
def all_rules() -> dict[str, Rule]:
    return {rule.name: rule for _, rules in FAMILIES for rule in rules}
