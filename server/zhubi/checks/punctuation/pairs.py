"""Pairs the quotation marks and brackets of a paragraph."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from zhubi.checks.base import Flag
from zhubi.checks.punctuation import rules
from zhubi.checks.punctuation.narrow_pairs import angle_brackets, narrow_brackets, straight_quotes
from zhubi.checks.punctuation.paragraph import CHINESE, Paragraph, flag
from zhubi.language.scripts import HAN
from zhubi.text.patterns import lazy

CLOSER_OF = dict(zip("“‘「『（(《〈【〔", "”’」』）)》〉】〕", strict=True))
OPENER_OF = {closer: opener for opener, closer in CLOSER_OF.items()}
QUOTATION_MARKS = "“”‘’「」『』"

_ANY = lazy(f"[{re.escape(''.join([*CLOSER_OF, *OPENER_OF]))}\"'<]")
# The marks of each kind. The first two are its proper opener and closer.
_KINDS = ("“”", "‘’", "「」", "『』", "（）()", "《》", "〈〉", "【】", "〔〕")
_FINDERS = {kind: lazy(f"[{re.escape(kind)}]") for kind in _KINDS}
# After a letter, a digit or a degree these are apostrophes, feet and inches.
_APOSTROPHE = lazy(r"(?<=[A-Za-z])[‘’](?=[A-Za-z])")
_NUMBER = r"(?:\d{1,2}(?:[.-]\d{1,2})*|[A-Za-z]|[ivxIVX]{2,4}|[一二三四五六七八九十]{1,3}|[①-⑳Ⅰ-ⅻ])"
_LIST_NUMBER = lazy(rf"(?:(?<![A-Za-z\d.%]){_NUMBER}(?<![一-十])|(?<!\w){_NUMBER})\.?\Z")
_LISTED = lazy(rf"[：；，、:;,] ?{_NUMBER}\Z")
_EYES = lazy(r"[:;：=][-^']?\Z")
_MEASURE = lazy(r"(?:[°′’']|(?<![\d.A-Za-z]))\d\d?(?:\.\d)?\Z")
_PHRASE = lazy("[^。（）()《》]{1,30}")
# An aside that chat leaves open on purpose.
_WINK = lazy(r"(?:[笑逃雾霧误誤汗哭]|不是|划掉|劃掉|大雾|大霧)\s*\Z")
_ASCII_HALVES = {"《": "<>", "〈": "<>", "【": "[]", "〔": "[]", "「": '""', "『": '""', "‘": "''"}


class Pairs(NamedTuple):
    flags: list[Flag]
    loose: list[int]  # the places of halves whose other half may be in another paragraph


def read_pairs(paragraph: Paragraph, quotes: str, *, is_style: bool) -> Pairs:
    """`quotes` are the outer and the inner pair that replace straight quotation marks.

    If they are the project's style, they replace them around Latin words too.
    """
    flags: list[Flag] = []
    left_over: list[int] = []
    if not _ANY.search(paragraph.view):
        return Pairs(flags, left_over)
    view = _APOSTROPHE.sub("_", paragraph.view)
    straight = [match.start() for match in re.finditer('"', view)]
    for kind, finder in _FINDERS.items():
        places = [match.start() for match in finder.finditer(view)]
        closed, loose = _match(paragraph, places)
        if "(" in kind:
            flags += (found for pair in closed for found in _brackets(paragraph, *pair))
        turned: list[Flag] = []
        if loose and kind not in QUOTATION_MARKS:
            turned = _in_turn(paragraph, loose, kind) if _is_phrase(view, loose) else []
        elif loose:
            if kind == "“”" and (turned := _in_turn(paragraph, sorted(places + straight), kind)):
                straight = []
            turned = turned or _in_turn(paragraph, places, kind)
        flags += turned
        for found in turned:
            paragraph.hide(found.start, found.end)
        left_over += () if turned else loose
    left_over.sort()
    flags += _odd_pairs(paragraph, left_over, straight)
    flags += straight_quotes(paragraph, straight, quotes, is_style=is_style)
    flags += angle_brackets(paragraph)
    return Pairs([found for found in flags if not paragraph.is_foreign(found.start)], left_over)


def _is_phrase(view: str, places: list[int]) -> bool:
    """Whether two brackets stand so close together that they were meant as a pair."""
    return len(places) == 2 and bool(_PHRASE.fullmatch(view, min(places) + 1, max(places)))


def _match(paragraph: Paragraph, places: list[int]) -> tuple[list[tuple[int, int]], list[int]]:
    """The pairs among marks of one kind, and the marks left over."""
    view = paragraph.view

    def attempt(places: list[int]) -> tuple[list[tuple[int, int]], list[int]]:
        closed, opened, stray = [], [], []
        for place in places:
            if view[place] in CLOSER_OF:
                opened.append(place)
            elif opened:
                closed.append((opened.pop(), place))
            else:
                stray.append(place)
        return closed, [place for place in stray + opened if not _stands_alone(paragraph, place)]

    closed, loose = attempt(places)
    if loose and view[loose[0]] in "）)":
        # A list inside brackets, as in （分两步：1）备份；2）升级）
        unlisted = [p for p in places if not _LISTED.search(view, max(p - 8, 0), p)]
        if not (second := attempt(unlisted))[1]:
            return second
    return closed, loose


def _stands_alone(paragraph: Paragraph, place: int) -> bool:
    """Whether a mark needs no other half: that of a list number, a face or a measure."""
    view, reach = paragraph.view, max(place - 10, 0)
    mark, before = view[place], view[max(place - 1, 0) : place]
    if mark in "）)":
        return bool(_LIST_NUMBER.search(view, reach, place) or _EYES.search(view, reach, place))
    if mark in "》〉":
        return before in tuple("-=—")  # an arrow
    if mark in "（(" and _WINK.match(view, place + 1):
        return True
    if mark in "（(":
        return bool(_EYES.search(view, reach, place)) and not view[place + 1 : place + 2].isalnum()
    if mark == "’":
        return not CHINESE.match(before) and before not in tuple("。！？")
    if mark == "‘":
        return not HAN.match(view, place + 1)
    return mark == "”" and bool(_MEASURE.search(view, reach, place))


def _in_turn(paragraph: Paragraph, places: list[int], kind: str) -> list[Flag]:
    """Read marks that do not pair as they stand as opening and closing in turn, if they can be."""
    view = paragraph.view
    if len(places) % 2:
        return []
    wrong = [
        (index, place)
        for index, place in enumerate(places)
        if view[place] not in kind[index % 2 :: 2]
    ]
    for index, place in wrong:
        if paragraph.surely_opens(place) if index % 2 else _surely_closes(paragraph, place):
            return []
    # Two marks that lack their halves put all those between them out of step.
    steps = {index for index, _ in wrong}
    if any(i % 2 and i + 1 in steps and not {i - 1, i + 2} <= steps for i in steps):
        return []
    flags = []
    for index, place in wrong:
        right = kind[index % 2]
        if view[place] == '"':
            opener, closer = (view[p] for p in places[index - index % 2 :][:2])
            why = rules.ODD_PAIR.format(opener=opener, closer=closer)
            flags.append(flag((place, place + 1), rules.MISMATCHED, why, [right]))
        else:
            why = rules.WRONG_WAY.format(opener=kind[0], closer=kind[1])
            flags.append(flag((place, place + 1), rules.REVERSED, why, [right]))
    return flags


def _surely_closes(paragraph: Paragraph, place: int) -> bool:
    """Whether a mark ends a sentence, and so a quotation that began in an earlier paragraph."""
    view = paragraph.view
    later = re.search(f"[{QUOTATION_MARKS}]", view[place + 1 :])
    reopened = later is not None and paragraph.surely_opens(place + 1 + later.start())
    return paragraph.before(place) in tuple("。！？") and reopened


def _brackets(paragraph: Paragraph, start: int, end: int) -> Iterator[Flag]:
    view = paragraph.view
    opener, closer = view[start], view[end]
    if CLOSER_OF[opener] != closer:
        why = rules.ODD_PAIR.format(opener=opener, closer=closer)
        place, right = (start, "（") if opener == "(" else (end, "）")
        span = paragraph.with_spaces(place, place + 1)
        yield flag(span, rules.MISMATCHED, why, [right], safe=not paragraph.touches_address(place))
    elif opener == "(":
        yield from narrow_brackets(paragraph, start, end)


def _odd_pairs(paragraph: Paragraph, loose: list[int], straight: list[int]) -> Iterator[Flag]:
    """Pair halves of two kinds, as in 「甲” and 《乙>, and take them out of the lists."""
    view = paragraph.view
    for place in list(loose):
        if place not in loose:
            continue
        mark = view[place]
        other = _loose_closer(view, place, loose) or _ascii_half(view, place, straight)
        if other is None:
            continue
        loose[:] = [p for p in loose if p not in (place, other)]
        straight[:] = [p for p in straight if p != other]
        opener, closer = (view[p] for p in sorted((place, other)))
        why = rules.ODD_PAIR.format(opener=opener, closer=closer)
        right = CLOSER_OF.get(mark) or OPENER_OF[mark]
        yield flag((other, other + 1), rules.MISMATCHED, why, [right])


def _loose_closer(view: str, place: int, loose: list[int]) -> int | None:
    following = next((p for p in loose if p > place), None)
    if view[place] not in CLOSER_OF or following is None or view[following] in CLOSER_OF:
        return None
    alike = (view[place] in QUOTATION_MARKS) == (view[following] in QUOTATION_MARKS)
    return following if alike else None


def _ascii_half(view: str, place: int, straight: list[int]) -> int | None:
    mark = view[place]
    halves = _ASCII_HALVES.get(OPENER_OF.get(mark, mark))
    if not halves or (halves == '""' and len(straight) % 2 == 0):
        return None
    other = view.find(halves[1], place) if mark in CLOSER_OF else view.rfind(halves[0], 0, place)
    between = view[min(place, other) + 1 : max(place, other)]
    return other if other >= 0 and not set(between) & set(halves + "。") else None
