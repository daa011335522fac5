"""Characters that are hardly ever a word alone, so that a lone one has lost its other half."""

from functools import cache

from zhubi.language.confusions import ALONE, confusions
from zhubi.language.lexicon import lexicon

# The log share of its uses in which it stands alone, and how often it does in the corpus. The
# share alone would take in 设 and 取, which terse prose does use alone.
_LARGEST_SHARE, _MOST_USES = -3.0, 200


@cache
def is_fragment(word: str) -> bool:
    entry, table = lexicon().get(word), confusions()
    if len(word) != 1 or (entry and entry.hans + entry.hant > _MOST_USES):
        return False
    return bool(table.traits[table.rows(word)[0], ALONE] < _LARGEST_SHARE)
