"""A small network that turns evidence into the odds that a phrase was miswritten."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from zhubi.checks.idiom.evidence import Evidence
from zhubi.language.resources import loading

Array = NDArray[np.float64]


class Judge(NamedTuple):
    """A linear model, corrected by one hidden layer. The last row of each matrix is its bias."""

    mean: Array
    scale: Array
    linear: Array
    hidden: Array
    output: Array

    def inputs(self, evidence: Sequence[Evidence]) -> Array:
        scaled = (np.array(evidence, np.float64) - self.mean) / self.scale
        return np.column_stack([scaled, np.ones(len(evidence))])

    def log_odds(self, evidence: Sequence[Evidence]) -> Array:
        inputs = self.inputs(evidence)
        return inputs @ self.linear + np.tanh(inputs @ self.hidden) @ self.output


@cache
def shipped_judge() -> Judge:
    with loading("idioms/judge.npz") as path, np.load(path) as stored:
        if tuple(stored["fields"]) != Evidence._fields:
            raise ValueError("fitted to other evidence")
        return Judge(*(stored[name] for name in Judge._fields))
