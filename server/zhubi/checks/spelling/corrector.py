"""Takes sentences through the stages that end in a ranking of edits."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import kenlm
import numpy as np

from zhubi.checks.spelling.batch import Batch, groups
from zhubi.checks.spelling.domain import domain_evidence
from zhubi.checks.spelling.edits import Edit
from zhubi.checks.spelling.evidence import Evidence, gather
from zhubi.checks.spelling.gate import gate_features
from zhubi.checks.spelling.listed import Listed, Testimony, look_up
from zhubi.checks.spelling.proposals import propose
from zhubi.checks.spelling.ranker import Ranker, fitted, shipped_ranker
from zhubi.checks.spelling.screen import screen_features
from zhubi.findings import Locale
from zhubi.language.confusions import confusions
from zhubi.language.passages import Span
from zhubi.language.sessions import Columns, Floats, Session, as_rows, shipped_session

# However suspicious a text is throughout, it costs in proportion to its length.
_MOST_SUSPICIOUS, _MOST_PER_TOKEN, _LEAST_ALLOWANCE = 0.55, 0.25, 12

# The edits that another family proposes for one sentence, with what it knows of each.
Offer = Mapping[Edit, Testimony]


class Stage(NamedTuple):
    """A classifier that only saves time, and the log-odds that it takes to pass."""

    trees: Session
    threshold: float


class Ranked(NamedTuple):
    edit: Edit
    log_odds: float


@dataclass(frozen=True)
class Gated:
    """A batch, with what the gate and the tables make of it."""

    batch: Batch
    gate: Stage

    @cached_property
    def suspicion(self) -> Floats:
        batch = self.batch
        suspicion = np.full(len(batch.text), -np.inf, np.float32)
        suspicion[batch.han] = self.gate.trees.score(gate_features(batch)[batch.han])
        return suspicion

    @cached_property
    def listed(self) -> Listed:
        return look_up(self.batch)

    def proposals(self) -> tuple[list[Edit], Columns]:
        """The tables' edits and those at suspicious positions, with features for the screen."""
        batch, passed = self.batch, self.suspicion > self.gate.threshold
        sizes, counts = np.bincount(batch.sentence), np.bincount(batch.sentence, passed)
        # Where most of a long sentence is suspicious, it is not prose that the models know.
        readable = counts <= np.maximum(_MOST_SUSPICIOUS * sizes, _LEAST_ALLOWANCE)
        positions = np.flatnonzero(passed & readable[batch.sentence] & batch.focus)
        listed = (edit for edit in self.listed.edits if batch.focus[edit.start])
        edits = sorted(propose(batch, positions, self.suspicion).union(listed))
        return edits, screen_features(batch, self.listed, edits, self.suspicion)

    def shortlist(self, screen: Stage, domain: kenlm.Model | None = None) -> Evidence | None:
        """The evidence on the proposals that pass the screen."""
        edits, screened = self.proposals()
        rows = as_rows(screened)
        scores = screen.trees.score(rows)
        passing = scores + domain_evidence(domain, self.batch, edits).clip(min=0)
        kept = _best_of_each_sentence(self.batch, edits, passing, screen.threshold)
        if not kept:
            return None
        screened = dict(zip(screened, rows[kept].T, strict=True))
        return gather(self.batch, [edits[index] for index in kept], screened, scores[kept])

    def examine(self, offers: Sequence[Offer], screen: Stage) -> Evidence | None:
        """The evidence on the edits that are offered for each sentence."""
        offered = {
            edit.moved(first): self.listed.edits.get(edit.moved(first), {}) | testimony
            for first, offer in zip(self.batch.firsts.tolist(), offers, strict=True)
            for edit, testimony in offer.items()
        }
        if not offered:
            return None
        edits, listed = sorted(offered), Listed(offered, self.listed.terms)
        screened = screen_features(self.batch, listed, edits, self.suspicion)
        return gather(self.batch, edits, screened, screen.trees.score(as_rows(screened)))


@dataclass(frozen=True)
class Corrector:
    gate: Stage
    screen: Stage
    ranker: Ranker
    domain: kenlm.Model | None = None

    def rank(
        self, sentences: Sequence[str], locale: Locale, focus: Sequence[list[Span]] = ()
    ) -> list[list[Ranked]]:
        """The edits worth considering in each sentence of tokens, best first.

        `focus` narrows the search to some ranges of each sentence.
        """
        return [
            ranked
            for _, gated in self._gated(sentences, locale, focus)
            for ranked in self._ranked(gated.batch, gated.shortlist(self.screen, self.domain))
        ]

    def rank_offers(
        self, sentences: Sequence[str], locale: Locale, offers: Sequence[Offer]
    ) -> list[list[Ranked]]:
        """The same for the edits that are offered, and no others."""
        return [
            ranked
            for part, gated in self._gated(sentences, locale, ())
            for ranked in self._ranked(gated.batch, gated.examine(offers[part], self.screen))
        ]

    def _gated(
        self, sentences: Sequence[str], locale: Locale, focus: Sequence[list[Span]]
    ) -> Iterator[tuple[slice, Gated]]:
        part = slice(0, 0)
        for group in groups(sentences):
            part = slice(part.stop, part.stop + len(group))
            yield part, Gated(Batch(group, confusions(), locale, focus[part]), self.gate)

    def _ranked(self, batch: Batch, evidence: Evidence | None) -> list[list[Ranked]]:
        found: list[list[Ranked]] = [[] for _ in batch.firsts]
        if evidence:
            edits = evidence.edits
            scores = self.ranker.log_odds(evidence) + domain_evidence(self.domain, batch, edits)
            for edit, score in zip(edits, scores.tolist(), strict=True):
                local = edit.moved(-batch.first[edit.start])
                found[batch.sentence[edit.start]].append(Ranked(local, score))
        return [sorted(ranked, key=lambda entry: -entry.log_odds) for ranked in found]


def _best_of_each_sentence(
    batch: Batch, edits: list[Edit], scores: Floats, threshold: float
) -> list[int]:
    allowance: dict[int, float] = {}
    kept = []
    for index in np.argsort(-scores, kind="stable")[: (scores > threshold).sum()].tolist():
        start = edits[index].start
        first = batch.first[start]
        left = allowance.get(
            first, _LEAST_ALLOWANCE + (batch.last[start] - first) * _MOST_PER_TOKEN
        )
        allowance[first] = left - 1
        if left > 0:
            kept.append(index)
    return sorted(kept)


def shipped_stages() -> tuple[Stage, Stage]:
    """The gate and the screen."""
    return (
        Stage(shipped_session("spelling/gate.onnx"), fitted().gate),
        Stage(shipped_session("spelling/screen.onnx"), fitted().screen),
    )


def shipped_corrector(domain: kenlm.Model | None = None) -> Corrector:
    return Corrector(*shipped_stages(), shipped_ranker(), domain)
