"""Malformed idioms, proverbs and lines of verse."""

from zhubi.checks.idiom.check import IdiomCheck
from zhubi.checks.idiom.rules import RULES
from zhubi.checks.idiom.suggest import suggest_idiom

__all__ = ["RULES", "IdiomCheck", "suggest_idiom"]
