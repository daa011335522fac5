"""Scores corrections against labelled sentences, by the SIGHAN measures and a few more."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from typing import NamedTuple

from zhubi.findings import MAX_FIXES, Finding
from zhubi.pairs import Pair as Pair
from zhubi.pairs import parse_pairs as parse_pairs
from zhubi.text.edits import Edit, apply_edits

SCORED_FAMILIES = ("spelling", "idiom")

# A character as (offset, offset + 1), or the gap before it as (offset, offset).
Place = tuple[int, int]


@dataclass(frozen=True)
class Attempt:
    """What a checker made of one labelled sentence."""

    source: str
    target: str
    predicted: str  # the source after every first fix
    unfixed: frozenset[Place] = frozenset()  # characters that were flagged with no fix
    reachable: bool = False  # some choice among the fixes gives the target


class Measures(NamedTuple):
    precision: float
    recall: float
    f1: float


class SentenceMeasures(NamedTuple):
    precision: float
    recall: float
    f1: float
    accuracy: float


@dataclass(frozen=True)
class Scores:
    """Every measure is a share from 0 to 1, and 0 where there is nothing to measure."""

    sentences: int
    wrong_sentences: int
    flagged_sentences: int
    false_positive_rate: float
    detection: SentenceMeasures
    correction: SentenceMeasures  # its F1 is the strict F1
    lenient: Measures  # only a flagged clean sentence counts against precision
    character_detection: Measures
    character_correction: Measures
    top5_accuracy: float  # of the wrong sentences


def attempt_of(source: str, target: str, findings: Iterable[Finding]) -> Attempt:
    """Judge the findings in `source`. Only those of `SCORED_FAMILIES` count."""
    scored = sorted(
        (finding for finding in findings if finding.rule.partition("/")[0] in SCORED_FAMILIES),
        key=lambda finding: finding.start,
    )
    fixed = [finding for finding in scored if finding.fixes]
    predicted = apply_edits(source, (Edit(f.start, f.end, f.fixes[0].text) for f in fixed))
    unfixed = frozenset((i, i + 1) for f in scored if not f.fixes for i in range(f.start, f.end))
    return Attempt(source, target, predicted, unfixed, _can_reach(source, target, fixed))


def _can_reach(source: str, target: str, findings: Sequence[Finding]) -> bool:
    reached, done = {0}, 0  # how much of the target each choice so far has spelt
    for finding in findings:
        choices = [source[done : finding.start] + fix.text for fix in finding.fixes[:MAX_FIXES]]
        reached = {at + len(c) for at in reached for c in choices if target.startswith(c, at)}
        done = finding.end
    return any(target[at:] == source[done:] for at in reached)


def changes(source: str, other: str) -> dict[Place, str]:
    """What each changed character of `source` becomes in `other`, and what each gap gains."""
    if len(source) != len(other):
        return dict(_aligned_changes(source, other))
    direct = {(i, i + 1): new for i, new in enumerate(other) if new != source[i]}
    if len(direct) <= 2:
        return direct
    # A character lost and a later one gained shift all those between them.
    return min(direct, dict(_aligned_changes(source, other)), key=len)


def _aligned_changes(source: str, other: str) -> Iterator[tuple[Place, str]]:
    matcher = SequenceMatcher(None, source, other, autojunk=False)
    for tag, start, end, new_start, new_end in matcher.get_opcodes():
        if tag == "equal":
            continue
        new = other[new_start:new_end]
        for step in range(end - start):
            yield (start + step, start + step + 1), new[step : step + 1]
        if len(new) > end - start:
            yield (end, end), new[end - start :]


def score(attempts: Iterable[Attempt]) -> Scores:
    """A sentence is detected when exactly its wrong places are flagged, and no others."""
    total = wrong = flagged = false_alarms = detected = corrected = reachable = 0
    errors = flags = places_found = places_fixed = 0
    for attempt in attempts:
        needed = changes(attempt.source, attempt.target)
        made = changes(attempt.source, attempt.predicted)
        marked = made.keys() | attempt.unfixed
        total += 1
        flagged += bool(marked)
        errors += len(needed)
        flags += len(marked)
        places_found += len(marked & needed.keys())
        places_fixed += len(made.items() & needed.items())
        if not needed:
            false_alarms += bool(marked)
            continue
        wrong += 1
        detected += marked == needed.keys()
        corrected += marked == needed.keys() and attempt.predicted == attempt.target
        reachable += attempt.reachable or attempt.predicted == attempt.target

    def by_sentence(right: int) -> SentenceMeasures:
        passed = total - wrong - false_alarms
        return SentenceMeasures(*_measures(right, flagged, wrong), _share(right + passed, total))

    return Scores(
        sentences=total,
        wrong_sentences=wrong,
        flagged_sentences=flagged,
        false_positive_rate=_share(false_alarms, total - wrong),
        detection=by_sentence(detected),
        correction=by_sentence(corrected),
        lenient=_measures(corrected, corrected + false_alarms, wrong),
        character_detection=_measures(places_found, flags, errors),
        character_correction=_measures(places_fixed, flags, errors),
        top5_accuracy=_share(reachable, wrong),
    )


def _measures(right: int, claimed: int, actual: int) -> Measures:
    f1 = _share(2 * right, claimed + actual)
    return Measures(_share(right, claimed), _share(right, actual), f1)


def _share(part: int, whole: int) -> float:
    return part / whole if whole else 0.0
