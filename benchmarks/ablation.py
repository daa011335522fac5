"""What each part of the spelling check contributes. Needs the work folder of a training run.

python -m benchmarks.ablation WORK
"""

import argparse
import pickle
import time
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from training.spelling import ranker
from training.spelling.build import ROWS
from training.spelling.labelled import Example
from training.spelling.pool import batches
from training.spelling.stages import faulty_positions
from zhubi.checks.spelling.corrector import Ranked, gated_proposals, shipped_corrector
from zhubi.checks.spelling.edits import Edit, applied
from zhubi.checks.spelling.gate import gate_features
from zhubi.checks.spelling.lattice import decode
from zhubi.checks.spelling.rounds import pick
from zhubi.language.ngrams import character_model
from zhubi.language.scripts import count_han

_SOURCES = ("sighan", "commits", "ecspell")
_FLAGS_PER_CHARACTER = 5e-4
# The columns that each ranker gets besides the channel's and the plain facts of the edit.
_MODELS = ("ngram", "lattice", "word", "context", "mixed")
_RANKERS = {
    "character 5-gram": ("ngram",),
    "with word scores and the reranked lattice": ("ngram", "word", "lattice"),
    "with the context model instead": ("ngram", "context"),
    "everything": _MODELS,
}


def compare_rankers(rows: ranker.Rows, pool: Sequence[Example]) -> None:
    """Refit on half of the folds, and score the other half at one rate of flags."""
    fitted = np.array([example.fold % 2 == 0 for example in rows.examples])
    scored = [example for example in pool if example.fold % 2]
    allowed = _FLAGS_PER_CHARACTER * sum(
        count_han(e.written) for e in scored if e.source == "edited"
    )
    for name, models in _RANKERS.items():
        left_out = tuple(set(_MODELS) - set(models))
        features = rows.features[:, [not column.startswith(left_out) for column in rows.names]]
        scores = np.asarray(
            ranker.fit(rows._replace(features=features), fitted).predict(features, raw_score=True)
        )
        ranked = defaultdict(list)
        for index in np.argsort(-scores):
            ranked[rows.examples[index]].append(Ranked(rows.edits[index], scores[index]))
        alarms = [
            c.log_odds for e in scored if e.source == "edited" for c in pick(ranked[e], [], -4)
        ]
        threshold = sorted(alarms)[-int(allowed)]
        figures = []
        for source in _SOURCES:
            wrong = [e for e in scored if e.source == source and e.written != e.meant]
            edits = [
                sorted(choice.edit for choice in pick(ranked[e], [], threshold)) for e in wrong
            ]
            right = sum(
                applied(e.written, made) == e.meant for e, made in zip(wrong, edits, strict=True)
            )
            figures.append(f"{source} {2 * right / (len(wrong) + sum(map(bool, edits))):.1%}")
        print(f"{name}: strict F1", *figures, flush=True)


def compare_gates(examples: Sequence[Example], work: Path) -> None:
    gate = shipped_corrector().shortlister.gate
    faulty, learned, rule = [], [], []
    for batch, part in batches(examples, work):
        alone = (batch.word_length == 1) & batch.han
        faulty.append(faulty_positions(batch, part)[batch.han])
        learned.append((gate.trees.score(gate_features(batch)) > gate.threshold)[batch.han])
        rule.append((alone & (np.roll(alone, 1) | np.roll(alone, -1)))[batch.han])
    wrong = np.concatenate(faulty)
    for name, parts in (("learned gate", learned), ("two single-character words in a row", rule)):
        passed = np.concatenate(parts)
        print(
            f"{name}: passes {passed[wrong].mean():.1%} of errors"
            f" and {passed[~wrong].mean():.1%} of the rest"
        )


def compare_beams(examples: Sequence[Example], work: Path) -> None:
    """Decode whole sentences over every proposal, with no ranker."""
    lattices: list[tuple[Example, dict[Edit, float]]] = []
    for batch, part in batches(examples, work):
        channels: list[dict[Edit, float]] = [{} for _ in part]
        for edit, _, _, _, channel, *_ in gated_proposals(
            batch, shipped_corrector().shortlister.gate
        )[0]:
            channels[batch.sentence[edit.start]][edit.moved(-batch.first[edit.start])] = (
                channel / np.log(10)
            )
        lattices += zip(part, channels, strict=True)
    exact = None
    for beam in (None, 8, 4, 2, 1):
        started = time.process_time()
        best = [
            applied(e.written, decode(character_model(), e.written, c, beam=beam)[0].edits)
            for e, c in lattices
        ]
        cost = (time.process_time() - started) / len(best) * 1e3
        exact = exact or best
        same = np.mean([a == b for a, b in zip(best, exact, strict=True)])
        right = np.mean([text == e.meant for text, (e, _) in zip(best, lattices, strict=True)])
        print(
            f"beam {beam or 'unbounded'}: {same:.1%} as Viterbi,"
            f" {right:.1%} right, {cost:.1f} ms a sentence"
        )


def main() -> None:
    parser = argparse.ArgumentParser(description="Measure what each part contributes.")
    parser.add_argument("work", type=Path)
    work = parser.parse_args().work
    rows, pool = pickle.loads((work / ROWS).read_bytes())
    # Every fourth example from the first went into the gate.
    unseen = [e for e in pool[2::4] if e.source in _SOURCES and e.written != e.meant]
    compare_gates(unseen, work)
    compare_beams(unseen[::4], work)
    compare_rankers(rows, pool)


if __name__ == "__main__":
    main()
