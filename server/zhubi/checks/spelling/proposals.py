"""Proposes edits at the suspicious positions."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from zhubi.checks.spelling.batch import Batch
from zhubi.checks.spelling.edits import Edit, Slip
from zhubi.language.confusions import UNLISTED
from zhubi.language.context import Ids, Verdict
from zhubi.language.sessions import Floats
from zhubi.language.tokens import is_han_token

_CHARACTERS, _WORDS, _INSERTIONS, _LONGEST_DOUBLING = 5, 3, 3, 4
# The ranks at which two confusion sets are crossed: a likelier half allows a less likely one.
_CROSSED = np.nonzero(np.outer(np.arange(1, 41), np.arange(1, 41)) <= 40)
_GUESSES = 2
# From these log-odds up, the context model's verdict is worth an edit.
_DOUBTED = -5.0
# The same for two characters: the gate's log-odds plus the verdict on the less doubted of them.
_DOUBTED_PAIR = -11.0
_COMMON_WORD = 3.2
# A character that stands alone in less than e to the minus this of its uses wants a partner.
_BOUND = 2.8
# Candidates this far behind the written character, in nats, are not worth scoring.
_HOPELESS = -7.0


def _picked(cells: NDArray[Any], columns: Ids) -> NDArray[Any]:
    """Each row's cells in that row's columns."""
    return cells[np.arange(len(cells))[:, None], columns]


def _best(merit: NDArray[np.floating], most: int, least: float) -> Iterator[tuple[int, int]]:
    """Row and column of each row's best cells."""
    order = np.argsort(-merit, axis=1, kind="stable")[:, :most]
    rows, places = np.nonzero(_picked(merit, order) > least)
    return zip(rows.tolist(), order[rows, places].tolist(), strict=True)


def _with_neighbours(positions: Ids, step: int) -> Ids:
    return np.union1d(positions, positions + step)


def _bonds(batch: Batch, left: Ids, candidates: Ids, right: Ids) -> Floats:
    return batch.confusions.best_bond(batch.ids[left, None], candidates, batch.ids[right, None])


def _characters(batch: Batch, positions: Ids, gains: Floats) -> Iterator[Edit]:
    """The confusion set's best, and the context model's own guess."""
    table, rows = batch.confusions, batch.rows[positions]
    guess = gains.argmax(axis=1)[:, None]
    ids = np.hstack([table.intended[rows], guess])
    fresh = (ids[:, :-1] != guess).all(axis=1) & (guess[:, 0] != batch.ids[positions])
    channel = np.column_stack([table.channel[rows], np.where(fresh, UNLISTED, -np.inf)])
    bond = _bonds(batch, positions - 1, ids, positions + 1)
    merit = 0.8 * (_picked(gains, ids) + channel) + bond + 2 * (bond > 0)
    for row, column in _best(merit, _CHARACTERS, _HOPELESS):
        position, char = positions.item(row), batch.model.characters[ids.item(row, column)]
        if is_han_token(char):
            yield Edit(position, position + 1, char, Slip.CHARACTER)


def _doubtful_gaps(batch: Batch, positions: Ids) -> Ids:
    """The gaps beside these positions that may lack a character."""
    gaps = _with_neighbours(positions, 1)
    stranded = np.minimum(batch.alone[gaps - 1], batch.alone[gaps]) < -_BOUND
    return np.compress((batch.gap_verdicts(gaps) > _DOUBTED) | stranded, gaps)


def _guesses(scores: Floats) -> Ids:
    """Each row's best few columns. For so few, `argpartition` takes several times as long."""
    rows, left = np.arange(len(scores)), scores.copy()
    guesses = np.empty((len(scores), _GUESSES), np.intp)
    for place in reversed(range(_GUESSES)):
        guesses[:, place] = left.argmax(axis=1)
        left[rows, guesses[:, place]] = -np.inf
    return guesses


def _insertions(batch: Batch, gaps: Ids, scores: Floats) -> Iterator[Edit]:
    """The context model's guess for a gap, and the characters that complete a broken word."""
    if not len(gaps):
        return
    model, table = batch.model, batch.confusions
    empty = scores[:, model.nothing].copy()
    scores[:, model.nothing] = -np.inf
    partners = table.partners[batch.rows[gaps - 1], 1], table.partners[batch.rows[gaps], 0]
    ids = np.concatenate([_guesses(scores), *partners], axis=1)
    side, place_in_list = np.divmod(np.arange(ids.shape[1] - _GUESSES), partners[0].shape[1])
    stranded = -batch.alone[gaps[:, None] - 1 + side]
    merit = (_picked(scores, ids) - empty[:, None]).astype(np.float64)
    # The models have hardly seen a rare character, but the lexicon knows its commonest words.
    merit[:, _GUESSES:] = np.maximum(
        merit[:, _GUESSES:] + 2 * stranded, stranded - _BOUND - 1 - place_in_list
    )
    merit[ids == model.nothing] = -np.inf
    for row, column in _best(merit, _INSERTIONS, -1):
        gap, char = gaps.item(row), model.characters[ids[row, column]]
        if is_han_token(char):
            yield Edit(gap, gap, char, Slip.MISSING)


def _double_slips(batch: Batch, starts: Ids) -> Iterator[tuple[int, str]]:
    """The words that a confusion in both of two characters would give, with their starts."""
    table, characters = batch.confusions, batch.model.characters
    places = _with_neighbours(starts, 1)
    first = places.searchsorted(starts)
    ids, rates = (
        table.intended[batch.rows[places]].astype(np.intp),
        table.channel[batch.rows[places]],
    )
    # Each character's better side is still right, so the context model's word counts for something.
    fit = 0.5 * batch.model.logits(batch.at[places], ids) + 0.6 * rates
    fit -= fit.max(axis=1, keepdims=True, initial=-99)
    order = np.argsort(-fit, axis=1, kind="stable")
    one, other = (
        (first[:, None], order[first][:, _CROSSED[0]]),
        (first[:, None] + 1, order[first + 1][:, _CROSSED[1]]),
    )
    left, right = ids[one], ids[other]
    bond = table.bond(left, right)
    merit = np.where(bond > _COMMON_WORD, 1.5 * bond + fit[one] + fit[other], -np.inf)
    for row, column in _best(merit, 2, 1.5):
        yield starts.item(row), characters[left[row, column]] + characters[right[row, column]]


def _pairs(batch: Batch, positions: Ids, suspicion: Floats) -> Iterator[Edit]:
    """Edits to two neighbouring characters: a swap, or another word that is like them."""
    starts, wrong = _with_neighbours(positions, -1), batch.verdicts[:, Verdict.WRONG]
    doubt = np.maximum(suspicion[starts], suspicion[starts + 1])
    doubt += np.minimum(wrong[starts], wrong[starts + 1])
    starts = starts[batch.han[starts] & batch.han[starts + 1] & (doubt > _DOUBTED_PAIR)]
    if not len(starts):
        return
    words = list(_double_slips(batch, starts))
    for start in starts.tolist():
        old = batch.text[start : start + 2]
        alike = batch.confusions.homophones(batch.rows.item(start), batch.rows.item(start + 1))
        others = [word for word in alike if word[0] != old[0] and word[1] != old[1]]
        words += [(start, word) for word in (*others[:_WORDS], old[::-1]) if word != old]
    for start, word in words:
        swapped = word[::-1] == batch.text[start : start + 2]
        yield Edit(start, start + 2, word, Slip.SWAPPED if swapped else Slip.WORD)


def _removals(batch: Batch, position: int, gain: float) -> Iterator[Edit]:
    text, han = batch.text, batch.han
    for size in range(1, _LONGEST_DOUBLING + 1):
        # A doubling is always undone by removing its second half.
        for start in (position, position + 1):
            part = text[start : start + size]
            if (
                start >= size
                and part == text[start - size : start]
                and han[start : start + size].all()
            ):
                yield Edit(start, start + size, "", Slip.DOUBLED)
                return
    extra = batch.verdicts[position - 1 : position + 2, Verdict.EXTRA].tolist()
    if gain > 0 or extra[1] > _DOUBTED:
        yield Edit(position, position + 1, "", Slip.EXTRA)
    for start in (position - 1, position):
        if (
            min(extra[1], extra[2 * (start == position)]) > _DOUBTED + 1
            and han[start : start + 2].all()
        ):
            yield Edit(start, start + 2, "", Slip.EXTRA)


def propose(batch: Batch, positions: Ids, suspicion: Floats) -> set[Edit]:
    """`suspicion` is the gate's score for each position of the batch."""
    if not len(positions):
        return set()
    gaps = _doubtful_gaps(batch, positions)
    # In one call, since for a few rows the time goes into reading the weights.
    scores = batch.model.all_logits(np.concatenate([batch.at[positions], batch.gap_states(gaps)]))
    gains = scores[: len(positions)]
    gains -= batch.logit[positions, None]
    edits = {
        *_characters(batch, positions, gains),
        *_pairs(batch, positions, suspicion),
        *_insertions(batch, gaps, scores[len(positions) :]),
    }
    for facts in zip(positions.tolist(), gains[:, batch.model.nothing].tolist(), strict=True):
        edits.update(_removals(batch, *facts))
    return edits
