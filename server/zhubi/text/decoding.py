"""Reads a file as text, whichever way it was saved.

An error names the cause but not the file: the caller knows how it wants the path shown.
"""

import codecs
import re
import stat
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from zhubi.errors import ZhubiError, reason
from zhubi.text.likelihood import surprise
from zhubi.text.lines import LINE_END
from zhubi.translation import marked, tr

MAX_BYTES = 32 * 1024 * 1024

# Codecs that read one kind of file, the narrowest first, so that a fix stays readable to
# whatever wrote it.
_FAMILIES = {
    "UTF-8": ("utf-8",),
    "GB18030": ("gbk", "gb18030"),
    "Big5": ("cp950", "big5hkscs"),
    "UTF-16LE": ("utf-16-le",),
    "UTF-16BE": ("utf-16-be",),
}
_UTF_16 = ("UTF-16LE", "UTF-16BE")
_WIDENED = {
    "gb2312": _FAMILIES["GB18030"],
    "gbk": _FAMILIES["GB18030"],
    "big5": _FAMILIES["Big5"],
    "utf-8-sig": ("utf-8",),
    "utf-32": ("utf-32-le", "utf-32-be"),
}
_BOMS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (b"\x84\x31\x95\x33", "gb18030"),
)
_SAMPLE_BYTES = 32 * 1024
# One reading must be 2 ** this many times likelier than the next.
_DECISIVE_BITS = 4.0
_ADVICE = marked("name its encoding with --encoding or the `encoding` setting")
_BINARY = marked("a binary file, not text")

_HIGH_BYTE = re.compile(rb"[\x80-\xff]")
_CONTROL = re.compile("[\0-\x08\x0e-\x19\x1c-\x1f]")
_THREE_BYTES = re.compile("[^\0-\u07ff]")
_FOREIGN_WORD = re.compile("[^\0-\x7f]{2,}")
_ONE_ALPHABET = re.compile("[\xa0-\u017f]+|[\u0386-\u03ce]+|[\u0400-\u045f]+|[\u05d0-\u06ff]+")


@dataclass(frozen=True)
class Decoded:
    text: str  # without the byte-order mark, and with the line ends as they are
    encoding: str  # the name of a Python codec
    data: bytes  # the whole file
    bom: bytes = b""


def read_file(path: Path, encoding: str | None = None) -> Decoded:
    return decode(read_bytes(path), encoding)


def read_bytes(path: Path, limit: int = MAX_BYTES) -> bytes:
    try:
        status = path.stat()
        if stat.S_ISDIR(status.st_mode):
            raise ZhubiError(tr("a directory, not a file"))
        if not stat.S_ISREG(status.st_mode):
            raise ZhubiError(tr("a device, pipe or socket, not a regular file"))
        check_size(status.st_size, limit)
        with path.open("rb") as file:
            return file.read(limit + 1)
    except FileNotFoundError as error:
        raise ZhubiError(tr("no such file")) from error
    except (OSError, ValueError) as error:
        raise ZhubiError(tr("cannot be read: {cause}", cause=cause_of(error))) from error


def cause_of(error: Exception) -> str:
    """The system's reason, to go within a sentence."""
    return reason(error).lower()


def codec_name(encoding: str) -> str:
    """The codec for an encoding that a user named; a `ZhubiError` if there is none."""
    try:
        "a".encode(encoding)  # refuses codecs such as base64, which are not for text
        return codecs.lookup(encoding).name
    except (LookupError, ValueError):
        known = tr("utf-8, utf-16, gb18030, big5 or big5-hkscs")
        raise ZhubiError(
            tr("unknown encoding {encoding!r}; try {known}", encoding=encoding, known=known)
        ) from None


def decode(data: bytes, encoding: str | None = None) -> Decoded:
    """`encoding` settles what the bytes leave open: a byte-order mark or clear UTF-8 wins."""
    check_size(len(data))
    named = codec_name(encoding) if encoding and encoding != "auto" else None
    for bom, codec in _BOMS:
        if data.startswith(bom):
            return _read(data, (codec,), bom)
    if named == "utf-16":
        return _guess(data, _UTF_16)
    if not (named or "").startswith(("utf-16", "utf-32")):
        if b"\0" in data:
            return _guess(data, _UTF_16)
        with suppress(UnicodeDecodeError):
            text = data.decode()
            if _THREE_BYTES.search(text) or not (named or _is_utf8_by_chance(text)):
                return _checked(Decoded(text, "utf-8", data))
    return _read(data, _WIDENED.get(named, (named,))) if named else _guess(data, tuple(_FAMILIES))


def check_size(size: int, limit: int = MAX_BYTES) -> None:
    if size > limit:
        raise ZhubiError(
            tr("too large: the size limit is {limit} MiB; split the file", limit=limit >> 20)
        )


def _is_utf8_by_chance(text: str) -> bool:
    """A word or two of GBK may be valid UTF-8, in no one alphabet: 学习 reads as ѧϰ."""
    if text.isascii() or all(map(_ONE_ALPHABET.fullmatch, _FOREIGN_WORD.findall(text))):
        return False
    with suppress(UnicodeDecodeError):
        return len(text) < 200 and surprise(text.encode().decode("gb2312")).is_chinese
    return False


def _guess(data: bytes, families: tuple[str, ...]) -> Decoded:
    """Read `data` in the family that makes the likeliest text of it."""
    first = _HIGH_BYTE.search(data)
    start = max(first.start() - 64, 0) & ~1 if first else 0
    sample = data[start : start + _SAMPLE_BYTES]
    texts = {name: sample.decode(_FAMILIES[name][-1], "replace") for name in families}
    (odds, best), *others = sorted((surprise(text), name) for name, text in texts.items())
    text = texts[best]
    mostly_ascii = best in _UTF_16 and 2 * len(text.encode("ascii", "ignore")) > len(text)
    if not (odds.is_chinese or mostly_ascii):
        if b"\0" in data or _CONTROL.search(sample.decode("latin-1")):
            raise ZhubiError(tr(_BINARY))
        best = "UTF-8"
    elif rivals := [name for other, name in others if other.bits < odds.bits + _DECISIVE_BITS]:
        for rival in rivals:
            with suppress(ZhubiError):
                if _read(data, _FAMILIES[rival]).text != text:
                    break
        else:
            return _read(data, _FAMILIES[best])
        raise ZhubiError(
            tr(
                "the encoding is ambiguous, {best} or {rival}; {advice}",
                best=best,
                rival=rival,
                advice=tr(_ADVICE),
            )
        )
    return _read(data, _FAMILIES[best])


def _read(data: bytes, family: tuple[str, ...], bom: bytes = b"") -> Decoded:
    body, bad = data[len(bom) :], 0
    for codec in family:
        try:
            return _checked(Decoded(body.decode(codec), codec, data, bom))
        except UnicodeError as error:
            bad = max(bad, getattr(error, "start", 0))
    line = len(LINE_END.findall(body[:bad].decode(codec, "replace"))) + 1
    cause = tr(
        "not valid {encoding}: line {line} has the bad byte 0x{byte:02X}",
        encoding=codec.upper(),
        line=line,
        byte=body[bad],
    )
    raise ZhubiError(
        cause if bom else tr("{cause}; repair it, or {advice}", cause=cause, advice=tr(_ADVICE))
    )


def _checked(decoded: Decoded) -> Decoded:
    sample = decoded.text[:_SAMPLE_BYTES]
    if "\0" in decoded.text or len(_CONTROL.findall(sample)) > 2 + len(sample) // 10:
        raise ZhubiError(tr(_BINARY))
    return decoded
