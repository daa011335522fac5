"""Judges each date against the calendar."""

import calendar
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from zhubi.checks.base import Check, Flag, Rule
from zhubi.checks.date import rules
from zhubi.checks.date.numerals import is_rough, read_number, write_like
from zhubi.checks.date.parsing import (
    RANGE_END,
    WITHOUT_MONTH,
    WITHOUT_YEAR_UNIT,
    Date,
    find_dates,
    gregorian_year,
)
from zhubi.findings import Fix, Message

_CONFIDENCE = 0.95
_MAYBE_DATE = re.compile(r"[年月]|\d[-/]\d")
_WEEKDAYS = "一二三四五六日"
_ENGLISH_WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_LUNAR_MONTH_DAYS = 30
_ANY_LEAP_YEAR = 2000
# A sentence that says a date is impossible is not mistaken about it.
_DISCUSSED = re.compile(
    "不存在|[无無]效的?日期|非法的?日期|不合法"
    "|[将將会會]被拒[绝絕]|不是.{0,3}(有效|合法)|[没沒]有 ?[0-9二].{0,3}月"
)
# 3月45号文件 numbers a document, and 9月60日均线 is a moving average.
_NOT_A_DAY = re.compile(
    "[号號](文|令|公告|通知|[线線楼樓馆館房院]|[台颱][风風]|球|[汽柴]油)|日(均[线線]|[元圆圓币幣])"
)
_DURATION_BEFORE = re.compile(
    "(徒刑|拘役|刑期|年[资資]|[工年][龄齡]|[为為]期|[历歷][时時]"
    "|[长長][达達]|共[计計]?|[满滿]|第|每|[个個]) ?$"
)
_DURATION_AFTER = re.compile("[内內]|以[内內上下]|之[内內久]|[游遊]|[围圍]城")
_NOT_A_WEEKDAY = re.compile(
    "[至到~～—、-](?:星期|[周週一二三四五六日])(?![十月])|[次个個]|[一二三四五六](?![点點时時十年月])"
)
# After （一）, a （二） that follows a date opens the next item.
_NUMBERED_ITEM = re.compile(r"(?<![日号號\d])(?<![日号號\d] )[（(][一二三四五][)）]")
# What may follow a day that has lost its 日, as opposed to a count: 2019年5月18人获奖.
_AFTER_DAY = re.compile(
    " ?(?:$|[。！？；]|，(?!\\d)|[这這那当當][一]?天|[上中下]午"
    "|[凌清早]晨|[早晚]上|傍晚|[我他她]|正式|[举舉召][行办辦开開]"
    "|[开開][始幕业業]|出生|生效|成立|截止|[为為]止|起(?:[，施实實执執生]|正式)|[发發][布佈表]|[（(](?:星期|[周週]))"
)


def _flag(
    match: re.Match[str],
    end: int,
    rule: Rule,
    message: Message,
    edits: Sequence[tuple[int, int, str]] = (),
) -> Flag:
    """A flag from the start of a date to `end`, with one fix for each edit."""
    text, start = match.string, match.start("day" if match.re is RANGE_END else 0)
    fixes = tuple(
        Fix(text[start:first] + new + text[last:end], 0.7 / len(edits))
        for first, last, new in edits
    )
    return Flag(start, end, rule.name, message, fixes, _CONFIDENCE)


def _last_day(date: Date, month: int) -> int:
    return calendar.monthrange(date.year or _ANY_LEAP_YEAR, month)[1]


def _is_duration(match: re.Match[str], end: int) -> bool:
    before = match.string[max(match.start() - 4, 0) : match.start()]
    return bool(_DURATION_BEFORE.search(before) or _DURATION_AFTER.match(match.string, end))


def _judge(date: Date) -> Flag | None:
    match, written_month, written_day = date.match, date.part("month"), date.part("day")
    has_day = date.is_numeric or (
        bool(date.part("unit")) and not _NOT_A_DAY.match(match.string, match.start("unit"))
    )
    if not has_day and date.year is None and not RANGE_END.match(match.string, match.end()):
        return None
    month = 1 if written_month == "元" else read_number(written_month)
    day = read_number(written_day) if written_day else None
    if date.is_numeric:
        end = match.end("day")
    else:
        end = match.end("unit") if has_day else match.string.index("月", match.end("month")) + 1
    if month is None or (date.year is None and _is_duration(match, end)):
        return None
    if not 1 <= month <= 12:
        return _judge_month(date, month, day if has_day else None, end)
    if day is None:
        return None
    if has_day:
        return _judge_day(date, month, day, end) or _judge_range(date, month, end)
    end = match.end("day")
    if is_rough(written_day) or day > 99 or not _AFTER_DAY.match(match.string, end):
        return _judge_range(date, month, end)
    flag = _judge_day(date, month, day, end)
    if flag or date.lunar:
        return flag if day <= 31 else None
    return _flag(
        match, end, rules.MISSING_UNIT, rules.LACKS_UNIT.format(unit="日"), [(end, end, "日")]
    )


def _judge_range(date: Date, month: int, end: int) -> Flag | None:
    """The last day of 4月28日至31日 belongs to the month of the first."""
    match = RANGE_END.match(date.match.string, end)
    if match is None or (day := read_number(match["day"])) is None:
        return None
    return _judge_day(replace(date, match=match), month, day, match.end())


def _judge_month(date: Date, month: int, day: int | None, end: int) -> Flag | None:
    match, written = date.match, date.part("month")
    if is_rough(written) and day is None:
        return None
    # 2023年13月薪 and codes such as 2019-45-77 are no dates.
    if month > 99 or match.string.startswith(("薪", "工资", "工資", "期", "龄", "齡"), end):
        return None
    if date.is_numeric and (month > 31 or not day or day > 31):
        return None
    edits = []
    if day and day <= 12 and 12 < month <= _last_day(date, day):
        between = match.string[match.end("month") : match.start("day")]
        edits = [(match.start("month"), match.end("day"), date.part("day") + between + written)]
    return _flag(match, end, rules.MONTH, rules.NO_SUCH_MONTH.format(month=month), edits)


def _judge_day(date: Date, month: int, day: int, end: int) -> Flag | None:
    match, written = date.match, date.part("day")
    # A date exact enough to give its year does not guess at the day.
    if is_rough(written) and (date.year is None or date.part("unit") != "日"):
        return None
    if day == 0:
        return _flag(match, end, rules.DAY, rules.NO_DAY_ZERO)
    last = _last_day(date, month)
    if date.lunar:
        last = _LUNAR_MONTH_DAYS
    elif date.may_be_lunar:
        last = max(last, _LUNAR_MONTH_DAYS)
    if day <= last:
        return None if date.lunar else _judge_weekday(date, month, day)
    edits = [(*match.span("day"), write_like(written, last))] if day <= 31 else []
    if (month, day) == (2, 29):
        return _flag(match, end, rules.LEAP_YEAR, rules.NOT_LEAP.format(year=date.year), edits)
    message = rules.NO_SUCH_DAY.format(month=month, day=day, last=last)
    return _flag(match, end, rules.DAY, message, edits)


def _judge_weekday(date: Date, month: int, day: int) -> Flag | None:
    match = date.match
    group = "weekday" if date.part("weekday") else "short_weekday"
    if date.year is None or not (written := date.part(group)):
        return None
    # 周一至周五 and 周三次 give opening hours and rates, not this date's weekday.
    if group == "weekday" and _NOT_A_WEEKDAY.match(match.string, match.end()):
        return None
    if group == "short_weekday" and _NUMBERED_ITEM.search(match.string, 0, match.start()):
        return None
    weekday = calendar.weekday(date.year, month, day)
    right = _WEEKDAYS[weekday]
    if written.replace("天", "日") == right:
        return None
    message = rules.OTHER_WEEKDAY.format(
        year=date.year,
        month=month,
        day=day,
        right=right,
        wrong=written,
        english=_ENGLISH_WEEKDAYS[weekday],
    )
    end = match.end()
    if re.search("[（(][^)）]*$", match[0]) and match.string.startswith((")", "）"), end):
        end += 1
    return _flag(match, end, rules.WEEKDAY, message, [(*match.span(group), right)])


class DateCheck(Check):
    def flag(self, sentences: Sequence[str]) -> list[list[Flag]]:
        return [self._flag(text) if _MAYBE_DATE.search(text) else [] for text in sentences]

    def _flag(self, sentence: str) -> list[Flag]:
        flags = [flag for date in find_dates(sentence, self.locale) if (flag := _judge(date))]
        flags += self._missing_units(sentence)
        return [] if flags and _DISCUSSED.search(sentence) else sorted(flags)

    def _missing_units(self, sentence: str) -> Iterator[Flag]:
        for match in WITHOUT_YEAR_UNIT.finditer(sentence):
            if 1 <= (read_number(match["month"]) or 0) <= 12:
                gap, message = match.end("year"), rules.LACKS_UNIT.format(unit="年")
                yield _flag(match, match.end(), rules.MISSING_UNIT, message, [(gap, gap, "年")])
        for match in WITHOUT_MONTH.finditer(sentence):
            number, unit = read_number(match["day"]), match.start("unit")
            # 2020年1号 numbers a document or a storm, and 2020年365日 counts days.
            if (
                match["unit"] != "日"
                or not number
                or number > 31
                or _is_duration(match, match.end())
            ):
                continue
            if gregorian_year(match, self.locale) and not _NOT_A_DAY.match(sentence, unit):
                edits = [(unit, unit + 1, "月")] if number <= 12 else []
                yield _flag(match, match.end(), rules.MISSING_UNIT, rules.LACKS_MONTH, edits)
