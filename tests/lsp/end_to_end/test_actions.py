import json
import subprocess
import sys

import pytest

from benchmarks.lsp_client import RequestError
from tests.lsp.editor import long_text

TYPO = "请先按装软件。"


def flagged_by_the_command(path, text):
    path.write_text(text, encoding="utf-8")
    command = [sys.executable, "-m", "zhubi", "check", "--no-cache", "--format", "json", str(path)]
    output = subprocess.run(command, capture_output=True, check=False).stdout
    return [finding["text"] for finding in json.loads(output)["findings"]]


def test_a_fix_in_a_crlf_file_changes_only_the_typo(editor, project):
    buffer = editor.open(project / "a.md", f"一\r\n\r\n{TYPO}\r\n二\r\n")
    buffer.choose("按装", "Change to")
    assert buffer.text == "一\r\n\r\n请先安装软件。\r\n二\r\n"


def test_a_link_follows_the_heading_that_a_fix_changes(editor, project):
    buffer = editor.open(project / "a.md", f"## {TYPO}\n\n[见上](a.md#{TYPO[:-1]})\n")
    buffer.choose("按装", "Change to")
    assert buffer.text == "## 请先安装软件。\n\n[见上](a.md#请先安装软件)\n"


@pytest.mark.parametrize("rest", ["", long_text()], ids=["short", "long"])
def test_an_outdated_diagnostic_never_misplaces_a_fix(editor, project, rest):
    buffer = editor.open(project / "a.md", f"{TYPO}\n\n{rest}")
    (old,) = buffer.shows("按装")
    buffer.edit((0, 0, "今天天气很好。\n"))
    assert buffer.actions(old["range"], [old], only=["quickfix"]) == []
    buffer.perform(buffer.actions(buffer.find("按装"), [old])[0])
    assert buffer.text.startswith("今天天气很好。\n请先安装软件。\n")


def test_other_kinds_of_action_are_answered_before_the_check_ends(editor, project):
    buffer = editor.open(project / "a.md", long_text(5000) + TYPO)
    assert buffer.actions(buffer.range(0, 0), only=["source.organizeImports"]) == []
    assert buffer.published() == []
    buffer.close()


@pytest.mark.parametrize("repeats", [1, 60])
def test_every_occurrence_is_fixed_with_its_markup(editor, project, repeats):
    buffer = editor.open(project / "a.md", f"{TYPO * repeats}先**按**装软件，`按装`。")
    buffer.choose("按装", "Change every")
    assert buffer.text == f"{'请先安装软件。' * repeats}先**安**装软件，`按装`。"


def test_fix_all_waits_for_the_whole_check_and_takes_only_safe_fixes(editor, project):
    (project / ".zhubi-words.txt").write_text("按装#安装\n甲乙#甲丙#甲丁\n", encoding="utf-8")
    buffer = editor.open(project / "a.md", f"甲乙。{TYPO}{long_text()}再按装。")
    (action,) = buffer.actions(buffer.range(0, 0), only=["source.fixAll"])
    assert action["kind"] == "source.fixAll.zhubi"
    buffer.apply(action["edit"])
    assert buffer.text == f"甲乙。请先安装软件。{long_text()}再安装。"


def test_no_bulb_lights_on_clean_text(editor, project):
    buffer = editor.open(project / "a.md", f"你好。\n\n{TYPO}")
    assert buffer.actions(buffer.range(1, 1), triggerKind=2) == []


def test_an_added_word_clears_in_every_file_and_in_ci(editor, tmp_path):
    (tmp_path / ".git").mkdir()
    first, second = (editor.open(tmp_path / name, TYPO) for name in ("a.md", "part/b.md"))
    second.shows("按装")
    first.choose("按装", "项目词典")
    first.shows()
    second.shows()
    assert flagged_by_the_command(tmp_path / "a.md", TYPO) == []


def test_adding_a_word_keeps_the_dictionarys_form(editor, project):
    dictionary = project / ".zhubi-words.txt"
    dictionary.write_bytes("\ufeff栖雾里\r\n禾序".encode())
    editor.open(project / "a.md", TYPO).choose("按装", "project dictionary")
    assert dictionary.read_bytes() == "\ufeff栖雾里\r\n禾序\r\n按装\r\n".encode()


def test_the_personal_dictionary_holds_everywhere(start, tmp_path):
    editor = start().initialize()
    saved, untitled = editor.open(tmp_path / "a.md", TYPO), editor.open("untitled:1", TYPO)
    saved.shows("按装")
    untitled.shows("按装")
    titles = [action["title"] for action in untitled.actions(untitled.find("按装"))]
    assert not any("项目" in title for title in titles)
    untitled.choose("按装", "个人词典")
    saved.shows()
    untitled.shows()
    assert list(tmp_path.iterdir()) == []


def test_an_ignored_finding_stays_ignored_through_edits_and_restarts(editor, start, project):
    buffer = editor.open(project / "a.md", f"{TYPO}\n\n然后按装驱动程序。\n")
    buffer.choose("按装", "Ignore")
    assert buffer.shows("按装")[0]["range"]["start"]["line"] == 2
    buffer.edit((0, 0, "# 说明\n\n"))
    assert buffer.shows("按装")[0]["range"]["start"]["line"] == 4
    reopened = start().initialize().open(project / "a.md", buffer.text)
    assert reopened.diagnostics() == buffer.diagnostics()
    assert flagged_by_the_command(project / "a.md", buffer.text) == ["按装"]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.md", f"{TYPO}\n"),
        ("a.md", f"| 甲 | 乙 |\r\n|---|---|\r\n| 一 | {TYPO} |\r\n"),
        ("a.md", f"- 一\n  - {TYPO}`a\n    b`\n"),
        ("a.md", "请先按\n装软件。\n"),
        ("a.mdx", f"{TYPO}\n"),
    ],
)
def test_a_rule_is_disabled_for_one_line(editor, project, name, text):
    buffer = editor.open(project / name, f"{text}\n然后按装驱动程序。\n")
    buffer.choose("按", "for this line")
    (left,) = buffer.shows("按装")
    assert left["range"]["start"]["line"] == text.count("\n") + 1


def test_a_rule_is_disabled_for_the_project(editor, project):
    (project / ".zhubi-words.txt").write_text("散步#漫步\n", encoding="utf-8")
    buffer = editor.open(project / "a.md", "我们去公园散步。")
    buffer.choose("散步", "for this project")
    buffer.shows()
    assert "user/correction" in (project / "zhubi.toml").read_text(encoding="utf-8")


def test_a_selection_or_the_document_is_converted(editor, project):
    buffer = editor.open(project / "a.md", "这个软件很好。\n\n头发`头发`\n\n我们说话。\n")
    buffer.choose("头发`头", "selection to Taiwan")
    assert buffer.text == "这个软件很好。\n\n頭髮`头发`\n\n我们说话。\n"
    actions = buffer.actions(buffer.range(0, 0), only=["refactor"])
    buffer.perform(next(action for action in actions if "document to Taiwan" in action["title"]))
    assert buffer.text == "這個軟體很好。\n\n頭髮`头发`\n\n我們說話。\n"
    assert editor.execute("zhubi.convert", uri=buffer.uri, to="zh-TW") == 0


def test_quotation_marks_are_converted_on_request(editor, project):
    buffer = editor.open(project / "a.md", "他说：“这个软件很好。”\n")
    actions = buffer.actions(buffer.range(0, 0), only=["refactor"])
    buffer.perform(next(action for action in actions if "TW), with its" in action["title"]))
    assert buffer.text == "他說：「這個軟體很好。」\n"


def test_a_failed_command_names_its_cause(editor, project):
    buffer = editor.open(project / "a.md", TYPO)
    for command, arguments, cause in [
        ("zhubi.addWord", {"word": "按装"}, "dictionary"),
        ("zhubi.addWord", {"word": "一\n二", "dictionary": "personal"}, "neither a word"),
        ("zhubi.addWord", {"word": "一", "dictionary": "project", "uri": "untitled:1"}, "save it"),
        ("zhubi.convert", {"uri": buffer.uri, "to": "fr"}, "to"),
        ("zhubi.applySafeFixes", {"uri": "file:///closed.md"}, "not open"),
        ("zhubi.disableRule", {"uri": buffer.uri, "rule": "nonsense"}, "no rule"),
        ("zhubi.nonsense", {}, "no command"),
    ]:
        with pytest.raises(RequestError, match=cause):
            editor.execute(command, **arguments)
    buffer.shows("按装")


def test_hover_says_why_with_pinyin_and_confidence(editor, tmp_path):
    buffer = editor.open(tmp_path / "a.md", TYPO)
    (diagnostic,) = buffer.shows("按装")
    hover = buffer.request("hover", position=buffer.position(3))
    assert hover["range"] == buffer.find("按装")
    text = hover["contents"]["value"]
    assert "按装 àn zhuāng" in text and "1. 安装 ān zhuāng · " in text and "%" in text
    assert diagnostic["message"] in text
    assert buffer.request("hover", position=buffer.position(6)) is None


def test_hover_uses_zhuyin_for_taiwan(editor, project):
    (project / ".zhubi-words.txt").write_text("按裝#安裝\n", encoding="utf-8")
    buffer = editor.open(project / "a.md", "---\nlang: zh-TW\n---\n請先按裝軟體。")
    hover = buffer.request("hover", position=buffer.shows("按裝")[0]["range"]["start"])
    assert "安裝 ㄢ ㄓㄨㄤ" in hover["contents"]["value"]
