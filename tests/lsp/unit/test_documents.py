import pytest
from lsprotocol import types

from zhubi.findings import Finding, Fix
from zhubi.lsp.documents import OpenDocument, path_of
from zhubi.lsp.fixes import as_read, disabling_comment
from zhubi.lsp.hover import explain
from zhubi.text.edits import apply_edits


def opened(text):
    return OpenDocument(types.TextDocumentItem("file:///a.md", "markdown", 1, text), "utf-32")


def change(document, start, end, text):
    replacement = types.TextDocumentContentChangePartial(document.snapshot.range(start, end), text)
    identifier = types.VersionedTextDocumentIdentifier(2, document.uri)
    document.change(types.DidChangeTextDocumentParams(identifier, [replacement]))


def finding_in(document, text, word=None, fix="安装"):
    start, fixes = document.snapshot.text.index(text), (Fix(fix, 0.9),)
    return Finding(
        start, start + len(text), text, "a/b", "warning", "why", fixes, 1, word=word or text
    )


def test_spellings_of_one_uri_name_one_file():
    assert path_of("file:///c%3A/%E4%B9%A6/a.md") == path_of("file:///C:/书/a.md")
    assert path_of("untitled:Untitled-1") is None
    assert path_of("vscode-notebook-cell://ssh-remote%2Bx/a.ipynb#W0") == path_of("file:///a.ipynb")


def test_the_commit_box_belongs_to_its_repository():
    box = "vscode-scm:git/scm0/input?rootUri%3Dfile%253A%252F%252F%252Fbook"
    assert path_of(box).parent == path_of("file:///book")
    remote = "vscode-scm:git/scm0/input?rootUri=vscode-remote://wsl%2BUbuntu/book"
    assert path_of(remote) == path_of(box)


def test_findings_move_with_edits_and_go_when_their_text_changes():
    document = opened("请先按装软件")
    document.accept([finding_in(document, "按装")])
    change(document, 0, 0, "😀\n")
    assert document.findings == [finding_in(document, "按装")]
    change(document, 5, 5, "时")
    assert document.findings == []


@pytest.mark.parametrize(
    ("text", "edits", "flagged", "is_withheld"),
    [
        ("我们去图", [(4, 4, "书")], "图书", True),
        ("我们去图书馆", [(5, 6, "")], "图书", True),
        ("我们去了。", [(2, 2, "x"), (3, 3, "i'a")], "我们", True),
        ("我们去了。", [(2, 2, "ㄒㄧ")], "我们", True),
        ("我们去了。", [(3, 3, "tushu"), (3, 8, "图书")], "图书", True),
        ("我们去了。", [(3, 3, "图"), (4, 4, "书")], "图书", True),
        ("我们明天早上去图", [(8, 8, "书")], "我们", False),
        ("请先安装软件", [(2, 3, "按")], "按装", False),
        ("请先装软件", [(2, 2, "按")], "按装", False),
        ("请", [(1, 1, "先按装")], "按装", False),
        ("请", [(1, 1, "先按装Python")], "按装", False),
        ("请先按装", [(4, 4, "。")], "按装", False),
    ],
)
def test_only_a_word_being_typed_is_withheld_until_the_pause(text, edits, flagged, is_withheld):
    document = opened(text)
    for edit in edits:
        change(document, *edit)
    finding = finding_in(document, flagged)
    document.accept([finding])
    assert document.findings == ([] if is_withheld else [finding])
    assert document.stop_typing() == is_withheld
    assert document.findings == [finding]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("按装。\r\n", "按装。 ※\r\n"),
        ("按装。  \n下", "按装。 ※  \n下"),
        ("按装。\\\n下", "按装。 ※\\\n下"),
        ("| 按装 | 二 |", "| 按装 | 二 ※ |"),
        ("## 按装 ##", "## 按装 ※ ##"),
        ("按装`a\nb`", "按装※`a\nb`"),
        ("按装[一](\na)", "按装※[一](\na)"),
    ],
)
def test_a_disabling_comment_leaves_the_markup_working(before, after):
    document = opened(before)
    edit = disabling_comment(document, finding_in(document, "按装"))
    assert apply_edits(before, [edit]) == after.replace("※", "<!-- zhubi-disable-line a/b -->")


def test_a_fix_is_named_without_markup():
    assert as_read(finding_in(opened("按**\n装"), "按**\n装", "按装"), "安**\n装") == "安装"


def test_hover_keeps_the_users_text_as_text():
    document = opened("按装")
    text = explain(document, finding_in(document, "按装", fix="![a](b)<i>"), markdown=True)
    assert r"\!\[a\]\(b\)\<i\>" in text


@pytest.mark.parametrize(
    ("name", "before", "after"),
    [
        ("a.tex", "先\r\n  按装 % 注", "先\r\n% ※\r\n  按装 % 注"),
        ("a.typ", "按装", "// ※\n按装"),
        ("a.adoc", "先\n按装", "先\n// ※\n按装"),
        ("a.yml", "a:\n  b: |\n    按装", "a:\n  # ※\n  b: |\n    按装"),
        ("a.srt", "1\n00:00:01,000 --> 00:00:02,000\n按装", None),
        ("a.rst", "按装", None),
        ("a.md", "---\ntitle: 按装\n---\n", None),
        ("a.md", '<img alt="按装"\n src="a">', None),
    ],
)
def test_a_disabling_comment_is_offered_where_it_is_a_comment(name, before, after):
    document = OpenDocument(types.TextDocumentItem(f"file:///{name}", "", 1, before), "utf-32")
    edit = disabling_comment(document, finding_in(document, "按装"))
    expected = after and after.replace("※", "zhubi-disable-next-line a/b")
    assert (edit and apply_edits(before, [edit])) == expected


def test_a_fix_is_named_without_escapes():
    written = r"\u6309**\u88C5"
    assert as_read(finding_in(opened(written), written, "按装"), r"\u5B89**\u88C5") == "安装"
    assert as_read(finding_in(opened("&#25353;装"), "&#25353;装", "按装"), "&#23433;装") == "安装"
