import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from zhubi import Settings, ZhubiError, convert
from zhubi.findings import LOCALES
from zhubi.language.terms import load_glossary


@pytest.mark.parametrize(
    ("to", "source", "target"),
    [
        ("zh-TW", "皇后剪完头发后发现面条干了。", "皇后剪完頭髮後發現麵條乾了。"),
        ("zh-TW", "三只猫只走了两里路。", "三隻貓只走了兩里路。"),
        ("zh-TW", "这个算法让软件省下内存。", "這個演算法讓軟體省下記憶體。"),
        ("zh-TW", "多数组员要求走法律程序。", "多數組員要求走法律程序。"),
        ("zh-TW", "用浏览器下载文档和文件。", "用瀏覽器下載文件和檔案。"),
        ("zh-TW", "范先生說皇后住在十里外。", "范先生說皇后住在十里外。"),
        ("zh-TW", "他说：「図書館へ来てください。」", "他說：「図書館へ来てください。」"),
        ("zh-CN", "她看著乾隆的著作，擦乾了滑鼠。", "她看着乾隆的著作，擦干了鼠标。"),
        ("zh-HK", "他坐在出租车里看着软件。", "他坐在的士裏看着軟件。"),
        ("zh-HK", "他坐在計程車裡看著名著。", "他坐在的士裏看着名著。"),
        ("zh-TW", "他看着的士裏的人。", "他看著計程車裡的人。"),
        ("zh-TW", "毛巾还没干，他就去干活了。", "毛巾還沒乾，他就去幹活了。"),
        ("zh-TW", "门前的松很高，门上的螺丝很松。", "門前的松很高，門上的螺絲很鬆。"),
        ("zh-TW", "大家踊跃晒衣服，没有泄气。", "大家踴躍曬衣服，沒有洩氣。"),
        ("zh-CN", "他拿著書，說這本書是魯迅著的。", "他拿着书，说这本书是鲁迅著的。"),
        ("zh-CN", "王乾揹著牠，難以想像。", "王乾背着它，难以想象。"),
        ("zh-TW", "语言：简体中文 | 繁體中文 | English", "語言：简体中文 | 繁體中文 | English"),
        ("zh-CN", "語言：\n\n- 繁體中文\n- 日本語", "语言：\n\n- 繁體中文\n- 日本語"),
        ("zh-TW", "本书用简体中文写成。", "本書用簡體中文寫成。"),
        ("zh-TW", "這家公司叫遠達（远达），位於海南。", "這家公司叫遠達（远达），位於海南。"),
        ("zh-TW", "请先按装软件，再买套软件。", "請先按裝軟體，再買套軟體。"),
        ("zh-TW", "", ""),
    ],
)
def test_converts(to, source, target):
    assert convert(source, to) == target
    assert convert(target, to) == target


def test_keeps_terms_when_asked():
    assert convert("软件和鼠标", "zh-TW", terms=False) == "軟件和鼠標"


@pytest.mark.parametrize(
    ("to", "source", "target"),
    [
        ("zh-TW", "他说：“她喊‘好’。走吧。”", "他說：「她喊『好』。走吧。」"),
        ("zh-CN", "他說：「她喊『好』。走吧。」", "他说：“她喊‘好’。走吧。”"),
        ("zh-HK", "“第一段。\n\n“第二段。”\n\n“……”", "「第一段。\n\n「第二段。」\n\n「……」"),
        ("zh-TW", "「他喊“好”。」", "「他喊『好』。」"),
        ("zh-TW", "按“OK”，再按 ‘Don’t save’。", "按「OK」，再按 『Don’t save』。"),
        ("zh-TW", "**“好”**和`“码”`", "**「好」**和`“码”`"),
        ("zh-TW", "原文是 He said “no” to the boys’ plan，身高 6’2”。", None),
        ("zh-TW", "“Hello,” she said.", None),
        ("zh-CN", "彼は「はい」と言った。", None),
    ],
)
def test_converts_quotation_marks_on_request(to, source, target):
    assert convert(source, to, punctuation=True) == (target or source)
    assert convert(target or source, to, punctuation=True) == (target or source)


def test_keeps_quotation_marks_otherwise():
    assert convert("他说：“好。”", "zh-TW") == "他說：“好。”"


def test_changes_only_prose():
    page = (
        "\ufeff---\r\nslug: 软件\r\n---\r\n# {0}\r\n\r\n"
        "- [{0}](软件.md) `软件` <https://example.com/软件> **{1}**{2}\r\n\r\n"
        "{3}\r\n{4}\r\n\r\n```\r\n软件\r\n```\r\n"
    )
    source = page.format("软件", "打印", "机", "她的头", "发很长")
    assert convert(source, "zh-TW") == page.format("軟體", "印表", "機", "她的頭", "髮很長")


def test_a_shorter_term_empties_no_emphasis():
    assert convert("这个字符**串**很长", "zh-TW") == "這個字**串**很長"


def test_plain_text_has_no_indented_code():
    assert convert("    这个软件", "zh-TW", syntax="plain") == "    這個軟體"


@pytest.mark.parametrize(
    ("chosen", "source", "target"),
    [
        (Settings(words=frozenset({"鼠标"})), "这个鼠标的软件", "這個鼠標的軟體"),
        (Settings(words=frozenset({"鼠標"})), "这个鼠标的软件", "這個鼠標的軟體"),
        (Settings(words=frozenset({"后發里"})), "他们住在后发里", "他們住在后發里"),
        (Settings(words=frozenset({"青叶书屋"})), "我們約在青叶书屋", "我們約在青叶书屋"),
        (Settings(corrections=(("視頻", "影音"),)), "这个视频", "這個影音"),
        (Settings(corrections=(("按装", "安装"),)), "这样安装", "這樣安裝"),
        (Settings(house_style=("臺",)), "台湾的台风", "臺灣的颱風"),
        (Settings(disabled_domains=frozenset({"food"})), "这杯酸奶", "這杯酸奶"),
    ],
)
def test_follows_the_users_settings(chosen, source, target):
    assert convert(source, "zh-TW", settings=chosen) == target
    assert convert(target, "zh-TW", settings=chosen) == target


def test_refuses_an_unknown_locale():
    with pytest.raises(ZhubiError, match="zh-CN, zh-TW, zh-HK"):
        convert("软件", "fr")


_PIECES = [
    *[
        "后面",
        "干",
        "里",
        "著",
        "着",
        "发",
        "只",
        "皇后",
        "這裡",
        "这里",
        "文档",
        "文件",
        "檔案",
        "程序",
        "算法",
        "的士",
        "电脑",
        "質量",
        "台",
        "の",
        "です",
    ],
    *["，", "。", "「", "」", "《", "》", "**", "`", "�", "𠮷"],
    "\n",
]


@settings(derandomize=True, deadline=None, max_examples=150)
@given(st.lists(st.sampled_from(_PIECES), max_size=12).map("".join), st.sampled_from(LOCALES))
def test_converting_twice_changes_nothing_more(text, to):
    once = convert(text, to)
    assert convert(once, to) == once


@pytest.mark.parametrize("to", LOCALES)
def test_every_term_converts_once(to):
    once = convert("。\n".join(load_glossary(to, frozenset(), ()).foreign), to, syntax="plain")
    assert convert(once, to, syntax="plain") == once
