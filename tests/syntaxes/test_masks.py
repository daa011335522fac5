import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from zhubi.syntaxes import extract_prose, markdown, syntax_of
from zhubi.text import stretches
from zhubi.text.edits import Edit
from zhubi.text.lines import LineIndex

# Each source with its prose; ¤ is the placeholder.
MARKDOWN = [
    ("", ""),
    ("先按装", "先按装"),
    ("\ufeff# 标题 {#按装}\n\n正文\n===\n", "标题 \n正文"),
    ("## 标题 {/*按装*/}", "标题 "),
    ("| 甲 | 乙\\|丙 |\n|---|---|\n|按|装|\n", "甲\n乙|丙\n按\n装"),
    ("- [x] 按\n- 装\n  1. 丙\n", "按\n装\n丙"),
    # Words split by markup or by a wrapped line
    ("先按**装**软*件*和~~旧~~==新==版", "先按装软件和¤新版"),
    ("他说**“先按**装软件”，**注意：**别急", "他说“先按装软件”，注意：别急"),
    ("张**先生", "张**先生"),
    ("先按\n装软件", "先按装软件"),
    ("> > 先按\n> > 装软件\n\n- 再按\n  装一次", "先按装软件\n再按装一次"),
    ("one\ntwo 三", "one two 三"),
    ("按  \n装\\\n软<br>件", "按\n装\n软\n件"),
    ("前言\n\u3000\u3000正文", "前言\n\u3000\u3000正文"),
    # Code
    ("用 `按装` 和 ``a`按装`` 吧", "用 ¤ 和 ¤ 吧"),
    ("甲`按装。\n乙`丙", "甲¤丙"),
    ("甲\n\n```\n按装\n\n按装。\n按装\n# 按装\n- 按装\n```\n乙", "甲\n乙"),
    ("1. 甲\n\n   ~~~\n   按装\n\n   按装\n   ~~~\n2. 乙", "甲\n乙"),
    ("甲\n\n    按装\n\n乙\n\n```\n按装\n\n按装", "甲\n乙"),
    ("`{{` 按装 `}}`，{{ 甲 `}}`，$乙 `$`", "¤ 按装 ¤，{{ 甲 ¤，$乙 ¤"),
    ("```\n按装\n```\t\n甲\n\n```\n按装\n``` \t\n乙", "甲\n乙"),
    ("|甲|\n|-|\n|乙|\n    按装\n\t按装\n\n丙", "甲\n乙\n丙"),
    ("- |甲|\n  |-|\n  乙\n      |丙|\n      按装", "甲\n乙\n丙"),
    # Struck-out text and revisions
    ("先<del>按装</del><ins>安</ins>装，<s>按装</s>吧~~“按装”~~吧", "先¤安装，¤吧¤吧"),
    ("<del>\n按装\n\n按装\n</del>\n\n甲", "甲"),
    ("好啊~~，走吧~~，3~5天和7~9天", "好啊，走吧，3~5天和7~9天"),
    ("先{--按--}{++安++}装{~~按装~>软~~}{==件==}{>>按装<<}吧", "先¤安装¤软件吧"),
    ("甲{--按装\n\n按装--}乙{--丙", "甲¤乙{--丙"),
    # Labels and directives
    ("(按装)=\n## 甲\n\n(乙)=丙", "甲\n(乙)=丙"),
    ("见\\ref{按装}和图\\@ref(fig:按装)，(ref:按装)<%= 按装 %>${按装}", "见¤和图¤，¤¤$¤"),
    ('!include 按装\n\n@import "按装"\n\n{!按装!}\n\n{{#include 按装}}\n\n甲', "甲"),
    # Links
    ('先[按装](按装(一).md "标题")软件', "先按装软件\n标题"),
    ("见[说明](<a [按装].md>)和[手册](按装 手册.md)", "见说明和[手册]¤"),
    ("见![按装图](按装.png)和![](按装.png)", "见\n按装图\n和¤"),
    ("[甲][按装]、[按装]、[按装][]、[乙]\n\n丙\n\n[按装]: /按装 '题'", "甲、¤、¤、[乙]\n丙\n题"),
    ("见[[第3章按装]]、[[按装|说明]]和![[按装.png|200]]", "见¤、说明和¤"),
    ("|甲|\n|-|\n|[[按装\\|说明]]|", "甲\n说明"),
    ("安[^按装]装\n\n[^按装]: 脚注\n\n    续文", "安装\n脚注\n续文"),
    ("见 https://例子.cn/按装_(一)?q=按装#按装，或 <https://a.cn/按装>。", "见 ¤，或 ¤。"),
    ("到https://a.cn按装，或www.a.cn/按装 看(http://a.cn/b)吧", "到¤按装，或¤ 看(¤)吧"),
    ("[https://a.cn/按装](x)好", "¤好"),
    ("打开 ./按装.md 或 D:\\按装\\a 吧", "打开 ¤ 或 ¤ 吧"),
    # Math and prices
    ("设$f(甲,已)$为$ 甲 = 乙 $和$\\text{按装}$", "设¤为¤和¤"),
    ("花$5按装软件，再花$8", "花$5按装软件，再花$8"),
    ("花5$按装软件再花8$", "花5$按装软件再花8$"),
    ("花$5按装，设$x$为零", "花$5按装，设¤为零"),
    ("把$HOME按装到$PATH里", "把$HOME按装到$PATH里"),
    ("甲\n$$\n按装\n\n- 按装\n=\n$$\n乙$$按装$$丙", "甲\n乙¤丙"),
    ("$$\n\n按装", "$$\n按装"),
    ("设\\(甲=乙\\)，\\[按装\\]，\\$甲\\$", "设¤，[按装]，$甲$"),
    ("\\begin{a}\n\\begin{b}按装\\end{b}\n\n按装\n\\end{a}\n\n甲", "甲"),
    # HTML
    ('先<b title="题>">按</b>装<img src="按装" alt="图">吧', "先按装¤吧\n题>\n图"),
    (
        '<div\n  id="按装">\n      先按\n      装`按装`\n<p>甲</p><p>乙</p></div>',
        "先按装¤\n甲\n乙",
    ),
    ("<details>\n<summary>甲</summary>\n```\n按装\n```\n</details>", "甲"),
    ("<script>\n按装\n\n按装\n</script>\n<STYLE>按装</STYLE>\n\n甲<code>按装</code>", "甲¤"),
    ("<div><pre>\n按装\n\n按装\n</pre>甲</div>", "甲"),
    ("按<!-- 按装 -->装\n\n<!--\n按装\n\n```\n-->\n\n甲", "按装\n甲"),
    ("<div>\n<!-- 按装\n\n按装 -->\n甲</div>", "甲"),
    ("甲<b 而且按装 c>乙", "甲<b 而且按装 c>乙"),
    ("<ruby>按<rp>(</rp><rt>àn</rt><rp>)</rp>装<rt>装</ruby>{软件|软件}", "按装软件"),
    ("甲&amp;乙&#x4E19;&nosuch;\\&amp;\\*", "甲&乙丙&nosuch;&amp;*"),
    ("甲%%按装%%乙", "甲乙"),
    # Admonitions and containers
    ('!!! note "标题"\n    先按\n    装\n\n    乙\n\n        按装\n\n丙', "标题\n先按装\n乙\n丙"),
    (
        '???+ tip\n\n    === "页签"\n\n        甲\n\n        ```\n        按装\n        ```',
        "页签\n甲",
    ),
    ("::: tip 标题\n甲\n:::\n:::note[题目]\n乙\n:::", "标题\n甲\n题目\n乙"),
    ("> [!NOTE]\n> 甲\n\n> [!tip]- 标题\n> 乙", "甲\n标题\n乙"),
    ("术语\n:   甲\n\n    乙", "术语\n甲\n乙"),
    ('--8<-- "按装.md"\n\n甲', "甲"),
    ("```{note}\n:class: 按装\n先按\n装`按装`\n```\n乙", "先按装¤\n乙"),
    ("````{admonition} 标题\n甲\n\n```sh\n按装\n```\n````\n```{code-block}\n按装\n```", "标题\n甲"),
    (
        "- 1. ```ad-note\n     title: 标题\n     icon: 按装\n     甲\n\n         按装\n     ```",
        "标题\n甲",
    ),
    ("> ```{figure} 按装\n> :name: 按装\n> :alt: 图\n>\n> 甲\n> ```", "图\n甲"),
    (':::{note} 题\n:name: 按装\n甲\n:::\n::: {#按装 .tip title="目"}\n乙\n:::', "题\n甲\n目\n乙"),
    # Site generators
    ('{{< note title="按装" >}}\n甲{{ 按装 }}乙\n{{< /note >}}', "甲¤乙"),
    ("{% note 按装 %}\n甲\n{% endnote %}\n{: title='按装'}", "甲"),
    ("{% highlight c %}\n按装\n\n按装\n{% endhighlight %}\n甲", "甲"),
    ("{{< highlight go >}}\n按装\n\n按装\n{{< /highlight >}}\n\n甲", "甲"),
    ('见[说明]({{< ref "按装" >}})和{{ site.url }}/按装 吧', "见[说明]¤和¤ 吧"),
    # Front matter
    ("---\ntitle: 题 # 按装\nslug: 按装\n\n---\n甲", "题\n甲"),
    ("+++\ntitle = '题'\nurl = '按装'\n+++\n甲", "题\n甲"),
    ('{\n"title": "题\\"目"\n}\n甲', "题¤目\n甲"),
    ("title: 题\ntags:\n- 按装\n---\n甲", "题\n甲"),
    (
        "---\ndescription: >-\n  先按\n  装\nseo:\n  title: 按装\nsummary:\n  再按\n  装\n---",
        "先按装\n再按装",
    ),
    ("---\ntitle:\ntags: [按装]\nsummary: [按装]\nabstract: 'a''b'\n---", "a¤b"),
    ("---\n\n先按装。\n\n---\n甲", "先按装。\n甲"),
]
MDX = [
    ("import A from './按装'\nexport const a = {\n  b: '按装',\n\n  c: '按装'\n}\n\n甲", "甲"),
    (
        "<Tabs a={{b: '按装'}} c={() => <i>按装</i>}>\n    <Tab>\n\n        甲\n\n</Tab></Tabs>",
        "甲\n¤¤",
    ),
    ("<Note>\n  ```js\n  按装\n\n  按装\n  ```\n  先按\n  装\n</Note>", "先按装"),
    ("甲{a ? '按装' : {b}}乙{/* 按装 */}丙", "甲¤乙丙"),
    ("{/*\n按装\n\n按装\n*/}\n\n<A b={[\n\n'按装'\n]} />\n\n甲", "甲"),
]
PLAIN = [
    ("    **甲**<b>乙</b>", "**甲**<b>乙</b>"),
    ("请先按\n装软件。\n\n再来", "请先按装软件。\n再来"),
    ("苹果\n香蕉\n橘子", "苹果\n香蕉\n橘子"),
    ("第一章 出发\n天亮了。", "第一章 出发\n天亮了。"),
    ("前言\n" + "很" * 30 + "。", "前言\n" + "很" * 30 + "。"),
    ("很" * 30 + "\n  长\n1. 甲，\n2. 乙", "很" * 30 + "长\n1. 甲，\n2. 乙"),
    ("见 https://a.cn/按装，好", "见 ¤，好"),
    ("先{--按--}{++安++}装", "先¤安装"),
    # Readings
    ("请(qǐng)先（xiān）按àn装zhuāng的(de)软件 (ruan3 jian4)。", "请先按装的软件。"),
    ("孩子｜迫不急待《pò bù jí dài》地读《诗经》", "孩子迫不急待地读《诗经》"),
    ("请ㄑㄧㄥˇ先ㄒ一ㄢ一ㄧ起（ㄑㄧˇ）来˙ㄌㄜ", "请先一起来"),
    (
        "我ㄉ书，注音ㄅㄆㄇ，页面(page)，图(a1)，念 hǎo",
        "我ㄉ书，注音ㄅㄆㄇ，页面(page)，图(a1)，念 hǎo",
    ),
    ("我们ㄧ起读Poincaré的书，喝café吧", "我们ㄧ起读Poincaré的书，喝café吧"),
    # Spaces that OCR leaves, and those that mean something
    ("请 先 按 装 软 件", "请先按装软件"),
    ("他们小心翼 翼地走了， 十分尴 尬 。", "他们小心翼翼地走了，十分尴尬。"),
    ("我们要考虑问题 可是没有时间", "我们要考虑问题 可是没有时间"),
    ("先考虑问题 问题是没有时间。", "先考虑问题 问题是没有时间。"),
    (
        "第一条 条例如下，名单：张三 李四 王小五 赵六。",
        "第一条 条例如下，名单：张三 李四 王小五 赵六。",
    ),
    # A blank line after every wrapped line
    (
        "很" * 20 + "，迫不急\n\n待地" + "很" * 20 + "\n\n长。\n\n乙",
        "很" * 20 + "，迫不急待地" + "很" * 20 + "长。\n乙",
    ),
    ("很" * 20 + "，甲\n\n\u3000\u3000乙。", "很" * 20 + "，甲\n\u3000\u3000乙。"),
    ("很" * 20 + "，甲\n\n" + "乙" * 40, "很" * 20 + "，甲\n" + "乙" * 40),
    ("春天，来了\n\n花开，草长", "春天，来了\n花开，草长"),
]
COMMIT = [
    (
        "修正，按\n装。\n\n先按\n装`按装`。\n# 按装\nCo-authored-by: 按装 <a@b.c>\n",
        "修正，按\n装。\n先按装¤。",
    ),
    ("甲\n# ------------------------ >8 ------------------------\n+按装\n", "甲"),
    ("#1 甲\n; 按装\n; ------------------------ >8 ------------------------\n按装", "#1 甲"),
]
CASES = [
    (syntax, *case)
    for syntax, cases in {
        "markdown": MARKDOWN,
        "mdx": MDX,
        "plain": PLAIN,
        "commit": COMMIT,
    }.items()
    for case in cases
]


def assert_pieces_are_copies(prose):
    text_done = source_done = 0
    for at, source_at, length in prose.pieces:
        assert length and at >= text_done
        text_done = at + length
        assert prose.text[at:text_done] == prose.source[source_at : source_at + length]
    for _, source_at, length in sorted(prose.pieces, key=lambda piece: piece[1]):
        assert source_at >= source_done
        source_done = source_at + length


@pytest.fixture(params=[0, stretches.SHORTEST], ids=["cut-everywhere", "cut-as-shipped"])
def cuts(request, monkeypatch):
    monkeypatch.setattr(stretches, "SHORTEST", request.param)
    monkeypatch.setattr(stretches, "_cache", stretches._Cache())


@pytest.mark.parametrize(("syntax", "source", "expected"), CASES)
def test_prose_is_the_same_with_every_line_end(syntax, source, expected, cuts):
    for line_end in ("\n", "\r\n", "\r"):
        prose = extract_prose(source.replace("\n", line_end), syntax)
        assert prose.text.replace("\ufffc", "¤") == expected
        assert_pieces_are_copies(prose)


@pytest.mark.parametrize("before", ["𠮷😀e\u0301", "甲\u2028乙\f丙", "\ud800\0", "&amp;\\*"])
def test_offsets_count_code_points_and_lines_end_only_at_line_ends(before):
    source = f"{before}\r\n\r\n𠮷先按装"
    prose = extract_prose(source, "markdown")
    start = prose.text.index("按装")
    assert prose.places(start, start + 2) == [len(source) - 2, len(source) - 1]
    assert LineIndex(source).position(len(source) - 2) == (2, 2)


def test_line_index():
    index = LineIndex("甲\r\n乙乙\r\r丙\n")
    assert index.line_count == 5
    spans = [(index.line_start(line), index.line_end(line)) for line in range(6)]
    assert spans == [(0, 1), (3, 5), (6, 6), (7, 8), (9, 9), (9, 9)]


@settings(derandomize=True, max_examples=400, deadline=None, database=None)
@given(st.lists(st.text("甲乙\r\n", max_size=4), min_size=4, max_size=4))
def test_an_edited_line_index_equals_a_new_one(parts):
    before, old, after, new = parts
    edited = LineIndex(before + old + after).after(Edit(len(before), len(before + old), new))
    assert vars(edited) == vars(LineIndex(before + new + after))


@pytest.mark.parametrize(
    ("source", "tag"),
    [
        ("---\r\nlang: zh-TW # 台\r\n---\r\n", "zh-TW"),
        ("---\n# 注\ntitle: 甲\nlanguage: 'zh_HK'\n...\n", "zh_HK"),
        ('+++\nlang = "zh-Hant"\n+++', "zh-Hant"),
        ("---\ncode:\n  lang: python\n---\nlang: zh-TW", None),
    ],
)
def test_language_tag(source, tag):
    assert extract_prose(source, "markdown").language_tag == tag


def test_syntax_follows_the_name():
    names = ["a.MD", "书/a.mdx", "a.Txt", "C:\\a\\.git\\COMMIT_EDITMSG", "a.exe", "md", "a.md/b"]
    assert list(map(syntax_of, names)) == ["markdown", "mdx", "plain", "commit", None, None, None]


TOKENS = (
    "甲 乙。\n 丙。\n \n \n \n\n \n\n ` ``` ~~~ ** * $ $$ [ ] ](a) [[ ]] | |-|\n <div> </div> <pre>"
    " </pre> <!-- --> {{ }} { } \\ &amp; http://a/ ::: !!!_a -_ >_ #_ ____ _ 1._ === \t"
)
DOCUMENTS = st.lists(st.sampled_from(TOKENS.split(" ")), max_size=25).map(
    lambda tokens: "".join(tokens).replace("_", " ")
)


@settings(derandomize=True, max_examples=400, deadline=None, database=None)
@given(DOCUMENTS, st.sampled_from(["markdown", "mdx", "plain", "commit"]))
def test_any_text_gives_true_places_whatever_its_line_ends(source, syntax):
    prose = extract_prose(source, syntax)
    assert_pieces_are_copies(prose)
    assert extract_prose(source.replace("\n", "\r\n"), syntax).text == prose.text
    assert extract_prose(source.replace("\n", "\r"), syntax).pieces == prose.pieces


@settings(derandomize=True, max_examples=300, deadline=None, database=None)
@given(st.lists(DOCUMENTS, min_size=4, max_size=4), st.sampled_from(["markdown", "mdx", "plain"]))
def test_reading_after_an_edit_equals_a_first_reading(parts, syntax):
    def read(source):
        prose = extract_prose(source + "\n\n末段的文字。" * 3, syntax)
        return prose.text, prose.pieces, prose.comments, prose.source_starts

    before, old, after, new = parts
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(stretches, "SHORTEST", 0)
        patch.setattr(stretches, "_cache", stretches._Cache())
        read(before + old + after)
        edited = read(before + new + after)
        patch.setattr(stretches, "_cache", stretches._Cache())
        assert edited == read(before + new + after)


def test_reading_in_stretches_equals_reading_at_once(cuts):
    source = "\n\n".join(case for case, _ in MARKDOWN[3:] if "```\n按装\n\n按装" not in case)
    whole = markdown.reader_for(source, mdx=False)(source, "")
    for text in (source + "甲", source):  # the second reading comes from the cache
        prose = extract_prose(text, "markdown")
    assert len(prose.fragments) > 1
    assert (prose.text + "\n", prose.pieces) == (whole.text, whole.pieces)
    assert prose.sentences() == whole.sentences
    places = {at + n: first + n for at, first, length in whole.pieces for n in range(length)}
    offsets = range(len(prose.text))
    assert list(map(prose.source_offset, offsets)) == list(map(places.get, offsets))
    assert list(map(prose.offset_near, places.values())) == list(places)


@pytest.mark.parametrize(
    "unit", ["> ", "- ", "$", "$1 ", "[[", "{{", "{", "<", "<a ", "**甲", "\\("]
)
def test_thousands_of_unclosed_marks_leave_the_prose_after_them(unit):
    assert extract_prose(unit * 5001 + "先按装", "markdown").text.endswith("先按装")
