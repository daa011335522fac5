import pytest

from zhubi import Proofreader, Settings, ZhubiError
from zhubi.checks.spelling.listed.misspellings import misspellings
from zhubi.language.tokens import token_text


def spelling(text, **settings):
    found = Proofreader(Settings(**settings)).check(text)
    return [finding for finding in found if finding.rule.startswith("spelling/")]


def fixed(text, **settings):
    for finding in reversed(spelling(text, **settings)):
        text = text[: finding.start] + finding.fixes[0].text + text[finding.end :]
    return text


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        ("会议的主要内荣是讨论明年的预算。", "会议的主要内容是讨论明年的预算。"),
        ("这项技术可以提高生产效绿。", "这项技术可以提高生产效率。"),
        ("我们必须保护自然换境。", "我们必须保护自然环境。"),
        ("两国领导人就双边关西交换了意见。", "两国领导人就双边关系交换了意见。"),
        ("请把这个问题的的答案写下来。", "请把这个问题的答案写下来。"),
        ("请认真虑考这个问题。", "请认真考虑这个问题。"),
        ("他门都觉得这个办法非长好。", "他们都觉得这个办法非常好。"),
        ("政府應該重視這個問提的嚴重性。", "政府應該重視這個問題的嚴重性。"),
        ("這是一個很難得的機匯。", "這是一個很難得的機會。"),
    ],
)
def test_slips_that_are_no_errata_are_fixed(wrong, right):
    assert not misspellings().has_erratum(token_text(wrong))
    assert fixed(wrong) == right


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        ("请输入用名和密码。", "请输入用户名和密码。"),
        ("他因为撒谎而感到十分惭。", "他因为撒谎而感到十分惭愧。"),
        ("我们用单纯性法求解这个线性规划。", "我们用单纯形法求解这个线性规划。"),
    ],
)
def test_slips_that_published_text_seldom_has_take_high_sensitivity(wrong, right):
    assert fixed(wrong, sensitivity="high") == right


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        ("新人要不断的学习。", "新人要不断地学习。"),
        ("年轻人应该主动给老人让坐。", "年轻人应该主动给老人让座。"),
        ("门口种着一颗大树。", "门口种着一棵大树。"),
    ],
)
def test_particles_and_real_words_in_the_wrong_place_are_fixed(wrong, right):
    assert fixed(wrong) == right


@pytest.mark.parametrize(
    "text",
    [
        "跑完步以后，我觉得特别渴。",
        "电池另售。",
        "袋子里有三个红球和两个蓝球。",
        "那座山很高很高，我们只能一个一个地爬。",
        "再这样吵下去就没完没了了。",
        "他后来当上了组织部部长。",
        "孩子们开开心心地回家去了。",
        "我们再商量商量，看看有没有别的办法。",
        "请大家仔细考虑考虑这个建议。",
        "他在禾澄公司做了三年设计。",
        "学习要从问问题开始。",
        "他走着走着就到了河边。",
        "记者陆亦珩和同事闻绍棠赶到了现场。",
        "两边的说法并不统一但都有道理。",
        "请按装配图把零件放好。",
        "請攜帶身分證，並提出完整的規畫。",
        "孔子说：“学而不思则罔，思而不学则殆也。”",
        "佢話聽日唔得閒，叫我哋自己去食飯。",
        "招牌上写着「本日は定休日です」。",
    ],
)
def test_right_sentences_are_left_alone(text):
    assert spelling(text) == []


def test_a_finding_covers_the_word_and_says_why():
    (finding,) = spelling("请先按装这个软件。", language="en")
    assert (finding.text, finding.rule, finding.safe) == ("按装", "spelling/sound", True)
    assert finding.fixes[0].text == "安装"
    assert "sound" in finding.message


def test_fixes_are_ranked_and_their_confidences_add_up_to_one_at_most():
    (finding,) = spelling("这个题问已经解决了。", sensitivity="high")
    confidences = [fix.confidence for fix in finding.fixes]
    assert len(confidences) > 1
    assert confidences == sorted(confidences, reverse=True)
    assert 0 < sum(confidences) <= 1.002


def test_a_doubling_is_fixed_unasked_only_where_it_is_beyond_doubt():
    (finding,) = spelling("请把这个问题的的答案写下来。")
    assert finding.safe
    assert not any(f.safe for f in spelling("你可以问问题目的作者。", sensitivity="high"))


def test_a_warning_is_what_low_sensitivity_reports():
    text = "会议的主要内荣是讨论预算。\n\n他因为撒谎而感到十分惭。"
    found = spelling(text, sensitivity="high")
    assert [finding.severity for finding in found] == ["warning", "info"]
    assert spelling(text, sensitivity="low") == found[:1]


def test_a_fix_keeps_the_writers_own_forms():
    assert fixed("這是臺灣最重要的問提。", locale="zh-TW") == "這是臺灣最重要的問題。"


def test_higher_sensitivity_finds_more():
    text = "他跑的很慢。\n\n你想去那里玩？\n\n我们要认真的学习。\n\n"
    text += "这是他的权力。\n\n主要内荣如下。\n\n明天在说吧。\n\n服器发生故障。"
    low, normal, high = (len(spelling(text, sensitivity=s)) for s in ("low", "normal", "high"))
    assert low <= normal <= high
    assert low < high


USES = [
    "这个{}可以遍历列表。",
    "每次调用{}都会返回新的值。",
    "我们先创建一个{}，再使用它。",
    "所有{}都实现了这个接口。",
] * 2


def test_a_form_that_a_document_keeps_using_is_a_term():
    first = "请先打开控制面版，然后选择网络设置。"
    others = "".join(
        f"{n}号{use.format('控制面版')}" for n, use in zip("甲乙丙丁戊己庚辛", USES, strict=True)
    )
    alone, among = spelling(first, sensitivity="high"), spelling(first + others, sensitivity="high")
    assert alone
    assert all(
        finding.confidence < alone[0].confidence for finding in among if finding.start < len(first)
    )


def test_listed_and_pasted_errors_are_not_terms():
    assert len(spelling("".join(use.format("按装程序") for use in USES))) == len(USES)
    assert len(spelling("会议的主要内荣是讨论预算。\n\n" * 6)) == 6


def test_a_model_of_the_users_field_clears_its_terms(tmp_path):
    text = "会议的主要内荣是讨论明年的预算。"
    grams = {n: [" ".join("主要内荣是讨论"[i : i + n]) for i in range(8 - n)] for n in (1, 2, 3)}
    grams[1] += ["<unk>", "<s>", "</s>"]
    lines = ["\\data\\", *(f"ngram {n}={len(listed)}" for n, listed in grams.items())]
    for n, listed in grams.items():
        lines += ["", f"\\{n}-grams:"]
        lines += [f"{-4 if n == 1 else -0.1}\t{gram}" + "\t-0.3" * (n < 3) for gram in listed]
    model = tmp_path / "field.arpa"
    model.write_text("\n".join([*lines, "", "\\end\\", ""]), encoding="utf-8")
    assert spelling(text)
    assert spelling(text, domain_model=str(model)) == []
    model.write_text("not a model")
    with pytest.raises(ZhubiError, match=r"field\.arpa"):
        spelling(text, domain_model=str(model))


@pytest.mark.parametrize(
    ("word", "first"), [("按装", "安装"), ("内荣", "内容"), ("問提", "問題"), ("浏器", "浏览器")]
)
def test_a_word_alone_gets_suggestions(word, first):
    assert Proofreader().suggest(word)[0].text == first


@pytest.mark.parametrize("text", ["", "hello", "安装", "权利", "很长" * 500])
def test_nothing_is_suggested_for_right_or_unsuitable_input(text):
    assert Proofreader().suggest(text) == []
