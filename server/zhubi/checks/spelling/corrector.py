"""The statistical pipeline: gate, propose, screen, decode, rank."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import accumulate, groupby
from typing import NamedTuple

import kenlm
import numpy as np

from zhubi.checks.spelling.batch import Batch
from zhubi.checks.spelling.domain import domain_evidence
from zhubi.checks.spelling.edits import Edit
from zhubi.checks.spelling.features import ranker_features
from zhubi.checks.spelling.gate import gate_features
from zhubi.checks.spelling.proposals import Proposal, propose
from zhubi.checks.spelling.screen import screen_features
from zhubi.language.confusions import Confusions, confusions
from zhubi.language.passages import Span
from zhubi.language.resources import loading
from zhubi.language.sessions import Columns, Floats, Session, as_rows, shipped_session

BEAM = 4
_FRAGMENT_BONUS = 2.0
# Bounds the memory of a batch.
_BATCH_TOKENS = 2000
# However suspicious a text is throughout, it costs in proportion to its length.
_MOST_SUSPICIOUS, _MOST_PER_TOKEN, _LEAST_ALLOWANCE = 0.55, 0.25, 12


class Stage(NamedTuple):
    """A classifier, and the log-odds that it takes to pass."""

    trees: Session
    threshold: float


class Ranked(NamedTuple):
    edit: Edit
    log_odds: float  # in a manuscript, where errors are rare


@dataclass(frozen=True)
class Shortlister:
    gate: Stage
    screen: Stage
    beam: int | None = BEAM
    domain: kenlm.Model | None = None

    def shortlist(self, batch: Batch, traditional: bool) -> tuple[list[Proposal], Columns]:
        """The proposals that pass the screen, and their features for the ranker."""
        proposals, screened = gated_proposals(batch, self.gate)
        rows = as_rows(screened)
        scores = self.screen.trees.score(rows)
        passing = scores + domain_evidence(self.domain, batch, proposals).clip(min=0)
        # Words that leave fragments are rare, and only the ranker has the lexicon's evidence.
        passing += _FRAGMENT_BONUS * screened["word_fragment"] * (screened["length"] == 0)
        kept = _best_of_each_sentence(batch, proposals, passing, self.screen.threshold)
        shortlist = [proposals[index] for index in kept]
        if not shortlist:
            return [], {}
        screened = dict(zip(screened, rows[kept].T, strict=True))
        return shortlist, ranker_features(
            batch, shortlist, screened, scores[kept], traditional, self.beam
        )


@dataclass(frozen=True)
class Corrector:
    confusions: Confusions
    shortlister: Shortlister
    ranker: Session

    def rank(
        self, sentences: Sequence[str], traditional: bool, focus: Sequence[list[Span]] = ()
    ) -> list[list[Ranked]]:
        """The edits worth considering in each sentence of tokens, best first.

        `focus` narrows the search to some ranges of each sentence.
        """
        ranked: list[list[Ranked]] = []
        for group in groups(sentences):
            batch = Batch(group, self.confusions, focus[len(ranked) : len(ranked) + len(group)])
            found: list[list[Ranked]] = [[] for _ in group]
            proposals, features = self.shortlister.shortlist(batch, traditional)
            scores = self.ranker.score(as_rows(features)) + domain_evidence(
                self.shortlister.domain, batch, proposals
            )
            for (edit, *_), score in zip(proposals, scores.tolist(), strict=True):
                local = edit.moved(-batch.first[edit.start])
                found[batch.sentence[edit.start]].append(Ranked(local, score))
            ranked += [sorted(edits, key=lambda entry: -entry.log_odds) for edits in found]
        return ranked


def groups(sentences: Sequence[str]) -> list[list[str]]:
    """Runs of sentences that make a batch each."""
    filled = zip(accumulate(len(sentence) + 2 for sentence in sentences), sentences, strict=True)
    runs = groupby(filled, lambda entry: entry[0] // _BATCH_TOKENS)
    return [[sentence for _, sentence in run] for _, run in runs]


def gated_proposals(batch: Batch, gate: Stage) -> tuple[list[Proposal], Columns]:
    """The proposals at the positions that pass the gate, and their features for the screen."""
    suspicion = np.full(len(batch.text), -np.inf, np.float32)
    suspicion[batch.han] = gate.trees.score(gate_features(batch)[batch.han])
    passed = suspicion > gate.threshold
    passed[[edit.start for edit in batch.mendings]] = True
    sizes, counts = np.bincount(batch.sentence), np.bincount(batch.sentence, passed)
    # Where most of a long sentence is suspicious, it is not prose that the models know.
    readable = counts <= np.maximum(_MOST_SUSPICIOUS * sizes, _LEAST_ALLOWANCE)
    positions = np.flatnonzero(passed & readable[batch.sentence] & batch.focus)
    proposals = propose(batch, positions, suspicion)
    return proposals, screen_features(batch, proposals, suspicion)


def _best_of_each_sentence(
    batch: Batch, proposals: list[Proposal], scores: Floats, threshold: float
) -> list[int]:
    allowance: dict[int, float] = {}
    kept = []
    for index in np.argsort(-scores, kind="stable")[: (scores > threshold).sum()].tolist():
        start = proposals[index].edit.start
        first = batch.first[start]
        left = allowance.get(
            first, _LEAST_ALLOWANCE + (batch.last[start] - first) * _MOST_PER_TOKEN
        )
        allowance[first] = left - 1
        if left > 0:
            kept.append(index)
    return sorted(kept)


@cache
def thresholds() -> dict[str, float]:
    """The log-odds that pass the gate, the screen and each sensitivity, and make a fix safe."""
    with loading("spelling/thresholds.json") as path:
        stored = json.loads(path.read_bytes())
        return {
            key: float(stored[key]) for key in ("gate", "screen", "low", "normal", "high", "safe")
        }


def shipped_corrector(domain: kenlm.Model | None = None) -> Corrector:
    gate, screen = (
        Stage(shipped_session(f"spelling/{n}.onnx"), thresholds()[n]) for n in ("gate", "screen")
    )
    shortlister = Shortlister(gate, screen, domain=domain)
    return Corrector(confusions(), shortlister, shipped_session("spelling/ranker.onnx"))
