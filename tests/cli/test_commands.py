import json
import tomllib

import pytest

from zhubi.checks.families import all_rules


def test_help_lists_every_command(project):
    listed = project.run("--help").stdout.partition("Commands:")[2].strip().splitlines()
    names = {line.split()[0] for line in listed}
    assert names == {
        "check",
        "review",
        "serve",
        "suggest",
        "convert",
        "eval",
        "learn",
        "rules",
        "config",
    }


def test_standard_input_takes_the_name_and_settings_it_is_given(project):
    project.configure('[[overrides]]\npaths = "tw/"\nlocale = "zh-TW"')
    assert project.report("-", stdin="`按装`")["findings"] == []
    (found,) = project.report("--stdin-filename", "tw/a.txt", stdin="去渡假。")["findings"]
    assert (found["path"], "詞典" in found["message"]) == ("tw/a.txt", True)


def test_config_prints_toml_with_each_values_source(project):
    project.configure('locale = "zh-TW"\n[[overrides]]\npaths = "hk/"\nlocale = "zh-HK"')
    text = project.run("config", "hk/a.md", "--sensitivity", "HIGH").stdout
    assert tomllib.loads(text)["rules"]["date"] == "off"
    assert 'locale = "zh-HK"  # zhubi.toml: overrides[1]' in text
    assert 'sensitivity = "high"  # command line' in text
    assert 'fail-on = "warning"  # default' in text


def test_config_fails_on_a_mistake(project):
    project.configure("locale = 1")
    assert project.run("config").exit_code == 2


def test_the_printed_schema_is_the_shipped_one(project, repository):
    shipped = repository / "server/zhubi/project/zhubi.schema.json"
    assert project.run("config", "--schema").stdout == shipped.read_text(encoding="utf-8")


def test_rules_shows_each_with_its_example_and_severity_here(project):
    text = project.run("rules").stdout
    assert all(rule.name in text and rule.wrong in text for rule in all_rules().values())
    rows = json.loads(project.run("rules", "date", "--format=json").stdout)["rules"]
    assert {row["severity"] for row in rows} == {"off"}
    assert '"spelling"' in project.run("rules", "speling").stderr


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_suggest_answers_every_line(project, encoding):
    project.write("zhubi.toml", "")
    inputs = ["画蛇天足", "", "hello", "长" * 5000]
    stdin = "\r\n".join(inputs).encode(encoding)
    lines = project.run("suggest", "--idiom", "--format=json", stdin=stdin).stdout.splitlines()
    answers = list(map(json.loads, lines))
    assert [answer["text"] for answer in answers] == inputs
    assert answers[0]["fixes"][0]["text"] == "画蛇添足"
    assert [answer["fixes"] for answer in answers[1:]] == [[], [], []]


def test_suggest_takes_arguments(project):
    first, second = project.run("suggest", "按装", "abc").stdout.splitlines()
    assert first.startswith("按装: 安装 ")
    assert second == "abc: no suggestions"


def test_convert_prints_and_keeps_code_and_line_ends(project):
    stdin = "鼠标坏了，见 `鼠标`。\r\n".encode()
    with_terms = project.run("convert", "--to", "zh-TW", stdin=stdin)
    without = project.run("convert", "--to", "zh-tw", "--no-terms", stdin=stdin)
    assert with_terms.stdout_bytes.decode() == "滑鼠壞了，見 `鼠标`。\r\n"
    assert without.stdout_bytes.decode() == "鼠標壞了，見 `鼠标`。\r\n"


def test_convert_rewrites_only_when_asked_and_only_what_the_encoding_holds(project):
    old = "我們明天就要開會了。"
    big5 = project.write("a.md", old.encode("big5"))
    project.write("b.md", old)
    assert project.run("convert", "--to=zh-CN", "a.md").stdout == "我们明天就要开会了。"
    result = project.run("convert", "--to=zh-CN", "--in-place", ".")
    assert (result.exit_code, result.stderr[:12]) == (2, "zhubi: a.md:")
    assert (big5.read_bytes(), project.read("b.md")) == (old.encode("big5"), "我们明天就要开会了。")


def test_an_editors_settings_apply_below_the_projects(project, monkeypatch):
    project.write("a.md", "先按装，既使断电。")
    project.configure('language = "en"')
    monkeypatch.setenv("ZHUBI_EDITOR_SETTINGS", '{"exclude": ["b.md"], "language": "zh-TW"}')
    project.write("b.md", "先按装。")
    findings = project.report()["findings"]
    assert {finding["path"] for finding in findings} == {"a.md"}
    assert "dictionary" in findings[0]["message"]
    monkeypatch.setenv("ZHUBI_EDITOR_SETTINGS", "[")
    result = project.run("check")
    assert (result.exit_code, "ZHUBI_EDITOR_SETTINGS" in result.stderr) == (2, True)
