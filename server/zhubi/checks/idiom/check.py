"""Finds miswritten phrases in running text."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from zhubi.checks.base import Check, Flag
from zhubi.checks.idiom.judge import shipped_judge
from zhubi.checks.idiom.phrases import phrase_lists
from zhubi.checks.idiom.repair import repair
from zhubi.checks.idiom.rules import describe
from zhubi.checks.idiom.suspects import Suspect, find_suspects
from zhubi.checks.idiom.tables import misspellings
from zhubi.findings import MAX_FIXES, Fix
from zhubi.language.tokens import tokenize

_THRESHOLDS = {"low": 0.9, "normal": 0.5, "high": 0.25}
_SAFE_CONFIDENCE = 0.99
_WEAKEST_FIX = 0.03
# A doubtful form that a document uses this often is its writer's coinage.
_COINED_USES = 3
_BEYOND_DOUBT = 0.9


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


class IdiomCheck(Check):
    def flag(self, sentences: Sequence[str]) -> list[list[Flag]]:
        flags: list[list[Flag]] = [[] for _ in sentences]
        lists = phrase_lists(self.settings.phrases)
        for number, suspects in find_suspects(sentences, lists, self.locale):
            log_odds = shipped_judge().log_odds([suspect.evidence for suspect in suspects])
            odds = [
                math.exp(min(x + s.adjustment, 30)) for x, s in zip(log_odds, suspects, strict=True)
            ]
            if sum(odds) / (1 + sum(odds)) >= _THRESHOLDS[self.settings.sensitivity]:
                flags[number] = sorted(self._settle(sentences[number], suspects, odds))
        return flags

    def weigh(self, flags: list[Flag], prose: str) -> list[Flag]:
        uses = Counter(prose[flag.start : flag.end] for flag in flags)
        return [
            flag
            for flag in flags
            if flag.confidence >= _BEYOND_DOUBT or uses[prose[flag.start : flag.end]] < _COINED_USES
        ]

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
            if (
                1 - 1 / total >= _THRESHOLDS[self.settings.sensitivity]
                and best.odds > _WEAKEST_FIX * total
            ):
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


def _flag(sentence: str, best: _Reading, shares: dict[str, float], confidence: float) -> Flag:
    before, after = sentence[: best.start], sentence[best.end :]
    fixes = [
        Fix(repaired[len(before) : len(repaired) - len(after)], share)
        for repaired, share in sorted(
            shares.items(), key=lambda item: (-item[1], item[0] != best.repaired)
        )
        if share > _WEAKEST_FIX and repaired.startswith(before) and repaired.endswith(after)
    ]
    suspect = best.suspect
    rule, message = describe(suspect.alignment, best.cells, best.spelled, best.fix)
    is_plain = suspect.is_known and not misspellings()[suspect.candidate.written].accepted_in_hant
    safe = is_plain and fixes[0].confidence >= _SAFE_CONFIDENCE and not suspect.evidence.quoted
    return Flag(
        best.start, best.end, rule.name, message, tuple(fixes[:MAX_FIXES]), confidence, safe
    )
