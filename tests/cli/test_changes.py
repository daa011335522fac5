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
