"""Keeps each document's findings on disk. Whatever goes wrong here only costs time."""

import hashlib
import json
import os
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import asdict, astuple
from functools import cache, cached_property
from pathlib import Path
from typing import NamedTuple

import zhubi
from zhubi.findings import Finding, Fix, Locale
from zhubi.language.resources import data_dir
from zhubi.project.storage import cache_home
from zhubi.settings import Settings
from zhubi.syntaxes import Syntax
from zhubi.text.edits import Edit

# Entries fall into 16 folders, bounded one by one so that a small run lists only one of them.
FOLDER_ENTRIES = 1024
FOLDER_BYTES = 4 * 1024 * 1024


class Task(NamedTuple):
    """All that decides a document's findings, besides the code and the models."""

    text: str
    syntax: Syntax
    settings: Settings


class Verdict(NamedTuple):
    locale: Locale
    findings: list[Finding]


class ResultCache:
    def __init__(self) -> None:
        self._folder = cache_home() / "results-1"
        self._grown: set[Path] = set()
        self._settings_digest = cache(_settings_digest)

    def get(self, task: Task) -> Verdict | None:
        path = self._path(task)
        try:
            checksum, _, body = path.read_bytes().partition(b"\n")
        except OSError:
            return None
        if checksum.decode("latin-1") != _digest([path.name, body]):
            return None
        with suppress(OSError):
            os.utime(path)
        locale, rows = json.loads(body)
        for row in rows:
            row["fixes"] = tuple(Fix(**fix) for fix in row["fixes"])
            row["also"] = tuple(map(Edit._make, row["also"]))
        return Verdict(locale, [Finding(**row) for row in rows])

    def put(self, task: Task, verdict: Verdict) -> None:
        path = self._path(task)
        body = json.dumps([verdict.locale, [asdict(f) for f in verdict.findings]]).encode()
        if len(body) > FOLDER_BYTES:
            return
        with suppress(OSError):
            if path.parent not in self._grown:
                # Findings quote the manuscript, so other users must not read them.
                self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
                path.parent.mkdir(exist_ok=True)
                self._grown.add(path.parent)
            # A write that is cut short, or crosses another, fails the checksum.
            path.write_bytes(_digest([path.name, body]).encode() + b"\n" + body)

    def trim(self) -> None:
        """Delete the least recently used entries of the folders that have grown too large."""
        for folder in self._grown:
            with suppress(OSError):
                entries = [(entry.stat(), entry.path) for entry in os.scandir(folder)]
                entries.sort(key=lambda entry: -entry[0].st_mtime_ns)
                size = 0
                for count, (status, path) in enumerate(entries, 1):
                    size += status.st_size
                    if count > FOLDER_ENTRIES or size > FOLDER_BYTES:
                        Path(path).unlink()

    @cached_property
    def _installation(self) -> str:
        folders = {Path(zhubi.__file__).parent, data_dir()}
        return _digest([zhubi.__version__, *sorted(s for f in folders for s in _stamps(f))])

    def _path(self, task: Task) -> Path:
        settings = self._settings_digest(task.settings)
        key = _digest([self._installation, settings, task.syntax, task.text])
        return self._folder / key[0] / key


def _digest(parts: Iterable[str | bytes]) -> str:
    digest = hashlib.sha256()
    for part in parts:
        data = part.encode(errors="surrogatepass") if isinstance(part, str) else part
        digest.update(len(data).to_bytes(8))
        digest.update(data)
    return digest.hexdigest()[:40]


def _settings_digest(settings: Settings) -> str:
    parts = [json.dumps(astuple(settings), default=sorted)]
    for name in filter(None, (settings.domain_model, *settings.term_tables)):
        with suppress(OSError), Path(name).open("rb") as file:
            parts.append(hashlib.file_digest(file, "sha256").hexdigest())
    return _digest(parts)


def _stamps(top: Path) -> Iterator[str]:
    """Name, size and time of each file: reading the models whole would take too long."""
    for folder, folders, names in os.walk(top):
        folders[:] = [name for name in folders if name != "__pycache__"]
        for name in names:
            with suppress(OSError):
                status = Path(folder, name).stat()
                yield f"{folder}/{name} {status.st_size} {status.st_mtime_ns}"
