"""Chooses among ranked edits, and reads a corrected sentence again for the errors it hid."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from zhubi.checks.spelling.corrector import Corrector, Ranked
from zhubi.checks.spelling.edits import Edit, applied
from zhubi.findings import Locale
from zhubi.language.passages import Span
from zhubi.language.readings import Sound, sound_relation

_ROUNDS = 3
_LEAST_RIVAL = -6.0
# An error distorts the scores this far around it, so neighbours wait for the next round.
_DISTORTED = 4
# How far mending an error can be expected to raise the log-odds of a neighbour, at most.
_MOST_HIDDEN = 4.0
# The log-odds to assume for an edit that did not reach the ranker.
_UNRANKED = -8.0


class Choice(NamedTuple):
    """An edit to make, and its rivals for the same place, best first."""

    edit: Edit
    log_odds: float
    rivals: tuple[Ranked, ...] = ()


def probability(log_odds: float) -> float:
    return 1 / (1 + math.exp(-max(log_odds, -50)))


def log_odds_of(chance: float) -> float:
    return math.log(chance / max(1 - chance, 1e-9))


def corrected(tokens: str, choices: Sequence[Choice]) -> str:
    """The sentence after those of the choices that leave every position where it is."""
    return applied(tokens, sorted(choice.edit for choice in choices if choice.edit.keeps_length))


def pick(ranked: list[Ranked], earlier: list[Choice], threshold: float) -> list[Choice]:
    """The best edits that reach `threshold` and stand clear of each other."""

    def is_free(edit: Edit) -> bool:
        return all(
            edit.distance(made.edit) >= (0 if made.edit.keeps_length else _DISTORTED)
            for made in earlier
        )

    open_edits = [entry for entry in ranked if is_free(entry.edit)]
    picked: list[Choice] = []
    for edit, log_odds in open_edits:
        if log_odds >= threshold and all(edit.distance(made.edit) >= _DISTORTED for made in picked):
            rivals = tuple(r for r in open_edits if r.edit != edit and r.edit.distance(edit) <= 0)
            picked.append(Choice(edit, log_odds, rivals))
    return picked


def _may_hide_more(
    ranked: list[Ranked], choices: list[Choice], spans: list[Span], threshold: float
) -> bool:
    """Whether another edit in `spans` could reach the threshold once the choices are made."""
    neighbours = (
        log_odds
        for edit, log_odds in ranked
        if any(start <= edit.end and edit.start <= end for start, end in spans)
        and all(edit.distance(made.edit) >= 0 for made in choices)
    )
    return max([_UNRANKED, *neighbours]) + _MOST_HIDDEN >= threshold


def _is_misheard(tokens: str, edit: Edit) -> bool:
    """An input method that chose one wrong homophone often chose its neighbours to match."""
    return max(map(sound_relation, tokens[edit.start : edit.end], edit.new)) >= Sound.OTHER_TONE


def choose(
    corrector: Corrector,
    sentences: Sequence[str],
    locale: Locale,
    threshold: float,
    in_scope: Callable[[int, Edit], bool],
) -> list[list[Choice]]:
    """Each sentence's choices that reach `threshold`, in order."""
    choices: list[list[Choice]] = [[] for _ in sentences]
    pending = {index: [(0, len(sentence))] for index, sentence in enumerate(sentences)}
    for _ in range(_ROUNDS):
        texts = [corrected(sentences[index], choices[index]) for index in pending]
        scores = corrector.rank(texts, locale, list(pending.values()))
        changed = {}
        for index, text, ranked in zip(pending, texts, scores, strict=True):
            if ranked and ranked[0].log_odds >= threshold:
                usable = [
                    r for r in ranked if r.log_odds > _LEAST_RIVAL and in_scope(index, r.edit)
                ]
                picked = pick(usable, choices[index], threshold)
                choices[index] += picked
                made = [choice.edit for choice in picked if choice.edit.keeps_length]
                spans = [(e.start - _DISTORTED - 1, e.end + _DISTORTED + 1) for e in made]
                misheard = any(_is_misheard(text, edit) for edit in made)
                if misheard or (made and _may_hide_more(ranked, choices[index], spans, threshold)):
                    changed[index] = spans
        if not (pending := changed):
            break
    return [sorted(made) for made in choices]
