import pytest

from zhubi.lsp.checking import Checker, Order
from zhubi.lsp.client_settings import Scope

TEXT = "请先按装软件。\n\n    按装\n"


def test_types_adds_and_maps_extensions_and_keeps_the_others(project):
    for name in ("a.md", "b.CHAPTER", "c.note", "d.other", "e.txt"):
        project.write(name, TEXT)
    project.configure('[types]\nchapter = "markdown"\n"*.note" = "txt"\ntxt = false')
    assert project.places() == [("a.md", 1), ("b.CHAPTER", 1), ("c.note", 1), ("c.note", 3)]
    assert project.places("e.txt") == [("e.txt", 1), ("e.txt", 3)]
    assert project.places("--force-exclude", "e.txt") == []


def test_a_folder_is_checked_and_fixed_in_each_format(project):
    files = {
        "a.tex": "\\label{按装}请先%s\\emph{装}软件。",
        "b.typ": "<按装>请先%s*装*软件。",
        "c.rst": ":ref:`按装`请先%s **装** 软件。",
        "d.adoc": "<<按装>>请先%s**装**软件。",
        "e.ipynb": '{"cells": [{"cell_type": "markdown", "source": "`按装`请先%s装软件。"}]}',
    }
    for name, text in files.items():
        project.write(name, text % "按")
    assert project.places() == [(name, 1) for name in files]
    assert project.run("check", "--fix").exit_code == 0
    assert [project.read(name) for name in files] == [text % "安" for text in files.values()]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"cells": [\n<<<<<<< HEAD', "line 2: not a notebook"),
        ("[]", "it has no cells"),
        ('{"cells": [{"source": "甲"}]}', "cell 1: its cell_type"),
    ],
)
def test_a_broken_notebook_is_reported_and_the_rest_is_checked(project, text, message):
    project.write("a.ipynb", text)
    project.write("b.md", TEXT)
    project.write("new.ipynb", "")
    report = project.report()
    assert [error["path"] for error in report["errors"]] == ["a.ipynb"]
    assert message in report["errors"][0]["message"] and len(report["findings"]) == 1


def test_an_extension_outranks_its_format(project):
    for name in ("a.md", "b.qmd"):
        project.write(name, TEXT)
    project.configure("types = { markdown = false, qmd = true }")
    assert project.places() == [("b.qmd", 1)]


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ("types = { markdwn = true }", 'types.markdwn: unknown type; did you mean "markdown"?'),
        ('types = { a = "plane" }', 'types.a: "plane" is no format; did you mean "plain"?'),
        ('types = { "a.b" = "plain" }', "expected one extension"),
        ("types = { a = 1 }", "types.a: expected text in quotes"),
        ('types = ["html"]', "expected a table such as { html = true }"),
    ],
)
def test_a_mistake_in_types_is_explained(project, setting, message):
    project.write("a.md", TEXT)
    project.configure(setting)
    result = project.run("check")
    assert result.exit_code == 2 and message in result.stderr


def test_the_server_follows_types(project):
    def found(name, syntax):
        path = project.write(name, TEXT)
        order = Order(TEXT, Scope(path, {}, None), None, [], 0)
        return len(list(Checker(path, syntax).steps(order))[-1].findings)

    project.configure('types = { chapter = "markdown", txt = false }')
    assert [found("a.chapter", None), found("a.chapter", "plain")] == [1, 1]
    assert found("a.txt", "plain") == 0


@pytest.mark.parametrize("command", ["check --fix", "convert --to zh-TW --in-place"])
def test_a_file_with_unread_structure_is_not_rewritten(project, command):
    text = '<a href="按装.xml">请先按装软件。</a>\n'
    project.write("a.XML", text)
    project.write("README", text)
    result = project.run(*command.split(), "a.XML", "README")
    assert result.exit_code == 2 and "a .xml file holds markup" in result.stderr
    assert project.read("a.XML") == text != project.read("README")
    project.configure('types.xml = "plain"')
    assert project.run(*command.split(), "a.XML").exit_code == 0
    assert project.read("a.XML") != text


def test_a_file_with_unread_structure_and_nothing_to_fix_passes(project):
    project.write("a.csv", "名称,数量\n")
    assert project.run("check", "--fix", "a.csv").exit_code == 0


def test_a_type_on_request_is_checked_when_named_or_switched_on(project):
    project.write("a.py", 'print("按装")\n# 按装\n')
    project.write("b.html", '<a href="按装">\n按装</a>')
    assert project.places() == []
    assert project.places("a.py") == [("a.py", 2)]
    project.configure("types = { code = true, htm = true }")
    assert project.places() == [("a.py", 2)]
    project.run("check", "--fix", "b.html")
    assert project.read("b.html") == '<a href="按装">\n安装</a>'


def test_a_page_that_names_its_encoding_is_converted_in_it(project):
    project.write("a.html", '<meta charset="gbk"><p>请先安装软件。'.encode("gbk"))
    result = project.run("convert", "--to=zh-TW", "a.html")
    assert result.stdout_bytes.decode("gbk") == '<meta charset="gbk"><p>請先安裝軟體。'
