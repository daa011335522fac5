import pytest

from zhubi import convert
from zhubi.syntaxes import extract_prose

# What stays out of the prose is between ⟦ and ⟧.
NAMES = [
    "详见 ⟦docs/按装说明.md⟧ 文件。",
    "请先按装软件再打开⟦docs/按装nginx.md⟧看看。",
    "按装之后请打开⟦图片/按装步骤.png⟧查看。",
    "把“⟦修改记录v2.docx⟧”和《⟦查看说明.pdf⟧》发来。",
    "参见⟦第1章.md⟧以及⟦第2章.md⟧。",
    "配置在⟦/etc/软件/a.conf⟧里。",
    "放进 ⟦assets/图片⟧ 或 ⟦文档/草稿/⟧ 就好。",
    "请写信给 ⟦张伟@例子.cn⟧ 咨询。",
    "请写信给⟦欧阳小伟@例子.中国⟧咨询，或⟦zhang@例子.com⟧。",
    "正如 ⟦@张伟2020⟧ 所说，也如⟦@李娜2019a⟧所说。",
    "见 ⟦@fig-按装步骤⟧ 和⟦@sec:按装⟧。",
    "感谢 ⟦@数码闲聊站⟧ 提供。",
    "标签：⟦#软件⟧ ⟦#项目/按装⟧ ⟦#todo/按装⟧",
    "今天⟦#软件按装#⟧上了热搜。",
]
PROSE = [
    "请先按装Node.js再启动。",
    "输入/输出和/或网络都要按装。",
    "TCP/IP协议的按装写在config.json里。",
    "用 @Override注解按装，或用 @符号提到别人。",
    "用C#按装，见 #123修复的按装问题，和 #号的用法。",
    "选择下载好的.iso文件按装。",
    "请按装软件后写信给zhang@example.com咨询。",
    "速度是 5 km/小时左右。",
]


@pytest.mark.parametrize("syntax", ["markdown", "plain"])
@pytest.mark.parametrize("case", NAMES + PROSE)
def test_names_are_no_prose(case, syntax):
    parts = case.replace("⟧", "⟦").split("⟦")
    assert extract_prose("".join(parts), syntax).text == "\ufffc".join(parts[::2])


@pytest.mark.parametrize("syntax", ["latex", "rst", "asciidoc", "typst", "commit"])
def test_a_bare_path_stays_in_every_format(syntax):
    assert (
        convert("详见 docs/软件说明.md 这页", "zh-TW", syntax=syntax)
        == "詳見 docs/软件说明.md 這頁"
    )


def test_a_citation_keeps_its_keys_and_converts_its_locators():
    source = "结论见 [参见 @张伟2020, 页 3; -@软件学报]。"
    assert convert(source, "zh-TW") == "結論見 [參見 @张伟2020, 頁 3; -@软件学报]。"
