"""Converts quotation marks: “” and ‘’ on the mainland, 「」 and 『』 in Taiwan and Hong Kong."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from zhubi.findings import Locale
from zhubi.language.passages import is_within, japanese_spans
from zhubi.language.scripts import HAN, HAN_RANGES
from zhubi.text.sentences import sentence_spans

# Each has the outer pair, then the inner one.
_CURLY, _CORNER = "“”‘’", "「」『』"
_OPENERS = dict(zip("”’」』", "“‘「『", strict=True))
_MARK = re.compile("[“”‘「」『』]|(?<![A-Za-z])’|’(?![A-Za-z])")
_PARAGRAPH = re.compile("[^\n]+")
_CHINESE_OR_LATIN = re.compile(f"[{HAN_RANGES}，。、：；！？（）]|[A-Za-z]")


class _Quotation(NamedTuple):
    """The places of its marks. One that runs over several paragraphs lacks one in each."""

    opening: int | None
    closing: int | None


def has_foreign_marks(text: str, locale: Locale) -> bool:
    return any(mark in text for mark in (_CORNER if locale == "zh-CN" else _CURLY)[::2])


def quotation_marks(prose: str, locale: Locale) -> Iterator[tuple[int, str]]:
    """Each place in the prose whose mark the locale writes otherwise, with that mark."""
    for paragraph in _PARAGRAPH.finditer(prose):
        for place, mark in _converted(paragraph[0], locale):
            yield paragraph.start() + place, mark


def _converted(paragraph: str, locale: Locale) -> Iterator[tuple[int, str]]:
    own, other = (_CURLY, _CORNER) if locale == "zh-CN" else (_CORNER, _CURLY)
    quotations = list(_quotations(paragraph))
    japanese = [
        (start, end)
        for start, end in (sentence_spans(paragraph) if quotations else ())
        if japanese_spans(paragraph[start:end]) == [(0, end - start)]
    ]
    depth = 0
    depths = {}
    closed = (quotation for quotation in quotations if None not in quotation)
    for place, step in sorted(mark for pair in closed for mark in zip(pair, (1, -1), strict=True)):
        depths[place] = depth + min(step, 0)
        depth += step
    for quotation in quotations:
        places = [place for place in quotation if place is not None]
        if paragraph[places[0]] not in other or is_within(japanese, places[0]):
            continue
        if not _is_chinese(paragraph, places[0], places[-1]):
            continue
        for place in places:
            level, side = divmod(other.index(paragraph[place]), 2)
            # In 「他說“好”」 the curly marks are the inner ones.
            yield place, own[2 * (level or depths.get(place, 0) % 2) + side]


def _quotations(paragraph: str) -> Iterator[_Quotation]:
    pending: dict[str, list[int]] = {opener: [] for opener in _OPENERS.values()}
    for mark in _MARK.finditer(paragraph):
        if mark[0] in pending:
            pending[mark[0]].append(mark.start())
        elif opened := pending[_OPENERS[mark[0]]]:
            yield _Quotation(opened.pop(), mark.start())
        elif not paragraph[mark.start() - 1 : mark.start()].isascii():
            # After a letter or a digit it is an apostrophe, or feet and inches.
            yield _Quotation(None, mark.start())
    yield from (_Quotation(place, None) for places in pending.values() for place in places)


def _is_chinese(paragraph: str, first: int, last: int) -> bool:
    """Whether marks hold Chinese or stand in it, unlike those of an English sentence."""
    if HAN.search(paragraph, first, last):
        return True
    sides = paragraph[max(first - 20, 0) : first][::-1], paragraph[last + 1 : last + 21]
    nearest = [found[0] for side in sides if (found := _CHINESE_OR_LATIN.search(side))]
    if nearest:
        return not all(map(str.isascii, nearest))
    return not re.search("[A-Za-z]", paragraph[first:last])
