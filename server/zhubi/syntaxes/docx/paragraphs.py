"""Reads WordprocessingML's paragraphs as they would stand with every revision accepted."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from zhubi.syntaxes.docx.package import Element
from zhubi.text.prose import PLACEHOLDER

XML_SPACE = "{http://www.w3.org/XML/1998/namespace}space"

_REMOVED = ("del", "moveFrom")
_BREAKS = ("br", "cr", "ptab", "tab")
_PICTURES = ("AlternateContent", "drawing", "object", "pict")
_SIGNS = ("noBreakHyphen", "sym")
_NOTES = {"footnoteReference": "footnote", "endnoteReference": "endnote"}
_OFF = ("0", "false", "off")
_AS_SPACES = str.maketrans("\r\n", "  ")


def name_of(element: Element) -> str:
    """An element's name without its namespace, which differs in Word's "strict" files."""
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""


def namespace_of(element: Element) -> str:
    """The element's namespace in braces, as it goes before a name."""
    return "".join(str(element.tag).rpartition("}")[:2])


class Piece(NamedTuple):
    """The range of a paragraph's text that one `w:t` holds."""

    start: int
    end: int
    element: Element


@dataclass(eq=False, slots=True)
class Paragraph:
    part: str
    element: Element
    table: int | None
    text: str = ""  # with a tab for any break, and a placeholder for what is not prose
    pieces: list[Piece] = field(default_factory=list)
    # Copies, such as the text box that is kept for older programs, which must change alike.
    twins: list["Paragraph"] = field(default_factory=list)


class Box(NamedTuple):
    picture: Element
    paragraphs: list[Paragraph]


@dataclass
class Reader:
    """Reads one part, and notes the text boxes and the references to notes that it meets."""

    part: str
    w: str  # the namespace
    code_styles: frozenset[str]
    directives: Mapping[str, str]  # Word comments that switch rules off, by their ids
    boxes: list[Box] = field(default_factory=list)
    # By kind and id. None for a reference that has been deleted.
    notes: dict[tuple[str, str], Element | None] = field(default_factory=dict)
    tables: int = 0

    def paragraphs(self, parent: Element, table: int | None = None) -> Iterator[Paragraph]:
        for child in self.children(parent):
            name = name_of(child)
            if name == "p":
                yield _ParagraphReader(self, Paragraph(self.part, child, table)).read()
            elif name == "tbl" and table is None:
                self.tables += 1
                yield from self.paragraphs(child, self.tables)
            else:
                yield from self.paragraphs(child, table)

    def children(self, parent: Element) -> Iterator[Element]:
        """Those that are in the document, as opposed to deleted or standing by."""
        for child in parent:
            name = name_of(child)
            if name in _REMOVED:
                for reference in child.iter(*(self.w + tag for tag in _NOTES)):
                    self.notes.setdefault(self.note_key(reference), None)
            elif name != "Fallback" and not (name == "sdt" and self._is_prompt(child)):
                yield child

    def note_key(self, reference: Element) -> tuple[str, str]:
        return _NOTES[name_of(reference)], reference.get(f"{self.w}id", "")

    def read_boxes(self, picture: Element) -> bool:
        """Note a picture's text boxes, and say whether it has any."""
        shown: list[Paragraph] = []
        spare: list[Paragraph] = []
        inner = Reader(self.part, self.w, self.code_styles, self.directives)
        for content, is_spare in _box_contents(picture, False):
            paragraphs = list(inner.paragraphs(content))
            if is_spare and shown:
                spare += paragraphs
            else:
                shown += paragraphs
                self.boxes.append(Box(picture, paragraphs))
                self.boxes += (Box(picture, box.paragraphs) for box in inner.boxes)
            inner.boxes.clear()
        pair_twins(shown, spare)
        return bool(shown)

    def _is_prompt(self, control: Element) -> bool:
        """Whether a content control shows only its "click here to enter text"."""
        flag = control.find(f"{self.w}sdtPr/{self.w}showingPlcHdr")
        return flag is not None and flag.get(f"{self.w}val") not in _OFF


def pair_twins(paragraphs: list[Paragraph], copies: list[Paragraph]) -> None:
    for paragraph, copy in zip(paragraphs, copies, strict=False):
        if paragraph.text == copy.text:
            paragraph.twins += copy, *copy.twins


def _box_contents(parent: Element, is_spare: bool) -> Iterator[tuple[Element, bool]]:
    for child in parent:
        if name_of(child) == "txbxContent":
            yield child, is_spare
        else:
            yield from _box_contents(child, is_spare or name_of(child) == "Fallback")


class _ParagraphReader:
    def __init__(self, reader: Reader, paragraph: Paragraph) -> None:
        self._reader, self._w, self._paragraph = reader, reader.w, paragraph
        self._parts: list[str] = []
        self._size = 0
        # For each open field, whether its code is still running, as opposed to its result.
        self._fields: list[bool] = []
        style = paragraph.element.find(f"{reader.w}pPr/{reader.w}pStyle")
        self._is_code = style is not None and style.get(f"{reader.w}val") in reader.code_styles

    def read(self) -> Paragraph:
        element, known = self._paragraph.element, self._reader.directives
        references = element.iter(f"{self._w}commentReference") if known else ()
        directives = [known[key] for r in references if (key := r.get(f"{self._w}id", "")) in known]
        # A passage that is switched off includes the paragraph that says so.
        opening = [text for text in directives if text.split()[0] == "zhubi-disable"]
        for text in opening:
            self._add(f"<!-- {text} -->")
        self._inline(element)
        for text in directives:
            self._add("" if text in opening else f"<!-- {text} -->")
        self._paragraph.text = "".join(self._parts)
        return self._paragraph

    def _inline(self, parent: Element) -> None:
        for child in self._reader.children(parent):
            name = name_of(child)
            if name == "r":
                self._run(child)
            elif name in ("oMath", "oMathPara"):
                self._add_placeholder()
            elif name not in ("pPr", "rt"):
                self._inline(child)

    def _run(self, run: Element) -> None:
        is_hidden, is_prose = False, not self._is_code
        for child in run:
            name = name_of(child)
            if name == "rPr":
                for setting in child:
                    kind, value = name_of(setting), setting.get(f"{self._w}val")
                    is_hidden |= kind == "vanish" and value not in _OFF
                    is_struck = kind in ("strike", "dstrike") and value not in _OFF
                    if is_struck or (kind == "rStyle" and value in self._reader.code_styles):
                        is_prose = False
            elif name == "fldChar":
                self._follow_field(child.get(f"{self._w}fldCharType"))
            elif is_hidden or (self._fields and self._fields[-1]):
                continue
            elif name == "t" and is_prose:
                self._add_text(child)
            elif name == "t" or name in _SIGNS:
                self._add_placeholder()
            elif name in _BREAKS:
                self._add("\t")
            elif name == "ruby":
                self._inline(child)
            elif name in _NOTES:
                self._reader.notes[self._reader.note_key(child)] = child
            elif name in _PICTURES:
                floats = self._reader.read_boxes(child) or child.find(".//{*}anchor") is not None
                if not floats:
                    self._add_placeholder()

    def _follow_field(self, step: str | None) -> None:
        fields = self._fields
        if step == "begin":
            fields.append(True)
        elif fields:
            fields.pop()
            if step == "separate":
                # The result of a field inside another's code is code too.
                fields.append(bool(fields) and fields[-1])

    def _add_text(self, element: Element) -> None:
        text = element.text or ""
        if element.get(XML_SPACE) != "preserve":
            text = text.strip(" \t\r\n")
        if text:
            self._paragraph.pieces.append(Piece(self._size, self._size + len(text), element))
            self._add(text.translate(_AS_SPACES))

    def _add_placeholder(self) -> None:
        if self._parts[-1:] != [PLACEHOLDER]:
            self._add(PLACEHOLDER)

    def _add(self, text: str) -> None:
        self._parts.append(text)
        self._size += len(text)
