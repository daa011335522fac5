"""Single findings that the user has dismissed, for the editor and the command alike."""

import os
from collections.abc import Iterable
from pathlib import Path

from zhubi.errors import ZhubiError
from zhubi.findings import Finding
from zhubi.project.config import Config
from zhubi.project.marks import mark_of, name_within, read_marks, write_marks
from zhubi.translation import tr


def ignore_finding(config: Config, path: Path | None, text: str, finding: Finding) -> None:
    """Store the finding in the project. A configuration loaded after this drops it."""
    store = config.ignores_path
    if store is None or path is None:
        raise ZhubiError(tr("save the document first: ignored findings are kept by file"))
    marks = set(read_marks(store)) if os.path.lexists(store) else set()
    write_marks(store, marks | {mark_of(name_within(path, store.parent), text, finding)})


def drop_ignored(
    config: Config, path: Path | None, text: str, findings: Iterable[Finding]
) -> list[Finding]:
    if not config.ignored or config.ignores_path is None or path is None:
        return list(findings)
    name = name_within(path, config.ignores_path.parent)
    words = {mark.text for mark in config.ignored if mark.path == name}
    return [
        finding
        for finding in findings
        if (finding.word or finding.text) not in words
        or mark_of(name, text, finding) not in config.ignored
    ]
