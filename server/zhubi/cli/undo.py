"""Takes back what an answer wrote to a file."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from zhubi.errors import ZhubiError
from zhubi.project.storage import naming
from zhubi.text.writing import write_atomically
from zhubi.translation import tr


class Written(NamedTuple):
    path: Path
    before: bytes | None  # None if there was no file
    after: bytes | None

    def take_back(self) -> None:
        with naming(self.path):
            if _content(self.path) != self.after:
                raise ZhubiError(tr("changed since that answer, so it was left alone"))
            if self.before is None:
                self.path.resolve().unlink()
            else:
                write_atomically(self.path, self.before, expected=self.after)


@contextmanager
def noting(path: Path, written: list[Written]) -> Iterator[None]:
    """Add to `written` what the block does to `path`."""
    before = _content(path)
    yield
    if (after := _content(path)) != before:
        written.append(Written(path, before, after))


def _content(path: Path) -> bytes | None:
    with suppress(OSError):
        return path.read_bytes() if path.is_file() else None
    return None
