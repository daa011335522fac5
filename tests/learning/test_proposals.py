import pytest

from zhubi.engine import Proofreader
from zhubi.learning.corrections import find_corrections
from zhubi.learning.terms import find_terms
from zhubi.settings import Settings

STORY = """萧以铭走进栖雾里的时候，天还没有亮。
禾序公司的人早就在等萧以铭了。
萧以铭说，栖雾里不能拆。
第二天，萧以铭和章琳去了禾序公司。
章琳在栖雾里长大，她不相信禾序公司。
电话是章琳打来的，萧以铭没有接。
"""


def terms(text, settings=None, wrong=()):
    return {term.text for term in find_terms([text], Proofreader(settings), wrong, 3)}


def test_names_are_proposed_whole_and_ordinary_words_are_not():
    assert terms(STORY) == {"萧以铭", "栖雾里", "禾序", "章琳"}
    assert terms("蕭以銘來了。她問蕭以銘。這是蕭以銘的書。") == {"蕭以銘"}


def test_a_repeated_typo_is_not_a_term():
    assert terms("请先按装软件。他按装了系统。我们按装驱动。") == set()
    assert "萧以明" not in terms(STORY * 3 + "萧以明来了。她问萧以明。这是萧以明的书。")


def test_what_the_dictionary_has_settled_is_not_proposed():
    assert terms(STORY, Settings(words=frozenset({"禾序公司"})), {"章琳"}) == {"萧以铭", "栖雾里"}


def entries(*versions, current=""):
    return [f"{found.wrong}#{found.right}" for found in find_corrections(versions, [current])]


@pytest.mark.parametrize(
    ("old", "new", "entry"),
    [
        ("请先按装软件。", "前言。请先安装软件。", "按装#安装"),
        ("我们因该早点出发。", "我们应该早点出发。", "因该#应该"),
        ("手套是丁青胶做的。", "手套是丁腈胶做的。", "丁青胶#丁腈胶"),
        ("那天萧以明走了。", "那天萧以铭走了。", "萧以明#萧以铭"),
        ("他迫不待地出门。", "他迫不及待地出门。", "迫不待#迫不及待"),
        ("这是给开发发者的。", "这是给开发者的。", "开发发者#开发者"),
        ("我们再接再励。", "我们再接再厉。", "再接再励#再接再厉"),
        ("先打开据数库。", "先打开数据库。", "据数库#数据库"),
        ("請先按裝軟體。", "請先安裝軟體。", "按裝#安裝"),
    ],
)
def test_a_small_correction_becomes_an_entry_for_its_word(old, new, entry):
    assert entries((old, new)) == [entry]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("我们今天出发。", "我们明天出发。"),
        ("请看第十三章。", "请看第十四章。"),
        ("他跑的很快。", "他跑得很快。"),
        ("先看数据库类型。", "先看数据类型。"),
        ("等待程序执行完毕。", "等待程序执行毕。"),
        ("这是针对对象的。", "这是针对象的。"),
        ("结果会在下周公布。", "结果会再下周公布。"),
        ("把它移出队列。", "把它移除队列。"),
        ("错误在编译期出现。", "错误在编译器出现。"),
        ("请查看日制文件。", "请查看日志文件。"),
        ("请先登陆网站。", "请先登录网站。"),
        ("这样很方便。", "這樣很方便。"),
        ("船夫在岸边等着。", "天亮以后才有人过河。"),
    ],
)
def test_a_rewording_is_no_entry_however_often_it_is_made(old, new):
    assert entries(*[(old, new)] * 3) == []


def test_a_form_that_the_book_still_wants_is_no_entry():
    change = "请先按装软件。", "请先安装软件。"
    assert entries(change, current="然后按装驱动程序。") == ["按装#安装"]
    assert entries(change, current="请按装订顺序排好。") == []
    assert entries(change, current="然后按装驱动程序。" * 9) == []
    assert entries(change, change, change[::-1]) == []
