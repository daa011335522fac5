"""Asks the context model which sense of a character suits a sentence.

The model reads folded text, so it cannot tell 乾 from 幹. It can tell whether 湿 or 做 would be
at home in their place, and it has read everyday prose, which the Taiwan corpus lacks.
"""

from functools import cache, cached_property
from math import log
from statistics import fmean
from typing import TYPE_CHECKING

import numpy as np

from zhubi.language.resources import read_table
from zhubi.language.tokens import tokenize

if TYPE_CHECKING:
    from zhubi.language.sessions import Floats


@cache
def stand_ins() -> dict[str, str]:
    """For each form, folded characters that are used as it is."""
    return {row[0]: row[1] for row in read_table("forms/stand-ins.tsv", 2)}


class Senses:
    """A sentence, read when first asked."""

    def __init__(self, folded: str) -> None:
        self._folded = folded

    def scores(self, place: int, forms: str) -> list[float]:
        """How much the sentence favours each form at a place, in log10, up to a constant."""
        lifts = {form: self._lift(place, form) for form in forms if form in stand_ins()}
        usual = fmean(lifts.values()) if lifts else 0.0
        return [lifts.get(form, usual) - usual for form in forms]

    def _lift(self, place: int, form: str) -> float:
        # Imported late: most texts that are checked never need the runtime for this.
        from zhubi.language.context import context_model

        model = context_model()
        ids = model.encode(stand_ins()[form])
        logits = model.output[ids] @ self._states[place] + model.bias[ids]
        return float((logits - model.frequency[ids]).mean()) / log(10)

    @cached_property
    def _states(self) -> "dict[int, Floats]":
        from zhubi.language.context import EDGE, context_model

        model, tokens = context_model(), tokenize(self._folded)
        ids = model.encode(EDGE + tokens.text + EDGE)
        states = model.read(ids, np.array([len(ids)])).at[1:-1]
        return dict(zip(tokens.offsets, states, strict=True))
