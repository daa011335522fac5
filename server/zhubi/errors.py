"""The failures that Zhubi explains to its user in one line."""

import errno
import os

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


class ZhubiError(Exception):
    """A job could not be done; the message names the cause."""


class DataError(ZhubiError):
    """A model or table is missing or damaged."""


def is_out_of_memory(error: BaseException) -> bool:
    """Compiled libraries say so only in the words of some other exception."""
    words = str(error).lower()
    signs = (*_NO_MEMORY, os.strerror(errno.ENOMEM).lower())
    if isinstance(error, MemoryError) or any(sign in words for sign in signs):
        return True
    return error.__cause__ is not None and is_out_of_memory(error.__cause__)
