"""Notices changed settings and dictionaries, since not every editor watches files."""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from zhubi.lsp.client_settings import Scope
from zhubi.project.config import Config

POLL_SECONDS = 0.25

Stamp = tuple[int, ...] | None


def stamp(path: Path) -> Stamp:
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino


def stamps(paths: Iterable[Path]) -> dict[Path, Stamp]:
    return {path: stamp(path) for path in paths}


class WatchedConfig(NamedTuple):
    """A configuration, and what it was read from."""

    config: Config
    scope: Scope
    stamps: dict[Path, Stamp]

    @classmethod
    def load(cls, scope: Scope) -> "WatchedConfig":
        """Stamps are taken before the files are read, so that no change can slip between."""
        before: dict[Path, Stamp] = {}
        while True:
            config = scope.load()
            if set(config.watched) == set(before):
                return cls(config, scope, before)
            before = stamps(config.watched)

    def is_current(self, scope: Scope) -> bool:
        return scope == self.scope and stamps(self.stamps) == self.stamps
