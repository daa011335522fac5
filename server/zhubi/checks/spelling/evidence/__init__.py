"""The costly evidence that the ranker gets for the few edits that pass the screen."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from zhubi.checks.spelling.batch import Batch
from zhubi.checks.spelling.edits import Edit
from zhubi.checks.spelling.evidence.ngrams import ngram_evidence
from zhubi.checks.spelling.evidence.records import Keys, record_keys
from zhubi.checks.spelling.evidence.surroundings import surroundings
from zhubi.checks.spelling.evidence.words import word_evidence
from zhubi.language.sessions import Columns, Floats

_LONGEST_LEAD = 8.0


class Evidence(NamedTuple):
    edits: list[Edit]
    features: Columns
    keys: Keys  # under which to look up each edit's record


def _leads(name: str, edits: Sequence[Edit], scores: NDArray[Any]) -> Columns:
    """Each edit's lead over its best rival for the same place, and over its best neighbour."""
    values = scores.tolist()
    rivals = [[-np.inf, -np.inf] for _ in edits]
    for one, edit in enumerate(edits):
        for other in range(one + 1, len(edits)):
            distance = edit.distance(edits[other])
            if distance > 1:
                break
            for mine, theirs in ((one, other), (other, one)):
                rivals[mine][distance >= 0] = max(rivals[mine][distance >= 0], values[theirs])
    lead, lead_beside = (scores[:, None] - rivals).clip(-_LONGEST_LEAD, _LONGEST_LEAD).T
    return {f"{name}_lead": lead, f"{name}_lead_beside": lead_beside}


def gather(batch: Batch, edits: list[Edit], screened: Columns, scores: Floats) -> Evidence:
    """Adds to the screen's features and scores for some edits, which are in order."""
    by_words, words = word_evidence(batch, edits)
    features = {
        **screened,
        **by_words,
        **ngram_evidence(batch, edits),
        **surroundings(batch, edits),
        # Only leads: the screen's own score would flatter the errors that it was fitted on.
        **_leads("mixed_screen", edits, scores),
        **_leads("word", edits, scores + 0.5 * by_words["word_gain"]),
        "word_gain_and_others": 1.2 * by_words["word_gain"] + screened["mixed_gain"],
        "word_gain_and_channel": 2.3 * by_words["word_gain"] + screened["channel"],
    }
    return Evidence(edits, features, record_keys(batch.text, edits, words))
