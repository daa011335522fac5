import pytest

from tests.lsp.editor import PUBLISH, long_text
from zhubi.text.writing import write_atomically

TYPO = "请先按装软件。"


def test_open_squiggle_fix_gone(editor, tmp_path):
    buffer = editor.open(tmp_path / "a.md", f"# 说明\n\n{TYPO}\n")
    (diagnostic,) = buffer.diagnostics()
    assert diagnostic["range"] == buffer.find("按装")
    assert (diagnostic["source"], diagnostic["severity"]) == ("zhubi", 2)
    assert diagnostic["code"].startswith("spelling/")

    best, *others = buffer.actions(diagnostic["range"], [diagnostic])
    assert best["isPreferred"] and not any(action.get("isPreferred") for action in others)
    buffer.perform(best)
    assert buffer.text == "# 说明\n\n请先安装软件。\n"
    assert buffer.diagnostics() == []


@pytest.mark.parametrize("separator", ["\u2028", "\f", "\x85", "\v"])
def test_only_cr_and_lf_end_a_line(editor, project, separator):
    buffer = editor.open(project / "a.txt", f"一{separator}二\n\n请先软件。")
    buffer.edit((7, 7, "按装"))
    assert buffer.shows("按装")[0]["range"]["start"] == {"line": 2, "character": 2}


def test_a_typo_at_the_very_end_and_an_empty_file(editor, project):
    buffer = editor.open(project / "a.md", "请先按装")
    assert buffer.diagnostics()[0]["range"] == buffer.range(2, 4)
    buffer.rewrite("")
    assert buffer.diagnostics() == []
    assert editor.open(project / "b.md", "").diagnostics() == []


def test_the_last_word_is_the_latest_versions(editor, project):
    buffer = editor.open(project / "a.md", TYPO)
    buffer.rewrite("请先安装软件。")
    assert buffer.diagnostics() == []
    editor.open(project / "b.md", TYPO).shows("按装")
    assert buffer.published()[-1] == {"uri": buffer.uri, "version": 2, "diagnostics": []}


def test_closing_in_mid_check_leaves_nothing(editor, project):
    buffer = editor.open(project / "a.md", TYPO + long_text(3000))
    buffer.shows("按装")
    buffer.close()
    editor.open(project / "b.md", TYPO).shows("按装")
    assert buffer.published()[-1]["diagnostics"] == []


def test_an_untitled_document_has_default_settings(editor):
    editor.open("untitled:Untitled-1", TYPO, "plaintext").shows("按装")


def test_a_git_diff_of_an_open_file_adds_no_finding(editor, project):
    editor.open(project / "a.md", TYPO).shows("按装")
    diff = editor.open(f"git:{project}/a.md?%7B%22ref%22%3A%22~%22%7D", TYPO)
    assert diff.diagnostics() == []


def test_replies_spell_a_uri_as_the_client_did(editor, project):
    for uri in (f"{project.as_uri()}/%E4%B9%A6/%61.md", f"{project.as_uri()}/书/a.md"):
        buffer = editor.open(uri, TYPO)
        assert buffer.diagnostics()[0]["code"] == "user/correction"
        assert list(buffer.actions(buffer.find("按装"))[0]["edit"]["changes"]) == [uri]


@pytest.mark.parametrize(
    ("name", "language", "text", "count"),
    [
        ("a.md", "markdown", f"{TYPO}`按装`", 1),
        ("a.mdx", "mdx", f"import 按装 from 'a'\n\n{TYPO}", 1),
        ("a.txt", "plaintext", f"    {TYPO}", 1),
        (".git/COMMIT_EDITMSG", "gitcommit", f"{TYPO}\n\n# {TYPO}\n", 1),
        ("notes", "markdown", TYPO, 1),
        ("a.py", "python", f"# {TYPO}\nprint('{TYPO}')", 1),
        ("a.ini", "ini", f"# {TYPO}", 0),
        (".zhubi-words.txt", "plaintext", "按装#安装\n", 0),
    ],
)
def test_kinds_of_document(editor, project, name, language, text, count):
    assert len(editor.open(project / name, text, language).diagnostics()) == count


def test_a_typed_typo_shows_once_typing_pauses_and_stays_when_it_goes_on(editor, project):
    buffer = editor.open(project / "a.md", "请先按")
    buffer.shows()
    buffer.append("装")
    buffer.shows("按装")
    buffer.append("软")
    buffer.diagnostics()
    assert all(p["diagnostics"] for p in buffer.published() if p["version"] == buffer.version)


def test_nothing_flickers_while_the_input_method_composes(editor, project):
    buffer = editor.open(project / "a.md", "我们")
    for letter in "xian'an":
        buffer.append(letter)
        buffer.diagnostics()
    assert not any(params["diagnostics"] for params in buffer.published())


def test_a_long_check_shows_progress_and_publishes_as_it_goes(start, project):
    editor = start().initialize({"window": {"workDoneProgress": True}})
    editor.answers["window/workDoneProgress/create"] = lambda _: None
    buffer = editor.open(project / "a.md", TYPO + long_text(1500) + TYPO.replace("请", "要"))
    editor.expect("$/progress", lambda params: params["value"]["kind"] == "end")
    assert buffer.words(buffer.published()[0]["diagnostics"]) == ["按装"]
    buffer.shows("按装", "按装")
    values = [params["value"] for params in editor.all_of("$/progress")]
    assert values[0]["kind"] == "begin"
    percentages = [value["percentage"] for value in values[:-1]]
    assert percentages == sorted(percentages)


def test_a_client_that_pulls_gets_no_pushes_and_is_told_to_pull_again(start, project):
    editor = start().initialize(
        {
            "textDocument": {"diagnostic": {}, "publishDiagnostics": {}},
            "workspace": {"diagnostics": {"refreshSupport": True}},
        }
    )
    assert "diagnosticProvider" in editor.offers
    buffer = editor.open(project / "a.md", TYPO)
    assert buffer.words(buffer.request("diagnostic")["items"]) == ["按装"]
    for words, expected in (("按装\n", []), ("按装#安装\n", ["按装"])):
        since = len(editor.received)
        write_atomically(project / ".zhubi-words.txt", words.encode())
        editor.expect("workspace/diagnostic/refresh", since=since)
        assert buffer.words(buffer.request("diagnostic")["items"]) == expected
    assert editor.all_of(PUBLISH) == []


def test_a_client_that_can_only_pull_gets_whole_answers(start, project):
    editor = start().initialize({"textDocument": {"diagnostic": {}}})
    buffer = editor.open(project / "a.md", long_text() + "请先按")
    buffer.append("装")
    assert buffer.words(buffer.request("diagnostic")["items"]) == ["按装"]
    assert editor.all_of(PUBLISH) == []
