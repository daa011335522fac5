"""Fits the ranker, calibrates it for manuscripts, and sets the thresholds."""

from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import lightgbm
import numpy as np

from training.spelling import trees
from training.spelling.channel import Array
from training.spelling.labelled import FOLDS, Example
from training.spelling.pool import batches, mends
from zhubi.checks.spelling.corrector import Ranked, Shortlister
from zhubi.checks.spelling.edits import Edit, Slip
from zhubi.checks.spelling.placing import place
from zhubi.checks.spelling.restraint import discount_habits, is_matter_of_taste
from zhubi.checks.spelling.rounds import pick
from zhubi.language.scripts import count_han
from zhubi.language.sessions import as_rows
from zhubi.language.tokens import Tokens
from zhubi.text.concordance import Concordance

_WEIGHTS = {"edited": 2.0, "sighan": 1.5, "commits": 2.0, "written": 2.0}
# Real errors count for more than made ones, except of the kinds that the labelled sets have few
# of: these, and fragments of words.
_SYNTHETIC_WEIGHT, _SYNTHETIC_WEIGHTS = 0.4, {Slip.MISSING: 0.7, Slip.WORD: 0.7, Slip.DOUBLED: 1.5}
_FAULTY, _LIKELY_ERROR = ("unedited", "commits", "sighan"), 0.5
# Statistical flags per 10,000 characters of edited text; errata and idioms come on top.
_FLAG_RATES = {"low": 1.0, "normal": 2.2, "high": 11.0}
# A manuscript is taken to have one slip in this many characters.
_CHARACTERS_PER_SLIP = 500
_LOWEST = -4.0


class Rows(NamedTuple):
    features: Array
    labels: Array
    examples: list[Example]
    edits: list[Edit]
    names: list[str]
    at_fragment: Array


def collect(examples: Sequence[Example], work: Path, shortlister: Shortlister) -> Rows:
    blocks, owners, edits, names = [], [], [], list[str]()
    for batch, part in batches(examples, work):
        proposals, features = shortlister.shortlist(batch, part[0].traditional)
        names = list(features) or names
        for (edit, *_), row in zip(proposals, as_rows(features), strict=True):
            owner, local = part[batch.sentence[edit.start]], edit.moved(-batch.first[edit.start])
            if not is_matter_of_taste(
                owner.written, local, "zh-TW" if owner.traditional else "zh-CN"
            ):
                blocks.append(row)
                owners.append(owner)
                edits.append(local)
    table, labels = np.array(blocks), np.array(list(map(mends, owners, edits)))
    return Rows(table, labels, owners, edits, names, table[:, names.index("word_fragment")] > 0)


def _weight(example: Example, edit: Edit, is_right: bool, at_fragment: bool) -> float:
    if is_right and example.source.startswith("synthetic") and not at_fragment:
        return _SYNTHETIC_WEIGHTS.get(edit.slip, _SYNTHETIC_WEIGHT)
    return _WEIGHTS.get(example.source, 1.0)


def fit(rows: Rows, chosen: Array) -> lightgbm.Booster:
    weights = np.array(list(map(_weight, rows.examples, rows.edits, rows.labels, rows.at_fragment)))
    data = rows.features[chosen], rows.labels[chosen], weights[chosen]
    return trees.fit(*data, 600, num_leaves=44, learning_rate=0.05, feature_fraction=0.3)


def unlabelled_errors(rows: Rows) -> Array:
    """The rows that a first ranker takes for errors, in text that is known to have some left."""
    doubtful = np.array([e.source.removeprefix("synthetic ") in _FAULTY for e in rows.examples])
    odd = np.array([example.fold % 2 == 1 for example in rows.examples])
    scores = np.zeros(len(odd))
    for half in (odd, ~odd):
        scores[half] = fit(rows, ~half).predict(rows.features[half], raw_score=True)
    return np.asarray(doubtful & ~rows.labels & (scores > _LIKELY_ERROR))


def unseen_scores(rows: Rows, trusted: Array) -> Array:
    """Each row's log-odds from a ranker that was not fitted on its fold."""
    folds = np.array([example.fold for example in rows.examples])
    scores = np.zeros(len(folds))
    for fold in range(FOLDS):
        scores[folds == fold] = fit(rows, trusted & (folds != fold)).predict(
            rows.features[folds == fold], raw_score=True
        )
    return scores


def rarity_offset(rows: Rows, scores: Array, pool: Sequence[Example]) -> float:
    """The shift that makes confidences add up to the fixes that are right, where slips are rare."""
    characters = sum(count_han(e.written) for e in pool if e.source == "edited")
    native = ("commits", "synthetic edited")
    slips = sum(e.source in native and e.written != e.meant for e in pool)
    weights = np.array(
        [
            characters / _CHARACTERS_PER_SLIP / slips * (e.source in native)
            if label
            else e.source == "edited"
            for e, label in zip(rows.examples, rows.labels, strict=True)
        ]
    )
    offsets = np.arange(-4, 1, 0.05)
    expected = np.array([weights @ (1 / (1 + np.exp(-scores - offset))) for offset in offsets])
    return round(float(offsets[np.abs(expected - weights @ rows.labels).argmin()]), 2)


def sensitivity_thresholds(rows: Rows, scores: Array, pool: Sequence[Example]) -> dict[str, float]:
    """The log-odds at which the edited documents draw each sensitivity's rate of flags."""
    ranked, documents = defaultdict(list), defaultdict(list)
    for index in np.argsort(-scores):
        ranked[rows.examples[index]].append(Ranked(rows.edits[index], scores[index]))
    for example in pool:
        if example.source == "edited":
            documents[example.document].append(example)
    confidences, characters, concordance = [], 0, Concordance()
    for examples in documents.values():
        prose, flags = "", []
        for example in examples:
            text = example.written
            choices = sorted(pick(ranked[example], [], _LOWEST))
            placed = place(text, Tokens(text, list(range(len(text)))), choices, "zh-CN", np.inf)
            flags += [flag.moved(len(prose)) for flag in placed]
            prose += text + "\n"
        concordance.update(prose)
        confidences += [flag.confidence for flag in discount_habits(flags, concordance)]
        characters += count_han(prose)
    confidences.sort(reverse=True)
    chances = {
        name: confidences[int(rate * characters / 1e4)] for name, rate in _FLAG_RATES.items()
    }
    return {
        name: round(float(np.log(chance / (1 - chance))), 2) for name, chance in chances.items()
    }
