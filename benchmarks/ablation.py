"""What each kind of evidence gives the ranker. Needs the work folder of a training run.

python -m benchmarks.ablation EVAL WORK
"""

import argparse
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from training.spelling import calibration
from training.spelling.build import read_evidence
from training.spelling.channel import Array
from training.spelling.labelled import Example, paired, published
from training.spelling.outcomes import Outcome
from training.spelling.ranker import Fitting
from zhubi.checks.spelling.edits import applied
from zhubi.language.scripts import count_han

_SOURCES = ("cscd", "commits", "sighan")
_FALSE_ALARMS = (1.5, 12)
# The beginnings of the names of the features that each ranker goes without.
_LEFT_OUT = {
    "nothing": (),
    "the records": ("record",),
    "the tables": ("listed",),
    "the word model and the lexicon": ("word",),
}


def figures(fitting: Fitting, scores: Array, labelled: Sequence[Example]) -> str:
    """Strict F1 by source, and the real errors found in published text, at each rate of alarms."""
    chosen = calibration.choices(fitting.rows, scores, np.median(scores))
    rows = np.array([row for e, made in chosen.items() if e.is_published for _, row in made])
    false = np.sort(scores[rows[fitting.outcomes[rows] == Outcome.FALSE]])
    characters = sum(count_han(e.written) for e in labelled if e.is_published)
    lines = []
    for rate in _FALSE_ALARMS:
        least, cells = false[-int(rate * characters / 1e4)], []
        for source in _SOURCES:
            right = flagged = wrong = 0
            for e in labelled:
                if e.source == source:
                    edits = [c.edit for c, _ in chosen.get(e, ()) if c.log_odds > least]
                    wrong, flagged = wrong + (e.written != e.meant), flagged + bool(edits)
                    right += bool(edits) and applied(e.written, edits) == e.meant
            cells.append(f"{source} {200 * right / (wrong + flagged):.1f}")
        found = (fitting.right[rows] & (scores[rows] > least)).sum()
        lines.append(f"at {rate}: {', '.join(cells)}, published {found}")
    return "; ".join(lines)


def main() -> None:
    parser = argparse.ArgumentParser(description="Measure what each kind of evidence gives.")
    parser.add_argument("eval", type=Path)
    parser.add_argument("work", type=Path)
    given = parser.parse_args()
    labelled = paired(given.eval) + published(given.eval, given.work)
    fitting = Fitting(read_evidence(labelled, given.work))
    names = fitting.rows.names + ["record"] * (fitting.features.shape[1] - len(fitting.rows.names))
    for title, left_out in _LEFT_OUT.items():
        features = fitting.features[:, [not name.startswith(left_out) for name in names]]
        scores = fitting.unseen_scores(features, rounds=200, folds=2)
        print(f"without {title}: {figures(fitting, scores, labelled)}", flush=True)


if __name__ == "__main__":
    main()
