"""A folder's documents are those that Git lists."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from zhubi.cli.sources import find_sources
from zhubi.project.config import ConfigLoader

TYPO = "先按装软件。\n"
FILES = [
    *("a.md", "b.txt", "书.md", "book/ch1.md", "book/a.md", "book/b.txt", "book/x y.md"),
    *("book/part/ch1.md", "book/part/book/a.md", "part/a.md/b.txt", "part/[a].md", "part/!a.md"),
]
NAMES = ["*", "**", "book", "part", "a.md", "*.md", "ch?.md", "[a-b].*", "???.md", "x y.md"]
NAMES += ["\\[a].md", "\\!a.md", "[!a]*", "b*", "书.md", "**.txt"]

patterns = st.builds(
    lambda sign, start, parts, end: sign + start + "/".join(parts) + end,
    st.sampled_from(["", "", "!", "!", "#"]),
    st.sampled_from(["", "", "/"]),
    st.lists(st.sampled_from(NAMES), min_size=1, max_size=3),
    st.sampled_from(["", "", "/", " "]),
)
ignore_files = st.lists(patterns, max_size=5).map("\n".join)


def found(*arguments):
    sources = find_sources(arguments or ["."], ConfigLoader(), failures := [])
    assert not failures
    return sorted(source.name for source in sources)


@settings(max_examples=40, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
@given(outer=ignore_files, inner=ignore_files)
def test_the_files_are_gits_with_a_repository_and_without(project, outer, inner):
    for name in FILES:
        project.write(name, TYPO)
    project.write(".gitignore", outer)
    project.write("book/.gitignore", inner)
    with tempfile.TemporaryDirectory() as aside:
        project.git("init", "--template=", f"--separate-git-dir={aside}/git")
        listing = subprocess.check_output(["git", "ls-files", "-coz", "--exclude-standard"])
        expected = sorted(set(listing.decode().split("\0")) & set(FILES))
        within = found()
        Path(".git").unlink()
    assert within == expected
    assert found() == expected


@pytest.mark.parametrize("rules", ["*\n!*/\n!*.md\n", "book/**\n!book/ch1.md\n"])
@pytest.mark.parametrize("git", ["repository", "no repository", "not installed"])
def test_a_book_that_is_let_back_in_is_checked(project, monkeypatch, rules, git):
    project.write(".gitignore", rules)
    project.write("book/ch1.md", TYPO)
    project.write("book/notes.txt", TYPO)
    if git != "no repository":
        project.git("init")
    if git == "not installed":
        monkeypatch.setenv("PATH", "")
    assert found() == found("book") == ["book/ch1.md"]
    assert project.run("check").exit_code == 1


def test_a_tracked_file_counts_and_a_named_folder_too(project):
    for name in ("kept.md", "gone.md"):
        project.write(name, TYPO)
    project.commit()
    Path("gone.md").unlink()
    project.write(".gitignore", "kept.md\nbuild/\n")
    project.write("build/deep/a.md", TYPO)
    assert found() == ["kept.md"]
    assert found("build/deep") == ["build/deep/a.md"]


def test_a_linked_work_tree_has_the_shared_and_the_global_rules(project, tmp_path, monkeypatch):
    project.commit()
    project.write(".git/info/exclude", "local.md\n")
    project.write("../config/git/ignore", "global.md\n")
    project.git("worktree", "add", "../linked")
    for name in ("local.md", "global.md", "a.md"):
        project.write(f"../linked/{name}", TYPO)
    monkeypatch.chdir(tmp_path / "linked")
    assert found() == ["a.md"]


def test_an_inner_repository_has_its_own_rules_even_in_a_hook(project, monkeypatch):
    project.write(".gitignore", "a.md\n")
    project.commit()
    project.git("init", "inner")
    project.write("inner/.gitignore", "b.md\n")
    for name in ("inner/a.md", "inner/b.md"):
        project.write(name, TYPO)
    monkeypatch.setenv("GIT_DIR", str(project.folder / ".git"))
    monkeypatch.setenv("GIT_WORK_TREE", str(project.folder))
    assert found() == ["inner/a.md"]


def test_a_repository_that_git_refuses_is_still_checked(project):
    project.write(".gitignore", "b.md\n")
    for name in ("a.md", "b.md"):
        project.write(name, TYPO)
    project.git("init")
    shutil.rmtree(".git/refs")
    assert found() == ["a.md"]


@pytest.mark.skipif(os.name == "nt" or os.geteuid() == 0, reason="needs a folder it cannot read")
def test_a_locked_folder_is_not_taken_for_an_ignored_one(project):
    project.git("init")
    folder = project.write("locked/a.md", TYPO).parent
    folder.chmod(0)
    try:
        assert [error["path"] for error in project.report()["errors"]] == ["locked"]
    finally:
        folder.chmod(0o700)
