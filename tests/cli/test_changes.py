import pytest

OLD = "先按装甲。\n\n再按装乙。\n\n后按装丙。\n"


@pytest.mark.parametrize(("encoding", "line_end"), [("utf-8", "\n"), ("utf-16", "\r")])
def test_only_changed_lines_and_new_files_count(project, encoding, line_end):
    project.write("第 1 章.md", OLD.encode(encoding))
    project.write("same.md", OLD)
    project.commit()
    new = "# 标题\n\n" + OLD.replace("乙", "丁")
    project.write("第 1 章.md", new.replace("\n", line_end).encode(encoding))
    project.write("new.md", "去渡假。")
    assert project.places("--changed-since", "HEAD") == [("new.md", 1), ("第 1 章.md", 5)]


def test_a_rename_and_the_other_branchs_work_are_no_change(project, monkeypatch):
    project.write("part/a.md", OLD)
    project.write("part/b.md", "去渡假。\n")
    project.commit()
    project.git("branch", "topic")
    project.write("part/b.md", "去度假。\n")
    project.commit()
    project.git("switch", "topic")
    project.git("mv", "part/a.md", "part/c.md")
    project.write("part/c.md", OLD + "\n又按装丁。\n")
    monkeypatch.chdir("part")
    assert project.places("--changed-since", "main") == [("c.md", 7)]


def test_fixes_stay_on_changed_lines(project):
    project.write("a.md", OLD)
    project.commit()
    project.write("a.md", OLD + "\n又按装丁。\n")
    assert project.run("check", "--fix", "--changed-since", "HEAD").exit_code == 0
    assert project.read("a.md") == OLD + "\n又安装丁。\n"


@pytest.mark.parametrize("revision", ["nowhere", "--output=x", ""])
def test_an_unknown_revision_is_an_error(project, revision):
    project.write("a.md", OLD)
    assert "not in a Git repository" in project.run("check", "--changed-since=HEAD").stderr
    project.commit()
    result = project.run("check", f"--changed-since={revision}")
    assert (result.exit_code, "knows no revision" in result.stderr) == (2, True)


def test_a_submodule_is_compared_with_the_commit_that_was_recorded(project):
    project.write("a.md", OLD)
    project.write("inner/b.md", OLD)
    project.git("init", "--initial-branch=master", "inner")
    project.git("-C", "inner", "add", "--all")
    project.git("-C", "inner", "commit", "--message=text")
    project.git("init", "--initial-branch=main")
    project.git("submodule", "add", "./inner", "inner")
    project.commit()
    project.git("switch", "--create", "topic")
    project.write("a.md", OLD + "\n又按装丁。\n")
    report = project.report("--changed-since", "main")
    assert ([f["path"] for f in report["findings"]], report["errors"]) == (["a.md"], [])
    project.write("inner/b.md", "去渡假。\n\n" + OLD)
    project.git("-C", "inner", "commit", "--all", "--message=more")
    assert project.places("--changed-since", "main") == [("a.md", 7), ("inner/b.md", 1)]


def test_an_inner_clone_without_the_revision_shows_its_uncommitted_lines(project):
    project.commit()
    project.write("inner/b.md", OLD)
    project.git("init", "--initial-branch=master", "inner")
    project.git("-C", "inner", "add", "--all")
    project.git("-C", "inner", "commit", "--message=text")
    project.write("inner/b.md", "去渡假。\n\n" + OLD)
    assert project.places("--changed-since", "main") == [("inner/b.md", 1)]
    assert "knows no revision" in project.run("check", "--changed-since=mian", "inner").stderr


def test_a_shallow_clone_says_how_to_get_the_fork_point(project, monkeypatch):
    project.write("a.md", OLD)
    project.commit()
    project.git("branch", "topic")
    project.write("a.md", OLD.replace("按装", "安装"))
    project.commit()
    project.git("switch", "topic")
    project.write("b.md", "去渡假。\n")
    project.commit()
    project.git("switch", "--create", "merged", "main")
    project.git("merge", "topic")
    project.git("clone", "--depth=1", "--no-single-branch", project.folder.as_uri(), "../clone")
    monkeypatch.chdir("../clone")
    # A pull request's merge commit names the base as its parent.
    assert project.places("--changed-since", "origin/main") == [("b.md", 1)]
    project.git("switch", "topic")
    result = project.run("check", "--changed-since", "origin/main")
    assert (result.exit_code, result.stdout) == (2, "")
    assert "fork point" in result.stderr and "git fetch --unshallow" in result.stderr
    project.git("fetch", "--unshallow")
    assert project.places("--changed-since", "origin/main") == [("b.md", 1)]


@pytest.mark.parametrize(
    ("attribute", "clean", "smudge", "encoding"),
    [
        ("filter=x", "sed s/secret/hidden/", "sed s/hidden/secret/", "utf-8"),
        ("filter=x", "sed s/secret//", "cat", "utf-8"),
        ("filter=x", "sed -e 1d -e s/secret//", "cat", "utf-8"),
        ("filter=x", "gzip -n", "gzip -d", "utf-8"),
        ("working-tree-encoding=GBK", "", "", "gbk"),
    ],
)
def test_a_filter_makes_no_line_new(project, attribute, clean, smudge, encoding):
    project.configure(f'encoding = "{encoding}"')
    project.git("init", "--initial-branch=main")
    project.git("config", "filter.x.clean", clean)
    project.git("config", "filter.x.smudge", smudge)
    project.write(".gitattributes", f"*.md {attribute}\n")
    old = "# 标题\n" + OLD.replace("。", " secret。")
    project.write("a.md", old.encode(encoding))
    project.commit()
    project.write("a.md", old.replace("乙", "丁").encode(encoding))
    assert project.places("--changed-since", "HEAD") == [("a.md", 4)]
