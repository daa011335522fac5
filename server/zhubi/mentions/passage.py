"""Judges a word by its paragraph: what is said of it, and whether its right form is beside it."""

import re
from collections.abc import Iterator
from enum import Enum, auto
from functools import lru_cache

from zhubi.language.scripts import fold
from zhubi.mentions import cues
from zhubi.mentions.cues import CLOSERS, OPENERS, QUOTES

REACH = 100

_SHORT_QUOTATION, _LONG_QUOTATION = 8, 40
# A flag may cover only half of an idiom.
_IDIOM = 4
_CUE = 60
_QUOTATION = re.compile(
    "|".join(f"(?=({a}[^{a}{b}]*{b}))" for a, b in zip(OPENERS[:-2], CLOSERS[:-2], strict=True))
    + "|(\"[^\"]*\"|'[^']*')"
)
_SPEECH = re.compile("(?:[说道问答喊叫嚷想]|表示|指出|强调|认为)[着了过]?[：:，,]? ?$")
_SENTENCE_END = re.compile("[。！？!?…]")
_GLOSS = re.compile(r"[（(\[［〔]([^\W\d_a-zA-Z])[）)\]］〕]")
_WITHOUT_QUOTES = str.maketrans("", "", QUOTES)

Span = tuple[int, int]


class Standing(Enum):
    USED = auto()
    UNCLEAR = auto()  # used, unless the markup says otherwise
    DOUBTFUL = auto()  # to be reported, but not changed unasked
    MENTIONED = auto()


@lru_cache(maxsize=8192)
def standing_in(
    text: str, start: int, end: int, rights: tuple[str, ...], emphasised: bool
) -> Standing:
    word = _Word(text, start, end, rights, emphasised)
    if word.is_talked_about() or word.is_labelled() or word.is_beside_right_form():
        return Standing.MENTIONED
    if has_twin_line(text, start, end, rights) or (not emphasised and word.is_near_talk()):
        return Standing.UNCLEAR
    return Standing.DOUBTFUL if word.is_doubtful() else Standing.USED


def has_twin_line(text: str, start: int, end: int, rights: tuple[str, ...]) -> bool:
    """Whether a block close by, such as the next cell, is this one put right."""
    *above, head = text[:start].split("\n")
    tail, *below = text[end:].split("\n")
    own = head + text[start:end] + tail
    others = {fold(line) for line in (*above[-2:], *below[:2]) if line != own}
    return any(fold(head + right + tail) in others for right in rights)


def is_set_off(text: str, start: int, end: int) -> bool:
    """Whether a range is a whole word on its own, with no letter on either side."""
    first, last = _letters_around(text, start, end)
    return last - first <= max(end - start, _IDIOM)


def _letters_around(text: str, start: int, end: int) -> Span:
    while start and text[start - 1].isalnum():
        start -= 1
    while text[end : end + 1].isalnum():
        end += 1
    return start, end


class _Word:
    def __init__(
        self, text: str, start: int, end: int, rights: tuple[str, ...], emphasised: bool
    ) -> None:
        self._around = fold(text)
        first = text.rfind("\n", 0, start) + 1
        self._written = text[first:end] + text[end:].partition("\n")[0]
        self._text = fold(self._written)
        self._start, self._end = start - first, end - first
        self._rights = [fold(right) for right in rights if right]
        self._quotation = (self._start, self._end) if emphasised else self._innermost_quotation()
        first, last = self._quotation or (self._start, self._end)
        self._before, self._after = self._text[:first], self._text[last:]
        inside = self._text[first:last].strip(QUOTES)
        self._is_quoted_alone = bool(self._quotation) and len(inside) <= max(end - start, 2)
        self._is_short = self._is_quoted_alone or (
            bool(self._quotation) and len(inside) <= _SHORT_QUOTATION and inside.isalnum()
        )
        self._is_speech = bool(self._quotation) and (
            len(inside) > _LONG_QUOTATION
            or (not self._is_short and bool(_SPEECH.search(self._before)))
            or bool(_SENTENCE_END.match(inside[-1:]))
            or inside.endswith("，")
        )

    def is_talked_about(self) -> bool:
        before, after = self._text[: self._start], self._text[self._end :]
        if _is_cued(before, after, quoted=False) or self._has_gloss():
            return True
        if not self._quotation:
            is_alone = not (before[-1:].isalnum() or after[:1].isalnum())
            return is_alone and self._end - self._start > 1 and self._has_spelling_talk()
        before, after = self._before, self._after
        if self._is_speech:
            return cues.BEFORE.search(before) or cues.AFTER.match(after)
        if _is_cued(before, after, quoted=True):
            return True
        if cues.SPELLING_TALK.search(f"{before} {after}" if self._is_short else self._sentence()):
            return True
        if self._is_quoted_alone and cues.FAINT_TALK.search(self._sentence()):
            return True
        return self._is_short and cues.WORD_TALK.search(self._sentence())

    def is_labelled(self) -> bool:
        """As in 误：… 正：…"""
        before = self._text[: self._start]
        if cues.SURE_LABEL.search(before):
            return True
        if not cues.LABEL.search(before):
            return False
        head, tail = before[-1:], self._text[self._end : self._end + 1]
        return any(
            head + right in self._around or right + tail in self._around for right in self._rights
        )

    def is_beside_right_form(self) -> bool:
        return any(self._are_paired(*sorted(pair)) for pair in self._pairs())

    def is_near_talk(self) -> bool:
        """Whether it would be a mention if it were in quotation marks."""
        place = self._written, self._start, self._end, tuple(self._rights)
        return not self.is_doubtful() and standing_in(*place, True) is Standing.MENTIONED

    def is_doubtful(self) -> bool:
        return self._is_quoted_alone or self._has_spelling_talk()

    def _has_spelling_talk(self) -> bool:
        return cues.SPELLING_TALK.search(self._sentence())

    def _is_comparison(self) -> bool:
        return cues.COMPARISON.search(self._sentence()) or cues.WORD_TALK.search(self._sentence())

    def _has_gloss(self) -> bool:
        """As in 迫不急（及）待."""
        gloss = _GLOSS.search(self._text, max(self._start - 3, 0), self._end + 5)
        if gloss is None or gloss[1] in "一二三四五六七八九十":
            return False
        touches = gloss.start() <= self._end and self._start <= gloss.end()
        return touches or any(gloss[1] in right for right in self._rights)

    def _sentence(self) -> str:
        """Without the word's own quotation, where a cue would be part of what someone says."""
        head, tail = _SENTENCE_END.split(self._before)[-1], _SENTENCE_END.split(self._after)[0]
        return f"{head} {tail}"

    def _innermost_quotation(self) -> Span | None:
        spans = (found.span(found.lastindex or 0) for found in _QUOTATION.finditer(self._text))
        around = [(a, b) for a, b in spans if a < self._start and self._end < b]
        return max(around, default=None)

    def _pairs(self) -> Iterator[tuple[Span, Span]]:
        """The word and each right form in the paragraph, with and without the text they share."""
        text, start, end = self._text, self._start, self._end
        for right in self._rights:
            for found in re.finditer(re.escape(right), text):
                first, last = found.span()
                is_same = self._written[first:last] == self._written[start:end]
                if is_same or (first < end and start < last):
                    continue
                room = max(first - end, start - last)
                left = _shared(text[:start][::-1], text[:first][::-1], room)
                after = _shared(text[end:], text[last:], room - left)
                yield (start - left, end + after), (first - left, last + after)
                yield (start, end), (first, last)

    def _are_paired(self, one: Span, other: Span) -> bool:
        text = self._text
        if all(
            a and text[a - 1] in OPENERS and text[b : b + 1] in CLOSERS for a, b in (one, other)
        ):
            return True
        gap = text[one[1] : other[0]].translate(_WITHOUT_QUOTES).strip(" ")
        is_word = min(one[1] - one[0], other[1] - other[0]) > 1
        is_alone = not (text[: one[0]][-1:].isalnum() or text[other[1] :][:1].isalnum())
        if cues.CONTRAST.fullmatch(gap):
            return is_word or is_alone
        if cues.PARTNERS.fullmatch(gap):
            # One region's word may be a different word of the other's: 下载文档和文件.
            return is_alone or (is_word and self._is_comparison())
        if gap in ("（", "(") and text.startswith(("）", ")"), other[1]):
            return True
        if one[1] < other[0] and is_alone and cues.SEPARATOR.fullmatch(gap):
            return gap not in ("，", ",") or one[0] == 0
        are_introduced = all(cues.INTRODUCTION.search(text[:start]) for start, _ in (one, other))
        is_last = not text[other[1] :][:1].isalnum()
        return is_word and ((are_introduced and is_last) or self._has_spelling_talk())


def _shared(one: str, other: str, most: int) -> int:
    """How far two texts run alike, short of a quotation mark or a bracket."""
    count = 0
    for a, b in zip(one[:most], other, strict=False):
        if a != b or not (a.isalnum() or a in "，,。！？\ufffc"):
            break
        count += 1
    return count


def _is_cued(before: str, after: str, *, quoted: bool) -> bool:
    """Whether the text on either side of a word, or of its quotation, speaks of it."""
    before = before[-_CUE:]
    if cues.BEFORE.search(before) or cues.AFTER.match(after):
        return True
    if quoted and (cues.BEFORE_QUOTED.search(before) or cues.AFTER_QUOTED.match(after)):
        return True
    if (quoted or cues.ITEM_END.match(after)) and cues.BEFORE_BARE.search(before):
        return True
    return (quoted or cues.ITEM_START.search(before)) and cues.AFTER_BARE.match(after)
