"""The command and the server speak the chosen language, or else the system's."""

import json
import re
import subprocess
import sys
from contextlib import closing

import pytest
from click.testing import CliRunner
from wcwidth import wcswidth

from benchmarks.lsp_client import LspClient
from zhubi.cli.app import app

# In a process of its own, as click keeps a command's --help option in the first language used.
EVERY_HELP = """
from zhubi.cli.app import app
from zhubi.cli.terminal import prepare_streams
prepare_streams()
for command in ([], *([name] for name in app.list_commands(None))):
    app.main([*command, "--help"], "zhubi", standalone_mode=False)
"""
# Two words of a sentence. Commands, options and their values do not stand like this.
ENGLISH = re.compile(r"(?<![\w-])(?!zhubi )[A-Za-z][a-z]+ [a-z]+\b(?![.|\]-])")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "80")
    return tmp_path


def run(*arguments):
    return CliRunner().invoke(app, arguments, prog_name="zhubi", catch_exceptions=False)


@pytest.mark.parametrize(("tag", "heading"), [("zh_CN.UTF-8", "选项："), ("zh_HK", "選項：")])
def test_all_help_is_in_chinese_and_fits_the_terminal(monkeypatch, tag, heading):
    monkeypatch.setenv("LC_MESSAGES", tag)
    shown = subprocess.check_output([sys.executable, "-c", EVERY_HELP], encoding="utf-8")
    assert shown.count(heading) == 1 + len(app.list_commands(None))
    assert ENGLISH.findall(shown) == []
    assert max(map(wcswidth, shown.splitlines())) <= 80
    assert not re.search("^ *[，。；：）]", shown, re.MULTILINE)


@pytest.mark.parametrize(
    "line",
    [
        "chek",
        "check --fxi",
        "check --no",
        "check --format",
        "check --format=yaml",
        "check --fix=1",
        "check --jobs=many",
        "check --jobs=0",
        "check --diff --interactive",
        "convert",
        "review",
        "review . --output=a.docx",
        "config a b",
    ],
)
def test_a_mistaken_command_line_is_explained_in_chinese(monkeypatch, line):
    monkeypatch.setenv("LC_MESSAGES", "zh_TW.UTF-8")
    result = run(*line.split())
    assert (result.exit_code, "錯誤：" in result.stderr) == (2, True)
    assert ENGLISH.findall(result.stderr) == []


@pytest.mark.parametrize(
    ("system", "setting", "flags", "words"),
    [
        ("zh_CN.GBK", "auto", [], "文件不存在"),
        ("zh_TW.UTF-8", "auto", [], "檔案不存在"),
        ("fr_FR.UTF-8", "auto", [], "no such file"),
        ("C", "zh-HK", [], "檔案不存在"),
        ("zh_CN.UTF-8", "en", [], "no such file"),
        ("C", "en", ["--language", "zh_cn"], "文件不存在"),
        ("zh_CN.UTF-8", "zh-CN", ["--language=en"], "no such file"),
    ],
)
def test_the_flag_outranks_the_setting_and_that_the_system(
    folder, monkeypatch, system, setting, flags, words
):
    monkeypatch.setenv("LC_MESSAGES", system)
    (folder / "zhubi.toml").write_text(f'language = "{setting}"')
    result = run("check", "--format=json", *flags, "a.md")
    assert json.loads(result.stdout)["errors"] == [{"path": "a.md", "message": words}]
    assert (result.exit_code, result.stderr) == (2, f"zhubi: a.md: {words}\n")


def test_a_named_folder_speaks_for_itself_even_of_its_own_mistakes(folder):
    (folder / "book").mkdir()
    (folder / "book/zhubi.toml").write_text('language = "zh-CN"\nlocal = "zh-CN"')
    (error,) = json.loads(run("check", "--format=json", "book").stdout)["errors"]
    assert error == {"path": "book/zhubi.toml", "message": "local: 没有这项设置；是不是“locale”？"}


def test_json_for_scripts_is_the_same_in_any_language(monkeypatch):
    english = run("config", "--format=json", "--locale=zh-TW").stdout
    monkeypatch.setenv("LC_MESSAGES", "zh_CN.UTF-8")
    assert run("config", "--format=json", "--locale=zh-TW").stdout == english


def test_the_server_speaks_as_the_editor_does():
    item = {"uri": "untitled:1", "languageId": "markdown", "version": 0, "text": ""}
    with closing(LspClient()) as client:
        client.initialize(locale="zh-tw", initializationOptions={"local": "zh-CN"})
        client.notify("textDocument/didOpen", {"textDocument": item})
        assert "編輯器設定: local: 沒有這項設定" in client.expect("window/showMessage")["message"]
