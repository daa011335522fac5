import os
import subprocess
import sys

import pytest

import zhubi
from zhubi.cli import run


@pytest.mark.parametrize(
    ("options", "status"), [([], 1), (["--fail-on=error"], 0), (["--fail-on=never"], 0)]
)
def test_the_status_follows_the_failing_severity(project, options, status):
    project.write("a.md", "先按装。")
    assert project.run("check", *options).exit_code == status


def test_each_bad_file_gives_one_line_and_the_others_are_checked(project):
    project.write("binary.md", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR")
    project.write("good.md", "先按装。")
    result = project.run("check", "--format=short", "gone.md", "binary.md", "good.md")
    assert [line.split(": ")[1] for line in result.stderr.splitlines()] == ["gone.md", "binary.md"]
    assert (result.exit_code, result.stdout[:11]) == (2, "good.md:1:2")


def test_a_mistake_in_settings_stops_only_the_files_under_them(project):
    project.write("part/zhubi.toml", 'sensitivty = "high"')
    for name in ("a.md", "part/b.md", "part/c.md"):
        project.write(name, "先按装。")
    report = project.report()
    cause = 'sensitivty: unknown key; did you mean "sensitivity"?'
    assert report["errors"] == [{"path": "part/zhubi.toml", "message": cause}]
    assert [finding["path"] for finding in report["findings"]] == ["a.md"]


def test_damaged_data_gives_one_line_in_all(project, tmp_path):
    project.write("zhubi.toml", "")
    for name in ("a.md", "b.md"):
        project.write(name, "".join(f"{name}里的第{n}句话说完了。" for n in range(1000)))
    result = project.spawn("check", "--jobs=2", env=os.environ | {"ZHUBI_DATA": str(tmp_path)})
    assert (result.returncode, result.stdout) == (2, b"")
    (line,) = result.stderr.decode().splitlines()
    assert "reinstall" in line


def test_a_bug_is_not_mistaken_for_a_finding(project, monkeypatch):
    project.write("a.md", "先按装。")
    monkeypatch.setattr(run, "drop_ignored", None)
    result = project.run("check")
    assert (result.exit_code, result.stderr.count("\n")) == (2, 1)


@pytest.mark.parametrize("encoding", ["", "cp1252", "ascii", "gbk"])
def test_output_is_utf8_whatever_the_locale(project, encoding):
    project.write("第一章.md", "先按装😀。")
    plain = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    result = project.spawn("check", env=os.environ | plain | {"PYTHONIOENCODING": encoding})
    assert result.stdout.decode().startswith("第一章.md:1:2")
    assert (result.returncode, result.stderr) == (1, b"")


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no EPIPE")
def test_a_closed_pipe_prints_nothing(project):
    project.write("a.md", "先按装。\n\n" * 20)
    reader, writer = os.pipe()
    os.close(reader)
    result = subprocess.run([*project.program, "check"], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (result.returncode, result.stderr) == (141, b"")


@pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full")
def test_a_full_disk_gives_one_line(project):
    project.write("a.md", "先按装。")
    command = ["sh", "-c", '"$@" > /dev/full', "sh", *project.program, "check"]
    result = subprocess.run(command, capture_output=True)
    assert (result.returncode, result.stderr) == (2, b"zhubi: No space left on device\n")


def test_the_version_loads_no_engine(project):
    result = project.spawn("--version", env=os.environ | {"PYTHONPROFILEIMPORTTIME": "1"})
    assert result.stdout.decode() == f"zhubi {zhubi.__version__}\n"
    assert b"zhubi.cli" in result.stderr
    assert not any(name in result.stderr for name in (b"click", b"numpy", b"zhubi.engine"))


def test_a_doubtful_dictionary_line_is_named_once_and_fails_nothing(project):
    project.write(".zhubi-words.txt", "图标→图示\n")
    for name in ("a.md", "part/b.md"):
        project.write(name, "请点击图标。")
    result = project.run("check")
    (line,) = result.stderr.splitlines()
    assert line.startswith("zhubi: .zhubi-words.txt: line 1: ")
    assert result.exit_code == 0
