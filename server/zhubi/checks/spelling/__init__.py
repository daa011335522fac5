"""Wrong, missing, extra and swapped characters, found by language models.

The stages, in order. Only the ranker decides: all before it propose, prune or describe.

    batch      one pass of each model over the sentences
    listed/    what the tables match
    gate       the positions worth a closer look
    proposals  edits at those positions
    screen     the edits worth the costly evidence
    evidence/  that evidence
    ranker     each edit's log-odds
    choosing   the edits to report, and a second reading
    placing    findings over whole words
    habits     the forms that a document keeps using

`corrector` runs the stages up to the ranker, and `check` the rest.
"""

from zhubi.checks.spelling.check import SpellingCheck
from zhubi.checks.spelling.rules import RULES

__all__ = ["RULES", "SpellingCheck"]
