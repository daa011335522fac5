"""Connects each LSP method to its feature."""

from collections.abc import Callable
from functools import partial

from lsprotocol import types

from zhubi.lsp import actions, commands
from zhubi.lsp.diagnostics import SOURCE
from zhubi.lsp.hover import hover
from zhubi.lsp.offers import offers
from zhubi.lsp.parent import exit_with
from zhubi.lsp.session import Session


def build_server() -> Session:
    session = Session()
    connection, scheduler, settings = (
        session.connection,
        session.scheduler,
        session.scheduler.settings,
    )

    def initialize(params: types.InitializeParams) -> None:
        exit_with(params.process_id)
        settings.initialize(params)
        scheduler.start()

    def describe(capabilities: types.ServerCapabilities) -> None:
        kinds = types.CodeActionOptions(list(actions.KINDS))
        capabilities.code_action_provider = kinds if connection.takes_code_actions else True
        capabilities.execute_command_provider = types.ExecuteCommandOptions(list(commands.COMMANDS))
        pulling = types.DiagnosticOptions(False, False, SOURCE)
        capabilities.diagnostic_provider = pulling if session.diagnostics.are_pulled else None

    handlers: dict[str, Callable[..., object]] = {
        types.INITIALIZE: initialize,
        types.INITIALIZED: settings.pull,
        types.TEXT_DOCUMENT_DID_OPEN: session.open,
        types.TEXT_DOCUMENT_DID_CHANGE: session.change,
        types.TEXT_DOCUMENT_DID_SAVE: session.save,
        types.TEXT_DOCUMENT_DID_CLOSE: session.close,
        types.TEXT_DOCUMENT_DIAGNOSTIC: session.pull,
        types.TEXT_DOCUMENT_CODE_ACTION: partial(offers, session),
        types.TEXT_DOCUMENT_HOVER: partial(hover, session),
        types.WORKSPACE_EXECUTE_COMMAND: partial(commands.execute, session),
        types.WORKSPACE_DID_CHANGE_CONFIGURATION: settings.update,
        types.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS: settings.pull,
        types.WORKSPACE_DID_CHANGE_WATCHED_FILES: scheduler.notice_changes,
    }
    connection.protocol.fm.features.update(handlers)
    connection.protocol.describe = describe
    return session
