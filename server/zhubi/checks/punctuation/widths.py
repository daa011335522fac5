"""Half-width commas and stops that belong to a Chinese sentence."""

import re
from collections.abc import Iterator

from zhubi.checks.base import Flag
from zhubi.checks.punctuation import rules
from zhubi.checks.punctuation.paragraph import CHINESE, Paragraph, flag
from zhubi.language.scripts import HAN, HAN_RANGES
from zhubi.text.patterns import lazy
from zhubi.text.prose import PLACEHOLDER

_WIDE = str.maketrans(",.;:?!()｡､", "，。；：？！（）。、")
_NARROW = lazy(r"[?!？！]*[?!][?!？！]*|[,.;:｡､]")
_CLOSERS = "”’\"')]" + PLACEHOLDER
_OPENERS = "“‘\"'(" + PLACEHOLDER
# The words since the sentence, the quotation or the bracket began.
_CLAUSE = lazy(r"""(?:[^。！？“「『（《("]|“[^“”]*”|「[^「」]*」|（[^（）]*）|\([^()]*\))*\Z""")
_CLAUSE_REACH = 80
_LATIN_TAIL = lazy(r"[ -~]*\Z")
_MOST_LATIN_WORDS = 3
_NUMBERED = lazy(
    r"(?:^|[\s，。；：,;:])(?:[一二三四五六七八九十百]{1,4}|[甲乙丙丁壹贰貳叁參肆伍])\Z"
    r"|^\s*[第附][\w ]{1,6}\Z|^\s*[(（]\w{1,3}[)）]\Z"
)
_ABBREVIATION = lazy(r"(?:\b(?i:etc|inc|ltd|co|corp|jr|sr|al|vs|no|dr|mrs?|st)|\b\w|\.\w+)\Z", re.A)
_EMOTICON = lazy(r"[:;][()](?:\s|$|[，。！）)])")
_SOUNDS = (
    "阿埃艾爱愛安奥奧巴保贝貝本比彼波伯勃博布查达達戴丹德迪蒂杜顿頓多恩尔爾菲费費芬夫弗福盖蓋戈哥格哈海"
    "汉漢豪赫亨华華霍基吉加杰傑金卡凯凱康柯科克肯库庫拉莱萊兰蘭朗劳勞勒雷里理利丽麗莉林卢盧鲁魯路伦倫罗"
    "羅洛马馬玛瑪迈邁麦麥曼梅蒙米密摩莫默姆穆纳納娜尼妮纽紐诺諾欧歐帕佩皮普奇齐齊乔喬切琼瓊瑞萨薩塞桑瑟"
    "森沙莎什施史士斯松苏蘇索塔泰坦汤湯特提廷图圖托瓦威韦韋维維温溫沃乌烏西希谢謝辛休逊遜雅亚亞耶伊因约"
    "約泽澤扎詹治朱兹茲佐得翰"
)
_NAME = lazy(rf"[{_SOUNDS}]{{2}}\.[{_SOUNDS}]{{2}}")
_QUALIFIED = lazy(
    r"[名类類象库庫表块塊件例]\.\w{0,4}?(?:名|[属屬]性|方法|字段|函[数數]|成[员員]|[后後]缀)"
)
_SENTENCE_START = lazy(rf"(?:\d+ ?)?[{HAN_RANGES}]")
_RUN_BEFORE = lazy(r"[\w ]*\Z")
_RUN_AFTER = lazy(r"[\w ]*")
_OTHER_NARROW = lazy(rf"[{HAN_RANGES}](?:,|\.\s*$)")


def widen(marks: str) -> str:
    return marks.translate(_WIDE)


def half_width(paragraph: Paragraph) -> Iterator[Flag]:
    view = paragraph.view
    for match in _NARROW.finditer(view):
        mark, (start, end) = match[0], match.span()
        if paragraph.is_foreign(start) or not paragraph.before(start):
            continue
        why = rules.NARROW.format(wrong=mark, right=widen(mark))
        if mark == "." and HAN.match(view, start - 1) and _SENTENCE_START.match(view, end):
            if _NAME.match(view, max(start - 2, 0)):
                yield flag((start, end), rules.HALF_WIDTH, rules.NAME_DOT, ["·", "。"])
            elif _parts_sentences(view, start):
                safe = bool(_OTHER_NARROW.search(view))
                yield flag((start, end), rules.HALF_WIDTH, why, ["。"], safe=safe)
        elif _is_chinese(paragraph, mark, start, end) and not paragraph.touches_address(start):
            span = paragraph.with_spaces(start, end)
            yield flag(span, rules.HALF_WIDTH, why, [widen(mark)], safe=True)


def _parts_sentences(view: str, dot: int) -> bool:
    """Whether a dot between two Han characters is a stop, unlike those of 一.概述 and 表名.列名."""
    if _NUMBERED.search(view, max(dot - 9, 0), dot) or _QUALIFIED.match(view, dot - 1):
        return False
    before = _RUN_BEFORE.search(view, max(dot - 12, 0), dot)
    after = _RUN_AFTER.match(view, dot + 1)
    assert before and after
    enclosed = view[before.start() - 1 : before.start()] in tuple('“「《"（(<')
    if enclosed and view[after.end() : after.end() + 1] in tuple('”」》"）)>'):
        return False
    return len(before[0]) >= 3 and len(before[0]) + len(after[0]) >= 8


def _is_chinese(paragraph: Paragraph, mark: str, start: int, end: int) -> bool:
    view = paragraph.view
    before, after = paragraph.before(start), paragraph.after(end)
    left, right = view[start - 1], view[end : end + 1]
    if mark in "｡､":
        return True
    if _EMOTICON.match(view, start) or (right and right in "=/\\_:") or left in "&*\\^|:":
        return False
    if left == " " and after and mark != "," and (mark != ":" or right == " "):
        return False  # it is shown as a symbol, or starts a word
    if mark == "." and (right.isascii() and right.strip() and right not in "\"')"):
        return False
    if mark == "." and (right == PLACEHOLDER or _NUMBERED.search(view, max(start - 9, 0), start)):
        return False
    if mark == "?" and re.match(r"\w+=", view[end : end + 20], re.ASCII):
        return False
    if _follows_chinese(view, start) if before in _CLOSERS else CHINESE.match(before):
        return True
    return _is_chinese_after_latin(paragraph, mark, start, after)


def _follows_chinese(view: str, place: int) -> bool:
    """Whether the quotation or the bracket that closes before a place ends in Chinese."""
    return bool(CHINESE.match(view[max(place - 4, 0) : place].rstrip("”’\"') ")[-1:]))


def _is_chinese_after_latin(paragraph: Paragraph, mark: str, start: int, after: str) -> bool:
    """Whether a mark after a Latin word, a number or code is the sentence's, and not the word's."""
    view, end = paragraph.view, start + len(mark)
    before = paragraph.before(start)
    clause = _CLAUSE.search(view, max(start - _CLAUSE_REACH, 0), start)
    in_chinese = bool(clause and HAN.search(clause[0]))
    tail = _LATIN_TAIL.search(view, max(start - _CLAUSE_REACH, 0), start)
    latin = tail[0] if tail else ""
    is_term = in_chinese and len(latin.split()) <= _MOST_LATIN_WORDS
    goes_on = bool(CHINESE.match(after) or (after in '“"' and HAN.match(view, end + 1)))
    if before in "，。、；：？！…":
        return False
    if mark == ",":
        return goes_on and (in_chinese or view[end] != " " or _has_pauses(view, end))
    if mark == ":":
        is_drive = bool(re.search(r"\b[C-H]\Z", latin)) and in_chinese
        return not is_drive and (goes_on or (is_term and not after))
    if not is_term or not (goes_on or not after):
        return False
    if mark == ";":
        return goes_on or not re.search(r"[(=]| \S+ ", latin)
    if mark == ".":
        if before.isdigit():
            return not after
        return not _ABBREVIATION.search(latin) and (not after or view[end] == " ")
    # Names such as Yahoo! and println! end in a mark, and so does a factorial.
    return (
        mark[0] == "?" and not re.search("[+=_/]", latin) and (not after or before != PLACEHOLDER)
    )


def _has_pauses(view: str, place: int) -> bool:
    return bool(re.search("[，。,]", view[place : place + _CLAUSE_REACH]))
