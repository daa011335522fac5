"""Proposes edits at the suspicious positions, each with the evidence that costs little."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from zhubi.checks.spelling.batch import Batch
from zhubi.checks.spelling.edits import Edit, Slip
from zhubi.language.confusions import UNLISTED
from zhubi.language.context import Ids, Verdict
from zhubi.language.readings import Sound
from zhubi.language.sessions import Floats
from zhubi.language.tokens import is_han_token

_CHARACTERS, _WORDS, _INSERTIONS, _LONGEST_DOUBLING = 5, 3, 3, 4
# The ranks at which two confusion sets are crossed: a likelier half allows a less likely one.
_CROSSED = np.nonzero(np.outer(np.arange(1, 41), np.arange(1, 41)) <= 40)
_GUESSES = 2
# From these log-odds up, the context model's verdict is worth an edit.
_DOUBTED = -5.0
# The same for two characters: the gate's log-odds plus the verdict on the less doubted of them.
_DOUBTED_PAIR = -10.0
_COMMON_WORD = 3.2
# A character that stands alone in less than e to the minus this of its uses wants a partner.
_BOUND = 2.8
# Candidates this far behind the written character, in nats, are not worth scoring.
_HOPELESS = -7.0
# ln P(slip), for the slips that the confusion table does not cover.
_CHANNEL = {
    Slip.WORD: -9.0,
    Slip.MISSING: -8.0,
    Slip.EXTRA: -10.0,
    Slip.DOUBLED: -7.0,
    Slip.SWAPPED: -10.0,
}


class Proposal(NamedTuple):
    edit: Edit
    position: int  # the suspicious position that it answers
    old_score: float  # the context model's, for what is written
    new_score: float  # and for the edit
    channel: float
    seen: float = 0  # these three as in `Confusions.evidence`
    sound: float = 0
    shape: float = 0
    bond: float = 0  # how common a word the edit makes with a neighbour
    place: float = 0  # its rank among the candidates of its kind


def _slip(edit: Edit, position: int, old: float, new: float, **more: float) -> Proposal:
    return Proposal(edit, position, old, new, _CHANNEL[edit.slip], **more)


def _picked(cells: NDArray[Any], columns: Ids) -> NDArray[Any]:
    """Each row's cells in that row's columns."""
    return cells[np.arange(len(cells))[:, None], columns]


def _best(merit: NDArray[np.floating], most: int, least: float) -> Iterator[tuple[int, int, int]]:
    """Row, rank and column of each row's best cells."""
    order = np.argsort(-merit, axis=1, kind="stable")[:, :most]
    rows, places = np.nonzero(_picked(merit, order) > least)
    return zip(rows.tolist(), places.tolist(), order[rows, places].tolist(), strict=True)


def _origins(positions: Ids, step: int) -> tuple[Ids, Ids]:
    """The positions and their neighbours to one side, in order, and the row that each is for."""
    own = {position: row for row, position in enumerate(positions.tolist())}
    beside = {position + step: row for position, row in own.items()}
    places, rows = np.array(sorted((beside | own).items())).T
    return places, rows


def _bonds(batch: Batch, left: Ids, candidates: Ids, right: Ids) -> Floats:
    return batch.confusions.best_bond(batch.ids[left, None], candidates, batch.ids[right, None])


def _characters(
    batch: Batch, positions: Ids, scores: Floats, written: Floats
) -> Iterator[Proposal]:
    """The confusion set's best, and the context model's own guess."""
    table, characters = batch.confusions, batch.model.characters
    rows = batch.rows[positions]
    guess = scores.argmax(axis=1)[:, None]
    ids = np.hstack([table.intended[rows], guess])
    fresh = (ids[:, :-1] != guess).all(axis=1) & (guess[:, 0] != batch.ids[positions])
    channel = np.column_stack([table.channel[rows], np.where(fresh, UNLISTED, -np.inf)])
    evidence = np.zeros((*ids.shape, table.evidence.shape[2]), np.uint8)
    evidence[:, :-1] = table.evidence[rows]
    new = _picked(scores, ids)
    bond = _bonds(batch, positions - 1, ids, positions + 1)
    merit = 0.8 * (new - written[:, None] + channel) + bond + 2 * (bond > 0)
    best = np.argsort(-merit, axis=1)[:, :_CHARACTERS]
    row, place = np.nonzero(_picked(merit, best) > _HOPELESS)
    cell = row, best[row, place]
    facts = np.column_stack(
        [written[row], new[cell], channel[cell], evidence[cell], bond[cell], place]
    )
    for position, id_, values in zip(
        positions[row].tolist(), ids[cell].tolist(), facts.tolist(), strict=True
    ):
        if is_han_token(characters[id_]):
            yield Proposal(
                Edit(position, position + 1, characters[id_], Slip.CHARACTER), position, *values
            )


def _doubtful_gaps(batch: Batch, positions: Ids) -> tuple[Ids, Ids]:
    """The gaps beside these positions that may lack a character, and the position of each."""
    gaps, rows = _origins(positions, 1)
    stranded = np.minimum(batch.alone[gaps - 1], batch.alone[gaps]) < -_BOUND
    doubtful = (batch.gap_verdicts(gaps) > _DOUBTED) | stranded
    return gaps[doubtful], positions[rows[doubtful]]


def _guesses(scores: Floats) -> Ids:
    """Each row's best few columns. For so few, `argpartition` takes several times as long."""
    rows, left = np.arange(len(scores)), scores.copy()
    guesses = np.empty((len(scores), _GUESSES), np.intp)
    for place in reversed(range(_GUESSES)):
        guesses[:, place] = left.argmax(axis=1)
        left[rows, guesses[:, place]] = -np.inf
    return guesses


def _insertions(batch: Batch, gaps: Ids, origins: Ids, scores: Floats) -> Iterator[Proposal]:
    """The context model's guess for a gap, and the characters that complete a broken word."""
    if not len(gaps):
        return
    model, table = batch.model, batch.confusions
    empty = scores[:, model.nothing].copy()
    scores[:, model.nothing] = -np.inf
    partners = table.partners[batch.rows[gaps - 1], 1], table.partners[batch.rows[gaps], 0]
    ids = np.concatenate([_guesses(scores), *partners], axis=1)
    new, bond = _picked(scores, ids), _bonds(batch, gaps - 1, ids, gaps)
    side, place_in_list = np.divmod(np.arange(ids.shape[1] - _GUESSES), partners[0].shape[1])
    stranded = -batch.alone[gaps[:, None] - 1 + side]
    merit = (new - empty[:, None]).astype(np.float64)
    # The models have hardly seen a rare character, but the lexicon knows its commonest words.
    merit[:, _GUESSES:] = np.maximum(
        merit[:, _GUESSES:] + 2 * stranded, stranded - _BOUND - 1 - place_in_list
    )
    merit[ids == model.nothing] = -np.inf
    for row, place, column in _best(merit, _INSERTIONS, -1):
        gap, char = gaps.item(row), model.characters[ids[row, column]]
        if is_han_token(char):
            scored = origins.item(row), empty.item(row), new.item(row, column)
            yield _slip(
                Edit(gap, gap, char, Slip.MISSING),
                *scored,
                bond=bond.item(row, column),
                place=place,
            )


def _double_slips(batch: Batch, starts: Ids) -> list[list[tuple[str, float]]]:
    """For each two characters, the words that a confusion in both would give, with its channel."""
    table, characters = batch.confusions, batch.model.characters
    places, _ = _origins(starts, 1)
    first = places.searchsorted(starts)
    second = first + 1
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
        (second[:, None], order[second][:, _CROSSED[1]]),
    )
    left, right, channel = ids[one], ids[other], rates[one] + rates[other]
    bond = table.bond(left, right)
    merit = np.where(bond > _COMMON_WORD, 1.5 * bond + fit[one] + fit[other], -np.inf)
    found: list[list[tuple[str, float]]] = [[] for _ in starts]
    for row, _, column in _best(merit, 2, 1.5):
        word = characters[left[row, column]] + characters[right[row, column]]
        found[row].append((word, channel.item(row, column)))
    return found


def _removals(batch: Batch, position: int, written: float, empty: float) -> Iterator[Proposal]:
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
                yield _slip(Edit(start, start + size, "", Slip.DOUBLED), position, written, empty)
                return
    extra = batch.verdicts[position - 1 : position + 2, Verdict.EXTRA].tolist()
    if empty > written or extra[1] > _DOUBTED:
        yield _slip(Edit(position, position + 1, "", Slip.EXTRA), position, written, empty)
    for start in (position - 1, position):
        if (
            min(extra[1], extra[2 * (start == position)]) > _DOUBTED + 1
            and han[start : start + 2].all()
        ):
            yield _slip(Edit(start, start + 2, "", Slip.EXTRA), position, written, empty)


def _pairs(
    batch: Batch, positions: Ids, scores: Floats, written: Floats, suspicion: Floats
) -> Iterator[Proposal]:
    """Edits to two neighbouring characters: a swap, or another word that is like them."""
    (starts, rows), wrong = _origins(positions, -1), batch.verdicts[:, Verdict.WRONG]
    doubt = suspicion[positions[rows]] + np.minimum(wrong[starts], wrong[starts + 1])
    both = batch.han[starts] & batch.han[starts + 1] & (doubt > _DOUBTED_PAIR)
    starts, rows = starts[both], rows[both]
    if not len(starts):
        return
    swapped = batch.confusions.bond(batch.ids[starts + 1], batch.ids[starts]).tolist()
    for start, row, confused, bond in zip(
        starts.tolist(), rows.tolist(), _double_slips(batch, starts), swapped, strict=True
    ):
        old, position = batch.text[start : start + 2], positions.item(row)
        options = (
            [(old[::-1], Slip.SWAPPED, _CHANNEL[Slip.SWAPPED], Sound.NONE)]
            if old[0] != old[1]
            else []
        )
        alike = batch.confusions.homophones(batch.rows.item(start), batch.rows.item(start + 1))
        others = [
            word for word in alike if word[0] != old[0] and word[1] != old[1] and word != old[::-1]
        ]
        options += [(word, Slip.WORD, _CHANNEL[Slip.WORD], Sound.SAME) for word in others[:_WORDS]]
        options += [
            (word, Slip.WORD, min(0.8 * channel, _CHANNEL[Slip.WORD]), Sound.NEAR)
            for word, channel in confused
            if word not in others[:_WORDS] and word != old[::-1]
        ]
        for place, (word, slip, channel, sound) in enumerate(options):
            new = scores.item(row, batch.model.id_of(word[position - start]))
            edit = Edit(start, start + 2, word, slip)
            yield Proposal(
                edit,
                position,
                written.item(row),
                new,
                channel,
                sound=sound,
                bond=bond * (slip == Slip.SWAPPED),
                place=place,
            )


def _terms(batch: Batch, positions: Ids, scores: Floats, written: Floats) -> Iterator[Proposal]:
    """The glossary's edits, for those that no confusion set offers."""
    rows = {position: row for row, position in enumerate(positions.tolist())}
    for edit in batch.mendings:
        if (row := rows.get(edit.start)) is not None:
            new = scores.item(row, batch.model.id_of(edit.new[0]))
            yield Proposal(
                edit, edit.start, written.item(row), new, _CHANNEL[Slip.WORD], sound=Sound.SAME
            )


def propose(batch: Batch, positions: Ids, suspicion: Floats) -> list[Proposal]:
    """Distinct edits, in order of position. `suspicion` is the gate's score for each position."""
    if not len(positions):
        return []
    gaps, origins = _doubtful_gaps(batch, positions)
    in_gaps = batch.model.state(batch.reading.left[gaps - 1], batch.reading.right[gaps])
    # In one call, since for a few rows the time goes into reading the weights.
    scores = batch.model.distribution(np.concatenate([batch.at[positions], in_gaps]))
    scores, gap_scores = scores[: len(positions)], scores[len(positions) :]
    written = scores[np.arange(len(positions)), batch.ids[positions]]
    proposals = [
        *_characters(batch, positions, scores, written),
        *_pairs(batch, positions, scores, written, suspicion),
        *_terms(batch, positions, scores, written),
        *_insertions(batch, gaps, origins, gap_scores),
    ]
    empty = scores[:, batch.model.nothing].tolist()
    for facts in zip(positions.tolist(), written.tolist(), empty, strict=True):
        proposals += _removals(batch, *facts)
    return sorted({proposal.edit: proposal for proposal in reversed(proposals)}.values())
