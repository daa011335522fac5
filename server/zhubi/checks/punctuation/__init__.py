"""Punctuation, after GB/T 15834 and Taiwan's handbook, and a project's own style of it."""

from zhubi.checks.punctuation.check import PunctuationCheck
from zhubi.checks.punctuation.rules import RULES

__all__ = ["RULES", "PunctuationCheck"]
