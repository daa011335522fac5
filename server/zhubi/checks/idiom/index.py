"""Finds the places in running text that resemble a phrase, without scanning the list.

A phrase is filed under its first four and its last four characters: under each three of
them, which survive any one slip, and under their sounds, which survive homophones.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from zhubi.checks.idiom.phrases import LONGEST, Indices, PhraseList, spread
from zhubi.checks.idiom.tables import Codes, encode, sound_codes
from zhubi.language.sieve import Sieve

Keys = NDArray[np.uint64]

WINDOW = 4
# An entry packs a key, a row, and how far into its phrase the key starts.
_LEAD_BITS, _ROW_BITS = 6, 20
_LABEL = np.uint64((1 << _LEAD_BITS + _ROW_BITS) - 1)
_MIXER = np.uint64(0x9E3779B97F4A7C15)
_MARGIN = LONGEST + WINDOW
_LONG = 7


def _keys(columns: Sequence[Codes]) -> Keys:
    packed = np.zeros(len(columns[0]), np.uint64)
    for column in columns:
        packed <<= np.uint64(16)
        packed |= column
    packed *= _MIXER
    packed &= ~_LABEL
    return packed


def _entries(phrases: PhraseList, rows: Indices, leads: Indices) -> Iterator[Keys]:
    usual, second = sound_codes()
    labels = (rows << _LEAD_BITS | leads).astype(np.uint64)
    window = [phrases.codes_at(phrases.starts[rows] + leads + step) for step in range(WINDOW)]
    sought = phrases.sought[rows]
    yield _keys([usual[column] for column in window]) | labels
    window, labels = [column[sought] for column in window], labels[sought]
    sounds = [usual[column] for column in window]
    for place, column in enumerate(window):
        yield _keys(window[:place] + window[place + 1 :]) | (labels + np.uint64(place == 0))
        has_second = np.flatnonzero(second[column] != sounds[place])
        char = column[has_second]
        reread = [
            np.where(other[has_second] == char, second[char], sound[has_second])
            for other, sound in zip(window, sounds, strict=True)
        ]
        yield _keys(reread) | labels[has_second]


class PhraseIndex:
    def __init__(self, phrases: PhraseList) -> None:
        self._phrases = phrases
        heads = np.flatnonzero(phrases.lengths >= WINDOW)
        tails = np.flatnonzero((phrases.lengths > WINDOW) & phrases.sought)
        leads = np.concatenate([np.zeros_like(heads), phrases.lengths[tails] - WINDOW])
        self._entries = np.concatenate(
            list(_entries(phrases, np.concatenate([heads, tails]), leads))
        )
        self._entries.sort()
        self._sieve = Sieve(self._entries & ~_LABEL)

    def search(self, text: str) -> list[tuple[int, int]]:
        """Roughly where in the folded text a phrase may start, and its row, in order."""
        margin = "\n" * _MARGIN
        codes = encode(margin + text + margin)
        starts, rows = self._look_up(codes, len(text))
        if not len(rows):
            return []
        close = self._is_close(codes, starts, rows)
        return list(zip((starts[close] - _MARGIN).tolist(), rows[close].tolist(), strict=True))

    def _look_up(self, codes: Codes, size: int) -> tuple[Indices, Indices]:
        a, b, c, d = (codes[_MARGIN + step :][:size] for step in range(WINDOW))
        sounds = [sound_codes()[0][column] for column in (a, b, c, d)]
        keys = np.concatenate([_keys(part) for part in ((a, b, c), (a, b, d), (a, c, d), sounds)])
        likely = self._sieve.passes(keys).nonzero()[0]
        first = self._entries.searchsorted(keys[likely])
        counts = self._entries.searchsorted(keys[likely] | _LABEL) - first
        labels = (self._entries[spread(first, counts)] & _LABEL).astype(np.intp)
        places = likely.repeat(counts) % max(size, 1) + _MARGIN
        found = (places - labels % (1 << _LEAD_BITS)) << _ROW_BITS | labels >> _LEAD_BITS
        hits = np.array(sorted(set(found.tolist())), np.intp)  # `np.unique` is slow to import
        return hits >> _ROW_BITS, hits % (1 << _ROW_BITS)

    def _is_close(self, codes: Codes, starts: Indices, rows: Indices) -> NDArray[np.bool_]:
        """Whether nearly all of each phrase is there, or half of it and the sound of the rest."""
        phrases, (usual, second) = self._phrases, sound_codes()
        lengths = phrases.lengths[rows]
        intended, places = (
            phrases.codes_at(spread(phrases.starts[rows], lengths)),
            spread(starts, lengths),
        )
        exact = codes[places] == intended
        present = exact.copy()
        for shift in (-2, -1, 1, 2):
            present |= codes[places + shift] == intended
        heard = usual[codes[places]]
        alike = (heard == usual[intended]) | (heard == second[intended])
        firsts = lengths.cumsum() - lengths
        same, found, sounded = (
            np.add.reduceat(marks.astype(np.intp), firsts) for marks in (exact, present, alike)
        )
        spare = lengths >= _LONG
        close = (found >= lengths - 1 - spare) | (
            (sounded >= lengths - spare) & (2 * same >= lengths)
        )
        return np.where(phrases.sought[rows], close, same == lengths)


@lru_cache(maxsize=8)
def index_of(phrases: PhraseList) -> PhraseIndex:
    return PhraseIndex(phrases)
