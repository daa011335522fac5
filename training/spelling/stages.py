"""Fits the gate and the screen: cheap classifiers that spare the ranker most of the text."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from training.spelling import trees
from training.spelling.channel import Array
from training.spelling.labelled import Example
from training.spelling.outcomes import errors_of, mends
from training.spelling.pool import batches
from zhubi.checks.spelling.batch import Batch
from zhubi.checks.spelling.corrector import Gated, Stage
from zhubi.checks.spelling.gate import gate_features
from zhubi.language.sessions import Session, as_rows

# What may pass, for each Han character of published text.
_GATE_SHARE, _SCREEN_SHARE = 0.085, 0.022
# Of the rows that are no error, one in this many is fitted on.
_THINNING = 5


def _faulty_positions(batch: Batch, examples: Sequence[Example]) -> Array:
    """Whether each position is wrong, or beside a gap where something is missing."""
    faulty = np.zeros(len(batch.text), bool)
    for first, example in zip(batch.firsts, examples, strict=True):
        for start, end in errors_of(example):
            faulty[first + start - (start == end) : first + max(end, start + 1)] = True
    return faulty


def _is_typical(batch: Batch, examples: Sequence[Example]) -> Array:
    typical = [example.is_published and example.written == example.meant for example in examples]
    return np.array(typical)[batch.sentence]


def _stage(
    rows: list[tuple[Array, Array, Array]], passing: float, target: Path, rounds: int
) -> Stage:
    """Fit on features and labels, and let through `passing` of the rows from typical text."""
    features, labels, typical = map(np.concatenate, zip(*rows, strict=True))
    kept = labels | (np.arange(len(labels)) % _THINNING == 0)
    weights = np.where(labels, 1, _THINNING)[kept]
    booster = trees.fit(
        features[kept], labels[kept], weights, rounds, num_leaves=31, learning_rate=0.15
    )
    target.write_bytes(trees.to_onnx(booster))
    session = Session(str(target))
    threshold = round(float(np.sort(session.score(features[typical]))[-int(passing)]), 2)
    share = (session.score(features[labels]) > threshold).mean()
    print(f"{target.stem}: keeps {share:.1%} of {labels.sum()} errors from {threshold}", flush=True)
    return Stage(session, threshold)


def fit_gate(examples: Sequence[Example], work: Path, target: Path) -> Stage:
    rows = []
    for batch, part in batches(examples, work):
        columns = gate_features(batch), _faulty_positions(batch, part), _is_typical(batch, part)
        rows.append((columns[0][batch.han], columns[1][batch.han], columns[2][batch.han]))
    return _stage(rows, _GATE_SHARE * sum(row[2].sum() for row in rows), target, 60)


def fit_screen(examples: Sequence[Example], work: Path, gate: Stage, target: Path) -> Stage:
    rows, characters = [], 0
    for batch, part in batches(examples, work):
        edits, features = Gated(batch, gate).proposals()
        labels = [
            mends(part[batch.sentence[edit.start]], edit.moved(-batch.first[edit.start]))
            for edit in edits
        ]
        typical = _is_typical(batch, part)
        starts = [edit.start for edit in edits]
        rows.append((as_rows(features), np.array(labels, bool), typical[starts]))
        characters += (typical & batch.han).sum()
    return _stage(rows, _SCREEN_SHARE * characters, target, 120)
