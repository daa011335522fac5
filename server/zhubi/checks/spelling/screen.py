"""Describes every proposal cheaply, so that a small classifier can pick the promising ones.

A feature's name begins with the source that it rests on, or with `mixed` for several.
"""

from collections.abc import Sequence
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from zhubi.checks.spelling.batch import Batch
from zhubi.checks.spelling.edits import Edit, Slip
from zhubi.checks.spelling.listed import TESTIMONY, Listed
from zhubi.language.confusions import INITIAL, UNLISTED
from zhubi.language.context import NOTHING, Ids, Verdict
from zhubi.language.ngrams import character_model
from zhubi.language.sessions import Columns, Floats

# For each slip, the verdict on a character that has it.
_MENDED = np.array(
    [Verdict.EXTRA if slip in (Slip.EXTRA, Slip.DOUBLED) else Verdict.WRONG for slip in Slip]
)
# ln P(slip), for the slips that the confusion table does not cover.
_RATES = {Slip.MISSING: -8, Slip.EXTRA: -10, Slip.DOUBLED: -7, Slip.SWAPPED: -10}
_CHANNEL = np.array([_RATES.get(slip, np.nan) for slip in Slip])
_SAME_SOUNDING_WORD = -9


class Spans(NamedTuple):
    """Edits as arrays."""

    start: Ids
    end: Ids
    slip: Ids
    size: Ids  # of the new text
    head: str  # the first character of each new text
    tail: str  # and the last


def _spans_of(edits: Sequence[Edit]) -> Spans:
    numbers = [(start, end, slip, len(new)) for start, end, new, slip in edits]
    start, end, slip, size = np.array(numbers, np.intp).reshape(-1, 4).T
    news = [edit.new or NOTHING for edit in edits]
    head, tail = ("".join([new[side] for new in news]) for side in (0, -1))
    return Spans(start, end, slip, size, head, tail)


def _ngram_gains(batch: Batch, edits: Sequence[Edit]) -> Floats:
    """How much likelier the character model finds the sentence after each edit, in log10."""
    score, reach, gains = character_model().score, character_model().order - 1, []
    for (start, end), rivals in groupby(edits, itemgetter(0, 1)):
        first, last = batch.window(start, end, reach)
        edges = start - reach < first, end + reach > last
        before, after = batch.text[first:start], batch.text[end:last]
        written = score(" ".join(batch.text[first:last]), *edges)
        gains += [score(" ".join(before + e.new + after), *edges) - written for e in rivals]
    return np.array(gains, np.float32)


def _context(batch: Batch, spans: Spans, head: Ids, tail: Ids) -> Columns:
    start, end, model = spans.start, spans.end, batch.model
    kind, inserts, final = _MENDED[spans.slip], start == end, np.maximum(end - 1, start)
    ends, gap = (
        (batch.verdicts[start, kind], batch.verdicts[final, kind]),
        batch.gap_verdicts(start),
    )
    states, old, best = batch.at[start], batch.logit[start], batch.best[start]
    if inserts.any():
        states[inserts] = in_gaps = batch.gap_states(start[inserts])
        old[inserts] = in_gaps @ model.output[model.nothing] + model.bias[model.nothing]
        best[inserts] = old[inserts]
    new = model.logits(states, head[:, None])[:, 0]
    last_gain = model.logits(batch.at[final], tail[:, None])[:, 0] - batch.logit[final]
    return {
        "context_verdict": np.where(inserts, gap, np.maximum(*ends)),
        "context_verdict_weakest": np.where(inserts, gap, np.minimum(*ends)),
        **{f"context_{kind.name.lower()}": batch.verdicts[start, kind] for kind in Verdict},
        "context_doubt_before": batch.doubt[start - 1],
        "context_doubt_after": batch.doubt[end],
        "context_old": (old - best).round(2),
        "context_new": (new - best).round(2),
        "context_gain": (new - old + last_gain * (end - start > 1)).round(2),
        "context_fit_before": batch.fit[start - 1],
        "context_fit_after": batch.fit[end],
    }


def _channel(batch: Batch, spans: Spans, head: Ids, tail: Ids) -> Columns:
    """What the confusion sets say of an edit's first and last characters."""
    table, replaces = batch.confusions, np.isnan(_CHANNEL[spans.slip])
    rows = batch.rows[np.array([spans.start, np.maximum(spans.end - 1, spans.start)])]
    columns = (table.intended[rows] == np.array([head, tail])[:, :, None]).argmax(axis=2)
    rates = table.channel[rows, columns].astype(np.float32)
    known = (table.intended[rows, columns] == [head, tail]) & np.isfinite(rates) & replaces
    rates = np.where(known, rates, UNLISTED)
    seen, sound, shape = (table.evidence[rows, columns] * known[:, :, None]).min(axis=0).T
    new_rows = table.rows(spans.head + spans.tail).reshape(2, -1)
    alike = (table.sounds[rows] == table.sounds[new_rows]).all(axis=0)
    both = np.maximum(0.8 * rates.sum(axis=0), np.where(alike, _SAME_SOUNDING_WORD, -np.inf))
    initials = table.traits[:, INITIAL]
    return {
        "channel": np.where(
            replaces, np.where(spans.size > 1, both, rates[0]), _CHANNEL[spans.slip]
        ),
        "channel_seen": seen,
        "channel_sound": sound,
        "channel_shape": shape,
        "channel_same_sound": alike,
        "channel_same_initial": (initials[rows] == initials[new_rows]).all(axis=0),
    }


def _words(batch: Batch, spans: Spans, head: Ids, tail: Ids) -> Columns:
    start, end, bond = spans.start, spans.end, batch.confusions.bond
    before, first, last, after = batch.ids[np.array([start - 1, start, end - 1, end])]
    left, inner, right, joined = bond(
        np.array([before, head, tail, before]), np.array([head, tail, after, after])
    )
    old = bond(np.array([before, first, last]), np.array([first, last, after]))
    return {
        "word_bond": np.where(spans.size > 0, np.maximum(left, right), joined),
        "word_bond_inner": inner * (spans.size > 1),
        "word_bond_written": np.maximum(old[0], old[2]),
        "word_bond_written_inner": old[1] * (end - start > 1),
        "word_length": batch.word_length[start],
        "word_score": batch.word_score[start],
        "word_chance": batch.word_chance[start],
        "word_starts": batch.starts_word[start],
        "word_ends": batch.starts_word[end],
        "word_alone_before": batch.alone[start - 1],
        "word_alone": batch.alone[start],
        "word_fragment": batch.fragment[start] | (batch.fragment[start - 1] & (start == end)),
        "word_modifier_before": batch.word_kinds(start, -1)[1],
        "word_verb_after": batch.word_kinds(start, 1)[0],
        "word_outranked": batch.outranked[start],
        "word_order": batch.word_order[start],
        "word_order_after": batch.word_order[batch.next_word[start]],
    }


def _tables(listed: Listed, edits: Sequence[Edit], spans: Spans) -> Columns:
    said = np.zeros((len(TESTIMONY), len(edits)), np.float32)
    for index, edit in enumerate(edits):
        if testimony := listed.edits.get(edit):
            said[:, index] = [testimony.get(name, 0) for name in TESTIMONY]
    start, end, terms = spans.start, spans.end, listed.terms
    inside = np.maximum(terms.at[start], terms.at[end - 1])
    return {
        **{f"listed_{name}": row for name, row in zip(TESTIMONY, said, strict=True)},
        "listed_term_broken": np.where(start == end, terms.across[start], inside),
    }


def screen_features(
    batch: Batch, listed: Listed, edits: Sequence[Edit], suspicion: Floats
) -> Columns:
    """`edits` are in order, and `suspicion` is the gate's score for each position."""
    spans, frequency = _spans_of(edits), batch.model.frequency
    start, end = spans.start, spans.end
    ids = batch.model.encode(spans.head), batch.model.encode(spans.tail)
    context, channel = _context(batch, spans, *ids), _channel(batch, spans, *ids)
    gain, rate = _ngram_gains(batch, edits), channel["channel"]
    return {
        **context,
        **channel,
        **_words(batch, spans, *ids),
        **_tables(listed, edits, spans),
        "slip": spans.slip,
        "length": end - start,
        "old_frequency": frequency[batch.ids[start]],
        "new_frequency": frequency[ids[0]],
        "ngram_gain": gain,
        "ngram_and_channel": gain * 2.3 + rate,
        "ngram_order": batch.ngram_order[start],
        "ngram_order_after": batch.ngram_order[end],
        "mixed_gain": 0.5 * context["context_gain"] + 1.4 * gain + rate,
        "mixed_suspicion": np.maximum(suspicion[start], suspicion[end - 1]).clip(min=-20),
    }
