"""Phrase lists as flat arrays: the shipped one, and the user's own."""

from functools import cache, lru_cache

import numpy as np
from numpy.typing import NDArray

from zhubi.checks.idiom.tables import Codes, encode, folded_codes
from zhubi.findings import Locale
from zhubi.language.forms import write_in
from zhubi.language.resources import loading
from zhubi.language.scripts import HAN, fold
from zhubi.language.tokens import is_han_token, tokenize

Indices = NDArray[np.intp]

LONGEST = 60
PAUSE = "，"
# The halves of a saying may be joined by any of these.
PAUSES = str.maketrans(dict.fromkeys("、；：—", PAUSE))
_USER_RANK = "i"
_DIFFERENT_IN_HONG_KONG = "裡著"


def spread(starts: Indices, lengths: Indices) -> Indices:
    """Every index of many ranges, one range after another."""
    shifts: Indices = np.repeat(starts - (lengths.cumsum() - lengths), lengths)
    return shifts + np.arange(len(shifts), dtype=np.intp)


class PhraseList:
    """Rows of a spelling, a letter for its frequency, and perhaps a Traditional spelling."""

    def __init__(self, table: str, *, own: bool = False) -> None:
        self.own = own
        self._table = table
        codes = encode(table)
        breaks, tabs = np.flatnonzero(codes == ord("\n")), np.flatnonzero(codes == ord("\t"))
        self.starts: Indices = breaks[:-1] + 1  # the first line is a comment
        ends = tabs[np.searchsorted(tabs, self.starts)]
        self.lengths: Indices = ends - self.starts
        letters = codes[ends + 1]
        self.sought: NDArray[np.bool_] = letters >= ord("a")
        # log2 of the uses in a hundred million characters
        self.ranks: Indices = ((letters | 0x20) - ord("a")).astype(np.intp)
        self._codes = codes

    def __len__(self) -> int:
        return len(self.starts)

    def codes_at(self, places: Indices) -> Codes:
        """The folded characters at places counted like `starts`."""
        return folded_codes()[self._codes[places]]

    def folded(self, row: int) -> str:
        start = self.starts.item(row)
        return fold(self._table[start : start + self.lengths.item(row)])

    def spelled(self, row: int, locale: Locale) -> str:
        start = self.starts.item(row)
        listed, _, *traditional = self._table[start : self._table.index("\n", start)].split("\t")
        folded = fold(listed)
        if self.own:
            fits = (listed == folded) == (locale == "zh-CN")
            return listed if fits else write_in(locale, folded)
        if locale == "zh-CN":
            return listed
        spelled = traditional[0] if traditional else listed
        if locale == "zh-HK" and any(char in spelled for char in _DIFFERENT_IN_HONG_KONG):
            return write_in(locale, folded)
        return spelled


@cache
def shipped_phrases() -> PhraseList:
    with loading("idioms/phrases.tsv") as path:
        phrases = PhraseList(path.read_bytes().decode().replace("\r", ""))
        if not len(phrases):
            raise ValueError("no rows")
        return phrases


def _as_listed(phrase: str) -> str:
    """A user's phrase with one character for each of its tokens."""
    text, offsets = tokenize(phrase)
    kept = (
        phrase[at] if is_han_token(token) else token
        for token, at in zip(text, offsets, strict=True)
    )
    return "".join(kept).translate(PAUSES).strip("，。？！“”《》#")


@lru_cache(maxsize=8)
def phrase_lists(own: tuple[str, ...]) -> tuple[PhraseList, ...]:
    """The shipped list, and the user's if there is one."""
    listed = sorted({_as_listed(phrase) for phrase in own if HAN.search(phrase)})
    rows = [f"{phrase}\t{_USER_RANK}\n" for phrase in listed if 1 < len(phrase) <= LONGEST]
    if not rows:
        return (shipped_phrases(),)
    return shipped_phrases(), PhraseList("#\n" + "".join(rows), own=True)
