"""Decides whether a change mended a slip that is wrong wherever it stands."""

import re
from collections.abc import Iterator, Sequence

from zhubi.language.lexicon import Kind, lexicon
from zhubi.language.readings import Sound, sound_relation
from zhubi.language.scripts import fold
from zhubi.language.shapes import shape_similarity
from zhubi.language.wholeness import gain, is_accident
from zhubi.learning.words import is_ordinary_word, log_chance, log_frequency, word_spans

_ALIKE = 0.5
_NUMERALS = frozenset("〇零一二两三四五六七八九十百千万亿")
# These stand beside anything, so a short string with one of them turns up in sound text.
_LOOSE = frozenset(
    "的地得了着是在有一不也都就和与跟个这那他她它我你为以可时来去上下中会能要把被对到从再很吧"
)
# Log frequencies: of a string that general Chinese hardly has, of one that it uses freely, and
# of each character in a name.
_RARE, _FREE, _NAME_LIKE = -6.5, -5.5, -3.2
# How far the right form must lead: as a string, over sound words, and in the word lists.
_CLEAR_LEAD, _LEAD, _PHRASE_LEAD, _WORD_LEAD = 2.0, 0.9, 3.5, 1.5
# What the clause that was corrected must gain, by whether the lead is clear.
_GAINS = {True: 0.5, False: 2.5}
_BY_CHANCE = -6.4
_CONTEXT = 12


def is_slip(wrong: str, right: str, clause: str) -> bool:
    """Whether general Chinese has no use for `wrong`, which stood in `clause` for `right`."""
    wrong, right, clause = fold(wrong), fold(right), fold(clause)
    differing = set(wrong) ^ set(right)
    if min(len(wrong), len(right)) < 2 or wrong == right or (differing and differing <= _NUMERALS):
        return False
    if is_ordinary_word(wrong) or not _could_be_mistyped(wrong, right):
        return False
    if right not in lexicon():
        return _is_misspelt_name(wrong, right)
    if wrong in lexicon() and lexicon().score(right) - lexicon().score(wrong) < _WORD_LEAD:
        return False
    frequency, start = log_frequency(wrong), clause.index(wrong)
    lead, gained = log_frequency(right) - frequency, gain(clause, start, start + len(wrong), right)
    if _is_made_of_words(wrong) and lead < _PHRASE_LEAD:
        return False  # 我知道现在 is as sound as 直到现在
    if _is_set_phrase(right) and len(wrong) == len(right):
        return lead > 0 and gained > 0
    if len(wrong) == 2 and frequency > _RARE - 1 and _meets_by_chance(wrong):
        return False
    is_clear = frequency < _RARE and lead >= _CLEAR_LEAD
    is_likely = frequency < _FREE and lead >= _LEAD and len(wrong) == len(right) == 2
    return (is_clear or is_likely) and gained >= _GAINS[is_clear]


def is_wanted(wrong: str, right: str, times: int, texts: Sequence[str]) -> bool:
    """Whether the project still uses `wrong` soundly or freely, or hardly has a use for `right`."""
    uses = list(_uses(wrong, right, texts))
    rights = sum(text.count(right) for text in texts)
    is_known = fold(right) in lexicon()
    if len(uses) > max(4 * times, rights) or (not is_known and len(right) == 2 and rights < 3):
        return True
    return any(is_accident(*use, right) or (is_known and gain(*use, right) < 0) for use in uses)


def _uses(wrong: str, right: str, texts: Sequence[str]) -> Iterator[tuple[str, int, int]]:
    for text in texts:
        for found in re.finditer(f"{re.escape(right)}|({re.escape(wrong)})", text):
            if found[1]:
                before = text[max(found.start() - _CONTEXT, 0) : found.start()].rpartition("\n")[2]
                after = text[found.end() : found.end() + _CONTEXT].partition("\n")[0]
                yield before + wrong + after, len(before), len(before) + len(wrong)


def _could_be_mistyped(wrong: str, right: str) -> bool:
    if len(wrong) == len(right):
        return sorted(wrong) == sorted(right) or all(
            a == b or sound_relation(a, b) > Sound.NONE or shape_similarity(a, b) >= _ALIKE
            for a, b in zip(wrong, right, strict=True)
        )
    # At the edge of a word, a character belongs to the next word as often as not.
    inside = range(1, len(right) - 1)
    dropped = (right[:at] + right[at + 1 :] for at in inside if len(wrong) > 2)
    doubled = (right[:at] + right[at] + right[at:] for at in inside)
    return wrong in doubled or (wrong in dropped and not _is_made_of_words(wrong))


def _meets_by_chance(pair: str) -> bool:
    """As 理面 does in 管理面积. The counted word lists hold the common misspellings."""
    word = lexicon().get(pair)
    is_listed = word is not None and word.hans + word.hant > 0
    return not _LOOSE.isdisjoint(pair) or (not is_listed and log_chance(pair) > _BY_CHANCE)


def _is_misspelt_name(wrong: str, right: str) -> bool:
    """The models know neither form, so only rarity can speak for it."""
    return (
        len(wrong) == len(right)
        and sorted(wrong) != sorted(right)
        and _LOOSE.isdisjoint((wrong[0], wrong[-1], right[0], right[-1]))
        and log_frequency(wrong) < min(_NAME_LIKE * len(wrong), _RARE - 1)
        and not _is_made_of_words(wrong)
    )


def _is_made_of_words(text: str) -> bool:
    return all(end - start > 1 for start, end in word_spans(text)) and text not in lexicon()


def _is_set_phrase(text: str) -> bool:
    word = lexicon().get(text)
    return len(text) > 3 and word is not None and bool(word.kind & Kind.EDITED)
