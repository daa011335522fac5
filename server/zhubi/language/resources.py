"""Finds the shipped models and tables, and reports a damaged one clearly."""

import errno
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from zhubi.errors import DataError, is_out_of_memory, reason
from zhubi.translation import tr


def data_dir() -> Path:
    """`ZHUBI_DATA` if set, else the wheel's folder, else the checkout's."""
    if override := os.environ.get("ZHUBI_DATA"):
        return Path(override)
    package = Path(__file__).resolve().parents[1]
    return package / "data" if (package / "data").is_dir() else package.parents[1] / "data"


@contextmanager
def loading(name: str) -> Iterator[Path]:
    """Yield a data file's path; any failure to read it becomes a `DataError`."""
    path = data_dir() / name
    try:
        path.open("rb").close()  # the libraries' own errors do not say why a file will not open
        yield path
    except DataError:
        raise
    except (FileNotFoundError, NotADirectoryError) as error:
        raise DataError(
            tr("{path}: this data file is missing; reinstall Zhubi", path=path)
        ) from error
    except Exception as error:  # each library has its own exception for a bad file
        cause = outside_cause(error) or tr("this data file is damaged; reinstall Zhubi")
        raise DataError(f"{path}: {cause}") from error


def outside_cause(error: Exception) -> str | None:
    """Why a file did not load, if its content is not to blame."""
    if is_out_of_memory(error):
        return tr("out of memory while loading this file")
    if isinstance(error, ImportError):
        return tr("cannot load the library that reads this file: {error}", error=error)
    if isinstance(error, OSError) and error.strerror and error.errno != errno.EINVAL:
        return tr(
            "cannot read: {cause}", cause=reason(error)
        )  # EINVAL is a seek that a damaged file asked for
    return None


def read_table(name: str, columns: int) -> list[list[str]]:
    """The rows of a tab-separated table, without its comments, padded to `columns` cells."""
    with loading(name) as path:
        lines = path.read_text(encoding="utf-8").splitlines()
        rows = [line.split("\t") for line in lines if line and line[0] != "#"]
        widths = set(map(len, rows))
        if not rows or max(widths) > columns:
            raise ValueError("no rows, or too many columns")
        return rows if widths == {columns} else [row + [""] * (columns - len(row)) for row in rows]
