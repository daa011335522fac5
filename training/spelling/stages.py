"""Fits the gate and the screen: cheap classifiers that spare the ranker most of the text."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
from rapidfuzz.distance import Levenshtein

from training.spelling import trees
from training.spelling.channel import Array
from training.spelling.labelled import Example
from training.spelling.pool import batches, mends
from zhubi.checks.spelling.batch import Batch
from zhubi.checks.spelling.corrector import Stage, gated_proposals
from zhubi.checks.spelling.gate import gate_features
from zhubi.language.sessions import Session, as_rows

# What may pass, for each Han character of edited text.
_GATE_SHARE, _SCREEN_SHARE = 0.085, 0.025


def faulty_positions(batch: Batch, examples: Sequence[Example]) -> Array:
    """Whether each position is wrong, or beside a gap where something is missing."""
    faulty = np.zeros(len(batch.text), bool)
    for first, example in zip(batch.firsts, examples, strict=True):
        for change in Levenshtein.editops(example.written, example.meant):
            place = first + change.src_pos
            faulty[place - (change.tag == "insert") : place + 1] = True
    return faulty


def _is_edited(batch: Batch, examples: Sequence[Example]) -> Array:
    return np.array([example.source == "edited" for example in examples])[batch.sentence]


def _stage(
    rows: list[tuple[Array, Array, Array]], passing: float, target: Path, rounds: int, leaves: int
) -> Stage:
    """Fit on features and labels, and let through `passing` of the rows from edited text."""
    features, labels, edited = map(np.concatenate, zip(*rows, strict=True))
    booster = trees.fit(
        features, labels, np.ones(len(labels)), rounds, num_leaves=leaves, learning_rate=0.2
    )
    target.write_bytes(trees.to_onnx(booster))
    session = Session(str(target))
    threshold = round(float(np.sort(session.score(features[edited]))[-int(passing)]), 2)
    kept = (session.score(features[labels]) > threshold).mean()
    print(
        f"{target.stem}: keeps {kept:.1%} of {labels.sum()} positives in {len(labels)} rows",
        flush=True,
    )
    return Stage(session, threshold)


def fit_gate(examples: Sequence[Example], work: Path, target: Path) -> Stage:
    rows = []
    for batch, part in batches(examples, work):
        columns = gate_features(batch), faulty_positions(batch, part), _is_edited(batch, part)
        rows.append((columns[0][batch.han], columns[1][batch.han], columns[2][batch.han]))
    return _stage(rows, _GATE_SHARE * sum(row[2].sum() for row in rows), target, 50, 24)


def fit_screen(examples: Sequence[Example], work: Path, gate: Stage, target: Path) -> Stage:
    rows, characters = [], 0
    for batch, part in batches(examples, work):
        proposals, features = gated_proposals(batch, gate)
        starts = [proposal.edit.start for proposal in proposals]
        labels = [
            mends(part[batch.sentence[start]], proposal.edit.moved(-batch.first[start]))
            for start, proposal in zip(starts, proposals, strict=True)
        ]
        edited = _is_edited(batch, part)
        rows.append((as_rows(features), np.array(labels, bool), edited[starts]))
        characters += (edited & batch.han).sum()
    return _stage(rows, _SCREEN_SHARE * characters, target, 80, 24)
