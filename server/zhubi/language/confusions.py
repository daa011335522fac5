"""The learned channel: which characters and words get written for which, and how often."""

from collections.abc import Mapping
from functools import cache
from typing import Any

import marisa_trie
import numpy as np
from numpy.typing import NDArray

from zhubi.language.context import Ids, code_points, index_by_code_point
from zhubi.language.resources import loading
from zhubi.language.sessions import Floats
from zhubi.language.sieve import Sieve

# The log rate given to a pair outside the confusion set.
UNLISTED = -14.0
SURNAME, GIVEN_NAME, FOREIGN_NAME, ALONE, INITIAL = range(5)


class Confusions:
    """A row for each written character. Intended characters are the context model's ids."""

    def __init__(
        self, stored: Mapping[str, NDArray[Any]], homophones: marisa_trie.BytesTrie
    ) -> None:
        self.written = str(stored["written"])
        self._rows = index_by_code_point(self.written, len(self.written))
        self.intended: NDArray[np.int16] = stored["intended"]
        # ln P(written | intended), likeliest first; -inf pads a short row.
        self.channel: NDArray[np.float16] = stored["channel"]
        # For each pair: times seen in labelled errors, `Sound`, and shape similarity in percent.
        self.evidence: NDArray[np.uint8] = stored["evidence"]
        # For each written character: the log share of its uses that are in each kind of name
        # or as a word alone, and a number for its initial.
        self.traits: Floats = stored["traits"]
        # For each written character: a number for its syllable, as fuzzy pinyin hears it.
        self.sounds: NDArray[np.int16] = stored["sounds"]
        self._pair_keys: NDArray[np.int32] = stored["pair_keys"]
        self._pair_strengths: NDArray[np.uint8] = stored["pair_strengths"]
        self._sieve = Sieve(self._pair_keys)
        # For each written character: the ids that most often come before and after it in a word.
        self.partners: NDArray[np.int16] = stored["partners"]
        # By lexicon number: how much commoner a word's commonest homophone is, in tenths of log10.
        self.outranked: NDArray[np.int8] = stored["outranked"]
        self._homophones = homophones

    def rows(self, text: str) -> Ids:
        return self._rows[code_points(text)]

    def bond(self, first: Ids, second: Ids) -> Floats:
        """How common the commonest word is in which two ids stand side by side: 0 to about 7."""
        return self._strengths(pair_key(first, second))

    def best_bond(self, before: Ids, middle: Ids, after: Ids) -> Floats:
        """The stronger of an id's bonds with its two neighbours."""
        bonds = self._strengths(np.array([pair_key(before, middle), pair_key(middle, after)]))
        best: Floats = np.maximum(*bonds)
        return best

    def _strengths(self, keys: NDArray[np.int32]) -> Floats:
        likely = self._sieve.passes(keys)
        sought = keys[likely]
        places = np.minimum(self._pair_keys.searchsorted(sought), len(self._pair_keys) - 1)
        bonds = np.zeros(keys.shape, np.float32)
        bonds[likely] = self._pair_strengths[places] * (self._pair_keys[places] == sought) / 10
        return bonds

    def homophones(self, first_row: int, second_row: int) -> list[str]:
        """The two-character words that an input method offers for these two, commonest first."""
        found = self._homophones.get(
            homophone_key(self.sounds.item(first_row), self.sounds.item(second_row))
        )
        return found[0].decode().split() if found else []


def pair_key(first: Ids, second: Ids) -> NDArray[np.int32]:
    return (first * 0x8000 + second).astype(np.int32)


def homophone_key(first_sound: int, second_sound: int) -> str:
    return f"{first_sound} {second_sound}"


@cache
def confusions() -> Confusions:
    with loading("spelling/homophones.marisa") as path:
        homophones = marisa_trie.BytesTrie().frombytes(path.read_bytes())
    with loading("spelling/confusions.npz") as path, np.load(path) as stored:
        return Confusions(stored, homophones)
