"""Follows the client's documents, and passes each check's results on to it."""

import asyncio
from contextlib import suppress
from io import BufferedIOBase
from types import SimpleNamespace
from typing import BinaryIO

from lsprotocol import types

from zhubi.lsp.checking import LONG_CHECK, Report
from zhubi.lsp.diagnostics import Diagnostics
from zhubi.lsp.documents import OpenDocument
from zhubi.lsp.keystrokes import PAUSE_SECONDS
from zhubi.lsp.progress import Progress
from zhubi.lsp.protocol import Connection, later
from zhubi.lsp.scheduler import Scheduler

_DEBOUNCE_SECONDS = 0.025
_LONGEST_WAIT_SECONDS = 3.0


class Session:
    def __init__(self) -> None:
        self.connection = Connection()
        self.scheduler = Scheduler(self.connection, self._deliver)
        self.diagnostics = Diagnostics(self.connection)
        self.documents: dict[str, OpenDocument] = {}
        self._progress = Progress(self.connection)
        self._pauses: dict[OpenDocument, asyncio.TimerHandle] = {}

    def run(self, source: BufferedIOBase, sink: BinaryIO) -> int:
        try:
            self.connection.serve(source, sink)
        finally:
            self.scheduler.stop()
        return 0 if self.connection.protocol.has_shut_down else 1

    def open(self, params: types.DidOpenTextDocumentParams) -> None:
        self._drop(params.text_document.uri)
        encoding = self.connection.server_capabilities.position_encoding
        document = OpenDocument(params.text_document, encoding or "utf-16")
        self.documents[document.uri] = document
        self.scheduler.check(document)

    def change(self, params: types.DidChangeTextDocumentParams) -> None:
        if document := self.documents.get(params.text_document.uri):
            document.change(params)
            self.scheduler.check(document, _DEBOUNCE_SECONDS)
            self._cancel_pause(document)
            if document.keystroke:
                self._pauses[document] = later(PAUSE_SECONDS, lambda: self._stop_typing(document))

    def save(self, params: types.DidSaveTextDocumentParams) -> None:
        self.scheduler.notice_changes()
        if document := self.documents.get(params.text_document.uri):
            self._stop_typing(document)

    def close(self, params: types.DidCloseTextDocumentParams) -> None:
        self._drop(params.text_document.uri)
        self.diagnostics.clear(params.text_document.uri)

    async def pull(self, params: types.DocumentDiagnosticParams) -> SimpleNamespace:
        """A namespace goes straight to JSON, where pygls would convert a dict entry by entry."""
        document = self.documents.get(params.text_document.uri)
        if document is None:
            return SimpleNamespace(kind="full", items=[])
        if self.diagnostics.can_refresh:
            await _until(document.reported)
        else:
            # This client asks once for each edit, so its one answer must be the last word.
            self.scheduler.notice_changes()
            await _until(document.settled)
            while document.is_withholding:
                await asyncio.sleep(_DEBOUNCE_SECONDS)
                await _until(document.settled)
        return SimpleNamespace(kind="full", items=self.diagnostics.take(document))

    async def current(self, uri: str) -> OpenDocument | None:
        """A document to answer about now. Only a short one is worth waiting for."""
        document = self.documents.get(uri)
        if document and len(document.snapshot.text) <= LONG_CHECK:
            self.scheduler.hurry(document)
            with suppress(TimeoutError):
                async with asyncio.timeout(_LONGEST_WAIT_SECONDS):
                    await _until(document.settled)
        return self.documents.get(uri)

    async def settle(self, document: OpenDocument) -> None:
        """Wait until all of a document's findings are known."""
        self.scheduler.hurry(document)
        await _until(document.settled)
        self._stop_typing(document)

    def _deliver(self, document: OpenDocument, report: Report) -> None:
        is_news = report.locale != document.locale
        document.locale, document.language = report.locale, report.language
        document.syntax = report.syntax or document.syntax
        document.accept(report.findings)
        document.reported.set()
        if report.share_done == 1:
            document.settled.set()
        self.diagnostics.update(document)
        self._progress.update(document, report.share_done)
        if is_news and self.connection.supports("experimental.zhubiStatus"):
            status = {"uri": document.uri, "locale": document.locale}
            self.connection.protocol.notify_json("zhubi/status", status)

    def _stop_typing(self, document: OpenDocument) -> None:
        self._cancel_pause(document)
        if document.stop_typing():
            self.diagnostics.update(document)

    def _cancel_pause(self, document: OpenDocument) -> None:
        if pause := self._pauses.pop(document, None):
            pause.cancel()

    def _drop(self, uri: str) -> None:
        if document := self.documents.pop(uri, None):
            self.scheduler.forget(document)
            self._progress.end(document)
            self._cancel_pause(document)
            document.close()


async def _until(event: asyncio.Event) -> None:
    """An edit may clear the event again before this task gets its turn."""
    while not event.is_set():
        await event.wait()
