"""Makes small Word files, and reads them back without Zhubi's own reader."""

import io
import zipfile
from pathlib import Path
from xml.etree import ElementTree

FILES = Path(__file__).with_name("files")
NAMESPACE = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
W = f"{{{NAMESPACE}}}"
_OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_ROOTS = {"header": "hdr", "footer": "ftr"}


def run(text, properties=""):
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>'


def paragraphs(*texts):
    return "".join(f"<w:p>{run(text)}</w:p>" for text in texts)


def zipped(members):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return data.getvalue()


def members_of(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def word_file(body, namespace=NAMESPACE, **parts):
    """`parts` go by their names, such as `header1` or `footnotes`."""

    def xml(root, content):
        return f'<w:{root} xmlns:w="{namespace}">{content}</w:{root}>'

    def listing(*links):
        rows = (
            f'<Relationship Id="rId{number}" Type="{_OFFICE}/{kind}" Target="{target}"/>'
            for number, (kind, target) in enumerate(links, 1)
        )
        return f'<Relationships xmlns="{_PACKAGE}/relationships">{"".join(rows)}</Relationships>'

    kinds = {name: name.rstrip("0123456789") for name in parts}
    members = {
        "[Content_Types].xml": f'<Types xmlns="{_PACKAGE}/content-types"/>',
        "_rels/.rels": listing(("officeDocument", "word/document.xml")),
        "word/document.xml": xml("document", f"<w:body>{body}</w:body>"),
    }
    for name, kind in kinds.items():
        members[f"word/{name}.xml"] = xml(_ROOTS.get(kind, kind), parts[name])
    if parts:
        links = ((kind, f"{name}.xml") for name, kind in kinds.items())
        members["word/_rels/document.xml.rels"] = listing(*links)
    return zipped(members)


def characters(data, *, accept):
    """By part, each character or mark with its formatting and the revisions that it lies in.

    Zhubi's own revisions are accepted or rejected first.
    """

    def walk(element, context):
        name, author = element.tag.removeprefix(W), element.get(f"{W}author")
        if name in ("ins", "del", "moveTo", "moveFrom"):
            if author == "Zhubi" and (name == "ins") != accept:
                return
            context += () if author == "Zhubi" else ((name, author),)
        if name == "r":
            context += (tuple(setting.tag for setting in element.findall(f"{W}rPr/*")),)
        if name in ("t", "delText"):
            yield from ((character, context) for character in element.text or "")
        elif name in ("p", "tab", "br", "footnoteReference", "instrText", "bookmarkStart"):
            yield f"<{name}>", context
        for child in element:
            yield from walk(child, context)

    return {
        name: list(walk(ElementTree.fromstring(content), ()))
        for name, content in members_of(data).items()
        if name.endswith(".xml") and "comments" not in name
    }


def text_of(data, *, accept):
    parts = characters(data, accept=accept).values()
    return "".join(character for part in parts for character, _ in part)


def comments_of(data):
    root = ElementTree.fromstring(members_of(data)["word/comments.xml"])
    return {c.get(f"{W}id"): (c.get(f"{W}author"), "".join(c.itertext())) for c in root}
