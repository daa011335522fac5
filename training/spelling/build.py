"""Fits the gate, the screen and the ranker in turn, each on what the one before lets through."""

import json
import pickle
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from training.spelling import calibration, pool, rows, stages, trees
from training.spelling.labelled import Example
from training.spelling.ranker import Fitting

ROWS = "ranker-rows.pickle"
# The gate and the screen need the errors, but only a little of the right text.
_NATIVE_EVERY, _OTHER_EVERY, _RIGHT_EVERY = 2, 5, 40


def _store(values: dict[str, float], data: Path) -> None:
    path = data / "spelling" / "thresholds.json"
    stored = json.loads(path.read_bytes()) | {name: round(x, 2) for name, x in values.items()}
    path.write_text(json.dumps(stored, indent=2) + "\n", encoding="utf-8")


def _every(example: Example) -> int:
    if example.written == example.meant:
        return _RIGHT_EVERY
    is_native = example.is_published or example.source in ("cscd", "commits")
    return _NATIVE_EVERY if is_native else _OTHER_EVERY


def build_stages(labelled: Sequence[Example], work: Path, data: Path) -> None:
    examples, folder = pool.gather(labelled, work), data / "spelling"
    first, second = (
        [example for number, example in enumerate(examples) if number % _every(example) == part]
        for part in (0, 1)
    )
    gate = stages.fit_gate(first, work, folder / "gate.onnx")
    screen = stages.fit_screen(second, work, gate, folder / "screen.onnx")
    _store({"gate": gate.threshold, "screen": screen.threshold}, data)


def gather_evidence(labelled: Sequence[Example], work: Path, jobs: int) -> None:
    collected = rows.collect(pool.gather(labelled, work), work, jobs)
    (work / ROWS).write_bytes(pickle.dumps(collected))


def read_evidence(labelled: Sequence[Example], work: Path) -> rows.Rows:
    """With the labels as they are now."""
    collected: rows.Rows = pickle.loads((work / ROWS).read_bytes())
    current = {example.written: example for example in labelled if example.is_published}
    examples = [current.get(e.written, e) if e.is_published else e for e in collected.examples]
    return collected._replace(examples=examples)


def build_ranker(labelled: Sequence[Example], work: Path, data: Path) -> None:
    fitting, folder = Fitting(read_evidence(labelled, work)), data / "spelling"
    scores = fitting.unseen_scores(fitting.features)
    flags = calibration.published_flags(fitting.rows, scores, fitting.outcomes, labelled)
    weights = calibration.calibrate(flags)
    scale, offset, habit, erratum_habit = weights.tolist()
    everything = np.ones(len(scores), bool)
    booster, records = fitting.fit(fitting.features, everything), fitting.tally.records(everything)
    (folder / "ranker.onnx").write_bytes(trees.to_onnx(booster, scale, offset))
    np.savez_compressed(folder / "records.npz", keys=records.keys, surprises=records.surprises)
    lines = calibration.thresholds(flags, weights)
    _store(lines | {"habit": habit, "erratum_habit": erratum_habit}, data)
    print(
        f"ranker: {fitting.right.sum()} right edits of {len(scores)}, {len(records.keys)} records"
    )
