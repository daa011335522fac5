import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from zhubi.syntaxes import extract_prose
from zhubi.text.edits import Edit, apply_edits

ALWAYS, NEVER = {"latin_spacing": "always"}, {"latin_spacing": "never"}
CORNER, CURLY = {"quotation_marks": "corner"}, {"quotation_marks": "curly"}
HALF, FULL = {"letter_width": "half"}, {"letter_width": "full"}


@pytest.mark.parametrize(
    ("style", "wrong", "right"),
    [
        (ALWAYS, "用C++写了3个程序，快了50%左右。", "用 C++ 写了 3 个程序，快了 50% 左右。"),
        (ALWAYS, "打开config.json文件，再看第1章.md。", "打开 config.json 文件，再看第1章.md。"),
        (ALWAYS, "用C#和a_b写。", "用 C# 和 a_b 写。"),
        (ALWAYS, "用**Python**和**Go**写。", "用 **Python** 和 **Go** 写。"),
        (ALWAYS, "**使用**Python，见[文档](a中b.md)A。", "**使用** Python，见[文档](a中b.md) A。"),
        (ALWAYS, "见[Python文档](a.md)和`a中b`。", "见 [Python 文档](a.md)和`a中b`。"),
        (ALWAYS, "* 用<b>Go</b>写，用*C*写", "* 用 <b>Go</b> 写，用 *C* 写"),
        (
            NEVER,
            "用 Python 写了 3 个程序，Hello World 也是。",
            "用Python写了3个程序，Hello World也是。",
        ),
        (NEVER, "## 1.2 使用 Git\n\n图 1 系统架构", "## 1.2 使用Git\n\n图1 系统架构"),
        (NEVER, "在 #general 频道找 @tom 要 3 份。", "在 #general 频道找 @tom 要3份。"),
        (NEVER, "用 _Python_ 写，用 **Go** 写。", "用 _Python_ 写，用**Go**写。"),
        (CORNER, "他说：“这是‘奇迹’，it’s true。”", "他说：「这是『奇迹』，it’s true。」"),
        (CORNER, '输入"yes"或"好"。', "输入「yes」或「好」。"),
        (CORNER, "“第一段。\n\n“第二段。”", "「第一段。\n\n「第二段。」"),
        (CURLY, "他說：「這是『奇蹟』。」", "他說：“這是‘奇蹟’。”"),
        (HALF, "ＣＰＵ占用３．５％，共１２个。", "CPU占用3.5%，共12个。"),
        (FULL, "共12章，见a.md和 Hello World。", "共１２章，见a.md和 Hello World。"),
    ],
)
def test_a_chosen_style_is_a_safe_warning(punctuation, style, wrong, right):
    found = punctuation.check(wrong, **style)
    assert {(f.severity, f.safe, f.advisory) for f in found} == {("warning", True, False)}
    assert punctuation.fixed(wrong, **style) == right
    assert punctuation.check(right, **style) == []


def test_no_style_is_checked_until_it_is_chosen(punctuation):
    text = "用Python和 Go 写了１２个“程序”和「脚本」。"
    assert punctuation.check(text, rules=(("punctuation", "error"),)) == []


def test_english_sentences_keep_their_spaces_and_quotation_marks(punctuation):
    assert punctuation.check("He said “hello” in the 北京 office.", **NEVER, **CORNER) == []


def test_an_accepted_word_is_spaced_as_a_whole(punctuation):
    words = frozenset({"卡拉OK", "Python"})
    fixed = punctuation.fixed("去卡拉OK唱歌，学Python编程。", words=words, **ALWAYS)
    assert fixed == "去卡拉OK 唱歌，学 Python 编程。"


PIECES = [
    *"中文很好,.:!?，。（）()“”「」\"' \n*_１A1",
    *("Go", "**", "...", "--", "\n\n", "`a,中`", "[链接](a,中.md)", "<b>", "</b>", "$x,中$"),
]


def markup(text):
    """All that is not prose."""
    pieces = extract_prose(text, "markdown").pieces
    return "".join(apply_edits(text, [Edit(at, at + n, "") for _, at, n in pieces]).split())


@settings(max_examples=300, deadline=None, derandomize=True, database=None)
@given(
    st.lists(st.sampled_from(PIECES), max_size=14).map("".join),
    st.sampled_from([{}, ALWAYS | CORNER | HALF, NEVER | CURLY, ALWAYS | FULL]),
)
def test_safe_fixes_come_to_rest_and_keep_the_markup(punctuation, text, style):
    proofreader = punctuation.proofreader(rules=(("punctuation", "warning"),), **style)
    fixed = text
    for _ in range(5):
        edits = [edit for f in proofreader.check(fixed) if f.safe for edit in f.edits]
        fixed = apply_edits(fixed, edits)
    assert not edits
    assert markup(fixed) == markup(text)


@pytest.mark.parametrize(
    ("syntax", "wrong", "right"),
    [
        ("plain", "用Go写,很“好”.", "用 Go 写，很「好」。"),
        (
            "mdx",
            '用<b id="中a">Go</b>写,见{a["中b"]}。',
            '用 <b id="中a">Go</b> 写，见{a["中b"]}。',
        ),
        (
            "latex",
            r"用\textbf{Go}写,\emph{见}A\label{图a,b}和$a,中b$。",
            r"用 \textbf{Go} 写，\emph{见} A\label{图a,b}和$a,中b$。",
        ),
        (
            "typst",
            "/ 术语: 用#strong[Go]写,见`a,中b`。",
            "/ 术语: 用 #strong[Go] 写，见`a,中b`。",
        ),
        (
            "rst",
            "用Go写\n======\n\n术语 : 分类\n   用Go写,例如::\n\n      a,中b\n",
            "用Go写\n======\n\n术语 : 分类\n   用 Go 写，例如::\n\n      a,中b\n",
        ),
        (
            "asciidoc",
            "术语:: 用**Go**写,见<<锚点a>>。",
            "术语:: 用 **Go** 写，见<<锚点a>>。",
        ),
        (
            "notebook",
            r'{"cells": [{"cell_type": "markdown", "source": ["用Go写,很\"好\"\n"]}]}',
            r'{"cells": [{"cell_type": "markdown", "source": ["用 Go 写，很「好」\n"]}]}',
        ),
    ],
)
def test_every_format_keeps_its_markup(punctuation, syntax, wrong, right):
    assert punctuation.fixed(wrong, syntax, **ALWAYS, **CORNER) == right


@pytest.mark.parametrize("syntax", ["rst", "asciidoc"])
def test_a_space_that_markup_needs_stays(punctuation, syntax):
    assert punctuation.fixed("用 *Go* 写 3 个。", syntax, **NEVER) == "用 *Go* 写3个。"
