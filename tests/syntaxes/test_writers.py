"""How each format spells a fix or a converted term, and where it has no room for one."""

import json

import pytest

from zhubi import convert
from zhubi.syntaxes import extract_prose
from zhubi.text.edits import Edit, apply_edits

GRID = "+--------+----+\n| {} | 甲 |\n+--------+----+\n"
SIMPLE = "======  ====\n{}  {}\n======  ====\n"


def fix(syntax, source, wrong, right):
    prose = extract_prose(source, syntax)
    start = prose.text.index(wrong)
    places = prose.places(start, start + len(wrong))
    edit = Edit(places[0], places[-1] + 1, prose.rewrite(places, right))
    return apply_edits(source, [prose.in_file(edit)])


def notebook(*lines, **options):
    return json.dumps({"cells": [{"cell_type": "markdown", "source": lines}]}, **options)


@pytest.mark.parametrize(
    ("syntax", "source", "wrong", "right", "expected"),
    [
        ("latex", "用西井写", "西井", "C#_$%", r"用C\#\_\$\%写"),
        ("latex", r"我的\emph{的}书", "的的", "的", r"我\emph{的}书"),
        ("latex", r"\item优盘", "优盘", "U盘", None),
        ("typst", "用西井写", "西井", "C# *@a//", r"用C\# \*\@a\//写"),
        ("typst", "#emph[甲]（乙）", "（", "(", None),
        ("typst", '#f(title: "西井")', "西井", "C#", None),
        ("rst", "用西井写", "西井", "*C`_", r"用\*C\`\_写"),
        ("rst", "**甲** (乙)", " (", "（", None),
        ("rst", "**甲**, 乙", ", ", "，", "**甲**，乙"),
        ("rst", "迫不待\n======\n", "迫不待", "迫不及待", None),
        ("rst", "迫不待\n========\n", "迫不待", "迫不及待", "迫不及待\n========\n"),
        ("rst", GRID.format("迫不待"), "迫不待", "迫不及待", None),
        ("rst", GRID.format("按装好"), "按装", "安装", GRID.format("安装好")),
        ("rst", SIMPLE.format("我的的", "甲"), "的的", "的", None),
        ("rst", SIMPLE.format("甲乙丙", "的的"), "的的", "的", SIMPLE.format("甲乙丙", "的")),
        ("asciidoc", "用西井写", "西井", "C#|", "用C&#35;&#124;写"),
        ("markdown", "---\ntitle: 甲：乙\n---\n", "：", ": ", None),
        ("markdown", "按(àn)装了，好", "按装了，", "安装了。", "安(àn)装了。好"),
        ("markdown", '[甲](a "我的的书")', "的的", "的", '[甲](a "我的书")'),
        ("plain", "迫不 待了。", "迫不待", "迫不及待", "迫不及 待了。"),
        ("notebook", notebook("先按\n", "装"), "按装", "安装", notebook("先安\n", "装")),
        ("notebook", notebook("甲,乙"), ",", "，", notebook("甲，乙")),
        (
            "notebook",
            notebook("“甲", ensure_ascii=False),
            "“",
            '"',
            notebook('"甲', ensure_ascii=False),
        ),
    ],
)
def test_a_fix_is_written_for_its_place_or_declined(syntax, source, wrong, right, expected):
    assert fix(syntax, source, wrong, right) == (expected or source)


def test_escapes_keep_their_letter_case():
    source = notebook("按装").replace("88c5", "88C5")
    assert fix("notebook", source, "按装", "安装") == source.replace("6309", "5B89")


def test_no_finding_spans_a_note_that_has_findings_of_its_own():
    prose = extract_prose(r"先按\footnote{注}装", "latex")
    assert prose.text == "先按装\n注" and prose.places(1, 3) is None


@pytest.mark.parametrize(
    ("syntax", "source", "expected"),
    [
        ("rst", "====\r\n内存\r\n====\r\n", "======\r\n記憶體\r\n======\r\n"),
        ("rst", "内存\n~~~~~~~~\n", "記憶體\n~~~~~~~~\n"),
        ("rst", GRID.format("大内存"), GRID.format("大內存")),
        ("rst", "软件\n====\n\n见 `软件`_ 这节", "軟體\n====\n\n見 `軟體`_ 這節"),
        ("rst", ".. _软件:\n\n软件\n====\n\n:ref:`软件`", ".. _软件:\n\n軟體\n====\n\n:ref:`软件`"),
        ("asciidoc", "== 软件\n\n见<<_软件,这节>>", "== 軟體\n\n見<<_軟體,這節>>"),
        ("plain", "这个软(ruǎn)件(jiàn)和软件", "這個軟(ruǎn)件(jiàn)和軟體"),
        ("notebook", notebook("电脑的内存"), notebook("電腦的記憶體")),
    ],
)
def test_conversion_keeps_the_markup_working(syntax, source, expected):
    assert convert(source, "zh-TW", syntax=syntax) == expected


@pytest.mark.parametrize(
    ("syntax", "unit"),
    [
        *(("latex", unit) for unit in ("{", r"\a{", r"\footnote{甲", r"\a[", "$", "\\label{\n\n")),
        *(("typst", unit) for unit in ("#[", "#emph[甲", "$", "- ", "*_", "<")),
        *(("rst", unit) for unit in ("**甲", "|", "- ", ":a")),
        *(("asciidoc", unit) for unit in ("<<", "[[", "link:[", "footnote:[")),
    ],
)
def test_thousands_of_unclosed_marks_leave_the_prose_after_them(syntax, unit):
    assert extract_prose(unit * 2001 + "\n\n先按装", syntax).text.endswith("先按装")
