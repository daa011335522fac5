"""Finds miswritten phrases in running text."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from zhubi.checks.base import Flag
from zhubi.checks.idiom.phrases import phrase_lists
from zhubi.checks.idiom.repair import repair
from zhubi.checks.idiom.rules import describe
from zhubi.checks.idiom.suspects import Suspect, likely_suspects, offer_of, overlap
from zhubi.checks.idiom.tables import misspellings
from zhubi.checks.spelling.check import RankedCheck
from zhubi.checks.spelling.choosing import probability
from zhubi.checks.spelling.edits import Edit
from zhubi.checks.spelling.ranker import fitted
from zhubi.findings import MAX_FIXES, Fix
from zhubi.language.tokens import token_text, tokenize

_WEAKEST_FIX = 0.03


class _Reading(NamedTuple):
    """A suspect in the sentence's own characters."""

    odds: float
    suspect: Suspect
    start: int
    end: int
    cells: list[str]
    spelled: str
    fix: str
    repaired: str  # the whole sentence


class IdiomCheck(RankedCheck):
    def flag(self, sentences: Sequence[str]) -> list[list[Flag]]:
        flags: list[list[Flag]] = [[] for _ in sentences]
        lists = phrase_lists(self.settings.phrases)
        likely = dict(likely_suspects(sentences, lists, self.locale))
        if not likely:
            return flags
        texts = [token_text(sentences[number]) for number in likely]
        ranked = self.corrector.rank_offers(texts, self.locale, [*map(offer_of, likely.values())])
        for (number, judged), scores in zip(likely.items(), map(dict, ranked), strict=True):
            odds = _odds(judged, scores)
            if sum(odds) >= math.exp(self.threshold):
                suspects = [suspect for suspect, _ in judged]
                flags[number] = sorted(self._settle(sentences[number], suspects, odds))
        return flags

    def _settle(self, sentence: str, suspects: list[Suspect], odds: list[float]) -> Iterator[Flag]:
        """One flag for each group of overlapping suspects that is likely enough."""
        offsets = [*tokenize(sentence).offsets, len(sentence)]
        readings = [
            self._read(sentence, offsets, *pair) for pair in zip(suspects, odds, strict=True)
        ]
        readings.sort(key=lambda reading: -reading.odds)
        while readings:
            likeliest = readings[0]
            alike = (r for r in readings if r.repaired == likeliest.repaired)
            best = max(alike, key=lambda r: r.end - r.start)._replace(odds=likeliest.odds)
            rivals = [r for r in readings if r.start < best.end and best.start < r.end]
            readings = [r for r in readings if r not in rivals and r.repaired != best.repaired]
            # A line of verse and its couplet may both give the same repair: it counts once.
            repairs = {r.repaired: r.odds for r in (*reversed(rivals), best)}
            total = 1 + sum(repairs.values())
            if total - 1 >= math.exp(self.threshold) and best.odds > _WEAKEST_FIX * (total - 1):
                shares = {repaired: share / total for repaired, share in repairs.items()}
                yield _flag(sentence, best, shares, 1 - 1 / total)

    def _read(self, sentence: str, offsets: list[int], suspect: Suspect, odds: float) -> _Reading:
        first, last, _, _, phrases, row = suspect.candidate
        cells = [sentence[offsets[place] : offsets[place + 1]] for place in range(first, last)]
        cells[-1] = cells[-1].rstrip()
        start, spelled = offsets[first], phrases.spelled(row, self.locale)
        end, fix = start + sum(map(len, cells)), repair(suspect.alignment, cells, spelled)
        return _Reading(
            odds, suspect, start, end, cells, spelled, fix, sentence[:start] + fix + sentence[end:]
        )


def _odds(judged: list[tuple[Suspect, float]], ranked: dict[Edit, float]) -> list[float]:
    """The ranker says whether a phrase is miswritten, and the judge how far the slip reaches."""
    odds = []
    for suspect, own in judged:
        phrase = suspect.candidate
        alike = [
            (ranked[other.edit], score)
            for other, score in judged
            if other.candidate.phrase == phrase.phrase and overlap(other.candidate, phrase)
        ]
        likeliest, best_reach = map(max, zip(*alike, strict=True))
        # The ranker's models have never met a user's own phrase, so the judge speaks for it.
        odds.append(math.exp(min(own if phrase.phrases.own else likeliest + own - best_reach, 30)))
    return odds


def _flag(sentence: str, best: _Reading, shares: dict[str, float], confidence: float) -> Flag:
    before, after = sentence[: best.start], sentence[best.end :]
    fixes = [
        Fix(repaired[len(before) : len(repaired) - len(after)], share)
        for repaired, share in sorted(
            shares.items(), key=lambda item: (-item[1], item[0] != best.repaired)
        )
        if share > _WEAKEST_FIX * confidence
        and repaired.startswith(before)
        and repaired.endswith(after)
    ]
    suspect = best.suspect
    rule, message = describe(suspect.alignment, best.cells, best.spelled, best.fix)
    listed = misspellings().get(suspect.candidate.written)
    is_disputed = listed is not None and listed.accepted_in_hant
    # A slip at the edge that makes a word of its own may be where ordinary wording parts company.
    evidence = suspect.evidence
    may_be_meant = evidence.at_edge and evidence.inside_word and not evidence.is_word
    is_sure = fixes[0].confidence >= probability(fitted().safe)
    safe = is_sure and not is_disputed and not may_be_meant
    return Flag(
        best.start, best.end, rule.name, message, tuple(fixes[:MAX_FIXES]), confidence, safe
    )
