"""Makes the ranker's log-odds true of published text, and draws the lines on that text."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from training.spelling.channel import Array
from training.spelling.labelled import Example
from training.spelling.outcomes import Outcome
from training.spelling.rows import Rows
from zhubi.checks.spelling.choosing import Choice, pick
from zhubi.checks.spelling.corrector import Ranked
from zhubi.checks.spelling.habits import habits, is_listed_error
from zhubi.checks.spelling.placing import place
from zhubi.language.scripts import count_han
from zhubi.language.tokens import Tokens
from zhubi.text.concordance import Concordance

# False alarms per 10,000 characters, in Markdown and in general prose.
_FALSE_ALARMS = {
    "low": {"clean": 0.35, "unseen": 0.4},
    "normal": {"clean": 1.1, "unseen": 1.3},
    "high": {"clean": 10.5, "unseen": 12.0},
}
# What users write, by the kinds of text that stand for it.
_KIND_SHARES = {"clean": 0.5, "unseen": 0.35, "held": 0.15}
_SAFE_SHARE = 0.975
# Flags per 10,000 characters that the calibration looks at.
_DEPTH = 25


class Flags(NamedTuple):
    """What the product would report in the published text, with its labels."""

    scores: Array
    doublings: Array  # of the form's uses in its document
    listed: Array
    outcomes: Array
    kinds: Array  # clean, unseen or held
    rates: Array  # what each adds to its kind's flags per 10,000 characters


def _kind(source: str) -> str:
    return source.partition("/")[0]


def _rates(characters: Counter[str]) -> dict[str, float]:
    """A source counts by the root of its size, lest one long book speak for all."""
    totals: dict[str, float] = defaultdict(float)
    for source, size in characters.items():
        totals[_kind(source)] += size**0.5
    return {source: 1e4 / size**0.5 / totals[_kind(source)] for source, size in characters.items()}


def choices(rows: Rows, scores: Array, least: float) -> dict[Example, list[tuple[Choice, int]]]:
    """The edits that would be reported in each sentence, with their rows."""
    ranked: dict[Example, dict[Ranked, int]] = defaultdict(dict)
    for row in np.argsort(-scores)[: (scores >= least).sum()].tolist():
        ranked[rows.examples[row]][Ranked(rows.edits[row], scores.item(row))] = row
    return {
        example: [(c, listed[Ranked(*c[:2])]) for c in sorted(pick(list(listed), [], least))]
        for example, listed in ranked.items()
    }


def published_flags(rows: Rows, scores: Array, outcomes: Array, pool: Sequence[Example]) -> Flags:
    documents, characters = defaultdict(list), Counter[str]()
    for example in pool:
        if example.is_published:
            documents[example.document].append(example)
            characters[example.source] += count_han(example.written)
    own = np.sort(scores[[example.is_published for example in rows.examples]])
    chosen = choices(rows, scores, own[-_DEPTH * characters.total() // 10_000 :][0])
    found, concordance = [], Concordance()
    for examples in documents.values():
        prose, flags, flag_rows = "", [], []
        for example in examples:
            text = example.written
            for choice, row in chosen.get(example, ()):
                for flag in place(text, Tokens(text, list(range(len(text)))), [choice], "zh-CN"):
                    flags.append(flag.moved(len(prose)))
                    flag_rows.append(row)
            prose += text + "\n"
        concordance.update(prose)
        found += [
            (
                scores[row],
                math.log2(uses),
                is_listed_error(flag, prose),
                outcomes[row],
                examples[0].source,
            )
            for flag, row, uses in zip(flags, flag_rows, habits(flags, concordance), strict=True)
        ]
    scores, doublings, listed, outcomes, sources = map(np.array, zip(*found, strict=True))
    rates = _rates(characters)
    kinds = np.array(list(map(_kind, sources)))
    return Flags(scores, doublings, listed, outcomes, kinds, np.array([rates[s] for s in sources]))


def _inputs(flags: Flags) -> Array:
    habit = -flags.doublings
    return np.column_stack(
        [flags.scores, np.ones(len(habit)), habit * ~flags.listed, habit * flags.listed]
    )


def calibrate(flags: Flags) -> Array:
    """The scale and offset of the scores, and the two discounts for a habit, by Newton's method."""
    judged = flags.outcomes != Outcome.TASTE
    inputs, right = _inputs(flags)[judged], flags.outcomes[judged] == Outcome.RIGHT
    shares = (flags.rates * [_KIND_SHARES[kind] for kind in flags.kinds])[judged]
    shares /= shares.mean()
    weights = np.zeros(inputs.shape[1])
    for _ in range(25):
        chance = 1 / (1 + np.exp(-inputs @ weights))
        curvature = (inputs.T * shares * chance * (1 - chance)) @ inputs + np.eye(len(weights))
        weights -= np.linalg.solve(curvature, inputs.T @ (shares * (chance - right)) + weights)
    # Flags are cached from their threshold up, so a habit can only lower one.
    weights[2:] = weights[2:].clip(min=0)
    return weights


def thresholds(flags: Flags, weights: Array) -> dict[str, float]:
    log_odds = _inputs(flags) @ weights
    order = np.argsort(-log_odds)
    ranked, outcomes = log_odds[order], flags.outcomes[order]

    def limit(kind: str, rate: float) -> float:
        false = (outcomes == Outcome.FALSE) & (flags.kinds[order] == kind)
        within = ((flags.rates[order] * false).cumsum() <= rate).sum()
        return float(ranked[max(within - 1, 0)])

    lines = {
        sensitivity: max(limit(kind, rate) for kind, rate in rates.items())
        for sensitivity, rates in _FALSE_ALARMS.items()
    }
    judged = (outcomes != Outcome.TASTE).cumsum()
    sure = ranked[(outcomes == Outcome.RIGHT).cumsum() >= _SAFE_SHARE * judged]
    lines["safe"] = min(sure, default=ranked[0])
    return lines
