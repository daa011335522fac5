"""Pairs the quotation marks and brackets of a paragraph."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from zhubi.checks.base import Flag
from zhubi.checks.punctuation import rules
from zhubi.checks.punctuation.paragraph import CHINESE, Paragraph, flag
from zhubi.language.scripts import HAN, HAN_RANGES

CLOSER_OF = dict(zip("“‘「『（(《〈【〔", "”’」』）)》〉】〕", strict=True))
OPENER_OF = {closer: opener for opener, closer in CLOSER_OF.items()}
QUOTATION_MARKS = "“”‘’「」『』"

_ANY = re.compile(f"[{re.escape(''.join([*CLOSER_OF, *OPENER_OF]))}\"'<]")
# The marks of each kind. The first two are its proper opener and closer.
_KINDS = ("“”", "‘’", "「」", "『』", "（）()", "《》", "〈〉", "【】", "〔〕")
_FINDERS = {kind: re.compile(f"[{re.escape(kind)}]") for kind in _KINDS}
# After a letter, a digit or a degree these are apostrophes, feet and inches.
_APOSTROPHE = re.compile(r"(?<=[A-Za-z])[‘’](?=[A-Za-z])")
_NUMBER = r"(?:\d{1,2}(?:[.-]\d{1,2})*|[A-Za-z]|[ivxIVX]{2,4}|[一二三四五六七八九十]{1,3}|[①-⑳Ⅰ-ⅻ])"
_LIST_NUMBER = re.compile(rf"(?:(?<![A-Za-z\d.%]){_NUMBER}(?<![一-十])|(?<!\w){_NUMBER})\.?\Z")
_LISTED = re.compile(rf"[：；，、:;,] ?{_NUMBER}\Z")
_EYES = re.compile(r"[:;：=][-^']?\Z")
_MEASURE = re.compile(r"(?:[°′’']|(?<![\d.A-Za-z]))\d\d?(?:\.\d)?\Z")
_PHRASE = re.compile("[^。（）()《》]{1,30}")
# An aside that chat leaves open on purpose.
_WINK = re.compile(r"(?:[笑逃雾霧误誤汗哭]|不是|划掉|劃掉|大雾|大霧)\s*\Z")
_ASSIGNED = re.compile(r"(?:[A-Za-z_]\(|=) ?\Z")
_GREETING = re.compile("[A-Za-z]+, ")
_GLOSS = re.compile(r"[A-Za-z][A-Za-z\d &/-]+")
_LATIN_OR_SPACE = re.compile("[A-Za-z0-9 ]")
_ASCII_HALVES = {"《": "<>", "〈": "<>", "【": "[]", "〔": "[]", "「": '""', "『": '""', "‘": "''"}
_ANGLES = re.compile(rf"(?<!<)<<(?=[{HAN_RANGES}])[^<>，。]{{1,40}}(?<! )>>(?!>)")
_APOSTROPHES = re.compile(rf"(?<![!-~])'[{HAN_RANGES}][^'，。]{{0,20}}(?<![ -~])'(?![!-~])")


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
    flags += _typed_pairs(paragraph, straight, quotes, is_style)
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
        if _surely_opens(paragraph, place) if index % 2 else _surely_closes(paragraph, place):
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


def _surely_opens(paragraph: Paragraph, place: int) -> bool:
    follows = paragraph.after(place + 1)
    return paragraph.before(place) in tuple("：:") and follows.isalnum()


def _surely_closes(paragraph: Paragraph, place: int) -> bool:
    """Whether a mark ends a sentence, and so a quotation that began in an earlier paragraph."""
    view = paragraph.view
    later = re.search(f"[{QUOTATION_MARKS}]", view[place + 1 :])
    reopened = later is not None and _surely_opens(paragraph, place + 1 + later.start())
    return paragraph.before(place) in tuple("。！？") and reopened


def _brackets(paragraph: Paragraph, start: int, end: int) -> Iterator[Flag]:
    view = paragraph.view
    opener, closer = view[start], view[end]
    if CLOSER_OF[opener] != closer:
        why = rules.ODD_PAIR.format(opener=opener, closer=closer)
        place, right = (start, "（") if opener == "(" else (end, "）")
        span = paragraph.with_spaces(place, place + 1)
        yield flag(span, rules.MISMATCHED, why, [right], safe=not paragraph.touches_address(place))
    elif opener == "(" and _is_chinese_pair(paragraph, start, end):
        yield from _widened(paragraph, (start, start + 1), (end, end + 1), "（）")


def _is_chinese_pair(paragraph: Paragraph, start: int, end: int) -> bool:
    """Whether a half-width pair holds Chinese, or holds Latin words and is set tight in Chinese.

    Around Latin text, half-width marks with spaces outside them are a style.
    """
    view = paragraph.view
    if paragraph.touches_address(start) or paragraph.touches_address(end):
        return False
    if view[start] == "(" and paragraph.markup_before(start + 1) == "**" == paragraph.markup_before(
        end
    ):
        return False  # how d2lbook marks the text of a slide
    if paragraph.has_han(start, end):
        return True
    if (
        not start
        or not _GLOSS.fullmatch(view, start + 1, end)
        or _LATIN_OR_SPACE.match(view, end + 1)
    ):
        return False
    spells_out = (
        view[start - 1].isalnum()
        and view[start + 1].isupper()
        and " " in view[start:end]
        and paragraph.has_han(end, end + 4)
    )
    return bool(CHINESE.match(view, start - 1)) or (view[start] == "(" and spells_out)


def _widened(
    paragraph: Paragraph, opener: tuple[int, int], closer: tuple[int, int], marks: str
) -> Iterator[Flag]:
    for (start, end), right in zip((opener, closer), marks, strict=True):
        why = rules.NARROW.format(wrong=paragraph.view[start:end], right=right)
        span = paragraph.with_spaces(start, end) if right in "（）" else (start, end)
        yield flag(span, rules.HALF_WIDTH, why, [right], safe=True)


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


def _typed_pairs(
    paragraph: Paragraph, straight: list[int], quotes: str, is_style: bool
) -> Iterator[Flag]:
    """Straight quotation marks around Chinese, and << >> for 《》."""
    view = paragraph.view
    pairs = list(zip(straight[::2], straight[1::2], strict=True)) if len(straight) % 2 == 0 else []
    if any(_surely_opens(paragraph, end) for _, end in pairs):
        pairs = []
    singles = [(match.start(), match.end() - 1) for match in _APOSTROPHES.finditer(view)]
    for start, end in pairs + singles:
        in_chinese = CHINESE.match(paragraph.before(start)) or CHINESE.match(
            paragraph.after(end + 1)
        )
        is_chinese = _is_chinese_pair(paragraph, start, end) or (is_style and in_chinese)
        if is_chinese and not _is_literal(paragraph, start, end):
            depth = sum(view.count(o, 0, start) - view.count(CLOSER_OF[o], 0, start) for o in "“「")
            inner = depth > 0 or any(first < start < last for first, last in pairs)
            marks = quotes[2:] if inner else quotes[:2]
            for found in _widened(paragraph, (start, start + 1), (end, end + 1), marks):
                why = rules.WANTS_QUOTES.format(marks=quotes)
                yield found._replace(rule=rules.QUOTES.name, message=why) if is_style else found
    for match in _ANGLES.finditer(view):
        start, end = match.span()
        yield from _widened(paragraph, (start, start + 2), (end - 2, end), "《》")


def _is_literal(paragraph: Paragraph, start: int, end: int) -> bool:
    """Whether straight marks hold a program's string, as in name="张三" and "Hello, 世界"."""
    view = paragraph.view
    is_assigned = _ASSIGNED.search(view, max(start - 4, 0), start)
    return bool(
        is_assigned or (_GREETING.match(view, start + 1, end) and paragraph.has_han(start, end))
    )
