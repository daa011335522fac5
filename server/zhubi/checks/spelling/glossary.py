"""Terms of special fields, which the models take for slips, and whose slips they pass."""

from collections import defaultdict
from collections.abc import Container, Iterator
from functools import cache

import numpy as np

from zhubi.checks.spelling.edits import Edit, Slip
from zhubi.language.confusions import confusions
from zhubi.language.context import Ids
from zhubi.language.lexicon import lexicon
from zhubi.language.resources import read_table
from zhubi.language.search import PhraseSearch
from zhubi.text.edits import shared_ends

# Shorter terms sound like too many other things.
_SHORTEST_MENDED = 3


def _as_heard(text: str) -> str:
    """A character for each syllable, shared by those that fuzzy pinyin does not tell apart."""
    table = confusions()
    return (table.sounds[table.rows(text)] + 0x100).astype("<u2").tobytes().decode("utf-16-le")


class Glossary:
    def __init__(self, terms: list[str]) -> None:
        self.terms = terms
        self._search = PhraseSearch(terms)
        self._by_sound: dict[str, list[str]] = defaultdict(list)
        mended = [term for term in terms if len(term) >= _SHORTEST_MENDED]
        heard, start = _as_heard("".join(mended)), 0
        for term in mended:
            self._by_sound[heard[start : start + len(term)]].append(term)
            start += len(term)
        self._sounds = PhraseSearch(self._by_sound)

    def lengths(self, tokens: str) -> tuple[Ids, Ids]:
        """The length of the longest term at each character, and across the gap before it."""
        at, across = np.zeros((2, len(tokens)), np.intp)
        for start, end in sorted(self._search.spans(tokens), key=lambda span: span[1] - span[0]):
            at[start:end] = across[start + 1 : end] = end - start
        return at, across

    def mendings(self, tokens: str, bounds: Container[int]) -> Iterator[tuple[Edit, int]]:
        """The edits that make a term of some words that sound like one, with the term's length."""
        heard = _as_heard(tokens)
        for start, end in self._sounds.spans(heard):
            written, alike = tokens[start:end], self._by_sound[heard[start:end]]
            if start not in bounds or end not in bounds or written in alike or written in lexicon():
                continue
            for term in alike:
                head, tail = shared_ends(written, term)
                new = term[head : len(term) - tail]
                if len(new) <= min(2, head + tail):
                    slip = Slip.CHARACTER if len(new) == 1 else Slip.WORD
                    yield Edit(start + head, end - tail, new, slip), len(term)


@cache
def glossary() -> Glossary:
    return Glossary(
        [term for _, row in read_table("spelling/glossary.tsv", 2) for term in row.split()]
    )
