"""KenLM models. Their input is space-separated tokens and their scores are log10."""

import locale
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path

import kenlm

from zhubi.errors import DataError
from zhubi.language.resources import loading, outside_cause
from zhubi.translation import tr

_BINARY_MAGIC = b"mmap lm "


def _open(path: Path) -> kenlm.Model:
    config = kenlm.Config()
    config.show_progress = False
    config.arpa_complain = kenlm.ARPALoadComplain.NONE
    config.load_method = kenlm.LoadMethod.LAZY
    # KenLM would encode a `str` as UTF-8, whatever the file system's encoding is.
    with _narrow_paths_as_python_encodes_them():
        return kenlm.Model(os.fsencode(path), config)


@contextmanager
def _narrow_paths_as_python_encodes_them() -> Iterator[None]:
    """Windows's C library reads a path in the system's code page, unless told that it is UTF-8."""
    if sys.platform != "win32":
        yield
        return
    before = locale.setlocale(locale.LC_CTYPE)
    with suppress(locale.Error):  # before Windows 10 1803
        locale.setlocale(locale.LC_CTYPE, ".UTF8")
    try:
        yield
    finally:
        locale.setlocale(locale.LC_CTYPE, before)


@cache
def shipped_model(name: str) -> kenlm.Model:
    with loading(name) as path:
        with path.open("rb") as file:
            if file.read(len(_BINARY_MAGIC)) != _BINARY_MAGIC:
                raise ValueError("not a KenLM binary")
        return _open(path)


def character_model() -> kenlm.Model:
    """The 5-gram over `zhubi.language.tokens`; score `" ".join(tokens)`."""
    return shipped_model("characters.klm")


def word_model() -> kenlm.Model:
    """The trigram over the lexicon's words."""
    return shipped_model("words.klm")


def user_model(path: str) -> kenlm.Model:
    """A character model of the user's own field, binary or ARPA."""
    try:
        Path(path).open("rb").close()  # KenLM's own errors have no number
        return _open(Path(path))
    except FileNotFoundError as error:
        raise DataError(tr("{path}: no such file", path=path)) from error
    except (OSError, UnicodeError, MemoryError) as error:
        cause = outside_cause(error) or tr("not a KenLM model, or damaged")
        raise DataError(f"{path}: {cause}") from error
