"""Fits the ranker's trees, and the records that they read."""

from functools import cached_property

import lightgbm
import numpy as np

from training.spelling import trees
from training.spelling.channel import Array
from training.spelling.labelled import FOLDS
from training.spelling.outcomes import Outcome, outcome
from training.spelling.records import Tally
from training.spelling.rows import Rows

# By how like they are to what users write. Other sources weigh 1.
_SOURCE_WEIGHTS = {
    "clean": 2,
    "sighan": 0.6,
    "ecspell": 0.4,
    "synthetic idiom": 0.7,
    "synthetic": 0.3,
}
_OUTCOME_WEIGHTS = {Outcome.UNKNOWN_FIX: 0.0, Outcome.TASTE: 0.4}
# Of the least promising false edits, one in this many is fitted on.
_THINNING, _UNPROMISING = 4, 0.75
_TREES = {"num_leaves": 40, "learning_rate": 0.05, "feature_fraction": 0.2, "max_bin": 63}
_ROUNDS = 700


class Fitting:
    def __init__(self, rows: Rows) -> None:
        self.rows = rows
        self.outcomes = np.array(list(map(outcome, rows.examples, rows.edits)))
        self.right = self.outcomes == Outcome.RIGHT
        self.lots = np.array([example.lot for example in rows.examples])
        self.weights = np.array(
            [_SOURCE_WEIGHTS.get(e.source.split("/")[0], 1.0) for e in rows.examples]
        )
        for kind, weight in _OUTCOME_WEIGHTS.items():
            self.weights[self.outcomes == kind] *= weight
        promise = rows.column("context_verdict") + 0.5 * rows.column("word_gain_and_others")
        dull = ~self.right & (promise < np.quantile(promise, _UNPROMISING))
        dull &= rows.column("listed_erratum") + rows.column("listed_idiom") == 0
        sampled = np.arange(len(dull)) % _THINNING == 0
        self._thinned = self.weights * np.where(dull, _THINNING * sampled, 1)

    def fit(self, features: Array, chosen: Array, rounds: int = _ROUNDS) -> lightgbm.Booster:
        """Fewer rounds take longer steps, for a rough fit."""
        kept = chosen & (self._thinned > 0)
        parameters = _TREES | {
            "learning_rate": min(_TREES["learning_rate"] * _ROUNDS / rounds, 0.2)
        }
        return trees.fit(
            features[kept], self.right[kept], self._thinned[kept], rounds, **parameters
        )

    def unseen_scores(self, features: Array, rounds: int = _ROUNDS, folds: int = FOLDS) -> Array:
        """Each row's log-odds from trees that were not fitted on its fold."""
        scores = np.zeros(len(features))
        for fold in range(folds):
            own = self.lots % folds == fold
            booster = self.fit(features, ~own, rounds)
            scores[own] = booster.predict(features[own], raw_score=True, num_threads=1)
        return scores

    @cached_property
    def tally(self) -> Tally:
        scores = self.unseen_scores(self.rows.features, rounds=100, folds=2)
        is_real = [not example.source.startswith("synthetic") for example in self.rows.examples]
        weights = self.weights * is_real
        return Tally(self.rows.keys, weights * self.right, weights / (1 + np.exp(-scores)))

    @cached_property
    def features(self) -> Array:
        return np.hstack([self.rows.features, self.tally.features(self.lots)])
