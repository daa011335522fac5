"""Shares an edit among a paragraph's runs, so that each character keeps its formatting."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from operator import attrgetter

from zhubi.findings import Locale
from zhubi.syntaxes.docx.document import WordDocument
from zhubi.syntaxes.docx.paragraphs import XML_SPACE, Paragraph, Piece
from zhubi.text.edits import Edit, apply_edits

_STORIES = ("styles", "footnotes", "endnotes", "header", "footer")


def pieces_in(paragraph: Paragraph, start: int, end: int) -> list[Piece]:
    pieces = paragraph.pieces
    first = bisect_right(pieces, start, key=attrgetter("end"))
    return pieces[first : bisect_left(pieces, end, key=attrgetter("start"))]


def shares(paragraph: Paragraph, edit: Edit) -> Iterator[tuple[Piece, Edit]]:
    """The least change to each piece. An inserted character joins the one before it."""
    start, end, text = edit.narrowed(paragraph.text)
    if start == end:
        neighbour = max(start - 1, edit.start)
        pieces = pieces_in(paragraph, neighbour, neighbour + 1)
    else:
        pieces = pieces_in(paragraph, start, end)
    for piece in pieces:
        first, last = max(piece.start, start), min(piece.end, end)
        size = len(text) if piece is pieces[-1] else last - first
        share, text = Edit(first, last, text[:size]), text[size:]
        if share.text != paragraph.text[first:last]:
            yield piece, share


def converted_copy(document: WordDocument, edits: Iterable[Edit], locale: Locale) -> bytes:
    """The file with its text replaced outright, and marked as being in the new locale."""
    changes: dict[tuple[Paragraph, Piece], list[Edit]] = {}
    for start, end, text in edits:
        line, base = document.line_at(start)
        for paragraph in (line.paragraph, *line.paragraph.twins):
            for piece, share in shares(paragraph, Edit(start - base, end - base, text)):
                inside = Edit(share.start - piece.start, share.end - piece.start, share.text)
                changes.setdefault((paragraph, piece), []).append(inside)
    for (paragraph, piece), within in changes.items():
        document.package.change(paragraph.part)
        piece.element.text = apply_edits(paragraph.text[piece.start : piece.end], within)
        piece.element.set(XML_SPACE, "preserve")
    _set_language(document, locale)
    return document.package.copy()


def _set_language(document: WordDocument, locale: Locale) -> None:
    """Word chooses its proofing tools and its substitute fonts by this."""
    package, w = document.package, document.w
    for part in filter(package.__contains__, (document.main, *document.parts(*_STORIES))):
        for language in package.part(part).iter(f"{w}lang"):
            for attribute, tag in language.items():
                if tag.startswith("zh-") and tag != locale:
                    language.set(attribute, locale)
                    package.change(part)
