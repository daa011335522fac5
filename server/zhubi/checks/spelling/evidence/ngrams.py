"""The n-grams that the corpus has across an edit, before and after it is made."""

from collections.abc import Sequence

import numpy as np

from zhubi.checks.spelling.batch import Batch
from zhubi.checks.spelling.edits import Edit
from zhubi.language.ngrams import character_model
from zhubi.language.sessions import Columns


def ngram_evidence(batch: Batch, edits: Sequence[Edit]) -> Columns:
    model, rows = character_model(), []
    for start, end, new, _ in edits:
        first, last = batch.window(start, end, model.order - 1)
        text = " ".join(batch.text[first:start] + new + batch.text[end:last])
        scored = [*model.full_scores(text, first == batch.first[start], True), *[(0, 0)] * 3]
        own, after = start - first, start - first + len(new)
        total = sum(entry[0] for entry in scored[own : after + 1])
        orders = (entry[1] for entry in scored[after : after + 3])
        rows.append((scored[own][0], scored[own][1], total, *orders))
    names = ("score", "order", "total", "order_0", "order_1", "order_2")
    columns = dict(zip((f"ngram_new_{n}" for n in names), np.array(rows).T, strict=True))
    start, end, last = np.array([(*edit[:2], batch.last[edit.start]) for edit in edits]).T
    later = {
        f"ngram_old_order_{step}": batch.ngram_order[np.minimum(end + step, last)]
        for step in (1, 2)
    }
    scores = {"ngram_score": batch.ngram_score[start], "ngram_score_after": batch.ngram_score[end]}
    return columns | later | scores
