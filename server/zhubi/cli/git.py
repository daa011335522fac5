"""Asks Git about a work tree."""

import os
import subprocess
from collections.abc import Mapping
from pathlib import Path

from zhubi.errors import ZhubiError, reason
from zhubi.translation import tr

# A hook inherits these for its own repository, and they would mislead Git about any other.
_OF_THE_CALLER = ("GIT_DIR", "GIT_WORK_TREE", "GIT_COMMON_DIR", "GIT_INDEX_FILE", "GIT_PREFIX")


class GitError(ZhubiError):
    """Git is missing, or it refused."""


def repository_of(folder: Path) -> Path | None:
    """The top of the Git work tree that holds an absolute `folder`."""
    return next((p for p in (folder, *folder.parents) if os.path.lexists(p / ".git")), None)


class Git:
    def __init__(self, folder: Path, variables: Mapping[str, str] | None = None) -> None:
        # A file monitor is a program that the repository names, and it may stay behind.
        self._command = ["git", "-C", str(folder), "-c", "core.fsmonitor="]
        kept = {name: value for name, value in os.environ.items() if name not in _OF_THE_CALLER}
        self._environment = {**kept, "GIT_LFS_SKIP_SMUDGE": "1", **(variables or {})}

    def run(self, *arguments: str, data: bytes = b"") -> bytes:
        try:
            done = subprocess.run(
                [*self._command, *arguments], input=data, capture_output=True, env=self._environment
            )
        except OSError as error:
            raise GitError(tr("cannot run git: {cause}", cause=reason(error))) from error
        if done.returncode:
            cause = done.stderr.decode(errors="replace").strip().partition("\n")[0]
            raise GitError(f"git {arguments[0]}: {cause}")
        return done.stdout

    def fields(self, *arguments: str) -> list[str]:
        """The output of a command that was given `-z`."""
        return os.fsdecode(self.run(*arguments)).split("\0")[:-1]

    def answer(self, *arguments: str) -> str:
        """The output of a command that fails to say no; empty then."""
        try:
            return os.fsdecode(self.run(*arguments)).strip()
        except GitError:
            return ""
