"""How often the mainland's and Taiwan's texts write each regional term."""

from functools import cache
from math import log10
from typing import NamedTuple

from zhubi.language.lexicon import Word, lexicon
from zhubi.language.resources import read_table

# Rates are occurrences in this many characters, chance matches included.
PER_CHARACTERS = 100_000_000
_CHARACTERS_A_WORD = 1.6
# The corpus has few texts on most subjects, so a listed term is taken to be at least this common.
_LEAST_RATE = 20


class Usage(NamedTuple):
    mainland: int
    taiwan: int


@cache
def _rates() -> dict[str, Usage]:
    rows = read_table("regions/usage.txt", 3)
    return {term: Usage(int(mainland), int(taiwan)) for term, mainland, taiwan in rows}


def usage_of(folded: str) -> Usage:
    return _rates().get(folded, Usage(0, 0))


@cache
def corpus_sizes() -> tuple[int, int]:
    """The words that the lexicon counted on the mainland and in Taiwan."""
    records = lexicon().records
    return int(records["hans"].sum()), int(records["hant"].sum())


def is_commoner_on_the_mainland(word: Word) -> bool:
    mainland, taiwan = corpus_sizes()
    return word.hans * taiwan > word.hant * mainland


def chance_of(folded: str) -> float:
    """A term's log10 probability as a word, in the region that writes it most."""
    return log10(max(*usage_of(folded), _LEAST_RATE) * _CHARACTERS_A_WORD / PER_CHARACTERS)
