"""The server keeps to what a client says that it can do."""

import subprocess
import sys

import pytest

from benchmarks.lsp_client import RequestError
from tests.lsp.editor import APPLY_EDIT, CAN_APPLY, CAN_READ_ACTIONS, PUBLISH

TYPO = "请先按装软件，再按装插件。"


def test_unknown_values_of_enumerations_fail_nothing(start, project):
    symbols = {"symbolKind": {"valueSet": [1, 27]}, "tagSupport": {"valueSet": [9]}}
    editor = start().initialize(
        {
            "textDocument": {"documentSymbol": symbols, "hover": {"contentFormat": ["typst"]}}
            | CAN_READ_ACTIONS,
            "workspace": {"symbol": symbols, "workspaceEdit": {"failureHandling": "shrug"}},
        },
        trace="compact",
    )
    buffer = editor.open(project / "a.md", TYPO)
    diagnostic = buffer.shows("按装", "按装")[0] | {"tags": [3], "severity": 5}
    assert "安装" in buffer.actions(diagnostic["range"], [diagnostic], triggerKind=3)[0]["title"]
    assert buffer.request("hover", position=diagnostic["range"]["start"])


def test_a_bare_client_gets_commands_and_is_never_sent_an_edit(start, project):
    editor = start().initialize({})
    assert editor.offers["codeActionProvider"] is True
    buffer = editor.open(project / "a.md", TYPO)
    buffer.shows("按装", "按装")
    offered = buffer.actions(buffer.find("按装"))
    names = {"zhubi.addWord", "zhubi.ignoreFinding", "zhubi.disableRule"}
    assert {command["command"] for command in offered} == names
    with pytest.raises(RequestError, match="workspace/applyEdit"):
        editor.execute("zhubi.applySafeFixes", uri=buffer.uri)
    assert editor.all_of(APPLY_EDIT) == []


@pytest.mark.parametrize("versioned", [False, True])
def test_a_client_without_action_literals_fixes_by_a_command(start, project, versioned):
    workspace = CAN_APPLY | {"workspaceEdit": {"documentChanges": versioned}}
    editor = start().initialize({"workspace": workspace})
    buffer = editor.open(project / "a.md", TYPO)
    buffer.shows("按装", "按装")
    first = buffer.actions(buffer.find("按装"))[0]
    buffer.perform({"command": first})
    assert buffer.text == "请先安装软件，再按装插件。"
    with pytest.raises(RequestError, match="changed in the meantime"):
        buffer.perform({"command": first})


def test_a_client_that_applies_no_edits_still_gets_those_inside_actions(start, project):
    buffer = start().initialize({"textDocument": CAN_READ_ACTIONS}).open(project / "a.md", TYPO)
    buffer.shows("按装", "按装")
    assert not any("Convert" in action["title"] for action in buffer.actions(buffer.find("按装")))
    buffer.choose("按装", "Change every")
    assert buffer.text == TYPO.replace("按装", "安装")


def test_a_refused_edit_is_not_counted_and_the_user_is_told(start, project):
    editor = start().initialize()
    editor.answers[APPLY_EDIT] = lambda _: {"applied": False, "failureReason": "read-only"}
    buffer = editor.open(project / "a.md", TYPO)
    assert editor.execute("zhubi.applySafeFixes", uri=buffer.uri) == 0
    assert "did not apply" in editor.message("read-only")["message"]
    del editor.answers[APPLY_EDIT]  # a client that answers only after the command
    assert editor.execute("zhubi.applySafeFixes", uri=buffer.uri) == 2


def test_the_commit_box_is_pushed_to_a_client_that_pulls_for_tabs(start, project):
    editor = start().initialize(
        {
            "textDocument": {"diagnostic": {}, "publishDiagnostics": {}},
            "workspace": {"diagnostics": {"refreshSupport": True}},
        }
    )
    box = editor.open(f"vscode-scm:git/scm0/input?rootUri={project.as_uri()}", TYPO, "scminput")
    box.shows("按装", "按装")
    box.close()
    editor.expect(PUBLISH, lambda params: not params["diagnostics"])


def test_a_notebooks_cell_is_pushed_its_findings(start, project):
    editor = start().initialize(
        {
            "textDocument": {"diagnostic": {}, "publishDiagnostics": {}},
            "workspace": {"diagnostics": {"refreshSupport": True}},
        }
    )
    uri = (project / "a.ipynb").as_uri().replace("file://", "vscode-notebook-cell:")
    editor.open(f"{uri}#W0sZmlsZQ%3D%3D", TYPO, "markdown").shows("按装", "按装")


@pytest.mark.parametrize("told_by", ["option", "initialize"])
def test_the_server_ends_with_its_editor(start, told_by):
    with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as parent:
        if told_by == "option":
            editor = start(f"--clientProcessId={parent.pid}").initialize()
        else:
            editor = start().initialize(processId=parent.pid)
        assert editor.process.poll() is None
        parent.kill()
        assert editor.process.wait(120) == 1


def test_an_editor_that_cannot_be_seen_is_not_taken_for_dead(start, project):
    editor = start().initialize(processId=2**31 - 1)
    editor.open(project / "a.md", TYPO).shows("按装", "按装")
