"""Decodes the noisy channel: the likeliest ways through a text's candidate edits."""

from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple

import kenlm

from zhubi.checks.spelling.edits import Edit


class Path(NamedTuple):
    score: float  # log10 of the language model's probability times the channel's
    edits: tuple[Edit, ...]


def _advance(model: kenlm.Model, state: kenlm.State, text: str) -> tuple[kenlm.State, float]:
    total = 0.0
    for char in text:
        following = kenlm.State()
        total += model.BaseScore(state, char, following)
        state = following
    return state, total


def decode(
    model: kenlm.Model,
    text: str,
    channel: Mapping[Edit, float],
    *,
    beam: int | None,
    paths: int = 1,
    opens: bool = True,
    closes: bool = True,
) -> list[Path]:
    """The best `paths`, best first. `channel` gives each edit's log10 probability.

    Hypotheses that reach a position in the same model state merge, and `beam` states survive
    each position. With `beam=None` this is exact Viterbi. `opens` and `closes` say whether the
    text is at the start and at the end of its sentence.
    """
    stops = sorted(
        {0, len(text), *(edit.start for edit in channel), *(edit.end for edit in channel)}
    )
    arcs: dict[int, list[tuple[int, str, float, tuple[Edit, ...]]]] = {stop: [] for stop in stops}
    for start, end in pairwise(stops):
        arcs[start].append((end, text[start:end], 0.0, ()))
    for edit, cost in channel.items():
        if edit.start < edit.end:
            arcs[edit.start].append((edit.end, edit.new, cost, (edit,)))
        elif edit.start < len(text):
            # An insertion carries the written text after it, so that every arc moves forward.
            end, written, _, _ = arcs[edit.start][0]
            arcs[edit.start].append((end, edit.new + written, cost, (edit,)))

    initial = kenlm.State()
    (model.BeginSentenceWrite if opens else model.NullContextWrite)(initial)
    reached: dict[int, dict[kenlm.State, list[Path]]] = {stop: {} for stop in stops}
    reached[0][initial] = [Path(0.0, ())]
    for stop in stops[:-1]:
        merged = [
            (state, sorted(found, reverse=True)[:paths])
            for state, found in reached.pop(stop).items()
        ]
        for state, best in sorted(merged, key=lambda entry: entry[1][0], reverse=True)[:beam]:
            for end, chars, cost, edits in arcs[stop]:
                following, score = _advance(model, state, chars)
                extended = [Path(path.score + score + cost, path.edits + edits) for path in best]
                reached[end].setdefault(following, []).extend(extended)
    finished = [
        Path(
            path.score + (model.BaseScore(state, "</s>", kenlm.State()) if closes else 0),
            path.edits,
        )
        for state, found in reached[len(text)].items()
        for path in found
    ]
    return sorted(finished, reverse=True)[:paths]
