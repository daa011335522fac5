"""Writes the copy that `--output` names, which is never the original."""

from contextlib import suppress
from pathlib import Path

from zhubi.cli.sources import Source
from zhubi.cli.terminal import from_system
from zhubi.errors import ZhubiError
from zhubi.project.storage import naming
from zhubi.text.writing import write_atomically
from zhubi.translation import tr


def check_destination(output: Path, source: Source) -> None:
    """Before the work is done, so that a mistake costs no time."""
    with naming(from_system(output.as_posix())):
        with suppress(OSError):
            if not source.is_stdin and output.samefile(source.path):
                raise ZhubiError(tr("is the original; give --output another name"))
        if source.is_word and output.suffix.lower() != source.path.suffix.lower():
            raise ZhubiError(
                tr(
                    "the copy's name must end in {suffix}, as the original's",
                    suffix=source.path.suffix,
                )
            )
        if not output.parent.is_dir():
            raise ZhubiError(tr("cannot be written: there is no such folder"))


def write_copy(output: Path, data: bytes) -> None:
    with naming(from_system(output.as_posix())):
        write_atomically(output, data)
