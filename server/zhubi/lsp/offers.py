"""Offers a client only the actions that it can carry out, in the form that it can read."""

from lsprotocol import types

from zhubi.lsp import commands
from zhubi.lsp.actions import code_actions
from zhubi.lsp.session import Session


async def offers(
    session: Session, params: types.CodeActionParams
) -> list[types.CodeAction] | list[types.Command]:
    actions = await code_actions(session, params)
    connection, uri = session.connection, params.text_document.uri
    if not connection.takes_code_actions:
        for action in actions:
            if action.edit:
                version = session.documents[uri].snapshot.version
                argument = {"uri": uri, "version": version, "edits": _text_edits(action.edit)}
                action.command = types.Command(
                    action.title, commands.APPLY_EDITS, arguments=[argument]
                )
    if not connection.applies_edits:
        actions = [a for a in actions if not a.command or a.command.command not in commands.EDITING]
    return actions if connection.takes_code_actions else [a.command for a in actions if a.command]


def _text_edits(edit: types.WorkspaceEdit) -> object:
    if edit.changes:
        return next(iter(edit.changes.values()))
    (change,) = edit.document_changes or ()
    assert isinstance(change, types.TextDocumentEdit)
    return change.edits
