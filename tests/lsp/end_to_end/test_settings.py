from tests.lsp.editor import long_text

TYPO = "请先按装软件。"
ASKS = {"workspace": {"configuration": True, "workspaceFolders": True}}


def has_severity(number):
    return lambda found: [diagnostic["severity"] for diagnostic in found] == [number]


def test_changed_files_apply_with_no_word_from_the_client(editor, project):
    buffer = editor.open(project / "book/a.md", TYPO)
    buffer.diagnostics(has_severity(2))
    (project / "zhubi.toml").write_text('[rules]\nuser = "error"\n')
    buffer.diagnostics(has_severity(1))
    (project / "book").mkdir()
    (project / "book/zhubi.toml").write_text('exclude = ["a.md"]\n')
    buffer.shows()
    (project / "book/zhubi.toml").unlink()
    buffer.diagnostics(has_severity(1))


def test_squiggles_stay_while_a_long_document_is_checked_again(editor, project):
    dictionary = project / ".zhubi-words.txt"
    dictionary.write_text("按装#安装\n看书#读书\n", encoding="utf-8")
    buffer = editor.open(project / "a.md", f"我在看书。{long_text()}{TYPO}")
    buffer.shows("看书", "按装")
    since = len(buffer.published())
    editor.execute("zhubi.addWord", uri=buffer.uri, word="看书", dictionary="project")
    buffer.shows("按装")
    assert all(params["diagnostics"] for params in buffer.published()[since:])


def test_a_bad_setting_is_shown_once_and_checking_goes_on(editor, project):
    (project / "zhubi.toml").write_text('sensitivity = "extreme"\n')
    buffer = editor.open(project / "a.md", TYPO)
    buffer.shows("按装")
    assert "sensitivity" in editor.message("extreme")["message"]
    buffer.append("你好。")
    buffer.shows("按装")
    assert len(editor.all_of("window/showMessage")) == 1


def test_a_damaged_model_of_the_users_is_shown_and_checking_goes_on(editor, project):
    (project / "zhubi.toml").write_text('domain-model = "field.klm"\n')
    (project / "field.klm").write_bytes(b"not a model")
    editor.open(project / "a.md", TYPO).shows("按装")
    assert editor.message("field.klm")


def test_each_folder_has_its_own_client_settings(start, tmp_path):
    folders = [{"uri": (tmp_path / name).as_uri(), "name": name} for name in ("one", "two")]
    severities = {folders[0]["uri"]: "error", folders[1]["uri"]: "hint"}
    editor = start()
    editor.answers["workspace/configuration"] = lambda params: [
        {"rules": {"spelling": severities.get(item.get("scopeUri"), "info")}}
        for item in params["items"]
    ]
    editor.initialize(ASKS, workspaceFolders=folders)
    one, two, outside = (editor.open(tmp_path / name / "a.md", TYPO) for name in ("one", "two", ""))
    one.diagnostics(has_severity(1))
    two.diagnostics(has_severity(4))
    outside.diagnostics(has_severity(3))

    severities[folders[0]["uri"]] = "off"
    editor.notify("workspace/didChangeConfiguration", {"settings": None})
    one.shows()
    event = {"added": [], "removed": folders[1:]}
    editor.notify("workspace/didChangeWorkspaceFolders", {"event": event})
    two.diagnostics(has_severity(3))


def test_a_client_that_never_answers_is_served_with_the_settings_it_sends(start, tmp_path):
    editor = start().initialize(
        ASKS | {"window": {"workDoneProgress": True}},
        initializationOptions={"rules": {"spelling": "error"}},
    )
    buffer = editor.open(tmp_path / "a.md", long_text() + TYPO)
    buffer.diagnostics(has_severity(1))
    settings = {"zhubi": {"rules": {"spelling": "hint"}, "locale": 5}}
    editor.notify("workspace/didChangeConfiguration", {"settings": settings})
    buffer.diagnostics(has_severity(4))
    assert editor.message("locale")
    (tmp_path / "zhubi.toml").write_text('[rules]\nspelling = "info"\n')
    buffer.diagnostics(has_severity(3))
    assert editor.all_of("$/progress") == []


def test_the_locale_is_reported_and_can_be_switched(start, tmp_path):
    editor = start().initialize({"experimental": {"zhubiStatus": True}})
    buffer = editor.open(tmp_path / "a.md", "我们一起去公园散步。")
    assert editor.expect("zhubi/status") == {"uri": buffer.uri, "locale": "zh-CN"}
    for chosen, locale in (("zh-HK", "zh-HK"), ("auto", "zh-CN")):
        since = len(editor.received)
        editor.execute("zhubi.setLocale", uri=buffer.uri, locale=chosen)
        assert editor.expect("zhubi/status", since=since)["locale"] == locale
