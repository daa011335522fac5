"""What a release offered keeps working, and what users stored with it opens whole.

Each folder here was written by the release that it is named after. Never update one.
"""

import json
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner

from tests.lsp.editor import Editor
from tests.released.interface import facts
from zhubi import Finding, Fix, Proofreader, Settings, ZhubiError, convert
from zhubi.cli.app import app
from zhubi.project.config import load_config

RELEASE = Path(__file__).with_name("0.1.0")


@pytest.fixture(autouse=True)
def book(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(RELEASE / "book", tmp_path / "book"))
    return Path.cwd()


def recorded(name):
    return (RELEASE / name).read_text(encoding="utf-8")


def check(*arguments):
    result = CliRunner().invoke(app, ["check", "--format=json", *arguments])
    assert result.stderr == ""
    return result.exit_code, json.loads(result.stdout)["findings"]


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_no_flag_field_rule_command_or_parameter_is_gone():
    assert set(recorded("interface.txt").splitlines()) - set(facts()) == set()


def test_settings_and_dictionaries_mean_what_they_meant(book):
    for name, old in json.loads(recorded("settings.json")).items():
        config = load_config(book / name)
        assert config.problems == ()
        for field, value in old.items():
            now = getattr(config.settings, field)
            assert (
                json.loads(json.dumps(sorted(now) if isinstance(now, frozenset) else now)) == value
            )


def test_the_findings_are_the_same_and_the_ignored_one_stays_away():
    def essentials(findings):
        keys = "path", "line", "column", "start", "end", "text", "rule", "severity"
        return [(*map(f.get, keys), f["fixes"][0]["text"]) for f in findings]

    status, findings = check()
    old = essentials(json.loads(recorded("findings.json"))["findings"])
    assert (status, [found for found in essentials(findings) if found in old]) == (1, old)
    Path(".zhubi-ignores.json").unlink()
    assert len(check()[1]) == len(findings) + 1


def test_a_run_that_passed_with_its_baseline_passes_and_changes_no_file(book):
    before = contents(book)
    assert check("--baseline", "baseline.json")[0] == 0
    assert contents(book) == before


def test_an_editor_extension_for_the_release_still_works(book):
    editor = Editor().initialize()
    try:
        path = book / "ch1.md"
        buffer = editor.open(path, path.read_text(encoding="utf-8"))
        buffer.diagnostics()

        def execute(name, **arguments):
            command = {"command": f"zhubi.{name}", "arguments": [{"uri": buffer.uri, **arguments}]}
            buffer.perform({"command": command})

        execute("ignoreFinding", word="丁青", range=buffer.find("丁青"))
        execute("fixOccurrences", word="渡假", replacement="度假")
        execute("applySafeFixes")
        assert "先安装软件" in buffer.text and "去度假" in buffer.text
        execute("setLocale", locale="zh-TW")
        execute("convert", to="zh-TW")
        assert "先安裝軟體" in buffer.text
        execute("addWord", word="云汀", dictionary="project")
        execute("disableRule", rule="idiom")
        found = editor.execute("zhubi.findDictionary", uri=buffer.uri, dictionary="project")
    finally:
        editor.close()
    config = load_config(path)
    assert found == config.dictionary_path.as_uri()
    assert {"云汀", "禾序"} <= config.settings.words
    assert ("idiom", "off") in config.settings.rules
    assert len(config.ignored) == 2


def test_a_program_for_the_release_still_works():
    proofreader = Proofreader(Settings(locale="zh-CN", words=frozenset({"朱笔"})))
    for syntax in ("markdown", "mdx", "plain", "commit"):
        (finding,) = proofreader.check("请先按装软件。", syntax)
        assert isinstance(finding, Finding) and isinstance(finding.fixes[0], Fix)
        assert (finding.start, finding.end, finding.fixes[0].text) == (2, 4, "安装")
    assert proofreader.suggest("按装")[0].text == "安装"
    assert proofreader.suggest("迫不急待", idiom=True)[0].text == "迫不及待"
    assert convert("这个软件很好用。", "zh-TW") == "這個軟體很好用。"
    assert convert("“这个软件”", "zh-TW", terms=False, syntax="plain") == "“這個軟件”"
    with pytest.raises(ValueError, match="locale"):
        Settings(locale="tw")
    with pytest.raises(ZhubiError):
        Proofreader(Settings(term_tables=("gone.tsv",))).check("请先安装软件。")
