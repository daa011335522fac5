"""Turns findings into edits of the text."""

import html
import json
import re
from collections.abc import Iterator

from lsprotocol import types

from zhubi.findings import Finding
from zhubi.lsp.documents import OpenDocument
from zhubi.lsp.positions import Snapshot
from zhubi.lsp.protocol import Connection
from zhubi.syntaxes import extract_prose, format_of
from zhubi.text.edits import Edit, apply_edits
from zhubi.text.lines import LINE_END

# What must stay last on its line: a hard break, a table row's bar, a heading's closing marks.
_LINE_TAIL = re.compile(r"(?:(?<!\\)\||(?<!\\)\\|(?<=\s)#+)?\s*\Z")
_ESCAPES = re.compile(r"(?:\\u[0-9A-Fa-f]{4})+|&#[Xx]?[0-9A-Fa-f]+;")
_PAIRS = (("(", ")"), ("<", ">"), ("[", "]"), ("{", "}"))


def workspace_edit(
    connection: Connection, document: OpenDocument, snapshot: Snapshot, edits: list[Edit]
) -> types.WorkspaceEdit:
    """The edits, with those that the links to a changed heading need."""
    from zhubi.links import with_links

    edits = with_links(snapshot.text, document.syntax or "plain", edits, document.path)
    uri, ranges = document.uri, snapshot.ranges((edit.start, edit.end) for edit in edits)
    changes = [types.TextEdit(where, edit.text) for where, edit in zip(ranges, edits, strict=True)]
    if not connection.supports("workspace.workspace_edit.document_changes"):
        return types.WorkspaceEdit(changes={uri: changes})
    versioned = types.OptionalVersionedTextDocumentIdentifier(uri=uri, version=snapshot.version)
    return types.WorkspaceEdit(document_changes=[types.TextDocumentEdit(versioned, changes)])


def safe_fixes(document: OpenDocument) -> Iterator[Edit]:
    return (edit for finding in document.findings if finding.safe for edit in finding.edits)


def occurrence_fixes(document: OpenDocument, word: str, replacement: str) -> Iterator[Edit]:
    """Only flagged occurrences change, and each keeps the markup inside it."""
    for finding in document.findings:
        if finding.word == word:
            fits = (f.text for f in finding.fixes if as_read(finding, f.text) == replacement)
            if (text := next(fits, None)) is not None:
                yield Edit(finding.start, finding.end, text)


def as_read(finding: Finding, fix: str) -> str:
    """A fix without the markup, escapes or line break that it keeps from the finding's source."""
    if finding.text == finding.word:
        return fix
    written, fix = (_ESCAPES.sub(_unescaped, text) for text in (finding.text, fix))
    markup, word = [], list(finding.word)
    for char in written:
        if word and char == word[0]:
            del word[0]
        else:
            markup.append(char)
    for char in markup:
        fix = fix.replace(char, "", 1)
    return fix


def _unescaped(escapes: re.Match[str]) -> str:
    return html.unescape(escapes[0]) if escapes[0][0] == "&" else str(json.loads(f'"{escapes[0]}"'))


def disabling_comment(document: OpenDocument, finding: Finding) -> Edit | None:
    """None where the format has no comments, or where one would be text, as in an attribute."""
    if document.syntax is None:
        return None
    entry, text = format_of(document.syntax), document.snapshot.text
    before = extract_prose(text, document.syntax)
    if entry.comment:
        edit = _within_line(
            document, finding, entry.comment.format(f"zhubi-disable-line {finding.rule}")
        )
    elif entry.comment_line:
        edit = _above_line(
            document, finding, entry.comment_line.format(f"zhubi-disable-next-line {finding.rule}")
        )
    elif own := before.writer.disabling(finding.start, finding.rule):
        edit = own
    else:
        return None
    after = extract_prose(apply_edits(text, [edit]), document.syntax)
    is_comment = len(after.comments) > len(before.comments)
    return edit if is_comment and after.text.split() == before.text.split() else None


def _above_line(document: OpenDocument, finding: Finding, comment: str) -> Edit:
    text, lines = document.snapshot.text, document.snapshot.lines
    start = lines.line_start(lines.position(finding.start)[0])
    line_end = LINE_END.search(text)
    return Edit(start, start, comment + (line_end[0] if line_end else "\n"))


def _within_line(document: OpenDocument, finding: Finding, comment: str) -> Edit:
    """In Markdown, a comment on a line of its own would end the paragraph."""
    text, lines = document.snapshot.text, document.snapshot.lines
    line_end = lines.line_end(lines.position(finding.start)[0])
    rest = text[finding.start : line_end]
    if _leaves_open(rest):
        place = min(finding.end, line_end)
        return Edit(place, place, comment)
    place = finding.start + len(_LINE_TAIL.sub("", rest, count=1).rstrip())
    # A space would split a word that wraps onto the next line.
    return Edit(place, place, comment if finding.end > line_end else " " + comment)


def _leaves_open(text: str) -> bool:
    """Whether code, math, a tag or a link may run on past the end of `text`."""
    unpaired = any(text.rfind(opener) > text.rfind(closer) for opener, closer in _PAIRS)
    return unpaired or any(len(re.findall(mark, text)) % 2 for mark in ("`+", r"\$+"))
