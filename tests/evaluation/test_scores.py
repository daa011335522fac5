import pytest

from zhubi.errors import ZhubiError
from zhubi.evaluation import Attempt, attempt_of, changes, parse_pairs, score
from zhubi.findings import Finding, Fix


def finding(start, end, *fixes, rule="spelling/sound"):
    return Finding(start, end, "", rule, "warning", "", tuple(Fix(f, 0.5) for f in fixes), 0.5)


def test_the_worked_example_of_the_sighan_measures():
    """Five sentences with the outcomes of Lee (2017), table 24, give the scores of table 25."""
    scores = score(
        [
            Attempt("作业写完了", "作业写完了", "作业写玩了"),
            Attempt("祝你建慷", "祝你健康", "祝你件康"),
            Attempt("别悟会这份心晴", "别误会这份心情", "别误会这份心情"),
            Attempt("船已经开了", "船已经开了", "船已经开了"),
            Attempt("欢迎参关展览", "欢迎参观展览", "欢迎参关观览"),
        ]
    )
    assert scores.false_positive_rate == 1 / 2
    assert scores.detection == pytest.approx((2 / 4, 2 / 3, 4 / 7, 3 / 5))
    assert scores.correction == pytest.approx((1 / 4, 1 / 3, 2 / 7, 2 / 5))
    assert scores.lenient == pytest.approx((1 / 2, 1 / 3, 2 / 5))
    assert scores.character_detection == pytest.approx((4 / 6, 4 / 5, 8 / 11))
    assert scores.character_correction == pytest.approx((3 / 6, 3 / 5, 6 / 11))


def test_missing_and_extra_characters_do_not_shift_the_rest():
    assert changes("我的的书很好看", "我的书很好看").keys() <= {(1, 2), (2, 3)}
    assert changes("迫不待地按装", "迫不及待地安装") == {(2, 2): "及", (4, 5): "安"}
    assert len(changes("他他们明天早上出", "他们明天早上出发")) == 2
    scores = score([Attempt("迫不待地按装", "迫不及待地安装", "迫不待地安装")])
    assert scores.character_correction[:2] == (1, 1 / 2)
    assert scores.detection.recall == 0


def test_top_five_takes_any_choice_among_the_fixes():
    findings = [finding(0, 2, "暗装", "安装"), finding(3, 5, "软件包", "软件")]
    scores = score([attempt_of("按装了软见", "安装了软件", findings)])
    assert (scores.correction.recall, scores.top5_accuracy) == (0, 1)
    assert score([attempt_of("按装了软见", "安装了软件", findings[:1])]).top5_accuracy == 0


def test_other_families_do_not_count_but_a_flag_without_a_fix_does():
    other = attempt_of("软件", "软件", [finding(0, 2, "軟體", rule="region/term")])
    assert score([other]).flagged_sentences == 0
    assert score([attempt_of("软件", "软件", [finding(0, 2)])]).false_positive_rate == 1


def test_pairs_skip_headers_comments_and_further_columns():
    table = "Source\tTarget\r\n# 注\r\n\r\n按装\t安装\t出处\r\n# 题\t# 题\r\n"
    assert parse_pairs(table) == [("按装", "安装"), ("# 题", "# 题")]
    assert parse_pairs('id\ttarget\tsource\n1\t"说""安"""\t"按"装') == [('"按"装', '说"安"')]
    with pytest.raises(ZhubiError, match="line 2"):
        parse_pairs("甲\t甲\n乙,乙")
    with pytest.raises(ZhubiError, match="no labelled sentences"):
        parse_pairs("\n")


ROWS = ["我们因该早点出发。\t我们应该早点出发。", "今天的天气非常好啊。\t今天的天气非常好啊。"]


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("", "1\t{}"),
        ("", "A2-0011\t0\t{}\t出处"),
        ("", "新闻\t{}"),
        ("wrong\tright", "{}"),
        ("text_a\ttext_b", "{}"),
        ("错句\t正确句子", "{}"),
        ("序號\t原文\t修改後", "1\t{}"),
        ("number\twrong\tright", "1\t{}"),
    ],
)
def test_pairs_are_found_among_numbers_and_under_a_header(header, row):
    table = "\n".join([header, *map(row.format, ROWS)])
    assert parse_pairs(table) == [tuple(row.split("\t")) for row in ROWS]


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("1\t我们因该出发。\n2\t他明天来。", "only column 2 holds Chinese"),
        ("新闻\t我们因该早点出发。\n小说\t今天天气非常好。", "no two columns read alike"),
        ("\n".join(["学生所写\t老师批改", *ROWS]), "line 1: this looks like a header"),
        ("1,我们因该出发。,我们应该出发。", "line 1: .* save the table with tabs"),
    ],
)
def test_a_table_that_would_score_nonsense_is_refused(table, cause):
    with pytest.raises(ZhubiError, match=cause):
        parse_pairs(table)
