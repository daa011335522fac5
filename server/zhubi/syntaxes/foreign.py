"""Documents that Zhubi cannot read, and what to save them as."""

from pathlib import PurePosixPath

_SAVE = "{}, which Zhubi cannot read; open it in {} and save it as .docx"
_EXPORT = (
    "{}, which Zhubi cannot read; check the document that it was made from,"
    " or export its text as .docx or .txt"
)
_OLD_WORD = _SAVE.format("a Word 97-2003 document", "Word, WPS or LibreOffice")
_RICH_TEXT = _SAVE.format("a Rich Text document", "Word, WPS or LibreOffice")
_PDF = _EXPORT.format("a PDF file")
_BY_EXTENSION = {
    ".doc": _OLD_WORD,
    ".odt": _SAVE.format("an OpenDocument file", "LibreOffice or Word"),
    ".ofd": _EXPORT.format("an OFD file"),
    ".pages": _SAVE.format("a Pages document", "Pages"),
    ".pdf": _PDF,
    ".rtf": _RICH_TEXT,
    ".wps": _SAVE.format("a WPS document", "WPS Office"),
    ".wpt": _SAVE.format("a WPS template", "WPS Office"),
}
_BY_SIGNATURE = {
    b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1": _SAVE.format(
        "a document in the old Office format", "Word, WPS or LibreOffice"
    ),
    b"%PDF-": _PDF,
    b"{\\rtf1": _RICH_TEXT,
}


def advice_for_name(name: str) -> str | None:
    return _BY_EXTENSION.get(PurePosixPath(name).suffix.lower())


def advice_for_content(data: bytes) -> str | None:
    """For a file whose name hides what it is."""
    return next((text for start, text in _BY_SIGNATURE.items() if data.startswith(start)), None)
