"""The zip archive of XML parts that a Word file is, opened within limits and never written to.

As in `text.decoding`, an error names the cause but not the file.
"""

import io
import posixpath
import shutil
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from urllib.parse import unquote

from lxml import etree

from zhubi.errors import ZhubiError
from zhubi.syntaxes.foreign import advice_for_content
from zhubi.text.decoding import check_size
from zhubi.translation import marked, tr

Element = etree._Element

MAX_FILE_BYTES = 512 << 20
_MAX_UNPACKED_BYTES = 1024 << 20
_MAX_XML_BYTES = 128 << 20
# Writing packs to about a tenth of its size. Small files may pack better, and cost little.
_MAX_RATIO = 100
_RATIO_FROM_BYTES = 16 << 20

_CONTENT_TYPES = "[Content_Types].xml"
_RELATIONSHIPS = "http://schemas.openxmlformats.org/package/2006/relationships"
_ENCRYPTED_STREAM = "EncryptedPackage".encode("utf-16-le")
_ENCRYPTED = marked("encrypted with a password; save a copy without one, and check that")
_REPAIR = marked("open it in Word or LibreOffice and save it again")


class Package:
    def __init__(self, data: bytes) -> None:
        check_size(len(data), MAX_FILE_BYTES)
        if not data.startswith(b"PK"):
            raise ZhubiError(_why_no_archive(data))
        with _explaining_damage():
            self._archive = zipfile.ZipFile(io.BytesIO(data))
        _check_members(self._archive.infolist(), len(data))
        # Part names are the same in any letter case.
        self._members = {member.filename.lower(): member for member in self._archive.infolist()}
        self._parts: dict[str, Element] = {}
        self._changed: dict[str, str] = {}
        self._xml_bytes = 0

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._members or name.lower() in self._parts

    def part(self, name: str) -> Element:
        if name.lower() not in self._parts:
            self._parts[name.lower()] = self._parse(name)
        return self._parts[name.lower()]

    def change(self, name: str) -> Element:
        """A part that the copy is to have as it then stands, not as it was read."""
        self._changed[name.lower()] = name
        return self.part(name)

    def related(self, name: str, kind: str) -> list[str]:
        """The parts of one kind, such as `header`, that a part or the package refers to."""
        listing = _listing_of(name)
        folder = posixpath.join("/", posixpath.dirname(name))
        targets = (
            posixpath.normpath(posixpath.join(folder, link.get("Target", ""))).lstrip("/")
            for link in (self.part(listing) if listing in self else ())
            if link.get("Type", "").endswith(f"/{kind}") and link.get("TargetMode") != "External"
        )
        return list(dict.fromkeys(name if name in self else unquote(name) for name in targets))

    def add(self, name: str, root: Element, content_type: str) -> None:
        self._parts[name.lower()] = root
        self.change(name)
        types = self.change(_CONTENT_TYPES)
        if all(entry.get("PartName", "").lower() != f"/{name.lower()}" for entry in types):
            _append(types, "Override", PartName=f"/{name}", ContentType=content_type)

    def link(self, owner: str, name: str, kind: str) -> None:
        """Have the part `owner` refer to the part `name`."""
        listing = _listing_of(owner)
        if listing not in self:
            root = etree.XML(f'<Relationships xmlns="{_RELATIONSHIPS}"/>')
            self.add(listing, root, "application/vnd.openxmlformats-package.relationships+xml")
        links = self.change(listing)
        taken = {link.get("Id") for link in links}
        free = next(f"rId{n}" for n in range(1, len(taken) + 2) if f"rId{n}" not in taken)
        target = posixpath.relpath(f"/{name}", f"/{posixpath.dirname(owner)}")
        _append(links, "Relationship", Id=free, Type=kind, Target=target)

    def copy(self) -> bytes:
        """A new archive. The parts that were not changed keep every byte."""
        output = io.BytesIO()
        with _explaining_damage(), zipfile.ZipFile(output, "w") as archive:
            for key in self._members | self._changed:
                member = self._members.get(key) or zipfile.ZipInfo(self._changed[key])
                entry = zipfile.ZipInfo(member.filename, member.date_time)
                entry.external_attr = member.external_attr
                if key in self._changed:
                    archive.writestr(entry, _serialised(self._parts[key]), zipfile.ZIP_DEFLATED)
                    continue
                entry.compress_type = member.compress_type
                with self._archive.open(member) as source, archive.open(entry, "w") as target:
                    shutil.copyfileobj(source, target)
        return output.getvalue()

    def _parse(self, name: str) -> Element:
        member = self._members.get(name.lower())
        if member is None:
            raise ZhubiError(
                tr("damaged: its part {name} is missing; {advice}", name=name, advice=tr(_REPAIR))
            )
        self._xml_bytes += member.file_size
        if self._xml_bytes > _MAX_XML_BYTES:
            raise ZhubiError(
                tr(
                    "too large: the limit for its text and formatting is {limit} MiB"
                    " unpacked; split the file",
                    limit=_MAX_XML_BYTES >> 20,
                )
            )
        # A member that lies about its size is not unpacked beyond it, and fails its checksum.
        with _explaining_damage(), self._archive.open(member) as file:
            data = file.read(member.file_size + 1)
        parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True)
        try:
            root = etree.fromstring(data, parser)
        except etree.XMLSyntaxError as error:
            raise ZhubiError(
                tr(
                    "damaged: {name} is not valid XML ({cause}); {advice}",
                    name=name,
                    cause=error.msg,
                    advice=tr(_REPAIR),
                )
            ) from error
        if root.getroottree().docinfo.doctype:
            raise ZhubiError(
                tr("refused: {name} has a DTD, which a Word file may not have", name=name)
            )
        return root


def _why_no_archive(data: bytes) -> str:
    if not data:
        return tr("an empty file, not a Word document")
    if _ENCRYPTED_STREAM in data:
        return tr(_ENCRYPTED)
    return advice_for_content(data) or tr(
        "not a .docx file, whatever its name says; {advice}", advice=tr(_REPAIR)
    )


def _check_members(members: list[zipfile.ZipInfo], packed: int) -> None:
    if any(member.flag_bits & 1 for member in members):
        raise ZhubiError(tr(_ENCRYPTED))
    if any(m.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for m in members):
        raise ZhubiError(tr("damaged: it is compressed in a way that Word does not use"))
    size = sum(member.file_size for member in members)
    if size > max(_RATIO_FROM_BYTES, _MAX_RATIO * packed):
        raise ZhubiError(
            tr(
                "too highly compressed: it would unpack to {size} MiB, {ratio} times its"
                " size; above {threshold} MiB the limit is {limit} times",
                size=size >> 20,
                ratio=size // packed,
                threshold=_RATIO_FROM_BYTES >> 20,
                limit=_MAX_RATIO,
            )
        )
    if size > _MAX_UNPACKED_BYTES:
        raise ZhubiError(
            tr(
                "too large: it would unpack to {size} MiB, and the limit is {limit} MiB",
                size=size >> 20,
                limit=_MAX_UNPACKED_BYTES >> 20,
            )
        )


@contextmanager
def _explaining_damage() -> Iterator[None]:
    try:
        yield
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError) as error:
        raise ZhubiError(
            tr(
                "damaged: its zip archive is broken or cut short ({error}); {advice}",
                error=error,
                advice=tr(_REPAIR),
            )
        ) from error


def _listing_of(name: str) -> str:
    folder, file = posixpath.split(name)
    return posixpath.join(folder, "_rels", f"{file}.rels")


def _append(parent: Element, name: str, **attributes: str) -> None:
    etree.SubElement(parent, etree.QName(etree.QName(parent).namespace, name), attributes)


def _serialised(root: Element) -> bytes:
    declaration = b'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\r\n'
    return declaration + etree.tostring(root.getroottree(), encoding="utf-8")
