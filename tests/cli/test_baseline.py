import shutil

import pytest

OLD = "1. 请先按装软件，再重新启动。\n\n明年我们一起去渡假吧。\n"


@pytest.fixture
def adopted(project):
    project.write("a.md", OLD)
    assert project.run("check", "--write-baseline", "known.json").exit_code == 0
    return project


def new_lines(project, text):
    project.write("a.md", text)
    return [line for _, line in project.places("--baseline", "known.json")]


@pytest.mark.parametrize(
    "text",
    [
        OLD,
        "# 新标题\n\n" + OLD.replace("1.", "2."),
        "\r\n".join(reversed(OLD.splitlines())),
        OLD.replace("请先", "所有人都要").replace("吧", "好不好"),
        OLD.replace("，再", "，\n   再").replace("按装", "**按装**"),
    ],
)
def test_old_findings_stay_known(adopted, text):
    assert new_lines(adopted, text) == []


def test_the_same_typo_elsewhere_is_new(adopted):
    assert new_lines(adopted, "别忘了按装驱动。\n\n" + OLD) == [1]
    assert new_lines(adopted, "别忘了按装驱动。\n") == [1]
    assert new_lines(adopted, OLD + "\n" + OLD) == [5, 7]


def test_it_holds_from_another_folder_and_in_another_clone(adopted, tmp_path, monkeypatch):
    shutil.copytree(adopted.folder, tmp_path / "clone")
    monkeypatch.chdir(tmp_path)
    assert adopted.run("check", "clone", "--baseline", "clone/known.json").exit_code == 0


def test_writing_for_one_file_keeps_the_others(adopted):
    adopted.write("b.md", "既使下雨也去。")
    adopted.run("check", "b.md", "--write-baseline", "known.json")
    assert new_lines(adopted, OLD) == []


@pytest.mark.parametrize(
    "content", ["{", "[]", '{"version": 2, "findings": []}', '{"version": 1, "findings": [1]}']
)
@pytest.mark.parametrize("option", ["--baseline", "--write-baseline"])
def test_a_file_that_is_no_baseline_is_refused_and_kept(adopted, option, content):
    adopted.write("known.json", content)
    result = adopted.run("check", option, "known.json")
    assert (result.exit_code, adopted.read("known.json")) == (2, content)
    assert result.stderr.startswith("zhubi: known.json: ")
