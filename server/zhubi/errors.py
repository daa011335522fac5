"""The failures that Zhubi explains to its user in one line."""

import errno
import os

from zhubi.translation import marked, tr

# How C++, the dynamic loader, Windows and Python's threads put it.
_NO_MEMORY = (
    "bad_alloc",
    "bad allocation",
    "failed to allocate",
    "failed to map segment",
    "cannot map zero-fill pages",
    "paging file is too small",
    "can't start new thread",
)
# The C library's reasons that users meet. Any other is shown as the system words it.
_REASONS = (
    marked("Cannot allocate memory"),
    marked("Device or resource busy"),
    marked("Disk quota exceeded"),
    marked("File exists"),
    marked("File name too long"),
    marked("File too large"),
    marked("Input/output error"),
    marked("Invalid argument"),
    marked("Is a directory"),
    marked("No space left on device"),
    marked("No such file or directory"),
    marked("Not a directory"),
    marked("Operation not permitted"),
    marked("Permission denied"),
    marked("Read-only file system"),
    marked("Too many levels of symbolic links"),
    marked("Too many open files"),
)


class ZhubiError(Exception):
    """A job could not be done; the message names the cause."""


class DataError(ZhubiError):
    """A model or table is missing or damaged."""


def reason(error: Exception) -> str:
    """The system's reason for a failure, without the path."""
    words = str(getattr(error, "strerror", None) or error)
    return tr(words) if words in _REASONS else words


def is_out_of_memory(error: BaseException) -> bool:
    """Compiled libraries say so only in the words of some other exception."""
    words = str(error).lower()
    signs = (*_NO_MEMORY, os.strerror(errno.ENOMEM).lower())
    if isinstance(error, MemoryError) or any(sign in words for sign in signs):
        return True
    return error.__cause__ is not None and is_out_of_memory(error.__cause__)
