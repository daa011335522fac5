"""Fits the three classifiers in turn, each on what the one before lets through."""

import json
import pickle
from pathlib import Path

from training.spelling import pool, ranker, stages, trees
from training.spelling.labelled import Example
from zhubi.checks.spelling.corrector import Shortlister

# Kept in the work folder for benchmarks/ablation.py.
ROWS = "ranker-rows.pickle"
# Fixes from these log-odds up are applied unasked; docs/accuracy.md has how often they are right.
_SAFE = 3.5


def build(evaluation: Path, work: Path, data: Path) -> None:
    folder, examples = data / "spelling", pool.gather(evaluation, work)
    gate = stages.fit_gate(examples[::4], work, folder / "gate.onnx")
    screen = stages.fit_screen(examples[1::3], work, gate, folder / "screen.onnx")
    rows = ranker.collect(examples, work, Shortlister(gate, screen))
    (work / ROWS).write_bytes(pickle.dumps((rows, examples)))
    write_ranker(rows, examples, {"gate": gate.threshold, "screen": screen.threshold}, folder)


def write_ranker(
    rows: ranker.Rows, examples: list[Example], thresholds: dict[str, float], folder: Path
) -> None:
    trusted = ~ranker.unlabelled_errors(rows)
    scores = ranker.unseen_scores(rows, trusted)
    offset = ranker.rarity_offset(rows, scores, examples)
    booster = ranker.fit(rows, trusted)
    (folder / "ranker.onnx").write_bytes(trees.to_onnx(booster, offset))
    thresholds |= ranker.sensitivity_thresholds(rows, scores + offset, examples) | {"safe": _SAFE}
    (folder / "thresholds.json").write_text(json.dumps(thresholds, indent=2) + "\n")
    print(f"ranker: {len(scores)} rows, offset {offset}, thresholds {thresholds}")
