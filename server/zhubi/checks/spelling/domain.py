"""The say of a KenLM model of the user's own field."""

from collections.abc import Sequence

import kenlm
import numpy as np

from zhubi.checks.spelling.batch import Batch
from zhubi.checks.spelling.edits import Edit
from zhubi.language.sessions import Floats

# It may clear a term of the field outright, but only add to a suspicion.
_STRONGEST_VETO, _STRONGEST_SUPPORT = -12.0, 5.0


def domain_evidence(model: kenlm.Model | None, batch: Batch, edits: Sequence[Edit]) -> Floats:
    """What to add to each edit's log-odds. A model that knows neither wording adds nothing."""
    evidence = np.zeros(len(edits), np.float32)
    if model is None:
        return evidence
    for index, (start, end, new, _) in enumerate(edits):
        first, last = batch.window(start, end, model.order - 1)
        gain, familiar = 0.0, False
        for sign, middle in ((-1, batch.text[start:end]), (1, new)):
            text = batch.text[first:start] + middle + batch.text[end:last]
            scores = list(model.full_scores(" ".join(text), False, False))
            gain += sign * sum(score for score, _, _ in scores)
            around = scores[start - first : start - first + len(middle) + 2]
            familiar |= any(order >= min(3, model.order) for _, order, _ in around)
        evidence[index] = familiar * min(max(3 * gain, _STRONGEST_VETO), _STRONGEST_SUPPORT)
    return evidence
