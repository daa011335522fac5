"""The stand-alone archive in dist/ does what the source does, with no Python to be found.

It must be built first, so pytest runs this file only when it is named: `make test-bundle`.
"""

import json
import os
import re
import shutil
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

from benchmarks.lsp_client import LspClient
from bundle.__main__ import this_target
from zhubi import __version__
from zhubi.cli.app import app
from zhubi.cli.formats import FORMATS as OUTPUTS
from zhubi.syntaxes.table import FORMATS, format_of, syntax_of

ROOT = Path(__file__).parents[2]
SAMPLES = [*ROOT.glob("tests/syntaxes/samples/*/*"), *ROOT.glob("tests/word/files/*")]


@pytest.fixture(scope="module")
def program(tmp_path_factory):
    folder = tmp_path_factory.mktemp("bundle") / "朱笔 程序"
    kind = "zip" if sys.platform == "win32" else "tar.gz"
    shutil.unpack_archive(ROOT / f"dist/zhubi-{__version__}-{this_target()}.{kind}", folder)
    return shutil.which("zhubi", path=folder / "zhubi")


@pytest.fixture
def bare(tmp_path, monkeypatch):
    """An environment with nothing on its PATH."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.md").write_text("请先按装软件。感谢大家一如继往的支持。\n", encoding="utf-8")
    kept = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
    return kept | {"PATH": str(tmp_path)}


@pytest.fixture
def alike(program, bare):
    """Runs the bundle and the source, and returns what both printed."""

    def run(*arguments):
        bundled, source = (
            subprocess.run([*command, *arguments], env=env, capture_output=True, encoding="utf-8")
            for command, env in (([program], bare), ([sys.executable, "-m", "zhubi"], None))
        )
        assert (bundled.returncode, bundled.stderr) == (source.returncode, source.stderr)
        assert bundled.stdout == source.stdout
        return bundled.stdout

    return run


def test_a_file_of_each_format_is_read(alike, tmp_path):
    (tmp_path / ".zhubi-words.txt").write_text("按装#安装\n按裝#安裝\n", encoding="utf-8")
    names = [shutil.copy(path, path.name) for path in SAMPLES if syntax_of(path.name)]
    # The YAML sample is broken on purpose, and the command refuses it.
    (tmp_path / "site.yml").write_text("title: 请先按装软件。\n", encoding="utf-8")
    report = json.loads(alike("check", "--no-cache", "--format=json", *names))
    assert (report["files"], report["errors"]) == (len(names), [])
    found = {format_of(syntax_of(finding["path"])).name for finding in report["findings"]}
    assert found == {entry.name for entry in FORMATS}


@pytest.mark.parametrize("style", OUTPUTS)
def test_each_output_is_written(alike, style):
    assert "安装" in alike("check", f"--format={style}", "a.md")


def test_each_command_loads_and_speaks_chinese(program, bare):
    chinese = bare | {"LC_ALL": "zh_TW.UTF-8"}
    listed = subprocess.check_output([program, "--help"], env=chinese, encoding="utf-8")
    assert listed.startswith("用法：")
    assert re.findall(r"^  ([a-z]+)  ", listed, re.MULTILINE) == app.list_commands(None)


def test_a_word_file_is_reviewed(alike):
    assert "b.docx" in alike("review", ROOT / "tests/word/files/notice.docx", "--output=b.docx")


def test_text_is_converted_and_idioms_are_suggested(alike):
    assert "請先按裝" in alike("convert", "--to=zh-TW", "a.md")
    assert "一如既往" in alike("suggest", "--idiom", "一如继往")


def test_helper_processes_share_the_work(alike, tmp_path):
    filler = "".join(f"This is line {n} of the text.\n\n" for n in range(500))
    sentences = "".join(f"第{n}步，请先按装软件，然后重新启动电脑。\n\n" for n in range(80))
    (tmp_path / "b.md").write_text(sentences + filler, encoding="utf-8")
    assert "安装" in alike("check", "--no-cache", "--format=short", "--jobs=2", "b.md")


def test_git_is_run(alike, bare):
    bare["PATH"] = str(Path(shutil.which("git")).parent)
    git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    subprocess.run([*git, "init", "--quiet"], check=True)
    subprocess.run([*git, "commit", "--allow-empty", "--no-gpg-sign", "-qm", "start"], check=True)
    assert "安装" in alike("check", "--changed-since=HEAD")


def test_the_server_gives_a_squiggle(program, bare, tmp_path):
    item = {"uri": (tmp_path / "a.md").as_uri(), "languageId": "markdown", "version": 0}
    with closing(LspClient(bare, program=[program])) as client:
        client.initialize()
        client.notify("textDocument/didOpen", {"textDocument": item | {"text": "请先按装软件。"}})
        published = client.expect("textDocument/publishDiagnostics", lambda p: p["diagnostics"])
    assert published["diagnostics"][0]["range"]["start"] == {"line": 0, "character": 2}
