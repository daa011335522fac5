"""A phrase's hidden Markov model: how writing it can give other characters.

A state is the number of the phrase's characters dealt with so far. From each, the writer
puts down the next character (rightly or not), skips it, swaps it with its neighbour,
repeats the last one or adds a stray one.
"""

from collections.abc import Iterator
from typing import NamedTuple

from zhubi.checks.idiom.channel import Slip, substitution
from zhubi.language.tokens import is_han_token

_RIGHT = 0.9
_SKIP = 1.5e-4
_REPEAT = 4e-3
_STRAY = 2e-6
_SWAP = 1.5e-3
# 辛辛学子 is one mistake, made twice.
_SAME_SLIP_AGAIN = 0.5
# Each of two characters that have traded places across others.
_TRADED = 2e-4
# A path strays no further than this from the diagonal, beyond the difference in length.
_BAND = 1


class Step(NamedTuple):
    """One transition: `phrase[state:next_state]` is written as `text[place:next_place]`."""

    state: int
    place: int
    next_state: int
    next_place: int
    slip: Slip | None
    chance: float


def _steps(phrase: str, text: str, known_pairs: bool) -> Iterator[Step]:
    """Every transition, ordered so that a state is complete before it is left."""
    surplus = len(text) - len(phrase)
    for state in range(len(phrase) + 1):
        intended = phrase[state : state + 1]
        first = max(state + min(surplus, 0) - _BAND, 0)
        for place in range(first, min(state + max(surplus, 0) + _BAND, len(text)) + 1):
            written = text[place : place + 1]
            if intended and intended == written:
                yield Step(state, place, state + 1, place + 1, None, _RIGHT)
            elif intended and written:
                slip, chance = substitution(intended, written, known_pairs)
                if state and place and intended == phrase[state - 1] and written == text[place - 1]:
                    chance = _SAME_SLIP_AGAIN
                elif chance and phrase.find(written) == text.find(intended) != -1:
                    chance += _TRADED
                yield Step(state, place, state + 1, place + 1, slip, chance)
                pair = phrase[state : state + 2]
                if len(pair) == 2 and pair[::-1] == text[place : place + 2]:
                    yield Step(state, place, state + 2, place + 2, Slip.ORDER, _SWAP)
            if intended and is_han_token(intended):
                yield Step(state, place, state + 1, place, Slip.MISSING, _SKIP)
            if written and is_han_token(written):
                if state and written == phrase[state - 1]:
                    yield Step(state, place, state, place + 1, Slip.REPEATED, _REPEAT)
                else:
                    yield Step(state, place, state, place + 1, Slip.EXTRA, _STRAY)
                if state > 1 and phrase[state - 2 : state] == text[place : place + 2]:
                    yield Step(state, place, state, place + 2, Slip.REPEATED, _REPEAT)


class Alignment(NamedTuple):
    likelihood: float  # of the text given the phrase, over all paths: the forward algorithm
    path: tuple[Step, ...]  # the likeliest one, which names the slips

    @property
    def slips(self) -> list[Step]:
        return [step for step in self.path if step.slip]


def align(phrase: str, text: str, known_pairs: bool = True) -> Alignment:
    forward = {(0, 0): 1.0}
    best: dict[tuple[int, int], tuple[float, tuple[Step, ...]]] = {(0, 0): (1.0, ())}
    for step in _steps(phrase, text, known_pairs):
        source, target = step[:2], step[2:4]
        if step.chance and source in forward:
            forward[target] = forward.get(target, 0.0) + forward[source] * step.chance
            chance, path = best[source]
            if target not in best or chance * step.chance > best[target][0]:
                best[target] = (chance * step.chance, (*path, step))
    end = (len(phrase), len(text))
    return Alignment(forward[end], best[end][1]) if end in forward else Alignment(0.0, ())
