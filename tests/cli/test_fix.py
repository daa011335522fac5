import subprocess

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from zhubi.cli import fixing
from zhubi.cli.drafts import compose
from zhubi.text.edits import Edit, apply_edits

TEXT = "# 夏天\n\n我们一家人打算明年去海南渡假，`渡假` 是目录名。\n他也想去**渡**假"
FIXED = "# 夏天\n\n我们一家人打算明年去海南度假，`渡假` 是目录名。\n他也想去**度**假"


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "gb18030", "big5"])
def test_only_the_typos_change_and_a_second_run_changes_nothing(project, encoding, line_end):
    def saved(text):
        text = text.replace("们", "們").replace("录", "錄") if encoding == "big5" else text
        return text.replace("\n", line_end).encode(encoding)

    path = project.write("a.md", saved(TEXT))
    assert project.run("check", "--fix").exit_code == 0
    assert path.read_bytes() == saved(FIXED)
    written = path.stat()
    assert project.run("check", "--fix").exit_code == 0
    assert path.stat().st_ino == written.st_ino


def test_an_unsafe_fix_is_reported_at_its_new_place(project):
    project.write(".zhubi-words.txt", "算法#演算法\n丁青#丁腈#丁香\n")
    project.write("a.md", "算法和丁青")
    (left,) = project.report("--fix")["findings"]
    assert project.read("a.md") == "演算法和丁青"
    assert (left["text"], left["start"]) == ("丁青", 4)


def test_a_fix_that_reveals_another_is_followed_through(project):
    project.write(".zhubi-words.txt", "按装#安装\n安装包包#安装包\n")
    project.write("a.md", "下载按装包包。")
    project.run("check", "--fix")
    assert project.read("a.md") == "下载安装包。"


def test_corrections_that_never_settle_leave_the_file_alone(project):
    project.write(".zhubi-words.txt", "甲乙#甲丙\n丙丁#乙丁\n")
    project.write("a.md", "甲乙丁")
    result = project.run("check", "--fix")
    assert (result.exit_code, project.read("a.md")) == (2, "甲乙丁")
    assert "undoing" in result.stderr


def test_a_fix_that_the_encoding_cannot_hold_is_left_and_the_others_are_made(project):
    project.write(".zhubi-words.txt", "渡假#度假\n我們#我们\n")
    path = project.write("a.md", "我們一家人打算明年去澎湖渡假。".encode("big5"))
    result = project.run("check", "--fix")
    assert path.read_bytes() == "我們一家人打算明年去澎湖度假。".encode("big5")
    assert result.exit_code == 2
    assert "a.md: line 1: not fixed: cp950 cannot hold" in result.stderr


def test_a_file_that_changed_meanwhile_is_left_and_still_reported(project, monkeypatch):
    project.write("a.md", "先按装。")
    write_edits = fixing.write_edits

    def write_late(*arguments):
        project.write("a.md", "别人刚写的。")
        write_edits(*arguments)

    monkeypatch.setattr(fixing, "write_edits", write_late)
    report = project.report("--fix")
    assert project.read("a.md") == "别人刚写的。"
    assert (len(report["errors"]), len(report["findings"])) == (1, 1)


def test_fixed_standard_input_goes_to_standard_output(project):
    result = project.run("check", "--fix", "-", stdin="\ufeff先按装。\r\n".encode())
    assert (result.exit_code, result.stdout_bytes) == (0, "\ufeff先安装。\r\n".encode())


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_the_diff_writes_nothing_and_git_can_apply_it(project, line_end):
    lines = [
        "\ufeff先按装。",
        "再按装。",
        *"甲乙丙丁戊己",
        "又按装。",
        *"一二三四五六七八",
        "末按装",
    ]
    text = line_end.join(lines)
    project.write("第 1 章.md", text)
    result = project.run("check", "--diff", "--fix")
    assert (result.exit_code, project.read("第 1 章.md")) == (1, text)
    subprocess.run(["git", "apply"], input=result.stdout_bytes, check=True, capture_output=True)
    assert project.read("第 1 章.md") == text.replace("按", "安")


@st.composite
def edits_of(draw, text):
    cuts = sorted(draw(st.lists(st.integers(0, len(text)), max_size=8)))
    ranges = dict(zip(cuts[::2], cuts[1::2], strict=False))
    return [Edit(start, end, draw(st.text("xyz", max_size=3))) for start, end in ranges.items()]


@settings(derandomize=True, deadline=None, max_examples=200)
@given(st.data())
def test_composed_edits_do_what_the_two_rounds_do(data):
    text = "abcdefghij"
    first = data.draw(edits_of(text))
    middle = apply_edits(text, first)
    second = data.draw(edits_of(middle))
    assert apply_edits(text, compose(first, middle, second)) == apply_edits(middle, second)
