"""Describes every position cheaply, so that a small classifier can pick the suspicious ones."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from zhubi.checks.spelling.batch import Batch
from zhubi.language.lexicon import Kind
from zhubi.language.sessions import Floats

_CANDIDATES = 16


def _shifted(values: NDArray[Any], step: int) -> NDArray[Any]:
    """For each position, the value `step` further on."""
    return np.concatenate([values[..., step:], values[..., :step]], axis=-1)


def gate_features(batch: Batch) -> Floats:
    """A row for each position of the batch."""
    model, table = batch.model, batch.confusions
    intended = table.intended[batch.rows, :_CANDIDATES].astype(np.intp)
    rivals = model.logits(batch.at, intended) + table.channel[batch.rows, :_CANDIDATES]
    rival = (rivals.max(axis=1) - batch.logit).clip(min=-40)
    nothing = model.output[model.nothing], model.bias[model.nothing]
    unwanted = batch.at @ nothing[0] + nothing[1] - batch.logit
    wrong, extra, gap_before, gap_after = batch.verdicts.T
    points = batch.points
    doubled = points == _shifted(points, -1)
    echoed = points == _shifted(points, -2)
    frequency = model.frequency[batch.ids]
    # Each measure, and the neighbours whose value of it also counts.
    measures = (
        (rival, (-1, 0, 1)),
        (batch.fit, (-2, -1, 0, 1, 2)),
        (unwanted, (-1, 0, 1)),
        (wrong, (-1, 0, 1)),
        (extra, (-1, 0, 1)),
        (gap_before, (0,)),
        (gap_after, (0,)),
        (batch.doubt, (0,)),
        (batch.ngram_score, (-1, 0, 1, 2)),
        (batch.ngram_order, (0, 1, 2)),
        (batch.word_length * batch.han, (-1, 0, 1)),
        (batch.word_score, (-1, 0, 1)),
        (frequency, (0,)),
        (batch.word_kind & Kind.EDITED.value, (0,)),
        (batch.fragment, (0,)),
        (batch.alone, (0,)),
        (batch.rows == table.rows("的"), (0,)),
        (batch.ngram_score * 2.3 - frequency, (0, 1)),
        (doubled, (0, 1)),
        (echoed & _shifted(echoed, 1), (0,)),
    )
    stacked = np.array([values for values, _ in measures], np.float32)
    shifted = {step: _shifted(stacked, step) for step in range(-2, 3)}
    columns = [shifted[step][row] for row, (_, steps) in enumerate(measures) for step in steps]
    everywhere = np.arange(len(points))
    columns += [batch.word_kinds(everywhere, -1)[1], batch.word_kinds(everywhere, 1)[0]]
    # A wrong word from the input method is spelt well; only its company gives it away.
    lift, following = batch.word_chance - batch.word_score, batch.next_word
    columns += [batch.outranked, batch.word_chance, lift, lift[following], lift + lift[following]]
    columns += [batch.word_order, batch.word_order[following], batch.fit[following]]
    return np.array(columns, np.float32).T.copy()
