import os

import pytest

from tests.lsp.editor import Editor


def _environment(home):
    return {**os.environ, "XDG_CONFIG_HOME": str(home), "APPDATA": str(home)}


@pytest.fixture(scope="session")
def shared_editor(tmp_path_factory):
    editor = Editor(_environment(tmp_path_factory.mktemp("home"))).initialize()
    yield editor
    editor.close()


@pytest.fixture
def editor(shared_editor):
    """A client that takes code actions and edits, and has no other capability."""
    shared_editor.received.clear()
    yield shared_editor
    for uri in {
        params["uri"] for params in shared_editor.all_of("textDocument/publishDiagnostics")
    }:
        shared_editor.notify("textDocument/didClose", {"textDocument": {"uri": uri}})


@pytest.fixture
def start(tmp_path_factory):
    """Starts a server of the test's own, not yet initialized."""
    editors, home = [], tmp_path_factory.mktemp("home")

    def start(*options, **variables):
        editors.append(Editor(_environment(home) | variables, *options))
        return editors[-1]

    yield start
    for editor in editors:
        editor.close()


@pytest.fixture
def project(tmp_path):
    """A project whose dictionary flags 按装, for the tests in which the model does not matter."""
    (tmp_path / "zhubi.toml").write_text('language = "en"\n', encoding="utf-8")
    (tmp_path / ".zhubi-words.txt").write_text("按装#安装\n", encoding="utf-8")
    return tmp_path
