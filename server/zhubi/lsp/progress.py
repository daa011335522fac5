"""Shows how far a long check has come."""

from itertools import count

from lsprotocol import types

from zhubi.findings import Message
from zhubi.lsp.documents import OpenDocument
from zhubi.lsp.protocol import Connection

_TITLE = Message("Proofreading", "正在校对", "正在校對")


class Progress:
    """One bar for each document, which lasts through the edits made during its check."""

    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        self._numbers = count(1)
        self._tokens: dict[OpenDocument, str] = {}
        self._percentages: dict[OpenDocument, int] = {}  # of the bars that the client has accepted

    def update(self, document: OpenDocument, share_done: float) -> None:
        percentage = int(100 * share_done)
        if share_done == 1:
            self.end(document)
        elif document not in self._tokens:
            self._create(document)
        elif percentage > self._percentages.get(document, 100):
            self._percentages[document] = percentage
            self._send(self._tokens[document], types.WorkDoneProgressReport(percentage=percentage))

    def end(self, document: OpenDocument) -> None:
        token = self._tokens.pop(document, "")
        if self._percentages.pop(document, None) is not None:
            self._send(token, types.WorkDoneProgressEnd())

    def _create(self, document: OpenDocument) -> None:
        if not self._connection.supports("window.work_done_progress"):
            return
        token = self._tokens[document] = f"zhubi/{next(self._numbers)}"

        def begin(_result: object) -> None:
            if self._tokens.get(document) == token:
                self._percentages[document] = 0
                title, name = document.say(_TITLE), document.path.name if document.path else None
                self._send(token, types.WorkDoneProgressBegin(title, message=name, percentage=0))

        self._connection.ask(
            types.WINDOW_WORK_DONE_PROGRESS_CREATE,
            types.WorkDoneProgressCreateParams(token),
            begin,
            topic=document.uri,
        )

    def _send(self, token: str, value: object) -> None:
        self._connection.progress(types.ProgressParams(token, value))
