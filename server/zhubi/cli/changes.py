"""Which lines differ from a Git revision."""

import os
import subprocess
from collections.abc import Sequence
from difflib import SequenceMatcher
from functools import cache
from pathlib import Path

from zhubi.cli.sources import Source
from zhubi.cli.walk import repository_of
from zhubi.errors import ZhubiError
from zhubi.findings import Finding
from zhubi.text.decoding import decode
from zhubi.text.edits import shared_ends
from zhubi.text.lines import LINE_END, LineIndex


class Changes:
    """Compares decoded lines, since to Git UTF-16 is binary and a CR file is one line."""

    def __init__(self, revision: str) -> None:
        self._revision = cache(lambda top: _Revision(top, revision))
        self._repository = cache(repository_of)

    def touches(self, source: Source) -> bool:
        revision, name = self._locate(source)
        return source.is_stdin or name not in revision.unchanged or not os.path.lexists(source.path)

    def on_changed_lines(
        self, source: Source, text: str, encoding: str, findings: list[Finding]
    ) -> list[Finding]:
        revision, name = self._locate(source)
        data = revision.read(name) if findings else None
        if data is None:
            return findings
        try:
            old = decode(data, source.config.encoding or encoding).text
        except ZhubiError:
            return findings
        kept = _kept_lines(LINE_END.split(old), LINE_END.split(text))
        line = LineIndex(text).position
        return [f for f in findings if not kept >= {line(f.start)[0], line(f.end - 1)[0]}]

    def _locate(self, source: Source) -> tuple["_Revision", str]:
        path = Path(os.path.realpath(source.path))
        top = self._repository(path.parent)
        if top is None:
            raise ZhubiError(f"--changed-since: {source.name} is not in a Git repository")
        return self._revision(top), path.relative_to(top).as_posix()


class _Revision:
    def __init__(self, top: Path, revision: str) -> None:
        self._top = top
        wanted = f"{revision}^{{commit}}"
        commit = self._git("rev-parse", "--verify", "-q", "--end-of-options", wanted, needed=False)
        if not commit:
            self._git("rev-parse", "--git-dir")  # Git may have a graver complaint
            raise ZhubiError(
                f'--changed-since: Git knows no revision "{revision}"; is the clone shallow?'
            )
        # What the other branch has changed since this one left it is not this one's change.
        fork = self._git("merge-base", commit.decode().strip(), "HEAD", needed=False)
        self._commit = (fork or commit).decode().strip()
        names = self._fields("ls-tree", "-r", "-z", "--name-only", self._commit)
        self._old_names = {name: name for name in names}
        self.unchanged = set(names)
        fields = iter(self._fields("diff", "--name-status", "-z", "-M", self._commit, "--"))
        for status in fields:
            old = next(fields)
            new = next(fields) if status[0] in "RC" else old
            self.unchanged -= {old, new}
            if new != old:
                self._old_names[new] = old
        self.read = cache(self._read)

    def _read(self, name: str) -> bytes | None:
        old = self._old_names.get(name)
        return self._git("cat-file", "blob", f"{self._commit}:{old}") if old else None

    def _fields(self, *arguments: str) -> list[str]:
        return os.fsdecode(self._git(*arguments)).split("\0")[:-1]

    def _git(self, *arguments: str, needed: bool = True) -> bytes:
        command = ["git", "-C", str(self._top), *arguments]
        try:
            done = subprocess.run(command, capture_output=True, stdin=subprocess.DEVNULL)
        except OSError as error:
            raise ZhubiError(f"--changed-since: cannot run git: {error.strerror}") from error
        if done.returncode and needed:
            cause = done.stderr.decode(errors="replace").strip().partition("\n")[0]
            raise ZhubiError(f"--changed-since: git {arguments[0]}: {cause}")
        return b"" if done.returncode else done.stdout


def _kept_lines(old: Sequence[str], new: Sequence[str]) -> set[int]:
    """The numbers of the lines of `new` that stood in `old` already."""
    head, tail = shared_ends(old, new)
    kept = {*range(head), *range(len(new) - tail, len(new))}
    matcher = SequenceMatcher(None, old[head : len(old) - tail], new[head : len(new) - tail])
    for _, start, length in matcher.get_matching_blocks():
        kept.update(range(head + start, head + start + length))
    return kept
