import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from zhubi.checks.idiom import RULES, IdiomCheck
from zhubi.engine import Proofreader
from zhubi.settings import Settings


def flags(sentence, locale="zh-CN", **options):
    return IdiomCheck(Settings(**options), locale).flag([sentence])[0]


def repairs(sentence, locale="zh-CN", **options):
    found = flags(sentence, locale, **options)
    return [(sentence[flag.start : flag.end], flag.fixes[0].text) for flag in found]


@pytest.mark.parametrize("rule", RULES, ids=lambda rule: rule.name)
def test_each_rule_repairs_its_example(rule):
    [flag] = flags(rule.wrong)
    assert flag.rule == rule.name
    assert rule.wrong[: flag.start] + flag.fixes[0].text + rule.wrong[flag.end :] == rule.right
    assert flags(rule.right) == []


@pytest.mark.parametrize(
    ("sentence", "locale", "wrong", "right"),
    [
        ("他听完以后晃燃大悟。", "zh-CN", "晃燃大悟", "恍然大悟"),
        ("他迫不及待待地拆开信封。", "zh-CN", "迫不及待待", "迫不及待"),
        (
            "他想起举头望名月，低头思故乡。",
            "zh-CN",
            "举头望名月，低头思故乡",
            "举头望明月，低头思故乡",
        ),
        (
            "真是哑巴吃黄连——有苦说不初。",
            "zh-CN",
            "哑巴吃黄连——有苦说不初",
            "哑巴吃黄连——有苦说不出",
        ),
        ("这个团伙早已臭名昭住。", "zh-CN", "臭名昭住", "臭名昭著"),
        ("情況緊急，簡直是千鈞一法。", "zh-TW", "千鈞一法", "千鈞一髮"),
        ("他們裏應外和，攻下了城池。", "zh-HK", "裏應外和", "裏應外合"),
        ("用 Python 3 写 𠮷 字也是轻而一举的事。", "zh-CN", "轻而一举", "轻而易举"),
    ],
)
def test_covers_the_whole_phrase_and_repairs_it_in_the_writers_script(
    sentence, locale, wrong, right
):
    assert repairs(sentence, locale) == [(wrong, right)]


@pytest.mark.parametrize(
    "sentence",
    [
        "这一心愿终于实现了。",
        "孩子还不能自己决定。",
        "她死心塌地地跟着他。",
        "把两个集合合二为一。",
        "这样写难免曲高而和寡。",
        "他是个惟利是图的人。",
        "这家店叫“食全食美”。",
        "这款蚊香让你默默无蚊。",
        "三个臭皮匠顶个诸葛亮。",
    ],
)
def test_leaves_ordinary_wording_variants_and_puns_alone(sentence):
    assert flags(sentence) == []


def test_the_standard_form_depends_on_the_locale():
    assert repairs("商品多得让人眼花撩乱。") == [("眼花撩乱", "眼花缭乱")]
    assert repairs("商品多得讓人眼花撩亂。", "zh-TW") == []


def test_the_message_names_every_slip():
    [flag] = flags("他听完以后晃燃大悟。")
    assert "“晃”是“恍”的" in flag.message.hans
    assert "“燃” sounds the same as “然”" in flag.message.en


def test_own_phrases_get_the_same_matching():
    own = {"phrases": ("云杉数据平台", "", "abc", "长" * 500)}
    assert repairs("请登录云山数据平台查看。") == []
    assert repairs("请登录云山数据平台查看。", **own) == [("云山数据平台", "云杉数据平台")]
    assert repairs("請登入雲杉數具平台查看。", "zh-TW", **own) == [("雲杉數具平台", "雲杉數據平台")]
    assert repairs("请登录云杉数据平台或云端数据平台。", **own) == []


def test_an_own_phrase_is_never_repaired():
    assert repairs("他已经走投无露了。") == [("走投无露", "走投无路")]
    assert repairs("他已经走投无露了。", phrases=("走投无露",)) == []


def test_a_listed_misspelling_is_safe_only_where_the_models_agree():
    assert flags("他已经走头无路了。")[0].safe
    for sentence in ("这个类型不能自己定义构造函数。", "这张桌子有条不稳的腿。"):
        assert not any(flag.safe for flag in flags(sentence, sensitivity="high"))
    assert not any(finding.safe for finding in Proofreader().check("不要写成“走头无路”。"))


def test_a_doubtful_form_that_recurs_is_taken_as_meant():
    check, [sure] = IdiomCheck(Settings(), "zh-CN"), flags("他已经走投无露了。")
    prose = "他已经走投无露了。她早就走投无露啦。谁也没走投无露吧。"
    for confidence, kept in ((0.99, 3), (0.6, 0)):
        thrice = [sure._replace(confidence=confidence).moved(n * 9) for n in range(3)]
        assert len(check.weigh(thrice, prose)) == kept


def test_a_fix_keeps_the_markup_inside_the_phrase():
    [finding] = Proofreader().check("他已经走**头**无路了。")
    assert (finding.rule, finding.fixes[0].text) == ("idiom/sound", "走**投**无路")


PIECES = [
    "迫不",
    "急待",
    "及待",
    "一心",
    "一意",
    "意",
    "举头望明月",
    "，",
    "——",
    " ",
    "a1",
    "𠮷",
    "“",
    "\ud800",
]


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.lists(st.lists(st.sampled_from(PIECES), max_size=7).map("".join), max_size=4))
def test_flags_are_sound_and_do_not_depend_on_the_batch(sentences):
    check = IdiomCheck(Settings(sensitivity="high"), "zh-CN")
    for sentence, found in zip(sentences, check.flag(sentences), strict=True):
        assert found == check.flag([sentence])[0]
        for flag in found:
            assert 0 <= flag.start < flag.end <= len(sentence)
            assert flag.fixes[0].text != sentence[flag.start : flag.end]
            assert 0 < sum(fix.confidence for fix in flag.fixes) <= flag.confidence + 1e-9
