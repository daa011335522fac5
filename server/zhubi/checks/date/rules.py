"""The date rules, and the causes that their messages give."""

from zhubi.checks.base import Rule
from zhubi.findings import Message

MONTH = Rule(
    "date/month",
    Message("A month that does not exist", "不存在的月份", "不存在的月份"),
    "合同于2021年13月5日生效。",
    "",
)
DAY = Rule(
    "date/day",
    Message("A day that its month does not have", "该月没有的日子", "該月沒有的日子"),
    "报名到4月31日截止。",
    "报名到4月30日截止。",
)
LEAP_YEAR = Rule(
    "date/leap-year",
    Message("29 February in a common year", "平年的2月29日", "平年的2月29日"),
    "租约到2025年2月29日为止。",
    "租约到2025年2月28日为止。",
)
MISSING_UNIT = Rule(
    "date/missing-unit",
    Message(
        "A date that lacks its 年, 月 or 日",
        "日期缺少“年”“月”或“日”",
        "日期缺少「年」「月」或「日」",
    ),
    "新馆于2019年5月18正式开放。",
    "新馆于2019年5月18日正式开放。",
)
WEEKDAY = Rule(
    "date/weekday",
    Message("A weekday that contradicts its date", "星期与日期不符", "星期與日期不符"),
    "比赛在2025年3月8日（星期日）举行。",
    "比赛在2025年3月8日（星期六）举行。",
)
RULES = (MONTH, DAY, LEAP_YEAR, MISSING_UNIT, WEEKDAY)

NO_SUCH_MONTH = Message(
    "There is no month {month}: a year has 12 months",
    "没有{month}月：一年只有12个月",
    "沒有{month}月：一年只有12個月",
)
NO_DAY_ZERO = Message(
    "There is no day 0: a month starts on day 1", "没有0日：每月从1日开始", "沒有0日：每月從1日開始"
)
NO_SUCH_DAY = Message(
    "There is no day {day}: month {month} has at most {last} days",
    "没有{day}日：{month}月最多只有{last}天",
    "沒有{day}日：{month}月最多只有{last}天",
)
NOT_LEAP = Message(
    "{year} is not a leap year: its February has 28 days",
    "{year}年不是闰年，2月只有28天",
    "{year}年不是閏年，2月只有28天",
)
LACKS_UNIT = Message("The date lacks “{unit}”", "日期缺少“{unit}”字", "日期缺少「{unit}」字")
LACKS_MONTH = Message(
    "The date has a year and a day but no month: “月” is missing or miswritten",
    "日期有年有日却没有月份：漏写或误写了“月”",
    "日期有年有日卻沒有月份：漏寫或誤寫了「月」",
)
OTHER_WEEKDAY = Message(
    "{year}-{month:02}-{day:02} is a {english}: the weekday or the date is wrong",
    "{year}年{month}月{day}日是星期{right}，不是星期{wrong}",
    "{year}年{month}月{day}日是星期{right}，不是星期{wrong}",
)
