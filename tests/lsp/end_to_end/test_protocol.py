import sys
import warnings

import pytest
import pytest_lsp
from lsprotocol import types

from benchmarks.lsp_client import RequestError

TYPO = "请先按装软件。"


def test_requests_out_of_turn_are_refused_and_a_clean_exit_is_zero(start):
    editor = start()
    hover = {"textDocument": {"uri": "untitled:1"}, "position": {"line": 0, "character": 0}}
    with pytest.raises(RequestError, match="not initialized"):
        editor.request("textDocument/hover", hover)
    editor.initialize()
    editor.request("shutdown")
    with pytest.raises(RequestError, match="shut down"):
        editor.request("textDocument/hover", hover)
    editor.notify("exit")
    assert editor.process.wait() == 0


def test_bad_messages_do_not_stop_the_server(editor, project):
    with pytest.raises(RequestError, match="Malformed"):
        editor.request("textDocument/hover", {"position": 1})
    with pytest.raises(RequestError, match="Not Found"):
        editor.request("textDocument/nonsense", {})
    editor.notify("textDocument/didChange", {"textDocument": {}})
    closed = {"uri": "untitled:closed", "version": 2}
    editor.notify("textDocument/didChange", {"textDocument": closed, "contentChanges": []})
    editor.open(project / "odd.md", "\ud800你好\0").diagnostics()
    editor.open(f"{project.as_uri()}/%00/a.md", TYPO).diagnostics()
    editor.open(project / "a.md", TYPO).shows("按装")


def test_missing_models_give_one_clear_message(start, tmp_path):
    editor = start(ZHUBI_DATA=str(tmp_path)).initialize()
    for name in ("a.md", "b.md"):
        assert editor.open(tmp_path / name, TYPO).diagnostics() == []
    (message,) = editor.all_of("window/showMessage")
    assert message["type"] == 1 and "reinstall" in message["message"]
    assert editor.close() == 1


@pytest_lsp.fixture(
    config=pytest_lsp.ClientServerConfig(server_command=[sys.executable, "-m", "zhubi", "serve"])
)
async def strict_client(lsp_client: pytest_lsp.LanguageClient):
    capabilities = pytest_lsp.client_capabilities("neovim@v0.11.0")
    await lsp_client.initialize_session(types.InitializeParams(capabilities=capabilities))
    yield
    await lsp_client.shutdown_session()


async def test_replies_have_the_protocols_types_and_suit_the_client(strict_client, project):
    uri = (project / "a.md").as_uri()
    document, place = types.TextDocumentIdentifier(uri), types.Position(0, 6)
    with warnings.catch_warnings():
        warnings.simplefilter("error", pytest_lsp.LspSpecificationWarning)
        published = strict_client.protocol.wait_for_notification_async(
            types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS
        )
        strict_client.text_document_did_open(
            types.DidOpenTextDocumentParams(types.TextDocumentItem(uri, "markdown", 1, TYPO))
        )
        await published
        actions = await strict_client.text_document_code_action_async(
            types.CodeActionParams(document, types.Range(place, place), types.CodeActionContext([]))
        )
        hover = await strict_client.text_document_hover_async(types.HoverParams(document, place))
    assert actions[0].diagnostics[0].range == strict_client.diagnostics[uri][0].range == hover.range
    assert "**安装**" in hover.contents.value
