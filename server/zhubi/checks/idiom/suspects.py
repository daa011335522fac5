"""The candidates that are worth judging, with their evidence."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from zhubi.checks.idiom.candidates import Candidate, find_candidates
from zhubi.checks.idiom.evidence import Evidence, examine
from zhubi.checks.idiom.hmm import Alignment
from zhubi.checks.idiom.phrases import PhraseList
from zhubi.checks.idiom.tables import confused_pairs, misspellings
from zhubi.checks.idiom.variants import is_variant
from zhubi.findings import Locale
from zhubi.language.scripts import fold
from zhubi.language.tokens import token_text

# A listed misspelling, and a form made of the pairs of characters that such ones confuse.
_KNOWN_FORM = 5.0
_KNOWN_PAIR = 1.0
# A change that no sound or shape explains is often meant, above all if a word list has it.
_OWN_WORDING = -1.1
_LISTED_WORDING = -4.0
# Puns take their character from the topic, and are often set in quotation marks.
_PUN = -5.0
_QUOTED = -1.0
_AGAINST_CONTEXT = -1.5


class Suspect(NamedTuple):
    candidate: Candidate
    alignment: Alignment
    evidence: Evidence

    @property
    def is_known(self) -> bool:
        known = misspellings().get(self.candidate.written)
        return known is not None and fold(known.right) == self.candidate.phrase

    @property
    def adjustment(self) -> float:
        """What is added to the judge's log odds, for what its made-up examples cannot teach."""
        evidence = self.evidence
        if self.is_known:
            # 不能自己 is a known misspelling, but not in 不能自己决定.
            runs_on = evidence.at_edge and not evidence.free_end
            return 0.0 if runs_on and evidence.gain < _AGAINST_CONTEXT else _KNOWN_FORM
        playful = _PUN * evidence.echoed + _QUOTED * evidence.quoted
        if self._is_of_known_pairs():
            return playful + _KNOWN_PAIR
        if evidence.is_word and (evidence.unrelated or evidence.extra or evidence.order):
            return playful + _LISTED_WORDING
        return playful + _OWN_WORDING * (evidence.unrelated or self._has_new_beginning())

    def _has_new_beginning(self) -> bool:
        """痛不堪言 does not lack the 苦 of 苦不堪言: it has another character for it."""
        return self.candidate.written == self.candidate.phrase[1:] and not self.evidence.free_start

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
            if not any(_overlap(candidate, other) for other in accepted)
            and (examined := examine(texts[number], candidate))
        ]
        if suspects:
            yield number, suspects


def _overlap(a: Candidate, b: Candidate) -> bool:
    return a.start < b.end and b.start < a.end
