"""What general Chinese says about a string."""

from itertools import accumulate, pairwise

from zhubi.language.lexicon import Kind, lexicon
from zhubi.language.ngrams import character_model
from zhubi.language.scripts import fold

# Characters that stand between names and terms, never in them.
GRAMMAR = frozenset(
    "的了着过是在和与或及把被从向对给让也都就还又很这那哪我你他她它们吗呢吧啊个每该"
)
_WELL_ATTESTED, _OFTEN_USED = -5.0, 100


def word_spans(text: str) -> list[tuple[int, int]]:
    return list(pairwise(accumulate(map(len, lexicon().segment(fold(text))), initial=0)))


def log_frequency(text: str) -> float:
    """The log10 probability of meeting these characters at any one place."""
    score: float = character_model().score(" ".join(fold(text)), bos=False, eos=False)
    return score


def is_ordinary_word(text: str) -> bool:
    """Whether an edited dictionary lists it, other than as a name, or it is in common use."""
    word = lexicon().get(fold(text))
    if word is None:
        return False
    listed = bool(word.kind & Kind.EDITED) and not word.kind & Kind.NAME
    return listed or (word.score > _WELL_ATTESTED and word.hans + word.hant >= _OFTEN_USED)
