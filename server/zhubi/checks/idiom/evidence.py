"""What the sentence, the lexicon and the phrase's model say about a candidate."""

import math
import re
from typing import NamedTuple

from zhubi.checks.idiom.candidates import Candidate
from zhubi.checks.idiom.channel import Slip, substitution
from zhubi.checks.idiom.hmm import Alignment, align
from zhubi.checks.idiom.tables import misspellings
from zhubi.language.lexicon import Kind, lexicon
from zhubi.language.ngrams import character_model
from zhubi.language.tokens import is_han_token

_CONTEXT = 4
# log10 odds below which a candidate is not worth aligning, and the odds of a length slip.
_HOPELESS = -5.5
_LENGTH_SLIP = -4.0
# The language model has not met a user's phrase: this stands in for its log10 probability.
_OWN_PHRASE_SCORE = -7.0
# Characters rarer than this as a word can be what a sentence is about.
_TOPICAL = -3.6
_OPEN_QUOTE = re.compile("[“《][^”》]{0,6}$")
_CLOSE_QUOTE = re.compile("[^“《]{0,6}[”》]")


class Evidence(NamedTuple):
    """The judge's inputs. Scores are log10."""

    gain: float  # of the sentence under the language model, once repaired
    inner_gain: float  # the same for the phrase alone
    written_score: float
    word_gain: float  # of the best split into words
    channel: float
    rank: float
    length: float
    slips: float
    is_word: float
    inside_word: float  # how common a word the slip would break
    crosses_word: float  # how common a word straddles the range's edge
    inside_name: float
    echoed: float  # the odd character recurs in the sentence, as in a pun
    quoted: float
    free_start: float
    free_end: float
    at_edge: float
    unrelated: float
    shape: float
    missing: float
    extra: float
    repeated: float
    order: float


def _score(tokens: str) -> float:
    return float(character_model().score(" ".join(tokens), False, False))


def _rough_channel(written: str, phrase: str) -> float:
    if len(written) != len(phrase) or sorted(written) == sorted(phrase):
        return _LENGTH_SLIP
    pairs = {pair for pair in zip(phrase, written, strict=True) if pair[0] != pair[1]}
    return sum(math.log10(substitution(*pair)[1] or 1e-30) for pair in pairs)


def _word_evidence(
    words: list[str], start: int, end: int, changed: range
) -> tuple[float, float, float]:
    inside = crosses = name = 0.0
    first = 0
    for word in words:
        last = first + len(word)
        if len(word) > 1 and (entry := lexicon().get(word)):
            strength = entry.score + 9
            if first < changed.stop and changed.start < last:
                inside = max(inside, strength)
                name = max(name, bool(entry.kind & Kind.NAME))
            if first < start < last or first < end < last:
                crosses = max(crosses, strength)
        first = last
    return inside, crosses, name


def examine(text: str, candidate: Candidate) -> tuple[Alignment, Evidence] | None:
    """None where the candidate is plainly not the phrase. `text` is its sentence's tokens."""
    start, end, written, phrase, phrases, row = candidate
    left, right = text[max(start - _CONTEXT, 0) : start], text[end : end + _CONTEXT]
    gain = _score(left + phrase + right) - _score(left + written + right)
    unknown = max(_OWN_PHRASE_SCORE - _score(phrase), 0) if phrases.own else 0
    is_hopeless = gain + unknown + _rough_channel(written, phrase) < _HOPELESS
    if is_hopeless and written not in misspellings():
        return None
    # The table of confused pairs comes from the judge's own examples, so it is kept from it.
    alignment = align(phrase, written, known_pairs=False)
    if not (slips := alignment.slips):
        return None
    kinds = [step.slip for step in slips]
    words, words_score = lexicon().parse(left + written + right)
    changed = range(len(left) + slips[0].place, len(left) + slips[-1].next_place)
    inside, crosses, name = _word_evidence(words, len(left), len(left) + len(written), changed)
    written_score, rest = _score(written), text[:start] + text[end:]
    return alignment, Evidence(
        gain=gain + unknown,
        inner_gain=_score(phrase) - written_score + unknown,
        written_score=written_score * 4 / max(len(written), 4),
        word_gain=lexicon().parse(left + phrase + right)[1] - words_score + unknown,
        channel=math.log10(alignment.likelihood),
        rank=phrases.ranks.item(row),
        length=min(len(phrase), 8),
        slips=len(slips),
        is_word=written in lexicon(),
        inside_word=inside,
        crosses_word=crosses,
        inside_name=name,
        echoed=any(
            char in rest and char not in phrase and lexicon().score(char) < _TOPICAL
            for char in written
        ),
        quoted=bool(
            _OPEN_QUOTE.search(text, max(start - 7, 0), start) and _CLOSE_QUOTE.match(text, end)
        ),
        free_start=not left or not is_han_token(left[-1]),
        free_end=not right or not is_han_token(right[0]) or right[0] in "的地",
        at_edge=slips[0].state == 0 or slips[-1].next_state == len(phrase),
        unrelated=Slip.WRONG in kinds,
        shape=Slip.SHAPE in kinds,
        missing=Slip.MISSING in kinds,
        extra=Slip.EXTRA in kinds,
        repeated=Slip.REPEATED in kinds,
        order=Slip.ORDER in kinds,
    )
