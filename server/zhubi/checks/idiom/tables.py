"""The small tables: known misspellings, misread characters and merged sounds."""

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from zhubi.language.points import points_of
from zhubi.language.resources import read_table
from zhubi.language.scripts import fold, fold_table

Codes = NDArray[np.uint16]


class Misspelling(NamedTuple):
    right: str
    accepted_in_hant: bool


@cache
def misspellings() -> dict[str, Misspelling]:
    """By the folded wrong form."""
    rows = read_table("idioms/misspelt.tsv", 3)
    return {fold(wrong): Misspelling(right, bool(accepted)) for wrong, right, accepted in rows}


@cache
def confused_pairs() -> frozenset[str]:
    """Each intended character, then one that a known misspelling puts in its place."""
    return frozenset(
        intended + written
        for wrong, entry in misspellings().items()
        for intended, written in zip(fold(entry.right), wrong, strict=True)
        if intended != written
    )


@cache
def misreadings() -> dict[str, list[str]]:
    return {char: listed.split() for char, listed in read_table("idioms/misread.tsv", 2)}


def encode(text: str) -> Codes:
    """One code a character. Those beyond the basic plane are all rare, and share one."""
    units = np.frombuffer(text.encode("utf-16-le", "surrogatepass"), np.uint16)
    if len(units) == len(text):
        return units
    return np.minimum(points_of(text), 0xFFFF).astype(np.uint16)


@cache
def folded_codes() -> Codes:
    table = np.arange(0x10000, dtype=np.uint16)
    table[encode("".join(map(chr, fold_table())))] = encode("".join(fold_table().values()))
    table[0xFFFF] = 0xFFFF
    return table


@cache
def sound_codes() -> tuple[Codes, Codes]:
    """For each code, its usual sound and a second one. What has no sound stands for itself."""
    usual = np.arange(0x10000, dtype=np.uint16)
    rows = read_table("idioms/sounds.tsv", 3)
    # Sounds are numbered among the surrogates, where no character can be taken for one.
    for sound, (_, characters, _) in enumerate(rows, 0xD800):
        usual[encode(characters)] = sound
    second = usual.copy()
    for sound, (_, _, characters) in enumerate(rows, 0xD800):
        second[encode(characters)] = sound
    return usual, second
