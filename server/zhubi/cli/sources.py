"""Turns the paths on a command line into documents, each with its configuration."""

import os
import re
import sys
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from zhubi.cli.terminal import complain, from_system
from zhubi.cli.walk import walk
from zhubi.errors import ZhubiError
from zhubi.project.config import Config, ConfigLoader
from zhubi.project.marks import name_within
from zhubi.syntaxes import Syntax, verify
from zhubi.syntaxes.foreign import advice_for_content, advice_for_name
from zhubi.syntaxes.unread import why_not_rewritten
from zhubi.text.decoding import MAX_BYTES, Decoded, decode, read_bytes
from zhubi.translation import tr

if TYPE_CHECKING:
    from zhubi.syntaxes.docx.document import WordDocument

STDIN = "-"

_MOST_TYPES_NAMED = 8


class Failure(NamedTuple):
    """A part of the job that could not be done."""

    path: str
    message: str

    def __str__(self) -> str:
        return f"{self.path}: {self.message}" if self.path else self.message

    @classmethod
    def parse(cls, line: str) -> "Failure":
        """From a message that may begin with the absolute path of the file at fault."""
        place, _, message = line.partition(": ")
        if not message or not Path(place).is_absolute():
            return cls("", from_system(line))
        return cls(from_system(name_within(Path(place), Path.cwd())), from_system(message))


@dataclass(frozen=True)
class Source:
    path: Path  # as the user wrote it
    config: Config
    is_stdin: bool = False

    @property
    def name(self) -> str:
        return from_system(self.path.as_posix())

    @property
    def syntax(self) -> Syntax:
        return self.config.syntax_of(self.path) or ("markdown" if self.name == STDIN else "plain")

    @property
    def is_word(self) -> bool:
        return self.syntax == "docx"

    @property
    def why_not_rewritten(self) -> str | None:
        """The reason that `--fix` and `convert --in-place` leave this file alone, if they do."""
        if self.is_word:
            copy = from_system(self.path.with_stem(f"{self.path.stem}.reviewed").as_posix())
            return tr(
                "a Word file is never written; for a copy with tracked changes, run zhubi"
                " review {name} --output {copy}",
                name=_quoted(self.name),
                copy=_quoted(copy),
            )
        return None if self.config.syntax_of(self.path) else why_not_rewritten(self.path.name)

    def size(self) -> int:
        try:
            return self.path.stat().st_size
        except OSError:
            return 0

    def read(self) -> Decoded:
        if self.is_word:
            document = self.read_word()
            # Standard input cannot be read again, and `--fix` must pass it on.
            return document.as_text(with_bytes=self.is_stdin)
        is_known = self.config.syntax_of(self.path)
        if not is_known and (advice := advice_for_name(self.name)):
            raise ZhubiError(advice)
        data = self._bytes(MAX_BYTES)
        if not is_known and (advice := advice_for_content(data)):
            raise ZhubiError(advice)
        decoded = decode(data, self.config.encoding)
        verify(decoded.text, self.syntax)
        return decoded

    def read_word(self) -> "WordDocument":
        from zhubi.syntaxes.docx.document import WordDocument
        from zhubi.syntaxes.docx.package import MAX_FILE_BYTES

        return WordDocument(self._bytes(MAX_FILE_BYTES))

    def _bytes(self, limit: int) -> bytes:
        return read_stdin(limit) if self.is_stdin else read_bytes(self.path, limit)


def _quoted(name: str) -> str:
    """Double quotes work in every shell."""
    return f'"{name}"' if re.search(r"[^\w./-]", name) else name


def read_stdin(limit: int = MAX_BYTES) -> bytes:
    """Standard input, up to the first byte that makes it too large to decode."""
    return sys.stdin.buffer.read(limit + 1)


def find_sources(
    arguments: Sequence[str],
    loader: ConfigLoader,
    failures: list[Failure],
    *,
    stdin_filename: str | None = None,
    skips: Callable[[Config, Path], bool] | None = None,
) -> list[Source]:
    """Each document once, less those whose settings have a mistake, which is noted.

    A file that is named is taken, whatever `exclude` says, unless `skips` objects.
    """
    problems: dict[str, None] = {}
    doubts: dict[str, None] = {}

    def configured(path: Path) -> Config:
        config = loader.load(path)
        problems.update(dict.fromkeys(config.problems))
        doubts.update(dict.fromkeys(config.doubts))
        return config

    def failed(path: Path, cause: str) -> None:
        failures.append(Failure(from_system(path.as_posix()), cause))

    def candidates(argument: str) -> Iterator[Source]:
        path = Path(stdin_filename or STDIN) if argument == STDIN else Path(argument)
        config = configured(path)
        if not argument:
            failures.append(Failure("", tr("a path is empty")))
        elif argument != STDIN and os.path.isdir(path):  # noqa: PTH112
            other_types: Counter[str] = Counter()
            files = list(walk(path, loader, failed, other_types))
            if other_types and not files:
                complain(f"{path.as_posix()}: {_only_other_types(other_types)}")
            yield from (Source(file, configured(file)) for file in files)
        elif argument == STDIN or not (skips and skips(config, path)):
            yield Source(path, config, argument == STDIN)

    sources: dict[str, Source] = {}
    for argument in arguments:
        for source in candidates(argument):
            if not source.config.problems:
                sources.setdefault(
                    STDIN if source.is_stdin else os.path.realpath(source.path), source
                )
    failures += map(Failure.parse, problems)
    for doubt in doubts:
        complain(str(Failure.parse(doubt)))
    return list(sources.values())


def _only_other_types(counts: Counter[str]) -> str:
    types = ", ".join(f"{name} ({count})" for name, count in counts.most_common(_MOST_TYPES_NAMED))
    more = ", …" * (len(counts) > _MOST_TYPES_NAMED)
    return tr(
        'no documents; skipped by type: {types}{more}; name a file, or see the setting "types"',
        types=types,
        more=more,
    )
