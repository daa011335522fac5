"""What general Chinese says about a string."""

from collections import defaultdict
from functools import cache
from itertools import accumulate, pairwise
from math import log10

from zhubi.language.lexicon import Kind, lexicon
from zhubi.language.ngrams import character_model
from zhubi.language.scripts import fold

# Characters that stand between names and terms, never in them.
GRAMMAR = frozenset(
    "的了着过是在和与或及把被从向对给让也都就还又很这那哪我你他她它们吗呢吧啊个每该"
)
_WELL_ATTESTED, _OFTEN_USED = -5.0, 100
_NEGLIGIBLE, _UNSEEN = -6.0, 1e-7


def word_spans(text: str) -> list[tuple[int, int]]:
    return list(pairwise(accumulate(map(len, lexicon().plain_words(fold(text))), initial=0)))


def log_frequency(text: str) -> float:
    """The log10 probability of meeting these characters at any one place."""
    score: float = character_model().score(" ".join(fold(text)), bos=False, eos=False)
    return score


def log_chance(pair: str) -> float:
    """The log10 probability that these two characters meet at the edges of two words."""
    ends, starts = _edges()
    return log10(ends.get(pair[0], _UNSEEN) * starts.get(pair[1], _UNSEEN))


@cache
def _edges() -> tuple[dict[str, float], dict[str, float]]:
    ends: dict[str, float] = defaultdict(float)
    starts: dict[str, float] = defaultdict(float)
    scores = lexicon().records["score"].astype(float)
    for number in (scores > _NEGLIGIBLE).nonzero()[0].tolist():
        word, chance = lexicon().trie.restore_key(number), 10 ** scores[number]
        ends[word[-1]] += chance
        starts[word[0]] += chance
    return ends, starts


def is_ordinary_word(text: str) -> bool:
    """Whether an edited dictionary lists it, other than as a name, or it is in common use."""
    word = lexicon().get(fold(text))
    if word is None:
        return False
    listed = bool(word.kind & Kind.EDITED) and not word.kind & Kind.NAME
    return listed or (word.score > _WELL_ATTESTED and word.hans + word.hant >= _OFTEN_USED)
