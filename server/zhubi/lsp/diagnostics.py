"""Gives findings to the client, pushed or pulled but never both."""

from typing import Any
from weakref import WeakKeyDictionary

from lsprotocol import types

from zhubi.findings import Finding
from zhubi.lsp.documents import COMMIT_BOX_SCHEME, NOTEBOOK_CELL_SCHEME, OpenDocument
from zhubi.lsp.positions import Snapshot
from zhubi.lsp.protocol import Connection

SOURCE = "zhubi"
_SEVERITIES = {
    "error": types.DiagnosticSeverity.Error,
    "warning": types.DiagnosticSeverity.Warning,
    "info": types.DiagnosticSeverity.Information,
    "hint": types.DiagnosticSeverity.Hint,
}


def diagnostics_of(snapshot: Snapshot, findings: list[Finding]) -> list[dict[str, Any]]:
    """As JSON: every edit sends them all, and the protocol's classes cost several times more."""
    ranges = snapshot.json_ranges((finding.start, finding.end) for finding in findings)
    return [
        {
            "range": where,
            "message": finding.message,
            "severity": _SEVERITIES[finding.severity],
            "code": finding.rule,
            "source": SOURCE,
        }
        for finding, where in zip(findings, ranges, strict=True)
    ]


class Diagnostics:
    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        # The text and the findings that the client last got.
        self._sent = WeakKeyDictionary[OpenDocument, tuple[Snapshot, list[Finding]]]()

    @property
    def can_refresh(self) -> bool:
        return self._connection.supports("workspace.diagnostics.refresh_support")

    @property
    def are_pulled(self) -> bool:
        """A client that cannot be told to pull again would miss a changed dictionary."""
        supports = self._connection.supports
        can_push = supports("text_document.publish_diagnostics")
        return supports("text_document.diagnostic") and (self.can_refresh or not can_push)

    def update(self, document: OpenDocument) -> None:
        current = document.snapshot, document.findings
        sent = self._sent.get(document)
        if sent == current:
            return
        if self._is_pushed(document.uri):
            # An empty list says that the text is clean, which a partial check cannot know.
            if document.findings or document.settled.is_set() or (sent and sent[1]):
                version = document.snapshot.version
                self._push(uri=document.uri, version=version, diagnostics=self.take(document))
        elif self.can_refresh and sent and sent[0] == document.snapshot:
            self._connection.ask(types.WORKSPACE_DIAGNOSTIC_REFRESH)

    def take(self, document: OpenDocument) -> list[dict[str, Any]]:
        self._sent[document] = document.snapshot, document.findings
        return diagnostics_of(document.snapshot, document.findings)

    def clear(self, uri: str) -> None:
        if self._is_pushed(uri):
            self._push(uri=uri, diagnostics=[])

    def _is_pushed(self, uri: str) -> bool:
        # VS Code pulls only for documents in a tab, which its commit box and cells are not.
        return not self.are_pulled or uri.partition(":")[0] in (
            COMMIT_BOX_SCHEME,
            NOTEBOOK_CELL_SCHEME,
        )

    def _push(self, **params: object) -> None:
        self._connection.protocol.notify_json(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, params)
