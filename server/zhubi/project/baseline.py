"""The findings that a project already had, so that only new ones fail a run."""

import os
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from zhubi.findings import Finding
from zhubi.project.config import Config
from zhubi.project.marks import Mark, mark_of, name_within, read_marks, write_marks
from zhubi.project.storage import absolute


class Baseline:
    def __init__(self, path: Path, *, must_exist: bool = True) -> None:
        self._path = path
        self._folder = absolute(path).parent
        self._marks: dict[str, list[Mark]] = {}
        for mark in read_marks(path) if must_exist or _has_content(path) else ():
            self._marks.setdefault(mark.path, []).append(mark)
        self._recorded: set[str] = set()

    def new_findings(
        self, config: Config, path: Path, text: str, findings: Sequence[Finding]
    ) -> list[Finding]:
        """The findings that no entry accounts for. One entry accounts for one finding."""
        name = name_within(path, self._folder, config.root)
        unused = Counter(self._marks.get(name, ()))
        unmatched = []
        for finding in findings:
            mark = mark_of(name, text, finding)
            if unused[mark]:
                unused[mark] -= 1
            else:
                unmatched.append((finding, mark))
        # An edit or a new line break near an old finding does not make it new.
        by_side: dict[Mark, list[Mark]] = {}
        for mark in unused.elements():
            for side in _sides(mark):
                by_side.setdefault(side, []).append(mark)
        return [finding for finding, mark in unmatched if not _use_up(mark, by_side, unused)]

    def record(self, config: Config, path: Path, text: str, findings: Sequence[Finding]) -> None:
        """Replace one file's entries."""
        name = name_within(path, self._folder, config.root)
        self._marks[name] = [mark_of(name, text, finding) for finding in findings]
        self._recorded.add(name)

    def save(self) -> int:
        """Write the entries and count them. An unrecorded file keeps its own while it exists."""
        kept = (n for n in self._marks if n in self._recorded or os.path.lexists(self._folder / n))
        marks = [mark for name in kept for mark in self._marks[name]]
        write_marks(self._path, marks)
        return len(marks)


def _has_content(path: Path) -> bool:
    try:
        return path.stat().st_size > 0
    except OSError:
        return False


def _sides(mark: Mark) -> list[Mark]:
    """Parts of a mark's context that are long enough to tell it by: each side, and the middle."""
    middle = mark._replace(before=mark.before[-2:], after=mark.after[:2])
    sides = mark._replace(after=""), mark._replace(before=""), middle
    return [side for side in sides if len(side.before + side.after) >= 4]


def _use_up(mark: Mark, by_side: dict[Mark, list[Mark]], unused: Counter[Mark]) -> bool:
    for side in _sides(mark):
        while entries := by_side.get(side):
            if unused[entry := entries.pop()]:
                unused[entry] -= 1
                return True
    return False
