"""Where Zhubi keeps a user's files, and how it rewrites a project's own."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from zhubi.errors import ZhubiError, reason
from zhubi.text.decoding import Decoded, read_file
from zhubi.text.edits import Edit
from zhubi.text.writing import write_atomically, write_edits


def absolute(path: Path) -> Path:
    """Without `..`, but with symbolic links kept: a file belongs where the user sees it."""
    return Path(os.path.abspath(path))  # noqa: PTH100


def config_home() -> Path:
    return _user_folder("XDG_CONFIG_HOME", "APPDATA", ".config")


def cache_home() -> Path:
    return _user_folder("XDG_CACHE_HOME", "LOCALAPPDATA", ".cache")


def _user_folder(variable: str, windows_variable: str, usual: str) -> Path:
    base = os.environ.get(variable)
    if not base and sys.platform == "win32":
        base = os.environ.get(windows_variable)
    return absolute(Path(base or os.path.expanduser(f"~/{usual}"))) / "zhubi"  # noqa: PTH111


@contextmanager
def naming(path: Path | str) -> Iterator[None]:
    """Put the file's name in front of any failure."""
    try:
        yield
    except ZhubiError as error:
        raise type(error)(f"{path}: {error}") from error
    except OSError as error:
        raise ZhubiError(f"{path}: {reason(error)}") from error


def read_if_present(path: Path, encoding: str | None = None) -> Decoded | None:
    return read_file(path, encoding) if os.path.lexists(path) else None


def replace_text(path: Path, old: Decoded | None, new: str) -> None:
    """Give a file new text in its own encoding, or create it in UTF-8."""
    if old is None:
        path.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(path, new.encode())
    else:
        write_edits(path, old, [Edit(0, len(old.text), new).narrowed(old.text)])
