"""A Word file as one text: the body's paragraphs, then text boxes, notes, headers and footers."""

import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

from zhubi.errors import ZhubiError
from zhubi.syntaxes.docx.package import Element, Package
from zhubi.syntaxes.docx.paragraphs import Paragraph, Reader, name_of, namespace_of, pair_twins
from zhubi.syntaxes.places import Place, WordText
from zhubi.text.prose import PLACEHOLDER
from zhubi.translation import tr

_OPENING = 10
# Not "Preformatted Text": LibreOffice gives that style to all of a text file that it opens.
_CODE_STYLE = re.compile(
    r"(?:source|inline|html)? ?code(?: ?block)?(?: char)?|source text|verbatim char|\w+tok"
    r"|html (?:keyboard|preformatted|sample)|(?:源|行内|html )?代码块?|程式碼",
    re.IGNORECASE,
)
_DIRECTIVE = re.compile(r"zhubi-[^<>]*")


class Line(NamedTuple):
    paragraph: Paragraph
    place: Place
    host: Element | None  # what stands in the body for a note or a text box


class WordDocument:
    def __init__(self, data: bytes) -> None:
        self._data = data
        self.package = Package(data)
        self.main = next(iter(self.package.related("", "officeDocument")), "word/document.xml")
        is_word = self.main in self.package and name_of(self.package.part(self.main)) == "document"
        if not is_word:
            raise ZhubiError(tr("a zip archive with no Word document in it; save it as .docx"))
        self.w = namespace_of(self.package.part(self.main))
        self._code_styles = frozenset(self._find_code_styles())
        self._directives = dict(self._find_directives())
        self._counts: Counter[str] = Counter()
        self.lines: list[Line] = []
        body = self._reader(self.main)
        self._add("body", list(body.paragraphs(self.package.part(self.main))))
        for box in body.boxes:
            self._add("textbox", box.paragraphs, box.picture)
        for kind in ("footnote", "endnote"):
            self._read_notes(kind, body)
        for kind in ("header", "footer"):
            self._read_margins(kind)
        texts = [line.paragraph.text for line in self.lines]
        self.text = "".join(f"{text}\n" for text in texts)
        self._starts = list(accumulate((len(text) + 1 for text in texts), initial=0))

    def as_text(self, *, with_bytes: bool = False) -> WordText:
        """The file's bytes may be mostly pictures, and are not kept unless they are needed."""
        data = self._data if with_bytes else b""
        return WordText(self.text, "utf-8", data, places=[line.place for line in self.lines])

    def line_at(self, offset: int) -> tuple[Line, int]:
        """The line that holds an offset of `text`, and where it starts."""
        index = bisect_right(self._starts, offset) - 1
        return self.lines[index], self._starts[index]

    def parts(self, *kinds: str) -> list[str]:
        """The names of the parts of these kinds that the body refers to."""
        return [name for kind in kinds for name in self.package.related(self.main, kind)]

    def _reader(self, part: str) -> Reader:
        return Reader(part, self.w, self._code_styles, self._directives)

    def _add(self, story: str, paragraphs: list[Paragraph], host: Element | None = None) -> None:
        self._counts[story] += 1
        for number, paragraph in enumerate(paragraphs, 1):
            text = " ".join(paragraph.text.replace(PLACEHOLDER, " ").split())
            opening = text[:_OPENING] + "…" * (len(text) > _OPENING)
            place = Place(story, self._counts[story], number, paragraph.table, opening)
            self.lines.append(Line(paragraph, place, host))

    def _read_notes(self, kind: str, body: Reader) -> None:
        """In the order of their references, which gives them their numbers."""
        order = {key: rank for rank, key in enumerate(body.notes)}
        for part in self.parts(f"{kind}s"):
            notes = {
                (kind, note.get(f"{self.w}id", "")): note
                for note in self.package.part(part).iterchildren(self.w + kind)
                if note.get(f"{self.w}type", "normal") == "normal"
            }
            for key in sorted(notes, key=lambda key: order.get(key, len(order))):
                reference, reader = body.notes.get(key), self._reader(part)
                if reference is not None or key not in order:
                    self._add(kind, list(reader.paragraphs(notes[key])), reference)
                    for box in reader.boxes:
                        self._add("textbox", box.paragraphs, reference)

    def _read_margins(self, kind: str) -> None:
        """Each section may repeat the same header, which is read once."""
        seen: dict[tuple[str, ...], list[Paragraph]] = {}
        for part in self.parts(kind):
            reader = self._reader(part)
            paragraphs = list(reader.paragraphs(self.package.part(part)))
            paragraphs += (paragraph for box in reader.boxes for paragraph in box.paragraphs)
            texts = tuple(paragraph.text for paragraph in paragraphs)
            if texts in seen:
                pair_twins(seen[texts], paragraphs)
            elif any(texts):
                seen[texts] = paragraphs
                self._add(kind, paragraphs)

    def _find_code_styles(self) -> Iterator[str]:
        w = self.w
        for part in filter(self.package.__contains__, self.parts("styles")):
            for style in self.package.part(part).iterchildren(f"{w}style"):
                names = (name.get(f"{w}val", "") for name in style.iterchildren(f"{w}name"))
                if any(map(_CODE_STYLE.fullmatch, names)):
                    yield style.get(f"{w}styleId", "")

    def _find_directives(self) -> Iterator[tuple[str, str]]:
        for part in filter(self.package.__contains__, self.parts("comments")):
            for comment in self.package.part(part).iterchildren(f"{self.w}comment"):
                text = "".join(t.text or "" for t in comment.iter(f"{self.w}t"))
                if directive := _DIRECTIVE.match(" ".join(text.split())):
                    yield comment.get(f"{self.w}id", ""), directive[0]
