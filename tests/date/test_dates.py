import calendar
import datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from zhubi.checks.date import RULES, DateCheck
from zhubi.checks.date.numerals import read_number, write_like
from zhubi.settings import Settings


def flags(sentence, locale="zh-CN"):
    return DateCheck(Settings(), locale).flag([sentence])[0]


@pytest.mark.parametrize(
    ("sentence", "rule", "text", "fix"),
    [
        ("工程在6月31日完工。", "day", "6月31日", "6月30日"),
        ("工程在６月３１日完工。", "day", "６月３１日", "６月３０日"),
        ("工程在六月三十一号完工。", "day", "六月三十一号", "六月三十号"),
        ("工程在 2020 年 6 月 31 日完工。", "day", "2020 年 6 月 31 日", "2020 年 6 月 30 日"),
        ("考试安排在二月三十日。", "day", "二月三十日", "二月二十九日"),
        ("展期是9月25日至31日。", "day", "31日", "30日"),
        ("展期是9月25至31日。", "day", "31日", "30日"),
        ("他生于一九八〇年五月五六日。", "day", "一九八〇年五月五六日", None),
        ("他生于5月0日。", "day", "5月0日", None),
        ("庙会在农历三月三十一日。", "day", "三月三十一日", "三月三十日"),
        ("更新于2022-11-31。", "day", "2022-11-31", "2022-11-30"),
        ("他生于1900年2月29日。", "leap-year", "1900年2月29日", "1900年2月28日"),
        (
            "他生于二〇一九年二月廿九日。",
            "leap-year",
            "二〇一九年二月廿九日",
            "二〇一九年二月廿八日",
        ),
        ("民國112年2月29日公布。", "leap-year", "112年2月29日", "112年2月28日"),
        ("他在2018年14月离职。", "month", "2018年14月", None),
        ("他在十三月五日离职。", "month", "十三月五日", "五月十三日"),
        ("他在2018年25月12日离职。", "month", "2018年25月12日", "2018年12月25日"),
        ("我们2016年7月3那天见过。", "missing-unit", "2016年7月3", "2016年7月3日"),
        ("我们20167月3日见过。", "missing-unit", "20167月", "2016年7月"),
        ("我们二〇一六年七日见过。", "missing-unit", "二〇一六年七日", "二〇一六年七月"),
        ("我们2016年23日见过。", "missing-unit", "2016年23日", None),
        ("2021年1月1日（周六）放假。", "weekday", "2021年1月1日（周六）", "2021年1月1日（周五）"),
        ("今天是2021年1月3日，礼拜一。", "weekday", "2021年1月3日，礼拜一", "2021年1月3日，礼拜日"),
        ("民國110年1月1日(四)放假。", "weekday", "110年1月1日(四)", "110年1月1日(五)"),
    ],
)
def test_flags_the_date_and_offers_the_evident_fix(sentence, rule, text, fix):
    [flag] = flags(sentence)
    assert (flag.rule, sentence[flag.start : flag.end]) == (f"date/{rule}", text)
    assert [f.text for f in flag.fixes] == ([fix] if fix else [])
    assert not flag.safe


@pytest.mark.parametrize(
    "sentence",
    [
        "他生于2000年2月29日。",
        "每逢2月29日才过生日。",
        "民國113年2月29日（星期四）公布。",
        "庙会在农历2023年2月30日。",
        "庙会在闰二月三十日。",
        "光绪三年二月三十日到任。",
        "农历2021年1月1日（周五）是春节。",
        "大约五月七八号出发。",
        "大约五月二十三四日出发。",
        "2020年七八月雨水很多。",
        "展期是2020年5月3至9日。",
        "展期是2020年5月3、4日。",
        "孩子已经18个月零40天了。",
        "判处有期徒刑1年15日。",
        "租期为期18月40日。",
        "2020年5月18人获奖。",
        "2020年365日都营业。",
        "这是2020年3号台风。",
        "他拿到了2023年13月薪。",
        "自2021年1月1日，周一至周五开放。",
        "订单号是2019-45-77。",
        "1500年2月29日是儒略历的闰日。",
        "2023年2月29日并不存在。",
        "（一）会议时间：2023年7月26日（二）会议地点：本公司",
    ],
)
def test_leaves_alone(sentence):
    assert flags(sentence) == []


def test_a_three_digit_year_is_the_republics_only_in_taiwan():
    sentence = "訂於112年2月29日開會。"
    assert [flag.rule for flag in flags(sentence, "zh-TW")] == ["date/leap-year"]
    assert flags(sentence, "zh-CN") == []


def test_the_message_gives_the_cause():
    assert "2100年不是闰年" in flags("到2100年2月29日为止。")[0].message.hans
    assert "Friday" in flags("2021年1月1日星期二")[0].message.en


@pytest.mark.parametrize("rule", RULES, ids=lambda rule: rule.name)
def test_each_rule_flags_its_example(rule):
    assert [flag.rule for flag in flags(rule.wrong)] == [rule.name]
    assert flags(rule.right) == []


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.dates(datetime.date(1900, 1, 1), datetime.date(2100, 1, 1)), st.sampled_from("1１一"))
def test_real_dates_pass_and_the_day_after_the_last_does_not(date, numerals):
    month, day = write_like(numerals, date.month), write_like(numerals, date.day)
    assert read_number(day) == date.day
    weekday = "一二三四五六日"[date.weekday()]
    assert flags(f"{date.year}年{month}月{day}日（星期{weekday}）") == []
    beyond = write_like(numerals, calendar.monthrange(date.year, date.month)[1] + 1)
    assert len(flags(f"{date.year}年{month}月{beyond}日")) == 1


@settings(derandomize=True, max_examples=400, deadline=None)
@given(
    st.lists(
        st.sampled_from([*"年月日至-（）两十百廿〇四五元闰 03", "2023", "周一", "民国"]),
        max_size=12,
    )
)
def test_any_jumble_gives_flags_inside_the_sentence(parts):
    sentence = "".join(parts)
    assert all(0 <= flag.start < flag.end <= len(sentence) for flag in flags(sentence))
