"""The sentences are model-written. The dictionary raises the flags, so no model is involved."""

import pytest

from zhubi import Proofreader, Settings
from zhubi.checks.families import all_rules

PAIRS = (
    "按装#安装 既使#即使 因该#应该 再接再励#再接再厉 急待#及待 渡假#度假 滑鼠#鼠标 软体#软件 "
    "帐号#账号 按裝#安裝 視頻#影片 迫不急待#迫不及待 名子#名字 光淋#光临 文当#文档"
)


def only(*families, **settings):
    others = {name.partition("/")[0] for name in all_rules()} - set(families)
    return Proofreader(Settings(rules=tuple((name, "off") for name in others), **settings))


READER = only("user", corrections=tuple(tuple(pair.split("#")) for pair in PAIRS.split()))

MENTIONS = """\
“即使”的“即”不能写作“既”，“既使”是错的。
常见的错误写法有“迫不急待”和“再接再励”。
很多人把“再接再厉”误写成“再接再励”。
很多人把再接再厉写成再接再励。
这个成语常被误写为再接再励，要当心。
是安装，不是按装。
应该写安装而不是按装。
按装应为安装。
第 12 页第 3 行：“按装”应为“安装”。
第 12 页，按装→安装；第 15 页，渡假 -> 度假。
安装（误作按装）是最常见的一例。
按装（安装）、渡假（度假）、既使（即使）
再接再励（厉）
账号和帐号有什么区别？
到底是“度假”还是“渡假”？
“渡假”这个词在词典里查不到。
按装、既使、因该都是错别字。
常见的错别字有按装、既使和因该等。
容易写错的词，比如渡假、按装。
他在作文里写了“因该”。老师说这是个错别字。
招牌上写着“欢迎光淋本店”，一看就有别字。
他把“请先安装软件”打成了“请先按装软件”。
请先按装软件。→ 请先安装软件。
不要写成“按装”。
请勿使用“帐号”，统一用“账号”。
“按装”的“按”应改为“安”。
按装的“按”是别字。
原信写道：“我们明天去渡假（原文如此）。”
很多人会写成**按装**，这是不对的。
**因该**是错的。
输入法常常打出"因该"这样的错词。
这里的‘既使’有误。
误：我们因该早点出发。\\n\\n正：我们应该早点出发。
- ❌ 请先按装软件\\n- ✅ 请先安装软件
错误：既使下雨也要去。正确：即使下雨也要去。
按装（×）　安装（√）
改正下句中的错别字：我们因该早点出发。
请找出下面这段话里的错别字：\\n\\n我们因该早点出发，既使下雨也要去渡假。
下列句子都有错别字：\\n\\n1. 我们因该早点出发。\\n2. 请先按装软件。
## 常见错别字\\n\\n- 按装\\n- 渡假：多见于广告\\n- 迫不急待
# 勘误表\\n\\n## 第一章\\n\\n- 第 3 页：请先按装软件\\n- 第 9 页：他们去渡假了
| 错误 | 正确 |\\n|---|---|\\n| 按装 | 安装 |\\n| 我们因该去渡假 | 我们应该去度假 |
| 页码 | 原文 | 更正 |\\n|---|---|---|\\n| 3 | 请先按装该软件 | 改“按”为“安” |
| 甲 | 乙 |\\n|---|---|\\n| 渡假 | 度假 |
<table><tr><th>误</th><th>正</th></tr>\\n\\n<tr><td>去海边渡假</td><td>度</td></tr></table>
| 英文 | 大陆 | 台湾 |\\n|---|---|---|\\n| mouse | 鼠标 | 滑鼠 |\\n| app | 应用 | 应用软体 |
鼠标在台湾叫滑鼠。
台湾人把它称为“滑鼠”。
鼠标（台湾：滑鼠）是一种输入设备。
鼠标，又称滑鼠，是一种输入设备。
“软体”是台湾的说法。
别再写“因该”了！
本工具会把“按装”标为错误。
以下写法都是错误的：\\n\\n- 按装\\n- 渡假
这些词都写错了：按装、渡假、因该。
A. 按装 B. 度假，哪一项有错别字？
台湾的滑鼠就是大陆的鼠标。
我一直以为是再接再励，后来才知道是再接再厉。
“迫不急待”错在哪里？
错误示例：请先按装软件。
度假常被错当成渡假。
常見的錯誤寫法是「按裝」。
「安裝」常被誤植為「按裝」。
中國大陸所說的「視頻」，就是台灣的「影片」。
"""

USES = """\
他说：“我们因该早点出发。”
“我们因该早点出发，”他说。
「請先按裝軟體。」她提醒我。
书上写着“请先按装软件再重启电脑”。
老师说：“这篇作文有错别字，你因该改一改。”
> 我们因该早点出发。
先安装驱动，再按装软件。
先下载再安装，按装完成后重启。
安装（按装前请先备份）需要十分钟。
这样按装是错的。
他把我的名子写错了。
请把这些步骤写成文当。
错误：无法按装软件。
- ❌ 不支持自动按装\\n- ✅ 支持手动升级
## 按装\\n\\n安装前请先备份。
- [安装](#按装)\\n\\n## 按装
请先按装软件。\\n\\n请先安装软件。
| 错误 | 原因 |\\n|---|---|\\n| 无法按装 | 磁盘已满 |
| 错误 | 正确 | 说明 |\\n|---|---|---|\\n| 渡假 | 度假 | 我们因该记住这个词 |
| 错误 | 正确 |\\n|---|---|\\n| 渡假 | 度假 |\\n\\n请先按装软件。
## 勘误\\n\\n- 渡假\\n\\n## 下一步\\n\\n- 请先按装软件
减少错别字的方法如下：\\n\\n- 写完以后因该再读一遍
台湾的软体产业很发达。
请确保“按装路径”正确。
这个识别字符的程序还没有按装。
（一）按装软件
"""

DOUBTS = """\
点击“按装”按钮。
这篇文章有很多错别字，我们因该仔细检查。
他指着错别字说：“我们因该重写。”
"""


def cases(block):
    return [line.replace("\\n", "\n") for line in block.splitlines()]


@pytest.mark.parametrize("text", cases(MENTIONS))
def test_a_mention_draws_no_finding(text):
    assert any(pair.partition("#")[0] in text for pair in PAIRS.split())
    assert READER.check(text) == []


@pytest.mark.parametrize("text", cases(USES))
def test_a_typo_in_use_is_found_and_fixed(text):
    assert [finding.safe for finding in READER.check(text)] == [True]


@pytest.mark.parametrize("text", cases(DOUBTS))
def test_a_doubtful_one_is_found_but_not_fixed(text):
    assert [finding.safe for finding in READER.check(text)] == [False]


def test_plain_text_has_tables_and_lists_too():
    assert READER.check("错误\t正确\n按装\t安装\n我们因该走\t我们该走了\n", "plain") == []
    text = "常见错别字：\n1. 按装\n2. 渡假\n\n我们因该早点出发。\n"
    assert [finding.text for finding in READER.check(text, "plain")] == ["因该"]


@pytest.mark.parametrize(
    ("family", "use", "mention"),
    [
        ("spelling", "请先按装软件。", "请不要把“安装软件”写成“按装软件”。"),
        ("idiom", "他迫不急待地打开了信。", "很多人把它误写成迫不急待。"),
        ("region", "请用滑鼠点击这个按钮。", "这种设备在台湾叫作滑鼠。"),
        ("script", "这个问題很难回答。", "他常把问题写成问題。"),
        ("date", "会议定在2023年2月30日。", "公告把日期误写成2023年2月30日。"),
    ],
)
def test_every_family_leaves_a_mention(family, use, mention):
    reader = only(family, locale="zh-CN")
    assert reader.check(use)
    assert reader.check(mention) == []


def test_an_edit_elsewhere_changes_the_verdict():
    items = "\n\n" + "- 这一条没有问题\n" * 120 + "- 请先按装软件\n"
    assert READER.check("# 勘误" + items) == []
    assert len(READER.check("# 步骤" + items)) == 1


def test_a_mark_that_is_shown_as_wrong_stays():
    text = "误：今天下雨,我们不去了。\n\n正：今天下雨，我们不去了。\n\n明天放晴,我们再去。\n"
    assert [finding.start for finding in only("punctuation").check(text)] == [text.rindex(",")]
