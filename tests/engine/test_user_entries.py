import pytest

from zhubi import Proofreader, Settings, convert
from zhubi.checks.families import all_rules


def safety(entry, text):
    others = tuple((name, "off") for name in all_rules() if not name.startswith("user/"))
    settings = Settings(corrections=(tuple(entry.split("#")),), rules=others)
    return [finding.safe for finding in Proofreader(settings).check(text)]


@pytest.mark.parametrize(
    ("entry", "word", "accident"),
    [
        ("按装#安装", "请下载按装包。", "请按装订顺序排好。"),
        ("因该#应该", "我们因该早点出发。", "因该产品缺货，订单取消。"),
        ("萧以明#萧以铭", "那天萧以明走了。", "萧以明白了。"),
        ("帐号#账号", "请输入帐号密码。", "转帐号码不对。"),
        ("内存#记忆体", "清空内存中的数据。", "海内存知己。"),
        ("網吧#網咖", "他常去網吧。", "我們上網吧。"),
        ("在线#线上", "他现在不在线。", "现在线路正常。"),
        ("算法#演算法", "这是加密算法。", "这是运算法则。"),
        ("js#JavaScript", "这是js写的。", "这是json文件。"),
    ],
)
def test_an_entry_is_reported_but_not_applied_across_a_word_boundary(entry, word, accident):
    assert safety(entry, word) == [True]
    assert safety(entry, accident) == [False]


def test_conversion_applies_no_entry_across_a_word_boundary():
    settings = Settings(corrections=(("内存", "主記憶體"),))
    converted = convert("清空内存。海内存知己。", "zh-TW", settings=settings)
    assert converted == "清空主記憶體。海內存知己。"
