"""Edits that a table knows of. A table proposes and testifies; it never decides."""

from collections import defaultdict
from dataclasses import dataclass

from zhubi.checks.spelling.batch import Batch
from zhubi.checks.spelling.edits import Edit, edit_between
from zhubi.checks.spelling.listed.clues import clued_edits
from zhubi.checks.spelling.listed.glossary import Terms, glossary
from zhubi.checks.spelling.listed.misspellings import misspellings

# What the tables say of one edit, in the order of the features.
Testimony = dict[str, float]
TESTIMONY = (
    *("erratum", "guarded", "misspelling", "length", "bounds", "clue", "term"),
    # From the idiom family, which offers its own edits.
    *("idiom", "idiom_odds", "idiom_known", "idiom_known_pairs", "idiom_rank", "idiom_is_word"),
    *("idiom_echoed", "idiom_unrelated", "idiom_open_edge"),
)


@dataclass(frozen=True)
class Listed:
    edits: dict[Edit, Testimony]
    terms: Terms


def look_up(batch: Batch) -> Listed:
    text, edits = batch.text, defaultdict[Edit, Testimony](dict)
    for start, end, entry in misspellings().matches(text):
        testimony = edits[edit_between(start, text[start:end], entry.right)]
        facts = {
            "erratum": entry.is_erratum,
            "guarded": entry.is_guarded(text, *batch.window(start, end, 6), start, end),
            "misspelling": entry.strength,
            "length": end - start,
            "bounds": batch.starts_word.item(start) + batch.starts_word.item(end),
        }
        for name, value in facts.items():
            testimony[name] = max(testimony.get(name, 0), value)
    for first in batch.firsts.tolist():
        for edit in clued_edits(text[first : batch.last[first]]):
            edits[edit.moved(first)]["clue"] = 1
    terms = glossary().search(text, batch.word_starts)
    for edit, length in terms.mendings.items():
        edits[edit]["term"] = length
    return Listed(dict(edits), terms)
