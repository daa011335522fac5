import json

import pytest

NARROW = "今天天气很好,我们去公园吧.\r\n\r\n"
WIDE = "今天天气很好，我们去公园吧。\r\n\r\n"


def adopt(project, severity="info"):
    settings = project.read("zhubi.toml")
    project.write("zhubi.toml", settings.replace("{ ", f'{{ punctuation = "{severity}", ', 1))


@pytest.mark.parametrize("option", [(), ("--fix",), ("--diff",), ("--interactive",)])
def test_advice_fails_no_run_and_changes_no_file(project, option):
    project.configure('fail-on = "hint"')
    project.write("a.md", NARROW)
    assert len(project.places()) == 2
    assert project.run("check", *option, stdin="").exit_code == 0
    assert project.read("a.md") == NARROW


def test_an_older_baseline_still_passes(project):
    project.configure('fail-on = "info"')
    project.write("a.md", "请先按装软件,再重新启动.")
    entry = {"path": "a.md", "before": "请先", "text": "按装", "after": "软件再重新启动"}
    project.write("base.json", json.dumps({"version": 1, "findings": [entry]}))
    assert project.run("check", "--baseline", "base.json").exit_code == 0


def test_a_chosen_severity_fails_the_run_and_lets_fix_mend_every_mark(project):
    adopt(project, "warning")
    project.write("a.md", NARROW * 10)
    assert project.run("check").exit_code == 1
    assert "20" in project.run("check", "--fix").stdout
    assert project.read("a.md") == WIDE * 10
    assert project.run("check", "--diff").exit_code == 0


def test_json_lists_the_other_places_and_the_cache_keeps_them(project):
    text = project.write("a.md", NARROW * 10).read_bytes().decode()
    report = project.report()
    (finding,) = report["findings"]
    assert (finding["text"], finding["advisory"]) == (text[finding["start"]], True)
    first = {"start": finding["start"], "end": finding["end"], **finding["fixes"][0]}
    for edit in reversed([first, *finding["also"]]):
        text = text[: edit["start"]] + edit["text"] + text[edit["end"] :]
    assert text == WIDE * 10
    assert project.report() == report


def test_sarif_has_every_replacement(project):
    project.write("a.md", NARROW * 10)
    (result,) = json.loads(project.run("check", "--format=sarif").stdout)["runs"][0]["results"]
    replacements = result["fixes"][0]["artifactChanges"][0]["replacements"]
    assert len(replacements) == 20
    assert replacements[-1] == {
        "deletedRegion": {"startLine": 19, "startColumn": 14, "endLine": 19, "endColumn": 15},
        "insertedContent": {"text": "。"},
    }


def test_one_answer_fixes_every_mark_and_a_script_answers_advice_last(project):
    project.write("a.md", NARROW * 10)
    project.write("b.md", "请先按装软件。")
    project.run("check", "--interactive", stdin="1\n")
    assert (project.read("a.md"), project.read("b.md")) == (NARROW * 10, "请先安装软件。")
    project.run("check", "--interactive", stdin="1\n")
    assert project.read("a.md") == WIDE * 10


def test_only_changed_lines_are_fixed(project):
    adopt(project)
    project.write("a.md", NARROW * 10)
    project.commit()
    project.write("a.md", NARROW * 10 + "新的一行,也是半角.")
    assert project.places("--changed-since", "main") == [("a.md", 21)]
    project.run("check", "--fix", "--changed-since", "main")
    assert project.read("a.md") == NARROW * 10 + "新的一行，也是半角。"


def test_a_style_is_off_until_chosen_and_then_fixed(project):
    assert "punctuation/spacing (off)" in project.run("rules", "punctuation").stdout
    project.configure('latin-spacing = "always"\nquotation-marks = "corner"')
    assert "punctuation/spacing (warning)" in project.run("rules", "punctuation").stdout
    project.write("a.md", "请先按装“Git”和Go再说。")
    assert project.run("check", "--fix").exit_code == 0
    assert project.read("a.md") == "请先安装「Git」和 Go 再说。"
