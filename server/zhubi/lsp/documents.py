"""The open documents: their text, and the findings known to stand in it."""

import asyncio
import re
from dataclasses import replace
from pathlib import Path
from urllib.parse import parse_qs, unquote, urlsplit

from lsprotocol import types
from pygls.uris import to_fs_path

from zhubi.findings import Finding, Locale, Message, MessageLanguage
from zhubi.lsp.keystrokes import Keystroke, keystroke
from zhubi.lsp.positions import Snapshot
from zhubi.syntaxes import Syntax, syntax_of, syntax_of_language
from zhubi.text.edits import Edit

COMMIT_BOX_SCHEME = "vscode-scm"
NOTEBOOK_CELL_SCHEME = "vscode-notebook-cell"
# Read-only copies from version control, whose findings would double those of the file itself.
_COPY_SCHEMES = frozenset({"diffview", "fugitive", "git", "gitlens", "hg", "pr", "review", "svn"})


def path_of(uri: str) -> Path | None:
    """The file that a URI names, the same however the client spells it."""
    parts = urlsplit(uri)
    # VS Code's commit message box names its repository, whose settings it should share.
    if parts.scheme == COMMIT_BOX_SCHEME and (
        root := parse_qs(unquote(parts.query)).get("rootUri")
    ):
        # In a remote workspace the server runs beside the files.
        folder = re.sub(r"^vscode-remote://[^/]*", "file://", root[0])
        uri = f"{folder}/COMMIT_EDITMSG"
    elif parts.scheme == NOTEBOOK_CELL_SCHEME and parts.path.startswith("/"):
        uri = f"file://{parts.path}"
    path = to_fs_path(uri)
    return Path(path) if path else None


def syntax_for(uri: str, language_id: str) -> Syntax | None:
    """The file's name decides, as it does for the command; failing that, the editor's language."""
    parts = urlsplit(uri)
    if parts.scheme in _COPY_SCHEMES:
        return None
    if parts.scheme == NOTEBOOK_CELL_SCHEME:
        return "markdown" if language_id == "markdown" else None
    return syntax_of(unquote(parts.path)) or syntax_of_language(language_id)


def carry(findings: list[Finding], edit: Edit) -> list[Finding]:
    """The findings that an edit leaves whole, at their new places. `also` awaits a check."""
    shift = len(edit.text) - (edit.end - edit.start)
    return [
        replace(f, start=f.start + shift, end=f.end + shift, also=())
        if edit.start < f.end
        else (replace(f, also=()) if f.also else f)
        for f in findings
        if f.end <= edit.start or edit.end <= f.start
    ]


class OpenDocument:
    """Belongs to the protocol's thread. `findings` always refer to the current `snapshot`."""

    def __init__(self, item: types.TextDocumentItem, encoding: str) -> None:
        self.uri = item.uri
        self.path = path_of(item.uri)
        self.syntax = syntax_for(item.uri, item.language_id)
        self.snapshot = Snapshot(item.text, item.version, encoding)
        self.findings: list[Finding] = []
        self.locale: Locale | None = None
        self.chosen_locale: Locale | None = None
        self.language: MessageLanguage = "zh-CN"
        self.keystroke: Keystroke | None = None
        self.last_edit = 0
        # Set while the findings are those of a whole check of this text.
        self.settled = asyncio.Event()
        # Set as soon as there is a first result for this text.
        self.reported = asyncio.Event()
        self._withheld: list[Finding] = []

    @property
    def is_withholding(self) -> bool:
        return bool(self._withheld)

    def close(self) -> None:
        """Give whoever still waits for findings an empty answer."""
        self.findings, self._withheld = [], []
        self.settled.set()
        self.reported.set()

    def change(self, params: types.DidChangeTextDocumentParams) -> None:
        self._withheld, version = [], params.text_document.version
        for change in params.content_changes:
            text, edit = self.snapshot.text, self.snapshot.edit_of(change)
            self.keystroke = keystroke(text, edit, self.keystroke)
            self.findings = carry(self.findings, edit)
            self.last_edit = edit.start
            self.snapshot = self.snapshot.edited(edit, version)
        if not params.content_changes:
            self.snapshot = replace(self.snapshot, version=version)

    def accept(self, findings: list[Finding]) -> None:
        """Take a check's findings, but keep back new ones at a half-typed word."""
        self._withheld = []
        if (stroke := self.keystroke) and stroke.unfinished:
            shown = {(f.start, f.end) for f in self.findings if stroke.touches(f)}
            self._withheld = [
                f for f in findings if stroke.touches(f) and (f.start, f.end) not in shown
            ]
        self.findings = [f for f in findings if f not in self._withheld]

    def stop_typing(self) -> bool:
        """Let out the findings that were kept back, and say whether there were any."""
        withheld, self._withheld, self.keystroke = self._withheld, [], None
        if withheld:
            self.findings = sorted(self.findings + withheld, key=lambda finding: finding.start)
        return bool(withheld)

    def findings_at(self, start: int, end: int) -> list[Finding]:
        """Those that overlap a range, or else those that touch it."""
        near = [f for f in self.findings if f.start <= end and start <= f.end]
        return [f for f in near if f.start < max(end, start + 1) and start < f.end] or near

    def say(self, message: Message, **values: object) -> str:
        return message.render(self.language).format(**values)
