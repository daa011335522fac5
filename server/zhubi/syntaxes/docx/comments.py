"""Adds comments to the part of a Word file that holds them."""

import posixpath
from collections.abc import Iterable, Mapping
from itertools import count

from lxml import etree

from zhubi.syntaxes.docx.document import WordDocument
from zhubi.syntaxes.docx.package import Element
from zhubi.syntaxes.docx.paragraphs import XML_SPACE

_CONTENT_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.comments+xml"
_LINK = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/comments"
_STRICT_LINK = "http://purl.oclc.org/ooxml/officeDocument/relationships/comments"


def comments_of(document: WordDocument) -> Element:
    """The list of comments, ready to be added to. A file without one gets one."""
    package, w = document.package, document.w
    linked = document.parts("comments")
    folder = posixpath.dirname(document.main)
    names = (posixpath.join(folder, f"comments{number or ''}.xml") for number in count())
    name = linked[0] if linked else next(name for name in names if name not in package)
    if name not in package:
        root = etree.Element(f"{w}comments", nsmap={"w": w.strip("{}")})
        package.add(name, root, _CONTENT_TYPE)
    if not linked:
        package.link(document.main, name, _STRICT_LINK if "purl.oclc.org" in w else _LINK)
    return package.change(name)


def add_comment(comments: Element, w: str, stamp: Mapping[str, str], lines: Iterable[str]) -> None:
    comment = etree.SubElement(comments, f"{w}comment", {**stamp, f"{w}initials": "朱"})
    for number, line in enumerate(lines):
        paragraph = etree.SubElement(comment, f"{w}p")
        if number == 0:
            etree.SubElement(etree.SubElement(paragraph, f"{w}r"), f"{w}annotationRef")
        run = etree.SubElement(paragraph, f"{w}r")
        etree.SubElement(run, f"{w}t", {XML_SPACE: "preserve"}).text = line
