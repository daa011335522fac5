"""Which script each character belongs to, and the forms that it has in the others."""

from enum import StrEnum
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from zhubi.findings import Locale
from zhubi.language.points import points_of
from zhubi.language.resources import read_table
from zhubi.language.scripts import fold


class Kind(StrEnum):
    SIMPLIFIED = "S"  # never right in Traditional text
    TRADITIONAL = "T"  # never right in Simplified text
    SHARED = "B"
    JAPANESE = "J"
    DUPLICATE = "D"  # a radical or compatibility ideograph that repeats an ordinary character


class Lookalike(NamedTuple):
    standard: str  # in Taiwan
    in_hong_kong: bool


@cache
def _rows() -> list[list[str]]:
    return read_table("forms/characters.tsv", 3)


@cache
def characters_of(kind: Kind) -> frozenset[str]:
    return frozenset(char for char, listed, _ in _rows() if listed == kind)


@cache
def taiwan_forms() -> dict[str, str]:
    """The usual Taiwan form of each character that Taiwan does not write."""
    return {char: form for char, _, form in _rows() if form}


@cache
def choices() -> dict[str, str]:
    """The Taiwan forms of each Simplified character that has several, the usual one first."""
    return {row[0]: row[1] for row in read_table("forms/choices.tsv", 2)}


@cache
def lookalikes() -> dict[str, Lookalike]:
    rows = read_table("forms/lookalikes.tsv", 3)
    return {char: Lookalike(standard, bool(region)) for char, standard, region in rows}


@cache
def hong_kong_forms() -> frozenset[str]:
    """What Hong Kong writes beside Taiwan's standard forms."""
    return frozenset(char for char, alike in lookalikes().items() if alike.in_hong_kong)


@cache
def lookalike_forms(locale: Locale) -> dict[str, str]:
    """The locale's standard character for each that is easily taken for it."""
    forms = {char: alike.standard for char, alike in lookalikes().items()}
    if locale == "zh-CN":
        # 內 is a look-alike of 内; 説 and 說 are both plainly Traditional.
        pairs = [(char, form) for char, form in forms.items() if fold(char) == char]
        forms = {form: char for char, form in pairs if fold(form) == char and form != "著"}
        forms |= {char: fold(form) for char, form in pairs if fold(form) != char}
    elif locale == "zh-HK":
        forms = {char: form for char, form in forms.items() if char not in hong_kong_forms()}
    for char in characters_of(Kind.DUPLICATE) | characters_of(Kind.JAPANESE):
        form = taiwan_forms()[char]
        if locale == "zh-CN":
            form = fold(form)
        elif form in characters_of(Kind.SIMPLIFIED):
            form = taiwan_forms()[form]
        forms[char] = form
    return {char: forms.get(form, form) for char, form in forms.items()}


@cache
def script_marks(locale: Locale) -> tuple[frozenset[str], frozenset[str]]:
    """The characters that show a text to be in the locale's script, and in the other one."""
    simplified = characters_of(Kind.SIMPLIFIED) - hong_kong_forms()
    traditional = characters_of(Kind.TRADITIONAL)
    return (simplified, traditional) if locale == "zh-CN" else (traditional, simplified)


@cache
def _mark_table(locale: Locale) -> NDArray[np.uint8]:
    """By code point: 1 for the locale's script, 2 for the other. The last entry is for the rest."""
    own, other = script_marks(locale)
    table = np.zeros(ord(max(own | other)) + 2, np.uint8)
    for mark, characters in enumerate((own, other), 1):
        table[list(map(ord, characters))] = mark
    return table


def count_marks(text: str, locale: Locale) -> tuple[int, int]:
    """How many characters belong only to the locale's script, and only to the other."""
    marks = _mark_table(locale).take(points_of(text), mode="clip").tobytes()
    return marks.count(1), marks.count(2)
