"""Terms and long words, which the models take for slips, and whose slips they pass."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import marisa_trie
import numpy as np

from zhubi.checks.spelling.edits import Edit, edit_between
from zhubi.language.confusions import confusions
from zhubi.language.context import Ids
from zhubi.language.lexicon import LONGEST_WORD
from zhubi.language.resources import loading

# Shorter terms sound like too many other things.
SHORTEST_TERM = 3


def as_heard(text: str) -> str:
    """A character for each syllable, shared by those that fuzzy pinyin does not tell apart."""
    table = confusions()
    return (table.sounds[table.rows(text)] + 0x100).astype("<u2").tobytes().decode("utf-16-le")


class Terms(NamedTuple):
    at: Ids  # the length of the longest term at each character
    across: Ids  # and across the gap before it
    mendings: dict[Edit, int]  # what makes a term of words that sound like one, and its length


class Glossary:
    def __init__(self, by_sound: marisa_trie.BytesTrie) -> None:
        self._by_sound = by_sound

    def search(self, tokens: str, bounds: Sequence[int]) -> Terms:
        """`bounds` are those of the words. A term starts and ends at one."""
        heard, ends = as_heard(tokens), set(bounds)
        spans = [
            (start, start + len(sound))
            for start in bounds
            for sound in self._by_sound.prefixes(heard[start : start + LONGEST_WORD])
        ]
        at, across = np.zeros((2, len(tokens)), np.intp)
        mendings = {}
        for start, end in sorted(spans, key=lambda span: span[1] - span[0]):
            written = tokens[start:end]
            alike = [term.decode() for term in self._by_sound[heard[start:end]]]
            if written in alike:
                at[start:end] = across[start + 1 : end] = end - start
            elif end in ends:
                for term in alike:
                    edit = edit_between(start, written, term)
                    if len(edit.new) <= min(2, len(term) // 2):
                        mendings[edit] = len(term)
        return Terms(at, across, mendings)


@cache
def glossary() -> Glossary:
    with loading("spelling/glossary.marisa") as path:
        return Glossary(marisa_trie.BytesTrie().frombytes(path.read_bytes()))
