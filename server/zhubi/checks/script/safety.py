"""Decides whether a word may be respelt unasked, for the script and variant families."""

import re

from zhubi.findings import Locale
from zhubi.language.boundaries import Slot
from zhubi.language.characters import choices, count_marks
from zhubi.language.choices import leads
from zhubi.language.lexicon import lexicon
from zhubi.language.names import Naming, is_only_a_name
from zhubi.language.passages import is_in_quotation
from zhubi.language.scripts import fold
from zhubi.language.words import Words

# In log10. Names are made of rare words that their neighbours do not predict.
_EVERYDAY_WORD = -5.0
_EVERYDAY_CHARACTER = -3.3
# How well a word must fit its place, by whether it has several characters and is an everyday one.
_FITS = {(True, True): -2.0, (True, False): -0.5, (False, True): 0.0, (False, False): 1.5}
_JAPAN = re.compile("[ぁ-ゖァ-ヺ]|日[本文语籍]")
# How far a form such as 髮 must lead the character's others.
_LEAD = 2.0


def is_plain_slip(sentence: str, start: int, right: str, locale: Locale) -> bool:
    """Whether the word at `start` is ordinary prose, and no name, quotation or example."""
    end = start + len(right)
    mended = sentence[:start] + right + sentence[end:]
    folded = Words(fold(mended)).folded
    word = lexicon().get(folded[start:end])
    if word is None or is_in_quotation(sentence, start) or (len(right) > 1 and right in sentence):
        return False
    if is_only_a_name(word):
        return False
    # Beside more of the other script, it belongs to a phrase that was pasted whole.
    if count_marks(sentence[max(start - 2, 0) : start] + sentence[end : end + 2], locale)[1]:
        return False
    is_everyday = word.score > (_EVERYDAY_WORD if len(right) > 1 else _EVERYDAY_CHARACTER)
    if Slot(folded, start, end).fit(folded[start:end]) < _FITS[len(right) > 1, is_everyday]:
        return False
    naming = Naming(folded, start, end)
    if _JAPAN.search(folded) or naming.may_be_name() or naming.follows_place():
        return False
    undecided = [
        place
        for place in range(start, end)
        if locale != "zh-CN" and sentence[place] in choices() and sentence[place] != mended[place]
    ]
    return all(lead >= _LEAD for lead in leads(mended, fold(sentence), undecided))
