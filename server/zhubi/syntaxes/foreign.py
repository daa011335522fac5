"""Documents that Zhubi cannot read, and what to save them as."""

from pathlib import PurePosixPath
from typing import NamedTuple

from zhubi.translation import marked, tr


class _Foreign(NamedTuple):
    kind: str
    programs: str = ""  # that can save it as .docx

    def advice(self) -> str:
        if not self.programs:
            return tr(
                "{kind}, which Zhubi cannot read; check the document that it was made from,"
                " or export its text as .docx or .txt",
                kind=tr(self.kind),
            )
        return tr(
            "{kind}, which Zhubi cannot read; open it in {programs} and save it as .docx",
            kind=tr(self.kind),
            programs=tr(self.programs),
        )


_OFFICES = marked("Word, WPS or LibreOffice")
_RICH_TEXT = _Foreign(marked("a Rich Text document"), _OFFICES)
_PDF = _Foreign(marked("a PDF file"))
_BY_EXTENSION = {
    ".doc": _Foreign(marked("a Word 97-2003 document"), _OFFICES),
    ".odt": _Foreign(marked("an OpenDocument file"), marked("LibreOffice or Word")),
    ".ofd": _Foreign(marked("an OFD file")),
    ".pages": _Foreign(marked("a Pages document"), "Pages"),
    ".pdf": _PDF,
    ".rtf": _RICH_TEXT,
    ".wps": _Foreign(marked("a WPS document"), "WPS Office"),
    ".wpt": _Foreign(marked("a WPS template"), "WPS Office"),
}
_BY_SIGNATURE = {
    b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1": _Foreign(
        marked("a document in the old Office format"), _OFFICES
    ),
    b"%PDF-": _PDF,
    b"{\\rtf1": _RICH_TEXT,
}


def advice_for_name(name: str) -> str | None:
    foreign = _BY_EXTENSION.get(PurePosixPath(name).suffix.lower())
    return foreign.advice() if foreign else None


def advice_for_content(data: bytes) -> str | None:
    """For a file whose name hides what it is."""
    return next((f.advice() for start, f in _BY_SIGNATURE.items() if data.startswith(start)), None)
