"""Finds the dates in a sentence, and works out which calendar and year each belongs to."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from zhubi.checks.date.numerals import ARABIC, CHINESE, read_number
from zhubi.findings import Locale

_NUMBER = f"(?:[{ARABIC}]{{1,4}}+(?![{ARABIC}])|[{CHINESE}]{{1,5}}+(?![{CHINESE}]))"
_GAP = "[ \u00a0\u3000]?"
_START = (
    f"(?:(?<![{ARABIC}A-Za-z])(?<![{ARABIC}][.．:：])(?=[{ARABIC}])"
    f"|(?<![{CHINESE}])(?=[{CHINESE}]))"
)
_YEAR = f"(?P<year>{_NUMBER}){_GAP}年{_GAP}"
_DAY_UNIT = "[日号號]"
_WEEKDAY = (
    rf"(?:{_GAP}[（(，,]?{_GAP}(?:是|为|為)?(?:星期|礼拜|禮拜|周|週)(?P<weekday>[一二三四五六日天])"
    rf"|{_GAP}[（(](?P<short_weekday>[一二三四五六日])[)）])?"
)
_WRITTEN = re.compile(
    f"{_START}(?:{_YEAR})?(?P<leap>[闰閏])?(?P<month>{_NUMBER}|(?<=年)元){_GAP}月"
    f"(?:{_GAP}(?P<day>{_NUMBER})(?:{_GAP}(?P<unit>{_DAY_UNIT}){_WEEKDAY})?)?"
)
_NUMERIC = re.compile(
    rf"(?<![{ARABIC}A-Za-z_./#=-])(?P<year>(?:19|20)\d\d)(?P<mark>[-/])(?P<month>\d\d?)(?P=mark)"
    rf"(?P<day>\d\d?)(?![{ARABIC}A-Za-z_/-]|\.\w){_WEEKDAY}"
)
RANGE_END = re.compile(f"{_GAP}[至到~～—–-]{_GAP}(?P<day>{_NUMBER}){_GAP}(?P<unit>日)")
WITHOUT_MONTH = re.compile(f"{_START}{_YEAR}(?P<day>{_NUMBER}){_GAP}(?P<unit>{_DAY_UNIT})")
WITHOUT_YEAR_UNIT = re.compile(
    rf"(?<![{ARABIC}{CHINESE}A-Za-z.])"
    rf"(?P<year>(?:19|20)\d\d|(?:１９|２０)\d\d|(?:一九|二[〇零○])[{CHINESE}]{{2}})"
    rf"(?P<month>\d\d?|十[一二]?|[一二三四五六七八九])月(?=[{ARABIC}{CHINESE}]{{1,3}}{_DAY_UNIT})"
)

_LUNAR = re.compile("[农農阴陰旧舊夏古藏回][历曆歷]|伊斯[兰蘭][历曆]")
_LUNAR_WORDING = re.compile("[闰閏].月|[正腊臘]月|月初[一二三四五六七八九十]|元年")
_LUNAR_AFTER = re.compile(f" ?[（(](?:{_LUNAR.pattern})[)）]")
_PAUSE = re.compile("[，,；;）)即]|[日号號][是为為（(]")
_SOLAR = re.compile("[公阳陽西新国國][历曆歷]|[公西]元")
_SEXAGENARY = re.compile("[甲乙丙丁戊己庚辛壬癸][子丑寅卯辰巳午未申酉戌亥]年? ?$")
_REPUBLIC = re.compile("民[国國] ?$")
_OTHER_ERA = re.compile("(前|[佛皇黄黃][历曆纪紀帝]|[儒俄].?[历曆]) ?$")
_REPUBLIC_EPOCH = 1911
# Before this year the Julian calendar's leap years and weekdays may be meant.
_GREGORIAN_SINCE = 1583


@dataclass(frozen=True)
class Date:
    """A date as written. Its match has the groups `year`, `month`, `day` and `weekday`."""

    match: re.Match[str]
    year: int | None  # in the Gregorian calendar, where that is certain
    lunar: bool

    def part(self, name: str) -> str:
        return self.match.groupdict().get(name) or ""

    @property
    def may_be_lunar(self) -> bool:
        """Whether Chinese numerals, a reign year or old-fashioned wording leave it open."""
        if self.year is not None or self.part("day").isdecimal():
            return False
        text = self.match.string
        return bool(self.part("year") or _LUNAR.search(text) or _LUNAR_WORDING.search(text))

    @property
    def is_numeric(self) -> bool:
        return self.match.re is _NUMERIC


def gregorian_year(match: re.Match[str], locale: Locale) -> int | None:
    """None for a reign year, a short year or a number of years."""
    written = match["year"]
    year = read_number(written) if written else None
    before = match.string[max(match.start() - 4, 0) : match.start()]
    if year is None or _OTHER_ERA.search(before):
        return None
    if _REPUBLIC.search(before):
        return year + _REPUBLIC_EPOCH if 0 < year < 200 else None
    if locale == "zh-TW" and 100 <= year < 130 and not _SOLAR.search(before):
        return year + _REPUBLIC_EPOCH
    return year if _GREGORIAN_SINCE <= year < 2400 else None


def _is_lunar(match: re.Match[str]) -> bool:
    """Whether the calendar named nearest to a date, in its own clause, is a lunar one."""
    text = match.string
    before = _PAUSE.split(text[: match.start("month")])[-1]
    named = [
        (found.end(), found.re is _LUNAR)
        for name in (_LUNAR, _SOLAR)
        for found in name.finditer(before)
    ]
    if named:
        return max(named)[1]
    return bool(_SEXAGENARY.search(before) or _LUNAR_AFTER.match(text, match.end()))


def find_dates(sentence: str, locale: Locale) -> Iterator[Date]:
    if "月" in sentence:
        for match in _WRITTEN.finditer(sentence):
            year = gregorian_year(match, locale)
            yield Date(match, year, bool(match["leap"]) or _is_lunar(match))
    if "-" in sentence or "/" in sentence:
        for match in _NUMERIC.finditer(sentence):
            yield Date(match, int(match["year"]), _is_lunar(match))
