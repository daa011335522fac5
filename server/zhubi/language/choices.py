"""Chooses among the Traditional forms of one Simplified character: 發 or 髮, 乾, 幹 or 干.

A form's score is its log10 probability in a character model of Taiwan text, plus points
from the dictionaries' spelling of the word around it and from the clues in forms/clues.tsv.
Where that leaves a close call, the context model weighs the senses.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from enum import IntEnum
from functools import cache
from math import inf
from operator import add
from typing import NamedTuple

from zhubi.language.characters import choices
from zhubi.language.lexicon import Kind, lexicon
from zhubi.language.ngrams import shipped_model
from zhubi.language.resources import read_table
from zhubi.language.scripts import HAN_RANGES
from zhubi.language.stand_ins import Senses
from zhubi.language.words import Words, spellings

REACH = 3

_USUAL_POINTS = 0.5
_SENSE_WEIGHT = 1.2
_CLOSE_CALL = 3.5
_CLUE_REACH = 12


class Weights(NamedTuple):
    """By `Support`: the points for a listed spelling, and what a clue's points are worth."""

    listed: tuple[float, float, float]
    clues: tuple[float, float, float]
    first: float  # more points for the first spelling listed


class Support(IntEnum):
    """What a dictionary's spelling at a place is for."""

    PHRASE = 0  # several words, or there is no spelling
    COUNTED_WORD = 1  # often a chance pair, such as 没干
    EDITED_WORD = 2


_CHOOSING = Weights((0.6, 1.0, 2.8), (1.7, 0.7, 0.7), 0.7)
# To doubt what a writer has put takes a dictionary, more than a clue.
DOUBTING = Weights((1.5, 4.0, 4.0), (1.0, 0.0, 0.0), 1.0)

_DIGIT = re.compile(r"\d")
_LATIN = re.compile("[A-Za-z\ufffc]")
_MARK = re.compile(f"[^{HAN_RANGES}0A ]")
_CLASSES = {
    "N": "[0-9０-９〇零一二两三四五六七八九十百千万亿几数半]",
    "E": f"(?![{HAN_RANGES}])",
    "B": f"(?<![{HAN_RANGES}])",
    "W": f"[{HAN_RANGES}]",
}


def model_text(text: str) -> str:
    """The text in the model's alphabet, one character for one."""
    return _MARK.sub("，", _LATIN.sub("A", _DIGIT.sub("0", text)))


@cache
def _clue_rows() -> list[list[str]]:
    return read_table("forms/clues.tsv", 3)


@cache
def _clues(char: str) -> list[tuple[str, float, re.Pattern[str]]]:
    """Compiled on demand, since one text needs few of them. They find the character as `_`."""
    classes, forms = str.maketrans(_CLASSES), choices()[char]
    rows = (row for row in _clue_rows() if row[0] in forms)
    return [(form, float(points), re.compile(p.translate(classes))) for form, points, p in rows]


def model_scores(shown: Sequence[str], place: int, forms: Iterable[str]) -> list[float]:
    """The model's score for each form at a place in `model_text`."""
    before = ["，", *(c for c in shown[max(place - REACH - 1, 0) : place] if c != " ")][-REACH:]
    after = [*(c for c in shown[place + 1 : place + REACH + 2] if c != " "), "，"][:REACH]
    head, tail = " ".join(before), " ".join(after)
    score = shipped_model("forms/traditional.klm").score
    return [score(f"{head} {form} {tail}", False, False) for form in forms]


def listed_forms(words: Words, place: int) -> tuple[str, Support]:
    """The forms that dictionaries write at a place."""
    entry = words.entry_at(place, spellings("traditional"))
    if entry is None:
        return "", Support.PHRASE
    start, end, listed = entry
    first, last = words.around(place)
    forms = "".join(word[place - start] for word in listed)
    word = lexicon().get(words.folded[first:last]) if last - first > 1 else None
    if end - start > 3 or (word and word.kind & Kind.EDITED):
        return forms, Support.EDITED_WORD
    return forms, Support.COUNTED_WORD if word else Support.PHRASE


def points(words: Words, place: int, weights: Weights = _CHOOSING) -> list[float]:
    """What speaks for each of the character's `choices`, apart from the model."""
    folded = words.folded
    forms = choices()[folded[place]]
    listed, support = listed_forms(words, place)
    earned = {form: weights.listed[support] * (form in listed) for form in forms}
    earned[forms[0]] += _USUAL_POINTS
    if listed[:1] in earned:
        earned[listed[0]] += weights.first
    if clues := _clues(folded[place]):
        before = folded[max(place - _CLUE_REACH, 0) : place]
        around = (
            before.replace("_", " ") + "_" + folded[place + 1 :][:_CLUE_REACH].replace("_", " ")
        )
        for form, value, pattern in clues:
            if pattern.search(around):
                earned[form] += value * weights.clues[support]
    return list(earned.values())


def choose(draft: Sequence[str], folded: str, places: Iterable[int]) -> list[str]:
    """A Traditional draft with the best form at each of `places` that has a choice."""
    chosen = list(draft)
    open_places = [place for place in places if folded[place] in choices()]
    if not open_places:
        return chosen
    words, senses = Words(folded), Senses(folded)
    earned = {place: points(words, place) for place in open_places}
    shown = list(model_text("".join(draft)).replace("臺", "台"))
    for place in open_places:
        shown[place] = _best(choices()[folded[place]], earned[place])
    for place in open_places:
        forms = choices()[folded[place]]
        scores = list(map(add, earned[place], model_scores(shown, place, forms)))
        second, best = sorted(scores)[-2:]
        if best - second < _CLOSE_CALL and listed_forms(words, place)[1] != Support.EDITED_WORD:
            weighed = (_SENSE_WEIGHT * score for score in senses.scores(place, forms))
            scores = list(map(add, scores, weighed))
        chosen[place] = shown[place] = _best(forms, scores)
    return chosen


def leads(text: str, folded: str, places: Iterable[int]) -> Iterator[float]:
    """How far the form at each place of a Traditional text leads the character's others."""
    words, shown = Words(folded), model_text(text).replace("臺", "台").replace("裏", "裡")
    for place in places:
        forms = choices()[words.folded[place]]
        totals = map(add, points(words, place), model_scores(shown, place, forms))
        scores = dict(zip(forms, totals, strict=True))
        yield scores.pop(shown[place], -inf) - max(scores.values())


def _best(forms: str, scores: Sequence[float]) -> str:
    return forms[scores.index(max(scores))]
