import pytest

from zhubi.checks.idiom import suggest_idiom
from zhubi.checks.idiom.channel import Slip, substitution
from zhubi.checks.idiom.hmm import align
from zhubi.settings import Settings


def suggestions(text, locale="zh-CN", **options):
    return [fix.text for fix in suggest_idiom(text, Settings(**options), locale)]


@pytest.mark.parametrize(
    ("text", "locale", "right"),
    [
        ("画蛇天足", "zh-CN", "画蛇添足"),
        ("画蛇足", "zh-CN", "画蛇添足"),
        ("画画蛇添足足", "zh-CN", "画蛇添足"),
        ("画添蛇足", "zh-CN", "画蛇添足"),
        ("话舌天族", "zh-CN", "画蛇添足"),
        (" “画蛇添”。\n", "zh-CN", "“画蛇添足”。"),
        ("守豬帶兔", "zh-TW", "守株待兔"),
        ("千鈞一法", "zh-TW", "千鈞一髮"),
        ("爲所浴爲", "zh-TW", "爲所欲爲"),
        ("路遥知马力 日久见人新", "zh-CN", "路遥知马力 日久见人心"),
    ],
)
def test_the_first_suggestion(text, locale, right):
    assert suggestions(text, locale)[0] == right


@pytest.mark.parametrize(
    "text",
    [
        "画蛇添足",
        "畫蛇添足",
        "惟利是图",
        "",
        "  ",
        "hello",
        "12345",
        "。。。",
        "好",
        "我们去吃饭",
        "画蛇天足" * 5000,
    ],
)
def test_no_fixes_for_a_correct_idiom_or_for_what_is_none(text):
    assert suggestions(text) == []


def test_confidences_are_ranked_shares():
    confidences = [fix.confidence for fix in suggest_idiom("一心一", Settings(), "zh-CN")]
    assert len(confidences) > 1
    assert confidences == sorted(confidences, reverse=True)
    assert sum(confidences) <= 1


def test_own_phrases_are_suggested():
    assert suggestions("云山数剧平台", phrases=("云杉数据平台",))[0] == "云杉数据平台"


@pytest.mark.parametrize(
    ("intended", "written", "slip"),
    [
        ("重", "虫", Slip.SOUND),
        ("心", "星", Slip.NEAR_SOUND),
        ("涸", "顾", Slip.MISREAD),
        ("荼", "茶", Slip.SHAPE),
        ("马", "桌", Slip.WRONG),
    ],
)
def test_the_cause_of_a_wrong_character(intended, written, slip):
    assert substitution(intended, written)[0] is slip


def test_the_forward_sum_counts_every_path():
    # Either 翼 may be the missing one, so there are two paths where 小心谨慎 has one.
    twice, once = align("小心翼翼", "小心翼"), align("小心谨慎", "小心谨")
    assert twice.likelihood == pytest.approx(2 * once.likelihood, rel=0.02)
    assert [step.slip for step in twice.slips] == [Slip.MISSING]
