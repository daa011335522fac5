"""Ranked corrections for an idiom given alone."""

import re
from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from zhubi.checks.idiom.hmm import align
from zhubi.checks.idiom.phrases import LONGEST, PAUSE, Indices, PhraseList, phrase_lists, spread
from zhubi.checks.idiom.repair import repair
from zhubi.checks.idiom.tables import Codes, encode, misspellings, sound_codes
from zhubi.checks.idiom.variants import is_variant
from zhubi.findings import MAX_FIXES, Fix, Locale
from zhubi.language.ngrams import character_model
from zhubi.language.scripts import HAN_RANGES, fold
from zhubi.settings import Settings

# A Han character, with the punctuation that follows it.
_CELL = re.compile(f"[{HAN_RANGES}][^{HAN_RANGES}]*")
_SHORTLIST = 40
# log2 of the prior: this much for each doubling of a phrase's uses, less for a loose phrase.
_PER_RANK = 0.6
_LOOSE = -3.0
_KNOWN_FORM = 100.0
# The weight of "this is no idiom at all", which grows with the input's fluency.
_NO_IDIOM = 10.0
_FLUENCY = 0.8
_WEAKEST_FIX = 0.005


class _Postings:
    """For each code, the phrases that have it, and where."""

    def __init__(self, codes: Codes, rows: Indices, places: Indices) -> None:
        order = np.argsort(codes, kind="stable")
        self._bounds = np.concatenate([[0], np.bincount(codes, minlength=0x10000).cumsum()])
        self._rows, self._places = rows[order].astype(np.int32), places[order].astype(np.int8)

    def near(self, code: int, place: int, reach: int) -> Indices:
        found = slice(self._bounds[code], self._bounds[code + 1])
        return self._rows[found][abs(self._places[found] - place) <= reach].astype(np.intp)


class _Voting:
    """Shortlists phrases by the characters and sounds that they share with a query."""

    def __init__(self, phrases: PhraseList) -> None:
        usual, second = sound_codes()
        codes = phrases.codes_at(spread(phrases.starts, phrases.lengths))
        spoken = codes != ord(PAUSE)
        codes, rows = codes[spoken], np.repeat(np.arange(len(phrases)), phrases.lengths)[spoken]
        self._lengths = np.bincount(rows)
        places = spread(np.zeros_like(self._lengths), self._lengths)
        twice = second[codes] != usual[codes]
        self._characters = _Postings(codes, rows, places)
        self._sounds = _Postings(
            np.append(usual[codes], second[codes][twice]),
            np.append(rows, rows[twice]),
            np.append(places, places[twice]),
        )
        self._prior = phrases.ranks * 0.03 + phrases.sought * 0.1

    def shortlist(self, query: str) -> list[int]:
        votes = np.zeros(len(self._lengths))
        for place, code in enumerate(encode(query).tolist()):
            vote = np.zeros_like(votes)
            for reach, worth in ((2, 0.6), (0, 0.9)):
                for table in sound_codes():
                    vote[self._sounds.near(table[code], place, reach)] = worth
            vote[self._characters.near(code, place, 3)] = 1.2
            vote[self._characters.near(code, place, 0)] = 1.5
            votes += vote
        rows = np.flatnonzero(votes >= 0.4 * len(query))
        scores = votes[rows] + self._prior[rows] - 0.4 * abs(self._lengths[rows] - len(query))
        best: list[int] = rows[np.argsort(-scores, kind="stable")[:_SHORTLIST]].tolist()
        return best


@lru_cache(maxsize=8)
def _voting(phrases: PhraseList) -> _Voting:
    return _Voting(phrases)


def _shortlist(query: str, settings: Settings) -> Iterator[tuple[str, PhraseList, int]]:
    for phrases in phrase_lists(settings.phrases):
        for row in _voting(phrases).shortlist(query):
            yield _han_only(phrases.folded(row)), phrases, row


def _han_only(text: str) -> str:
    return "".join(cell[0] for cell in _CELL.findall(text))


def suggest_idiom(text: str, settings: Settings, locale: Locale) -> list[Fix]:
    """Best first. There are none for a correct phrase, or for text that resembles no phrase."""
    text = text.strip()
    cells = _CELL.findall(text) if len(text) <= 2 * LONGEST else []
    query = fold("".join(cell[0] for cell in cells))
    if not 2 <= len(query) <= LONGEST or 2 * len(query) < len(text) or text in settings.words:
        return []
    shortlist = list(_shortlist(query, settings))
    if any(phrase == query or is_variant(query, phrase, locale) for phrase, _, _ in shortlist):
        return []
    known = misspellings().get(query)
    opening = text[: text.index(cells[0])]
    # Closing punctuation stays last, even where the last character was missing.
    cells[-1], closing = cells[-1][0], cells[-1][1:]
    weights: dict[str, float] = {}
    for phrase, phrases, row in shortlist:
        alignment = align(phrase, query)
        fix = opening + repair(alignment, cells, _han_only(phrases.spelled(row, locale))) + closing
        prior = 2 ** (_PER_RANK * phrases.ranks.item(row) + _LOOSE * (not phrases.sought[row]))
        if known and fold(known.right) == phrase:
            prior *= _KNOWN_FORM
        weights[fix] = max(weights.get(fix, 0), prior * alignment.likelihood)
    fluency = character_model().score(" ".join(query), False, False)
    total = sum(weights.values()) + _NO_IDIOM * 10 ** (_FLUENCY * fluency)
    ranked = sorted(weights.items(), key=lambda item: -item[1])[:MAX_FIXES]
    return [Fix(fix, weight / total) for fix, weight in ranked if weight > _WEAKEST_FIX * total]
