"""The proof sheet shows what a reader would see."""

import json
import re

import pytest

MARK = "[按装→安装]"


def excerpts(project, *arguments):
    page = project.run("check", "--format=html", *arguments).stdout
    texts = re.findall(r"<p lang=[^>]*>(.*?)</p>", page)
    marked = (re.sub(r"<del>(.*?)</del><ins>(.*?)</ins>", r"[\1→\2]", text) for text in texts)
    return [re.sub(r"</?span[^>]*>", "", text) for text in marked]


@pytest.mark.parametrize(
    ("name", "text", "shown"),
    [
        ("a.md", "## 先**按装**[软件](https://a.example/x)", f"先{MARK}软件"),
        ("a.md", "- 先按**装软件**，\n  再重启。\n\n下一段。", f"先{MARK}软件，再重启。"),
        (
            "a.md",
            "```\n`x`\n```\n\n`a<b` 和 ``c`d`` 要先按装 $x^2$\n\n```\n`y`\n```",
            f"<code>a&lt;b</code> 和 <code>c`d</code> 要先{MARK} <code>x^2</code>",
        ),
        ("a.md", "从 <https://a.example> 按装。", f"从 <code>…</code> {MARK}。"),
        ("a.tex", r"先按\emph{装}\verb|pip|\label{x}。", f"先{MARK}<code>pip</code>。"),
        (
            "a.rst",
            "先按装 ``pip`` 和\\ `手册 <a.html>`_\\ 。",
            f"先{MARK} <code>pip</code> 和手册。",
        ),
        (
            "a.ipynb",
            json.dumps({"cells": [{"cell_type": "markdown", "source": ["先**按装**软件。"]}]}),
            f"先{MARK}软件。",
        ),
    ],
)
def test_markup_is_left_out(project, name, text, shown):
    project.write(name, text)
    assert excerpts(project) == [shown]


def test_a_footnote_is_shown_apart_from_its_sentence(project):
    project.write("a.tex", r"先按装\footnote{也要按装驱动。}软件，再按装字体。")
    assert excerpts(project) == [f"先{MARK}软件，再{MARK}字体。", f"也要{MARK}驱动。"]


def test_a_long_paragraph_is_cut_around_its_findings(project):
    project.write("a.md", f"{'a ' * 100}先按装{' b' * 100}")
    (excerpt,) = excerpts(project)
    assert re.fullmatch(rf"…[a ]{{59}}先{re.escape(MARK)}[b ]{{60}}…", excerpt)


def test_each_finding_says_how_sure_it_is(project):
    project.write("a.md", "我不知道自已该怎么办。")
    project.write("zhubi.toml", 'language = "en"')
    (finding,) = json.loads(project.run("check", "--format=json").stdout)["findings"]
    page = project.run("check", "--format=html").stdout
    assert f"Confidence {finding['confidence']:.0%}" in page
