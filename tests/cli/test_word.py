import json
import os

import pytest

from tests.word.packages import FILES, comments_of, members_of, paragraphs, text_of, word_file
from zhubi.cli.checker import Checker
from zhubi.cli.formats import FORMATS


@pytest.fixture
def notice(project):
    project.write(".zhubi-words.txt", "按装#安装\n既使#即使\n渡假#度假\n帐蓬#帐篷\n")
    return project.write("notice.docx", (FILES / "notice.docx").read_bytes())


def places(project, *arguments):
    findings = project.report(*arguments)["findings"]
    return [(f["part"], f["paragraph"], f["text"]) for f in findings]


def test_a_libreoffice_file_is_checked_in_a_folder(project, notice):
    project.write("~$notice.docx", b"\x04Word's lock")
    assert project.report()["errors"] == []
    assert places(project) == [
        ("body", 1, "按装"),
        ("body", 3, "按装"),
        ("body", 3, "按装"),
        ("body", 5, "渡假"),
        ("body", 7, "既使"),
        *((part, 1, "按装") for part in ("textbox", "footnote", "endnote", "header", "footer")),
    ]


def test_a_pandoc_file_is_checked_without_its_code_and_math(project, notice):
    project.write("report.docx", (FILES / "report.docx").read_bytes())
    found = places(project, "report.docx")
    assert [(part, number) for part, number, _ in found] == [
        *(("body", number) for number in (1, 2, 3, 3, 4, 8, 11)),
        ("footnote", 1),
    ]


@pytest.mark.parametrize("style", FORMATS)
def test_every_output_names_the_paragraph(project, notice, style):
    output = project.run("check", "--format", style).stdout
    assert "第 7 段（表格 1）“装好后既使断电也无妨”" in output and "脚注 1 第 1 段" in output
    assert (
        "paragraph 7 in table 1" in project.run("check", "--format", style, "--language=en").stdout
    )


def test_sarif_offers_no_edit_of_a_binary_file(project, notice):
    results = json.loads(project.run("check", "--format=sarif").stdout)["runs"][0]["results"]
    assert results and not any(result["fixes"] for result in results)


@pytest.mark.parametrize("option", ["--fix", "--diff", "--interactive"])
def test_fixing_points_to_review_and_fixes_the_other_files(project, notice, option):
    project.write("a.md", "请先按装软件。\n")
    result = project.run("check", option, stdin="1\n" * 20)
    assert result.exit_code == 2 and "zhubi review notice.docx --output" in result.stderr
    assert notice.read_bytes() == (FILES / "notice.docx").read_bytes()
    assert ("安装" in project.read("a.md")) == (option != "--diff")


def test_a_word_file_passes_through_standard_input_unchanged(project, notice):
    data = notice.read_bytes()
    result = project.run("check", "--fix", "--stdin-filename=a.docx", stdin=data)
    assert result.stdout_bytes == data and "第 1 段" in result.stderr


def test_a_baseline_the_cache_and_git_go_by_the_text(project, monkeypatch):
    project.write("a.docx", word_file(paragraphs("请先按装软件。")))
    project.commit()
    project.run("check", "--write-baseline=known.json")
    project.write("a.docx", word_file(paragraphs("既使下雨也要去。", "请先按装软件。")))
    assert places(project, "--baseline=known.json") == [("body", 1, "既使")]
    monkeypatch.setattr(Checker, "check", None)
    assert places(project, "--changed-since=HEAD") == [("body", 1, "既使")]
    assert places(project) == [("body", 1, "既使"), ("body", 2, "按装")]


def test_review_writes_comments_and_tracked_changes(project, notice):
    original = notice.read_bytes()
    result = project.run("review", "notice.docx", "--output", "copy.docx")
    assert result.exit_code == 0 and "批注 10 条，修订 9 处" in result.stdout
    copy = (project.folder / "copy.docx").read_bytes()
    assert notice.read_bytes() == original
    assert text_of(copy, accept=False) == text_of(original, accept=False)
    # The text box is stored twice, and both copies change.
    assert text_of(copy, accept=True).count("文本框里的安装") == 2
    assert places(project, "copy.docx") == [("body", 5, "渡假")]  # it has ruby
    comments = comments_of(copy)
    assert comments.items() > comments_of(original).items()
    assert sum(text.startswith("页眉 1 第 1 段") for _, text in comments.values()) == 1
    for name in ("word/styles.xml", "word/settings.xml", "docProps/core.xml"):
        assert members_of(copy)[name] == members_of(original)[name]


def test_review_makes_every_change_that_one_finding_gathers(project):
    project.write("zhubi.toml", 'rules = { spelling = "off" }')
    project.write("a.docx", word_file(paragraphs(*["他来了,我们就走,好吗。"] * 30)))
    findings = project.report("a.docx")["findings"]
    assert any("also" in finding for finding in findings)
    project.run("review", "a.docx", "-o", "b.docx")
    copy = (project.folder / "b.docx").read_bytes()
    assert "," not in text_of(copy, accept=True) and len(comments_of(copy)) == len(findings)


def test_review_of_a_clean_file_changes_no_part(project):
    data = word_file(paragraphs("请先安装软件。"))
    project.write("a.docx", data)
    assert project.run("review", "a.docx", "-o", "b.docx").exit_code == 0
    assert members_of((project.folder / "b.docx").read_bytes()) == members_of(data)


@pytest.mark.parametrize("command", ["review", "convert --to zh-TW"])
@pytest.mark.parametrize(
    ("output", "cause"),
    [
        ("./notice.docx", "is the original"),
        ("link.docx", "is the original"),
        ("copy.pdf", "must end in .docx"),
        ("nowhere/copy.docx", "no such folder"),
    ],
)
def test_a_copy_is_never_the_original(project, notice, command, output, cause):
    os.link(notice, "link.docx")
    result = project.run(*command.split(), "notice.docx", "--output", output)
    assert result.exit_code == 2 and cause in result.stderr
    assert notice.read_bytes() == (FILES / "notice.docx").read_bytes()


def test_convert_writes_a_copy_in_the_new_language(project, notice):
    assert project.run("convert", "--to=zh-TW", "notice.docx", "-o", "tw.docx").exit_code == 0
    copy = (project.folder / "tw.docx").read_bytes()
    text = text_of(copy, accept=True)
    assert "再連接網路" in text and "装" not in text
    assert text.count("帐蓬") == text_of(notice.read_bytes(), accept=True).count("帐蓬")
    assert b'w:eastAsia="zh-TW"' in members_of(copy)["word/styles.xml"]
    assert project.run("convert", "--to=zh-TW", "notice.docx").stdout_bytes == copy


def test_convert_never_rewrites_a_word_file(project, notice):
    project.write("a.md", "软件\n")
    result = project.run("convert", "--to=zh-TW", "--in-place", "notice.docx")
    assert result.exit_code == 2 and "--output" in result.stderr
    result = project.run("convert", "--to=zh-TW", "--in-place", ".")
    assert result.exit_code == 0 and "notice.docx: skipped" in result.stderr
    assert project.read("a.md") == "軟體\n"
    assert notice.read_bytes() == (FILES / "notice.docx").read_bytes()


def test_output_takes_one_file_of_any_format(project):
    project.write("a.md", "软件\n")
    project.write("b.md", "软件\n")
    assert project.run("convert", "--to=zh-TW", "a.md", "b.md", "-o", "c.md").exit_code == 2
    assert project.run("convert", "--to=zh-TW", "a.md", "-o", "c.md").stdout == ""
    assert project.read("c.md") == "軟體\n"


@pytest.mark.parametrize("command", ["check", "review -o b.docx", "convert --to zh-TW"])
@pytest.mark.parametrize(
    ("name", "content", "advice"),
    [
        ("a.DOC", b"\xd0\xcf\x11\xe0", "save it as .docx"),
        ("a.wps", b"\xd0\xcf\x11\xe0", "open it in WPS Office"),
        ("a.pdf", b"%PDF-1.4\n", "export its text"),
        ("a.docx", b"%PDF-1.4\n", "a PDF file"),
        ("a.docx", b"PK\x03\x04", "a.docx: damaged"),
    ],
)
def test_what_cannot_be_read_gets_advice(project, command, name, content, advice):
    project.write(name, content)
    result = project.run(*command.split(), name)
    assert result.exit_code == 2 and advice in result.stderr
    assert not (project.folder / "b.docx").exists()
