"""The candidates that are worth judging, with their evidence."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from zhubi.checks.idiom.candidates import Candidate, find_candidates
from zhubi.checks.idiom.evidence import Evidence, examine
from zhubi.checks.idiom.hmm import Alignment
from zhubi.checks.idiom.judge import shipped_judge
from zhubi.checks.idiom.phrases import PhraseList
from zhubi.checks.idiom.tables import confused_pairs, misspellings
from zhubi.checks.idiom.variants import is_variant
from zhubi.checks.spelling.edits import Edit, edit_between
from zhubi.checks.spelling.listed import Testimony
from zhubi.findings import Locale
from zhubi.language.scripts import fold
from zhubi.language.tokens import token_text

# The judge's log-odds below which an unlisted form is not worth the ranker's time.
LEAST_ODDS = -5.0


class Suspect(NamedTuple):
    candidate: Candidate
    alignment: Alignment
    evidence: Evidence

    @property
    def is_known(self) -> bool:
        known = misspellings().get(self.candidate.written)
        return known is not None and fold(known.right) == self.candidate.phrase

    @property
    def edit(self) -> Edit:
        return edit_between(self.candidate.start, self.candidate.written, self.candidate.phrase)

    def testimony(self, log_odds: float) -> Testimony:
        """What the ranker is told. `log_odds` are the judge's."""
        evidence = self.evidence
        return {
            "idiom": evidence.length,
            "idiom_odds": log_odds - LEAST_ODDS,
            "idiom_known": self.is_known,
            "idiom_known_pairs": self._is_of_known_pairs(),
            "idiom_rank": evidence.rank,
            "idiom_is_word": evidence.is_word,
            "idiom_echoed": evidence.echoed,
            "idiom_unrelated": evidence.unrelated,
            "idiom_open_edge": evidence.at_edge * (2 - evidence.free_start - evidence.free_end),
        }

    def _is_of_known_pairs(self) -> bool:
        written, phrase = self.candidate.written, self.candidate.phrase
        pairs = (a + b for a, b in zip(phrase, written, strict=False) if a != b)
        return len(written) == len(phrase) and confused_pairs().issuperset(pairs)


def find_suspects(
    sentences: Sequence[str], lists: Sequence[PhraseList], locale: Locale
) -> Iterator[tuple[int, list[Suspect]]]:
    """The number of each sentence that may hold a miswritten phrase, and its suspects."""
    texts = [token_text(sentence) for sentence in sentences]
    for number, candidates in find_candidates(texts, lists).items():
        accepted = [c for c in candidates if is_variant(c.written, c.phrase, locale)]
        suspects = [
            Suspect(candidate, *examined)
            for candidate in candidates
            if not any(overlap(candidate, other) for other in accepted)
            and (examined := examine(texts[number], candidate))
        ]
        if suspects:
            yield number, suspects


def likely_suspects(
    sentences: Sequence[str], lists: Sequence[PhraseList], locale: Locale
) -> Iterator[tuple[int, list[tuple[Suspect, float]]]]:
    """The same without those that the judge dismisses, and with its log-odds for the rest."""
    for number, suspects in find_suspects(sentences, lists, locale):
        scores = shipped_judge().log_odds([suspect.evidence for suspect in suspects]).tolist()
        judged = zip(suspects, scores, strict=True)
        if likely := [(s, score) for s, score in judged if score > LEAST_ODDS or s.is_known]:
            yield number, likely


def offer_of(judged: list[tuple[Suspect, float]]) -> dict[Edit, Testimony]:
    """Where two phrases give one edit, the likelier speaks for it."""
    ordered = sorted(judged, key=lambda entry: (entry[0].is_known, entry[1]))
    return {suspect.edit: suspect.testimony(score) for suspect, score in ordered}


def overlap(a: Candidate, b: Candidate) -> bool:
    return a.start < b.end and b.start < a.end
