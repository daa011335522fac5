"""Wrong, missing, extra and swapped characters, found by language models."""

from zhubi.checks.spelling.check import SpellingCheck
from zhubi.checks.spelling.rules import RULES

__all__ = ["RULES", "SpellingCheck"]
