"""The commands behind code actions, which clients may also call. Each takes one object."""

import asyncio
from collections.abc import Awaitable, Callable
from concurrent.futures import Future
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

from lsprotocol import types
from pygls.exceptions import JsonRpcException, JsonRpcInvalidParams

from zhubi.errors import ZhubiError
from zhubi.findings import Locale, Message
from zhubi.lsp.converting import convert_span
from zhubi.lsp.documents import OpenDocument, path_of
from zhubi.lsp.fixes import occurrence_fixes, safe_fixes, workspace_edit
from zhubi.lsp.positions import Snapshot
from zhubi.lsp.session import Session
from zhubi.project.config import Config, disable_rule
from zhubi.project.dictionary import add_entry, personal_dictionary_path
from zhubi.project.ignores import ignore_finding
from zhubi.text.edits import Edit
from zhubi.translation import marked, tr

ADD_WORD = "zhubi.addWord"
APPLY_EDITS = "zhubi.applyEdits"
APPLY_SAFE_FIXES = "zhubi.applySafeFixes"
CONVERT = "zhubi.convert"
DISABLE_RULE = "zhubi.disableRule"
FIND_DICTIONARY = "zhubi.findDictionary"
FIX_OCCURRENCES = "zhubi.fixOccurrences"
FIX_THROUGHOUT = "zhubi.fixThroughout"
IGNORE_FINDING = "zhubi.ignoreFinding"
SET_LOCALE = "zhubi.setLocale"
# These need the client's `workspace/applyEdit`.
EDITING = frozenset({APPLY_EDITS, APPLY_SAFE_FIXES, CONVERT, FIX_OCCURRENCES, FIX_THROUGHOUT})

# A client may leave the edit unanswered until its command has returned.
_PATIENCE_SECONDS = 1.0
_OUTDATED = marked("the document changed in the meantime; try again")
_REFUSED = Message(
    "The editor did not apply the change.", "编辑器没有应用这次修改。", "編輯器沒有套用這次修改。"
)


@dataclass
class Arguments:
    """The fields of all the commands; `COMMANDS` says which each one needs."""

    uri: str = ""
    word: str = ""
    replacement: str = ""
    rule: str = ""
    dictionary: Literal["project", "personal"] = "project"
    to: Locale = "zh-CN"
    punctuation: bool = False
    locale: Literal["auto", "zh-CN", "zh-TW", "zh-HK"] = "auto"
    range: types.Range | None = None
    version: int = 0
    edits: list[types.TextEdit] = field(default_factory=list)


async def execute(session: Session, params: types.ExecuteCommandParams) -> object:
    if params.command not in COMMANDS:
        raise JsonRpcInvalidParams(f"There is no command {params.command}")
    command, required = COMMANDS[params.command]
    given: Any = (params.arguments or [None])[0]
    if not isinstance(given, dict) or not all(name in given for name in required):
        raise JsonRpcInvalidParams(
            f"{params.command} takes one object, with: {', '.join(required)}"
        )
    try:
        if params.command in EDITING and not session.connection.applies_edits:
            raise ZhubiError(
                tr(
                    "{command} needs an editor that offers workspace/applyEdit",
                    command=params.command,
                )
            )
        return await command(session, session.connection.protocol.parse(given, Arguments))
    except ZhubiError as error:
        raise JsonRpcException(f"Zhubi: {error}", types.LSPErrorCodes.RequestFailed) from error


async def _add_word(session: Session, arguments: Arguments) -> None:
    encoding = _config(session, path_of(arguments.uri)).encoding
    add_entry(_dictionary(session, arguments), arguments.word, encoding)
    session.scheduler.notice_changes()


async def _find_dictionary(session: Session, arguments: Arguments) -> str:
    return _dictionary(session, arguments).absolute().as_uri()


async def _disable_rule(session: Session, arguments: Arguments) -> None:
    disable_rule(_config(session, _project_file(arguments.uri)), arguments.rule)
    session.scheduler.notice_changes()


async def _ignore_finding(session: Session, arguments: Arguments) -> None:
    document, path = _document(session, arguments), _project_file(arguments.uri)
    await session.current(document.uri)
    span = document.snapshot.span(arguments.range) if arguments.range else None
    namesakes = [f for f in document.findings if f.word == arguments.word]
    meant = [f for f in namesakes if (f.start, f.end) == span] or namesakes
    if len(meant) != 1:
        raise ZhubiError(tr("“{word}” is no longer flagged at that place", word=arguments.word))
    ignore_finding(_config(session, path), path, document.snapshot.text, meant[0])
    session.scheduler.notice_changes()


async def _apply_edits(session: Session, arguments: Arguments) -> int:
    document = _document(session, arguments)
    snapshot = document.snapshot
    if snapshot.version != arguments.version:
        raise ZhubiError(tr(_OUTDATED))
    edits = [Edit(*snapshot.span(edit.range), edit.new_text) for edit in arguments.edits]
    return await _apply(session, document, snapshot, edits)


async def _apply_safe_fixes(session: Session, arguments: Arguments) -> int:
    document = _document(session, arguments)
    await session.settle(document)
    return await _apply(session, document, document.snapshot, list(safe_fixes(document)))


async def _fix_occurrences(session: Session, arguments: Arguments) -> int:
    document = _document(session, arguments)
    await session.settle(document)
    edits = list(occurrence_fixes(document, arguments.word, arguments.replacement))
    return await _apply(session, document, document.snapshot, edits)


async def _fix_throughout(session: Session, arguments: Arguments) -> int:
    document = _document(session, arguments)
    await session.settle(document)
    gathered = (f for f in document.findings if f.also and f.rule == arguments.rule)
    edits = [edit for finding in gathered for edit in finding.edits]
    return await _apply(session, document, document.snapshot, edits)


async def _convert(session: Session, arguments: Arguments) -> int:
    document = _document(session, arguments)
    snapshot, config = document.snapshot, _config(session, document.path)
    syntax = (
        (document.path and config.mapped_syntax_of(document.path)) or document.syntax or "plain"
    )
    start, end = snapshot.span(arguments.range) if arguments.range else (0, len(snapshot.text))
    settings = config.settings
    edits = await session.scheduler.compute(
        lambda: convert_span(
            snapshot.text, start, end, arguments.to, syntax, settings, arguments.punctuation
        )
    )
    return await _apply(session, document, snapshot, edits)


async def _set_locale(session: Session, arguments: Arguments) -> None:
    document = _document(session, arguments)
    document.chosen_locale = None if arguments.locale == "auto" else arguments.locale
    session.scheduler.check(document)


async def _apply(
    session: Session, document: OpenDocument, snapshot: Snapshot, edits: list[Edit]
) -> int:
    """Ask the client to make edits to `snapshot`, and return their number, or 0 if it refuses."""
    if document.snapshot is not snapshot or session.documents.get(document.uri) is not document:
        raise ZhubiError(tr(_OUTDATED))
    if not edits:
        return 0
    connection, refused = session.connection, asyncio.get_running_loop().create_future()

    def answered(question: Future[types.ApplyWorkspaceEditResult]) -> None:
        if question.cancelled():
            return
        error = question.exception()
        if is_refusal := bool(error) or not question.result().applied:
            reason = error or question.result().failure_reason or ""
            connection.show(f"{document.say(_REFUSED)} {reason}".rstrip())
        refused.set_result(is_refusal)

    params = types.ApplyWorkspaceEditParams(workspace_edit(connection, document, snapshot, edits))
    question = connection.ask(types.WORKSPACE_APPLY_EDIT, params, topic=document.uri)
    question.add_done_callback(answered)
    await asyncio.wait([refused], timeout=_PATIENCE_SECONDS)
    return 0 if refused.done() and refused.result() else len(edits)


def _document(session: Session, arguments: Arguments) -> OpenDocument:
    if arguments.uri not in session.documents:
        raise ZhubiError(tr("{uri} is not open", uri=arguments.uri))
    return session.documents[arguments.uri]


def _project_file(uri: str) -> Path:
    if path := path_of(uri):
        return path
    raise ZhubiError(tr("this document belongs to no project; save it first"))


def _config(session: Session, path: Path | None) -> Config:
    return session.scheduler.settings.scope(path).load()


def _dictionary(session: Session, arguments: Arguments) -> Path:
    if arguments.dictionary == "personal":
        return personal_dictionary_path()
    return _config(session, _project_file(arguments.uri)).dictionary_path


COMMANDS: dict[str, tuple[Callable[[Session, Arguments], Awaitable[object]], tuple[str, ...]]] = {
    ADD_WORD: (_add_word, ("word", "dictionary")),
    APPLY_EDITS: (_apply_edits, ("uri", "version", "edits")),
    APPLY_SAFE_FIXES: (_apply_safe_fixes, ("uri",)),
    CONVERT: (_convert, ("uri", "to")),
    DISABLE_RULE: (_disable_rule, ("uri", "rule")),
    FIND_DICTIONARY: (_find_dictionary, ("dictionary",)),
    FIX_OCCURRENCES: (_fix_occurrences, ("uri", "word", "replacement")),
    FIX_THROUGHOUT: (_fix_throughout, ("uri", "rule")),
    IGNORE_FINDING: (_ignore_finding, ("uri", "word", "range")),
    SET_LOCALE: (_set_locale, ("uri", "locale")),
}
