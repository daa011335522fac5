"""Runs the product's own stages over the pool, for the evidence that the ranker is fitted on."""

from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from itertools import repeat
from pathlib import Path
from typing import NamedTuple

import numpy as np

from training.spelling.channel import Array
from training.spelling.labelled import Example
from training.spelling.pool import batches
from zhubi.checks.idiom.phrases import shipped_phrases
from zhubi.checks.idiom.suspects import likely_suspects, offer_of
from zhubi.checks.spelling.corrector import Gated, Stage, shipped_stages
from zhubi.checks.spelling.edits import Edit
from zhubi.checks.spelling.evidence import Evidence
from zhubi.checks.spelling.scope import is_matter_of_taste, unreadable_spans
from zhubi.language.passages import is_within
from zhubi.language.sessions import as_rows


class Rows(NamedTuple):
    """A row for each edit. No label is in them, so new labels need no new run."""

    names: list[str]
    features: Array
    keys: Array
    examples: list[Example]
    edits: list[Edit]

    def column(self, name: str) -> Array:
        return self.features[:, self.names.index(name)]


def _joined(parts: Sequence[Rows]) -> Rows:
    return Rows(
        parts[0].names,
        np.concatenate([part.features for part in parts]),
        np.concatenate([part.keys for part in parts]),
        [example for part in parts for example in part.examples],
        [edit for part in parts for edit in part.edits],
    )


def _evidence(gated: Gated, sentences: list[str], screen: Stage) -> Iterator[Evidence]:
    """As the spelling family gathers it, and as the idiom family does."""
    likely = dict(likely_suspects(sentences, [shipped_phrases()], gated.batch.locale))
    offers = [offer_of(likely.get(number, [])) for number in range(len(sentences))]
    return filter(None, (gated.shortlist(screen), gated.examine(offers, screen)))


def _in_scope(example: Example, edit: Edit) -> bool:
    return not is_matter_of_taste(example.written, edit, example.locale) and not is_within(
        list(unreadable_spans(example.written)), edit.start
    )


def _collect(examples: Sequence[Example], work: Path) -> Rows:
    parts, (gate, screen) = [], shipped_stages()
    for batch, part in batches(examples, work):
        for edits, features, keys in _evidence(
            Gated(batch, gate), [e.written for e in part], screen
        ):
            owners = [part[batch.sentence[edit.start]] for edit in edits]
            local = [edit.moved(-batch.first[edit.start]) for edit in edits]
            kept = np.flatnonzero(list(map(_in_scope, owners, local)))
            picked = [owners[i] for i in kept], [local[i] for i in kept]
            parts.append(Rows(list(features), as_rows(features)[kept], keys[kept], *picked))
    return _joined(parts)


def collect(examples: Sequence[Example], work: Path, jobs: int) -> Rows:
    with ProcessPoolExecutor(jobs) as workers:
        shares = [examples[job::jobs] for job in range(jobs)]
        return _joined(list(workers.map(_collect, shares, repeat(work))))
