import json
import subprocess

import pytest
from click.testing import CliRunner

from zhubi.cli.app import app

NAMES = "萧以铭来了。她问萧以铭。这是萧以铭的书。\n"


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path / "config"))
    return tmp_path


def git(*arguments):
    identity = "-c", "user.name=Test", "-c", "user.email=test@example.com"
    subprocess.run(["git", *identity, *arguments], check=True, capture_output=True)


def commit(path, text, encoding="utf-8"):
    path.write_bytes(text.encode(encoding))
    git("add", ".")
    git("commit", "--no-gpg-sign", "-m", "Edit")


def learn(*arguments, status=0):
    result = CliRunner().invoke(app, ["learn", "--format", "json", *arguments])
    assert result.exit_code == status, result.output
    return [proposal["entry"] for proposal in json.loads(result.stdout)["proposals"]]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "gbk"])
def test_it_learns_from_prose_in_history_and_writes_only_when_asked(project, encoding):
    git("init")
    text = NAMES + "\n请先{}软件。\n\n```\n我们{}早点出发\n```\n"
    commit(project / "第一章.md", text.format("按装", "因该"), encoding)
    commit(project / "第一章.md", text.format("安装", "应该"), encoding)
    dictionary = project / ".zhubi-words.txt"
    assert learn("--no-history") == ["萧以铭"]
    assert learn() == ["萧以铭", "按装#安装"]
    assert not dictionary.exists()
    learn("--write")
    assert dictionary.read_text(encoding="utf-8") == "萧以铭\n按装#安装\n"
    assert learn("--write") == []


def test_a_pair_changed_both_ways_or_in_an_excluded_file_is_dropped(project):
    git("init")
    (project / "zhubi.toml").write_text('exclude = ["old.md"]')
    for word in ("按装", "安装", "按装"):
        commit(project / "a.md", f"请先{word}软件。")
    for word in ("因该", "应该"):
        commit(project / "old.md", f"我们{word}早点出发。")
    assert learn() == []


def test_it_needs_no_history_and_goes_on_after_a_bad_file(project):
    (project / "a.md").write_text(NAMES, encoding="utf-8")
    assert learn() == ["萧以铭"]
    git("init")
    assert learn("a.md", "missing.md", status=2) == ["萧以铭"]
