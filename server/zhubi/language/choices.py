"""Chooses among the Traditional forms of one Simplified character: 發 or 髮, 乾, 幹 or 干.

A form's score is its log10 probability in a character model of Taiwan text, plus points
from the dictionaries' spelling of the word around it and from the clues in forms/clues.tsv.
"""

import re
from collections.abc import Iterable, Sequence
from functools import cache

from zhubi.language.characters import choices
from zhubi.language.ngrams import shipped_model
from zhubi.language.resources import read_table
from zhubi.language.scripts import HAN_RANGES
from zhubi.language.words import Words, spellings

REACH = 3

_USUAL_POINTS = 0.5
_WORD_POINTS = 4.0
_PHRASE_POINTS = 1.5
_FIRST_POINTS = 1.0
_CLUE_REACH = 12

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


def listed_forms(words: Words, place: int) -> tuple[str, bool]:
    """The forms that dictionaries write at a place, and whether they are for its very word."""
    entry = words.entry_at(place, spellings("traditional"))
    if entry is None:
        return "", False
    start, end, listed = entry
    first, last = words.around(place)
    return "".join(word[place - start] for word in listed), last - first > 1 or end - start > 3


def points(words: Words, place: int) -> list[float]:
    """What speaks for each of the character's `choices`, apart from the model."""
    folded = words.folded
    forms = choices()[folded[place]]
    listed, whole = listed_forms(words, place)
    weight = _WORD_POINTS if whole else _PHRASE_POINTS
    earned = {form: weight * (form in listed) for form in forms}
    earned[forms[0]] += _USUAL_POINTS
    if listed[:1] in earned:
        earned[listed[0]] += _FIRST_POINTS
    if clues := _clues(folded[place]):
        before = folded[max(place - _CLUE_REACH, 0) : place]
        around = (
            before.replace("_", " ") + "_" + folded[place + 1 :][:_CLUE_REACH].replace("_", " ")
        )
        for form, value, pattern in clues if not (listed and whole) else ():
            if pattern.search(around):
                earned[form] += value
    return list(earned.values())


def choose(draft: Sequence[str], folded: str, places: Iterable[int]) -> list[str]:
    """A Traditional draft with the best form at each of `places` that has a choice."""
    chosen = list(draft)
    open_places = [place for place in places if folded[place] in choices()]
    if not open_places:
        return chosen
    words = Words(folded)
    earned = {place: points(words, place) for place in open_places}
    shown = list(model_text("".join(draft)).replace("臺", "台"))
    for place in open_places:
        shown[place] = _best(choices()[folded[place]], earned[place])
    for place in open_places:
        forms = choices()[folded[place]]
        scores = map(sum, zip(earned[place], model_scores(shown, place, forms), strict=True))
        chosen[place] = shown[place] = _best(forms, list(scores))
    return chosen


def _best(forms: str, scores: Sequence[float]) -> str:
    return forms[scores.index(max(scores))]
