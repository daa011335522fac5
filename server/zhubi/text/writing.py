"""Writes edits back without harm: whole or not at all, and no other byte changed.

As in `decoding`, an error names the cause but not the file.
"""

import os
import shutil
import stat
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from zhubi.errors import ZhubiError
from zhubi.text.decoding import Decoded, cause_of
from zhubi.text.edits import Edit, apply_edits, in_order
from zhubi.text.lines import LineIndex
from zhubi.translation import tr


def encode_edits(decoded: Decoded, edits: Iterable[Edit]) -> bytes:
    """The file's bytes after the edits.

    What lies between the edits is copied, not encoded again: Big5 has two codes for some
    characters, and encoding gives only one of them back.
    """
    text, data, encoding = decoded.text, decoded.data, decoded.encoding
    ordered = [edit.narrowed(text) for edit in in_order(text, edits)]
    parts, done, byte = [decoded.bom], 0, len(decoded.bom)
    for edit in ordered:
        kept = len(text[done : edit.start].encode(encoding, "replace"))
        parts += data[byte : byte + kept], _encode(edit, decoded)
        byte += kept + len(text[edit.start : edit.end].encode(encoding, "replace"))
        done = edit.end
    result = b"".join(parts) + data[byte:]
    if result[len(decoded.bom) :].decode(encoding, "replace") != apply_edits(text, ordered):
        raise ZhubiError(
            tr("the change cannot be written exactly in the encoding {encoding}", encoding=encoding)
        )
    return result


def _encode(edit: Edit, decoded: Decoded) -> bytes:
    try:
        return edit.text.encode(decoded.encoding)
    except UnicodeEncodeError as error:
        line = LineIndex(decoded.text).position(edit.start)[0] + 1
        missing = edit.text[error.start]
        raise ZhubiError(
            tr(
                "the file's encoding, {encoding}, cannot hold {missing!r} (line {line})",
                encoding=decoded.encoding,
                missing=missing,
                line=line,
            )
        ) from error


def write_edits(path: Path, decoded: Decoded, edits: Iterable[Edit]) -> None:
    """Apply the edits to the file that `decoded` was read from, unless it has changed since."""
    data = encode_edits(decoded, edits)
    if data != decoded.data:
        write_atomically(path, data, expected=decoded.data)


def write_atomically(path: Path, data: bytes, *, expected: bytes | None = None) -> None:
    """Create or replace a file. A link stays a link, and the file keeps its permissions."""
    target = Path(os.path.realpath(path))
    temporary = target.with_name(f".zhubi-{os.urandom(8).hex()}.tmp")
    try:
        status = _writable_status(target)
        # A private manuscript must not be readable by others even for a moment.
        mode = 0o600 if status else 0o666
        with open(temporary, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if status:
            _copy_attributes(target, status, temporary)
        if expected is not None and (not status or target.read_bytes() != expected):
            raise ZhubiError(tr("changed since it was read, so it was left alone"))
        temporary.replace(target)
    except OSError as error:
        raise ZhubiError(tr("cannot be written: {cause}", cause=cause_of(error))) from error
    finally:
        with suppress(OSError):
            temporary.unlink()


def _writable_status(target: Path) -> os.stat_result | None:
    """The status of a file that may be replaced; None if there is no file yet."""
    try:
        status = target.stat()
    except FileNotFoundError:
        return None
    if not stat.S_ISREG(status.st_mode):
        raise ZhubiError(tr("cannot be written: not a regular file"))
    # Renaming over it would succeed, but its owner has said no.
    if not status.st_mode & 0o222 or not os.access(target, os.W_OK):
        raise ZhubiError(tr("read-only, so it was left alone"))
    return status


def _copy_attributes(target: Path, status: os.stat_result, temporary: Path) -> None:
    if hasattr(os, "chown"):
        # Only root may give a file away, but anyone may keep a group that they are in.
        for owner, group in ((-1, status.st_gid), (status.st_uid, -1)):
            with suppress(OSError):
                os.chown(temporary, owner, group)
    shutil.copystat(target, temporary)
    os.utime(temporary)
