"""Whether a match of a listed string is a word in its sentence, or an accident of neighbours."""

import re
from itertools import accumulate

from zhubi.language.lexicon import Kind, lexicon
from zhubi.language.ngrams import character_model
from zhubi.language.scripts import HAN, fold
from zhubi.language.tokens import token_text
from zhubi.language.words import Words

_REACH = 8
_LATIN_PAIR = re.compile("[A-Za-z]{2}|[0-9]{2}")
# All in log10. How much better a sentence must get before a word is broken up, or two are joined.
_TO_BREAK, _TO_JOIN = 3.5, 2.0
# A reading this close to the best one is as good.
_TIE = 1.0
_STANDS_ALONE = -4.5


def gain(sentence: str, start: int, end: int, right: str) -> float:
    """How much likelier, in log10, the sentence is with `right` in place of a range."""
    before, after = sentence[max(start - _REACH, 0) : start], sentence[end : end + _REACH]
    new, old = (
        character_model().score(" ".join(token_text(before + word + after)), start <= _REACH, False)
        for word in (right, sentence[start:end])
    )
    return float(new - old)


def is_accident(sentence: str, start: int, end: int, right: str) -> bool:
    """As 按装 is in 按装订顺序, 因该 in 因该产品缺货, and js in json."""
    if any(_LATIN_PAIR.match(sentence, edge - 1) for edge in (start, end) if edge):
        return True
    if not HAN.search(sentence, start, end):
        return False
    offset = max(start - _REACH, 0)
    words = Words(fold(sentence[offset : end + _REACH]))
    text, first, last = words.folded, start - offset, end - offset
    head, tail = words.around(first)[0], words.around(last - 1)[1]
    if (head, tail) != (first, last) and not _is_part_of_compound(words, first, last):
        if text[head:first] + fold(right) + text[last:tail] in lexicon():
            return False  # the longer word has the same fault, as 帐号名 has
        return gain(sentence, start, end, right) < _TO_BREAK
    if _has_rival_reading(text, first, last):
        return gain(sentence, start, end, right) < _TO_JOIN
    may_be_two = _may_be_two_words(text[first:last]) and fold(right) in lexicon()
    return may_be_two and gain(sentence, start, end, right) < _TO_JOIN


def _is_part_of_compound(words: Words, start: int, end: int) -> bool:
    """Whether the words that run out of a range come apart at its edges: 网络 连接, 软件 包."""
    for edge, inner in ((start, start), (end, end - 1)):
        first, last = words.around(inner)
        if first < edge < last:
            inside = words.folded[max(first, start) : min(last, end)]
            word = lexicon().get(inside)
            is_midst = first < start and end < last
            if is_midst or len(inside) < 2 or not (word and word.kind & Kind.EDITED):
                return False
    return True


def _has_rival_reading(text: str, start: int, end: int) -> bool:
    """Whether the text reads about as well with a word that runs out of the range: 上网 吧."""
    parse = lexicon().parse
    least = parse(text)[1] - _TIE
    for cut in range(start + 1, end):
        (left, one), (right, other) = parse(text[:cut]), parse(text[cut:])
        if one + other > least and not {start, end} <= {0, *accumulate(map(len, left + right))}:
            return True
    return False


def _may_be_two_words(pair: str) -> bool:
    word = lexicon().get(pair)
    if len(pair) != 2 or (word and word.kind):
        return False
    return min(map(lexicon().score, pair)) > _STANDS_ALONE
