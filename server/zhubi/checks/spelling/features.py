"""The costly evidence that the ranker gets for the few edits that pass the screen."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from zhubi.checks.spelling.batch import Batch
from zhubi.checks.spelling.edits import Edit
from zhubi.checks.spelling.proposals import Proposal
from zhubi.checks.spelling.reranking import LATTICE_COLUMNS, word_features
from zhubi.language.confusions import FOREIGN_NAME, GIVEN_NAME, SURNAME
from zhubi.language.context import Ids
from zhubi.language.sessions import Columns, Floats
from zhubi.language.tokens import LATIN, NUMBER

_NO_RIVAL = -12.0
_STEPS = np.arange(-2, 2)


def _named(name: str, block: NDArray[Any]) -> Columns:
    return {f"{name}_{index}": column for index, column in enumerate(block.T)}


def _means(batch: Batch, start: Ids, end: Ids, first: Ids, last: Ids) -> Columns:
    """Of some measures, each within its reach, without the edit and its two neighbours."""
    measures = {
        "context_doubt_near": (batch.doubt, 5),
        "context_doubt_far": (batch.doubt, 60),
        "foreign_words": (~batch.han, 20),
        "context_fit_near": (batch.fit, 5),
        "context_fit_far": (batch.fit, 60),
        "ngram_score_far": (batch.ngram_score, 60),
    }
    values, reaches = map(np.array, zip(*measures.values(), strict=True))
    # Whole numbers, so that a sum does not depend on the sentences before it.
    sums = (values * 64).astype(np.int64).cumsum(axis=1)
    rows = np.arange(len(measures))[:, None]

    def within(reach: Ids | int) -> tuple[Ids, Ids]:
        low, high = np.maximum(start - reach, first), np.minimum(end + reach, last)
        return sums[rows, high - 1] - sums[rows, low - 1], high - low

    (total, count), (inner_total, inner_count) = within(reaches[:, None]), within(1)
    means = (total - inner_total) / (64 * (count - inner_count + 1))
    return dict(zip(measures, means, strict=True))


def _surroundings(batch: Batch, edits: Sequence[Edit]) -> Columns:
    """Signs of a name, and of text that the models find strange throughout."""
    start, end = np.array([edit[:2] for edit in edits]).T
    first, last = np.array([(batch.first[edit.start], batch.last[edit.start]) for edit in edits]).T
    nearby = np.minimum(np.maximum(start + _STEPS[:, None], first - 1), last)
    traits = dict(zip(_STEPS.tolist(), batch.confusions.traits[batch.rows[nearby]], strict=True))

    def trait(kind: int, step: int) -> Floats:
        return np.asarray(traits[step][:, kind])

    clause_ends = np.flatnonzero(
        ~batch.han & (batch.points != ord(LATIN)) & (batch.points != ord(NUMBER))
    )
    text, frequency = batch.text, batch.model.frequency
    repeats = [
        max(text.count(text[at : at + 2], a, b) for at in (s - 1, s) if s == at or batch.han[at])
        for s, a, b in zip(start.tolist(), first.tolist(), last.tolist(), strict=True)
    ]
    echoes = [
        text.count(edit.new, a, b) if edit.new else 0
        for edit, a, b in zip(edits, first, last, strict=True)
    ]
    foreign = np.maximum(trait(FOREIGN_NAME, -1), trait(FOREIGN_NAME, 1))

    def neighbour(place: Ids) -> Floats:
        """A character by its frequency, a mark by a number of its own."""
        return np.where(batch.han[place], frequency[batch.ids[place]], batch.points[place] % 64)

    return {
        **{f"surname_{step}": trait(SURNAME, step) for step in (-2, -1, 0)},
        **{f"given_name_{step}": trait(GIVEN_NAME, step) for step in (-1, 0, 1)},
        "foreign_name": trait(FOREIGN_NAME, 0) + foreign,
        **_means(batch, start, end, first, last),
        "from_start": np.minimum(start - first, 8),
        "from_end": np.minimum(last - end, 8),
        "before": neighbour(start - 1),
        "after": neighbour(end),
        "word_length_before": batch.word_length[start - 1],
        "word_length_after": batch.word_length[end],
        **_named("word_kind_before", batch.word_kinds(start, -1)[::2].T),
        **_named("word_kind_after", batch.word_kinds(start, 1)[1:].T),
        **_named("word_kind", batch.word_kinds(start, 0).T),
        "word_noun_later": batch.word_kinds(start, 2)[2],
        "from_clause_end": clause_ends[np.searchsorted(clause_ends, end)] - end,
        "repeats": np.array(repeats),
        "echoes": np.array(echoes),
    }


def _leads(edits: Sequence[Edit], scores: NDArray[Any]) -> Floats:
    """Each edit's lead over its best rival for the same place, and over its best neighbour."""
    values = scores.tolist()
    rivals = [[_NO_RIVAL, _NO_RIVAL] for _ in edits]
    for one, edit in enumerate(edits):
        for other in range(one + 1, len(edits)):
            distance = edit.distance(edits[other])
            if distance > 1:
                break
            for mine, theirs in ((one, other), (other, one)):
                rivals[mine][distance >= 0] = max(rivals[mine][distance >= 0], values[theirs])
    leads: Floats = scores[:, None] - np.array(rivals, np.float32)
    return leads


def ranker_features(
    batch: Batch,
    proposals: Sequence[Proposal],
    screened: Columns,
    scores: Floats,
    traditional: bool,
    beam: int | None,
) -> Columns:
    """The proposals' screen features and screen scores, and all that is added to them."""
    edits = [proposal.edit for proposal in proposals]
    words = np.array(word_features(batch, proposals, traditional, beam))
    overall = scores + 0.5 * words[:, LATTICE_COLUMNS]
    return (
        screened
        | {"mixed_screen": scores, "mixed_overall": overall}
        | _named("mixed_screen_lead", _leads(edits, scores))
        | _named("mixed_overall_lead", _leads(edits, overall))
        | _named("lattice", words[:, :LATTICE_COLUMNS])
        | _named("word_evidence", words[:, LATTICE_COLUMNS:])
        | _surroundings(batch, edits)
    )
