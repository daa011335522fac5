"""Signs of a name, a title or meant repetition, and of text that is strange throughout."""

import re
from collections.abc import Sequence
from functools import cache

import numpy as np

from zhubi.checks.spelling.batch import Batch
from zhubi.checks.spelling.edits import Edit
from zhubi.language.confusions import FOREIGN_NAME, GIVEN_NAME, SURNAME
from zhubi.language.context import Ids
from zhubi.language.lexicon import Kind
from zhubi.language.resources import read_table
from zhubi.language.sessions import Columns, Floats
from zhubi.language.tokens import LATIN, NUMBER

_NAME_TRAITS = {"surname": SURNAME, "given_name": GIVEN_NAME, "foreign_name": FOREIGN_NAME}
_ENCLOSED = {
    "title": re.compile("《[^《》\n]*》"),
    "quotation": re.compile("“[^“”\n]*”"),
    "brackets": re.compile("（[^（）\n]*）"),
}


@cache
def _reduplicated() -> frozenset[str]:
    return frozenset(word for (word,) in read_table("spelling/reduplicated.tsv", 1))


def _means(batch: Batch, start: Ids, end: Ids, first: Ids, last: Ids) -> Columns:
    """Of some measures, each within its reach, without the edit and its two neighbours."""
    measures = {
        "context_doubt_near": (batch.doubt, 5),
        "context_doubt_far": (batch.doubt, 60),
        "foreign_words": (~batch.han, 20),
        "context_fit_near": (batch.fit, 5),
        "context_fit_far": (batch.fit, 60),
        "ngram_score_far": (batch.ngram_score, 60),
        "word_length_near": (batch.word_length, 6),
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


def _enclosures(batch: Batch, start: Ids) -> Columns:
    """The length of the title, quotation and brackets around each edit, if there are any."""
    lengths = np.zeros((len(_ENCLOSED), len(batch.text)), np.intp)
    for row, pattern in zip(lengths, _ENCLOSED.values(), strict=True):
        for match in pattern.finditer(batch.text):
            row[match.start() : match.end()] = min(len(match[0]), 24)
    return {f"in_{name}": row[start] for name, row in zip(_ENCLOSED, lengths, strict=True)}


def _repetition(batch: Batch, edits: Sequence[Edit]) -> Columns:
    text, rows = batch.text, []
    for start, end, new, _ in edits:
        bounds = batch.first[start], batch.last[start]
        pairs = (text[at : at + 2] for at in (start - 1, start) if at == start or batch.han[at])
        old = text[start:end]
        rows.append(
            (
                max(text.count(pair, *bounds) for pair in pairs),
                text.count(old, *bounds) if old else 0,
                text.count(new, *bounds) if new else 0,
                max(text.count(pair, *bounds) for pair in (text[start - 1] + new, new + text[end])),
                not new and old in _reduplicated(),
                old in (text[start - len(old) : start], text[end : end + len(old)]),
            )
        )
    names = ("repeats", "old_uses", "new_uses", "new_repeats", "listed_reduplicated", "doubled")
    return dict(zip(names, np.array(rows).T, strict=True))


def surroundings(batch: Batch, edits: Sequence[Edit]) -> Columns:
    start, end = np.array([edit[:2] for edit in edits]).T
    first, last = np.array([(batch.first[edit.start], batch.last[edit.start]) for edit in edits]).T
    steps = range(-2, 2)
    nearby = np.minimum(np.maximum(start + np.array(steps)[:, None], first - 1), last)
    traits = batch.confusions.traits[batch.rows[nearby]]
    marks = ~batch.han & (batch.points != ord(LATIN)) & (batch.points != ord(NUMBER))
    clause_ends = np.flatnonzero(marks)
    following = np.searchsorted(clause_ends, end)

    def neighbour(place: Ids) -> Floats:
        """A character by its frequency, a mark by a number of its own."""
        frequency = batch.model.frequency[batch.ids[place]]
        return np.where(batch.han[place], frequency, batch.points[place] % 64)

    return {
        **{
            f"{name}_{step}": rows[:, trait]
            for step, rows in zip(steps, traits, strict=True)
            for name, trait in _NAME_TRAITS.items()
        },
        **_means(batch, start, end, first, last),
        **_enclosures(batch, start),
        **_repetition(batch, edits),
        **{
            f"word_{name}_{step}": row
            for step in (-1, 0, 1)
            for name, row in zip(
                ("verb", "modifier", "noun"), batch.word_kinds(start, step), strict=True
            )
        },
        "word_noun_2": batch.word_kinds(start, 2)[2] * (batch.next_word[start] < last),
        "word_name_before": batch.word_kind[start - 1] & Kind.NAME.value,
        "word_name_after": batch.word_kind[end] & Kind.NAME.value,
        "word_score_before": batch.word_score[start - 1],
        "word_score_after": batch.word_score[end],
        "from_start": np.minimum(start - first, 8),
        "from_clause_start": start - clause_ends[following - 1],
        "from_clause_end": clause_ends[following] - end,
        "before": neighbour(start - 1),
        "after": neighbour(end),
        "traditional": np.full(len(edits), batch.locale != "zh-CN"),
    }
