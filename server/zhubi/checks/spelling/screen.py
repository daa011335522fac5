"""Describes every proposal cheaply, so that a small classifier can pick the promising ones."""

from itertools import chain

import numpy as np

from zhubi.checks.spelling.batch import Batch
from zhubi.checks.spelling.edits import Slip
from zhubi.checks.spelling.proposals import Proposal
from zhubi.language.confusions import INITIAL
from zhubi.language.context import NOTHING, Ids, Verdict
from zhubi.language.sessions import Columns, Floats

_AROUND = np.array([[-1], [0], [1]])
# For each slip, the verdict on a character that has it.
_MENDED = np.array(
    [Verdict.EXTRA if slip in (Slip.EXTRA, Slip.DOUBLED) else Verdict.WRONG for slip in Slip]
)


def _verdicts(batch: Batch, start: Ids, end: Ids, slip: Ids) -> tuple[Floats, Floats]:
    """The context model's strongest and weakest verdict of the kind that each edit would mend."""
    kind = _MENDED[slip]
    ends = batch.verdicts[start, kind], batch.verdicts[end - 1, kind]
    gap, inserts = batch.gap_verdicts(start), start == end
    return np.where(inserts, gap, np.maximum(*ends)), np.where(inserts, gap, np.minimum(*ends))


def screen_features(batch: Batch, proposals: list[Proposal], suspicion: Floats) -> Columns:
    """`suspicion` is the gate's score for each position.

    A name begins with the model that the column rests on, or with `mixed` for several.
    """
    edits = [proposal.edit for proposal in proposals]
    names = (*Proposal._fields[1:], "start", "end", "slip")
    cells = chain.from_iterable((*p[1:], *p.edit[:2], p.edit.slip) for p in proposals)
    given = dict(zip(names, np.fromiter(cells, np.float64).reshape(-1, len(names)).T, strict=True))
    position, start, end = (given[name].astype(np.intp) for name in ("position", "start", "end"))
    new = "".join([edit.new[:1] or NOTHING for edit in edits])
    traits, frequency = batch.confusions.traits, batch.model.frequency
    around = batch.ids.take(start + _AROUND, mode="clip")
    written, swapped = batch.confusions.best_bond(around[::2], around[1], around[::-2])
    initials = traits[:, INITIAL]
    context_gain = given["new_score"] - given["old_score"]
    ngram_gain = np.array(batch.ngram_gains(edits))
    verdict, weakest = _verdicts(batch, start, end, given["slip"].astype(np.intp))
    return {
        "context_verdict": verdict,
        "context_verdict_weakest": weakest,
        **{f"context_{kind.name.lower()}": batch.verdicts[start, kind] for kind in Verdict},
        "context_doubt_before": batch.doubt[start - 1],
        "context_doubt_after": batch.doubt[end],
        "context_old": given["old_score"],
        "context_new": given["new_score"],
        **{name: given[name] for name in ("channel", "seen", "sound", "shape")},
        "word_bond": given["bond"],
        "word_bond_written": written,
        "word_bond_swapped": swapped,
        "mixed_place": given["place"],
        "slip": given["slip"],
        "length": end - start,
        "context_gain": context_gain,
        "ngram_gain": ngram_gain,
        "ngram_and_channel": ngram_gain * 2.3 + given["channel"],
        "mixed_gain": 0.5 * context_gain + 1.4 * ngram_gain + given["channel"],
        "mixed_suspicion": suspicion[position],
        "old_frequency": frequency[batch.ids[start]],
        "new_frequency": frequency[batch.model.encode(new)],
        "word_length": batch.word_length[start],
        "word_score": batch.word_score[start],
        "word_alone_before": batch.alone[start - 1],
        "word_alone": batch.alone[start],
        "word_fragment": batch.fragment[start] | (batch.fragment[start - 1] & (start == end)),
        "same_initial": initials[batch.rows[start]] == initials[batch.confusions.rows(new)],
        "word_modifier_before": batch.word_kinds(start, -1)[1],
        "word_verb_after": batch.word_kinds(start, 1)[0],
        "word_term_broken": np.where(
            start == end,
            batch.term_across[start],
            np.maximum(batch.term_at[start], batch.term_at[end - 1]),
        ),
        "word_term_made": np.array([batch.mendings.get(edit, 0) for edit in edits]),
        "word_outranked": batch.outranked[start],
        "word_order": batch.word_order[start],
        "word_order_after": batch.word_order[batch.next_word[start]],
        "context_fit_before": batch.fit[start - 1],
        "context_fit_after": batch.fit[end],
        "ngram_order": batch.ngram_order[start],
        "ngram_order_after": batch.ngram_order[end],
    }
