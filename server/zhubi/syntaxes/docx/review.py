"""Marks a Word file up as an editor would: a comment on each finding, and a tracked change."""

import re
from collections.abc import Iterator, Sequence
from copy import deepcopy
from datetime import UTC, datetime
from itertools import count, groupby, pairwise
from typing import NamedTuple

from lxml import etree

from zhubi.syntaxes.docx.changes import pieces_in, shares
from zhubi.syntaxes.docx.comments import add_comment, comments_of
from zhubi.syntaxes.docx.document import Line, WordDocument
from zhubi.syntaxes.docx.package import Element
from zhubi.syntaxes.docx.paragraphs import XML_SPACE, Paragraph, Piece, name_of
from zhubi.text.edits import Edit

AUTHOR = "Zhubi"

_INSERTED = ("ins", "moveTo")
_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_NUMBERED_PARTS = ("comments", "footnotes", "endnotes", "header", "footer")


class Remark(NamedTuple):
    """What to say about a range of the document's text, and what to put there. Either may lack."""

    start: int
    end: int
    lines: list[str]
    fix: str | None


def reviewed_copy(document: WordDocument, remarks: Sequence[Remark]) -> bytes:
    """`remarks` are in order, and do not overlap."""
    if remarks:
        reviewer = _Reviewer(document)
        for _, group in groupby(remarks, lambda remark: document.line_at(remark.start)[1]):
            same_line = list(group)
            line, base = document.line_at(same_line[0].start)
            reviewer.mark(
                line, [r._replace(start=r.start - base, end=r.end - base) for r in same_line]
            )
    return document.package.copy()


def is_under_ruby(document: WordDocument, start: int, end: int) -> bool:
    """A change there would leave the reading wrong, and LibreOffice would split the ruby at it."""
    line, base = document.line_at(start)
    pieces = pieces_in(line.paragraph, start - base, end - base)
    return any(name_of(_parent(_parent(piece.element))) == "rubyBase" for piece in pieces)


class _Reviewer:
    def __init__(self, document: WordDocument) -> None:
        self._document, self._w = document, document.w
        self._comments = comments_of(document)
        self._ids = _unused_ids(document)
        self._date = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
        self._body = document.package.change(document.main)

    def mark(self, line: Line, remarks: list[Remark]) -> None:
        for twin in line.paragraph.twins:
            self._revise(twin, remarks)
        extents = self._revise(line.paragraph, remarks)
        for remark, (first, last) in zip(remarks, extents, strict=True):
            if not remark.lines:
                continue
            stamp = self._stamp()
            lines = (_NOT_IN_XML.sub("", text) for text in remark.lines)
            add_comment(self._comments, self._w, stamp, lines)
            # The body is the one place where every word processor allows a comment.
            if line.place.story != "body":
                first = last = self._stand_in(line.host)
            self._anchor(stamp[f"{self._w}id"], first, last)

    def _revise(self, paragraph: Paragraph, remarks: list[Remark]) -> list[tuple[Element, Element]]:
        """Make the tracked changes, and give the first and last run of each remark."""
        self._document.package.change(paragraph.part)
        cuts: dict[Piece, set[int]] = {}
        changes: list[tuple[Remark, Edit]] = []
        for remark in remarks:
            for piece in pieces_in(paragraph, remark.start, remark.end):
                ends = max(piece.start, remark.start), min(piece.end, remark.end)
                cuts.setdefault(piece, {piece.start, piece.end}).update(ends)
            if remark.fix is not None:
                edit = Edit(remark.start, remark.end, _NOT_IN_XML.sub("", remark.fix))
                for piece, share in shares(paragraph, edit):
                    cuts[piece].update((share.start, share.end))
                    changes.append((remark, share))
        starting: dict[int, Element] = {}
        ending: dict[int, Element] = {}
        # From the end, so that what follows a cut is moved only once.
        for piece, offsets in reversed(cuts.items()):
            spans = list(pairwise(sorted(offsets)))
            runs = self._split(piece.element, [paragraph.text[a:b] for a, b in spans])
            for (start, end), run in zip(spans, runs, strict=True):
                starting[start] = ending[end] = run
        for remark, (start, end, text) in reversed(changes):
            leads = start == end == remark.start
            run = starting[start] if leads or start < end else ending[end]
            if start < end:
                self._delete(run)
            if text and leads:
                starting[start] = self._insert(run, text, before=True)
            elif text:
                ending[end] = self._insert(run, text, before=False)
        return [(starting[remark.start], ending[remark.end]) for remark in remarks]

    def _split(self, element: Element, texts: list[str]) -> list[Element]:
        """Put a run for each text in the place of a `w:t`, apart from all else in its run."""
        run = _parent(element)
        runs = [self._run_like(run, text) for text in texts]
        if rest := list(element.itersiblings()):
            run.addnext(tail := self._run_like(run))
            tail.extend(rest)
        previous = element.getprevious()
        if previous is None or name_of(previous) == "rPr":
            element.text, runs[0] = texts[0], run
            element.set(XML_SPACE, "preserve")
        else:
            run.remove(element)
        for new in reversed(runs):
            if new is not run:
                run.addnext(new)
        return runs

    def _run_like(self, run: Element, text: str | None = None) -> Element:
        new = run.makeelement(run.tag, dict(run.attrib))
        if len(run) and name_of(run[0]) == "rPr":
            new.append(properties := deepcopy(run[0]))
            for revision in properties.iterfind(f".//*[@{self._w}id]"):
                revision.set(f"{self._w}id", next(self._ids))
        if text is not None:
            etree.SubElement(new, f"{self._w}t", {XML_SPACE: "preserve"}).text = text
        return new

    def _delete(self, run: Element) -> None:
        run[-1].tag = f"{self._w}delText"
        run.addprevious(deletion := run.makeelement(f"{self._w}del", self._stamp()))
        deletion.append(run)

    def _insert(self, neighbour: Element, text: str, *, before: bool) -> Element:
        run = self._run_like(neighbour, text)
        # The neighbour's history is not that of the new text.
        for revision in run.findall(f"{self._w}rPr/*[@{self._w}id]"):
            _parent(revision).remove(revision)
        insertion = run.makeelement(f"{self._w}ins", self._stamp())
        insertion.append(run)
        self._put_beside(neighbour, insertion, before=before)
        return run

    def _put_beside(self, element: Element, new: Element, *, before: bool) -> None:
        """Outside any revision, so that accepting or rejecting that one leaves `new` alone."""
        while name_of(holder := _parent(element)) in (*_INSERTED, "del"):
            moved = [element] * before + list(element.itersiblings())
            if moved and moved[0] is not holder[0]:
                half = holder.makeelement(holder.tag, dict(holder.attrib))
                half.set(f"{self._w}id", next(self._ids))
                holder.addnext(half)
                half.extend(moved)
                holder = half if before else holder
            element = holder
        (element.addprevious if before else element.addnext)(new)

    def _anchor(self, key: str, first: Element, last: Element) -> None:
        start, end, reference = (
            first.makeelement(f"{self._w}comment{name}", {f"{self._w}id": key})
            for name in ("RangeStart", "RangeEnd", "Reference")
        )
        self._put_beside(self._outermost_run(first), start, before=True)
        self._put_beside(self._outermost_run(last), end, before=False)
        end.addnext(run := end.makeelement(f"{self._w}r"))
        run.append(reference)

    def _outermost_run(self, run: Element) -> Element:
        """The base text of ruby is a run within a run."""
        return [run, *run.iterancestors(f"{self._w}r")][-1]

    def _stand_in(self, host: Element | None) -> Element:
        """The run of a note's reference or of a text box; for a header, the top of the body."""
        if host is not None:
            return _parent(host)
        paragraph = next(self._body.iter(f"{self._w}p"), None)
        if paragraph is None:
            body = next(self._body.iter(f"{self._w}body"), self._body)
            body.insert(0, paragraph := body.makeelement(f"{self._w}p"))
        run = paragraph.makeelement(f"{self._w}r")
        paragraph.insert(len(paragraph.findall(f"{self._w}pPr")), run)
        return run

    def _stamp(self) -> dict[str, str]:
        w = self._w
        return {f"{w}id": next(self._ids), f"{w}author": AUTHOR, f"{w}date": self._date}


def _unused_ids(document: WordDocument) -> Iterator[str]:
    """Comments, revisions and bookmarks share one series of numbers."""
    parts = map(document.package.part, (document.main, *document.parts(*_NUMBERED_PARTS)))
    used = {element.get(f"{document.w}id") for part in parts for element in part.iter("{*}*")}
    return (key for key in map(str, count()) if key not in used)


def _parent(element: Element) -> Element:
    parent = element.getparent()
    assert parent is not None
    return parent
