import json
import re
from pathlib import Path
from urllib.parse import quote

import pytest

from zhubi import convert
from zhubi.links import with_links
from zhubi.text.edits import Edit, apply_edits


def fixed(text, syntax="markdown", new="安装", old="按装"):
    """With the edit made wherever ‸ stands."""
    places = [found.start() - n for n, found in enumerate(re.finditer("‸", text))]
    text = text.replace("‸", "")
    edits = [Edit(place, place + len(old), new) for place in places]
    return apply_edits(text, with_links(text, syntax, edits, Path("docs/guide.md")))


@pytest.mark.parametrize(
    "link",
    [
        "[见此](#按装-node)",
        '[见此](#按装-node "标题")',
        "[见此](<#按装 Node>)",
        "[见此](#按装-Node)",
        "[见此](#按装_node)",
        "[见此](guide.md#按装-node)",
        "[见此](../docs/guide.html#按装-node)",
        "[见此](/guide/#按装-node)",
        "[见此][a]\n\n[a]: #按装-node",
        "[[#按装 Node]]",
        "[[guide#按装 Node|见此]]",
        "[[#上级#按装 Node]]",
        '<a href="#按装-node">见此</a>',
        "<div>\n<a href='#按装-node'>见此</a>\n</div>",
        '[见此]({{< ref "#按装-node" >}})',
        "[按装 Node]",
        "!!! note\n\n    [见此](#按装-node)",
        "```{note}\n[见此](#按装-node)\n```",
        "[见此][按装 Node]",
    ],
)
def test_a_link_follows_its_heading(link):
    text = f"{link}\n\n## ‸按装 `Node`\n"
    assert fixed(text) == text.replace("‸", "").replace("按装", "安装")


@pytest.mark.parametrize(
    "other",
    [
        "`[见此](#按装)`",
        "```\n[见此](#按装)\n```",
        "[见此](other.md#按装)",
        "[见此](https://example.com/guide#按装)",
        "[见此](#按装步骤)",
        "[[按装]]",
        "    [见此](#按装)",
        '<a id="按装"></a>\n\n[见此](#按装)',
        "[按装]\n\n[按装]: https://example.com",
    ],
)
def test_other_links_stay(other):
    assert fixed(f"## ‸按装\n\n{other}\n") == f"## 安装\n\n{other}\n"


@pytest.mark.parametrize(
    "heading", ["‸按装\n===", "> ### **‸按装** ##", "<h2>‸按装</h2>", "# [‸按装](a.md)![图](b.png)"]
)
@pytest.mark.parametrize("start", ["", "\ufeff---\ntitle: 书\n---\n"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_every_kind_of_heading_counts(heading, start, line_end):
    text = f"{start}{heading}\n\n[见此](#按装)\n".replace("\n", line_end)
    assert fixed(text) == text.replace("‸", "").replace("按装", "安装")


def test_a_heading_with_its_own_id_keeps_it():
    assert fixed("## ‸按装 {#按装}\n\n[a](#按装)") == "## 安装 {#按装}\n\n[a](#按装)"


@pytest.mark.parametrize("case", [str.upper, str.lower])
def test_percent_encoding_is_kept(case):
    text = "## {}\n\n[a](#{})"
    assert fixed(text.format("‸按装", case(quote("按装")))) == text.format(
        "安装", case(quote("安装"))
    )


def test_namesakes_are_numbered_anew():
    links = "[1](#{}) [2](#{}) [3](#{})"
    text = "## ‸按装\n## 安装\n## 按装\n" + links.format("按装", "安装", "按装-1")
    assert fixed(text).endswith(links.format("安装", "安装-1", "按装"))


def test_spaces_and_marks_count_as_on_github():
    text = "## 第 1 步‸, 下载\n\n[a](#第-1-步-下载)"
    assert fixed(text, old=", ", new="，").endswith("(#第-1-步下载)")


def test_a_notebooks_links_follow_across_cells():
    def notebook(*cells):
        cells = [{"cell_type": "markdown", "source": [cell]} for cell in cells]
        return json.dumps({"cells": cells}, ensure_ascii=False, indent=1)

    text = notebook("## ‸按装 Node\n", '<a href="#按装-Node">见此</a>')
    assert fixed(text, "notebook") == text.replace("‸", "").replace("按装", "安装")


def test_conversion_takes_links_along():
    text = "- [安装软件](#安装软件)\n- [内存]\n\n## 安装软件\n\n## 内存\n"
    assert (
        convert(text, "zh-TW")
        == "- [安裝軟體](#安裝軟體)\n- [記憶體]\n\n## 安裝軟體\n\n## 記憶體\n"
    )


def test_rst_references_follow_unless_a_table_pins_the_title():
    text = (
        "内存\n====\n\n见 `内存`_ 、 内存_ 和 `这里 <内存_>`_ 。\n\n"
        ".. _别名: 内存_\n\n::\n\n  内存_\n\n"
        "网络\n====\n\n+---------+\n| `网络`_ |\n+---------+\n"
    )
    converted = convert(text, "zh-TW", syntax="rst")
    assert (converted.count("記憶體"), converted.count("内存"), converted.count("网络")) == (
        5,
        1,
        2,
    )


def test_asciidoc_references_follow():
    text = "== 按装 Node\n\n<<按装 Node>> <<_按装_node,见此>> xref:_按装_node[]\n"
    code = "\n[source]\n----\n<<按装 Node>>\n----\n"
    marked = text.replace("按装", "‸按装", 1)
    assert fixed(marked + code, "asciidoc") == text.replace("按装", "安装") + code
