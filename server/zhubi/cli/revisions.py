"""A repository's files as they were where the current branch left a revision."""

import tempfile
from functools import cache
from pathlib import Path

from zhubi.cli.git import Git, GitError, repository_of
from zhubi.errors import ZhubiError
from zhubi.translation import tr

_SUBMODULE_MODE = "160000"


class Revision:
    """Without a `commit`, every file is new."""

    def __init__(self, top: Path, commit: str) -> None:
        self._top, self._git, self._commit = top, Git(top), commit
        names = self._git.fields("ls-tree", "-r", "-z", "--name-only", commit) if commit else []
        self._old_names = {name: name for name in names}
        self.unchanged = set(names)
        diff = "diff", "--name-status", "-z", "-M", "--ignore-submodules", commit, "--"
        fields = iter(self._git.fields(*diff) if commit else ())
        for status in fields:
            old = next(fields)
            new = next(fields) if status[0] in "RC" else old
            self.unchanged -= {old, new}
            if new != old:
                self._old_names[new] = old
        self.stored = cache(self._stored)
        self.checked_out = cache(self._checked_out)

    def has(self, name: str) -> bool:
        return name in self._old_names

    def recorded_commit(self, submodule: str) -> str:
        old = self._old_names.get(submodule)
        return self._git.answer("rev-parse", f"{self._commit}:{old}") if old else ""

    def cleaned(self, name: str, data: bytes) -> bytes | None:
        """`data` as the file's filter would store it; None if it has no filter."""
        if self._git.fields("check-attr", "-z", "filter", "--", name)[2] == "unspecified":
            return None
        with tempfile.TemporaryDirectory() as objects:  # the repository is left as it is
            git = Git(self._top, {"GIT_OBJECT_DIRECTORY": objects})
            try:
                blob = git.run("hash-object", "-w", "--stdin", f"--path={name}", data=data)
                return git.run("cat-file", "blob", blob.decode().strip())
            except GitError:
                return None

    def _stored(self, name: str) -> bytes:
        return self._git.run("cat-file", "blob", f"{self._commit}:{self._old_names[name]}")

    def _checked_out(self, name: str) -> bytes:
        """After the smudge filter, `ident` and `working-tree-encoding`."""
        try:
            return self._git.run("cat-file", "--filters", f"{self._commit}:{self._old_names[name]}")
        except GitError:
            return self.stored(name)


class Revisions:
    """What one revision's name means in each repository that a run comes to."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._home = repository_of(Path.cwd().resolve())
        self.of = cache(self._of)

    def _of(self, top: Path) -> Revision:
        git = Git(top)
        outer = None if top == self._home else repository_of(top.parent)
        inner = top.relative_to(outer).as_posix() if outer else ""
        # The name belongs to the outer history, which records one commit of a submodule's.
        if outer and _is_submodule(Git(outer), inner):
            recorded = self.of(outer).recorded_commit(inner)
            return Revision(top, _commit(git, recorded) or _commit(git, "HEAD"))
        if commit := _commit(git, self._name):
            return Revision(top, self._fork_point(git, commit))
        if outer and outer == self._home and self.of(outer):
            return Revision(top, _commit(git, "HEAD"))
        hint = tr("; this clone is shallow, so fetch it") if _is_shallow(git) else ""
        raise ZhubiError(tr('Git knows no revision "{name}"{hint}', name=self._name, hint=hint))

    def _fork_point(self, git: Git, commit: str) -> str:
        """What the other branch has changed since this one left it is not this one's change."""
        if fork := git.answer("merge-base", commit, "HEAD"):
            return fork
        # A commit names its parents even where the clone has cut them off.
        header = git.answer("cat-file", "commit", "HEAD").partition("\n\n")[0]
        if _is_shallow(git) and f"parent {commit}" not in header.splitlines():
            raise ZhubiError(
                tr(
                    "this shallow clone lacks the fork point, where this branch left"
                    ' "{name}"; run "git fetch --unshallow", or give actions/checkout'
                    ' "fetch-depth: 0"',
                    name=self._name,
                )
            )
        return commit


def _commit(git: Git, name: str) -> str:
    return git.answer("rev-parse", "--verify", "-q", "--end-of-options", f"{name}^{{commit}}")


def _is_shallow(git: Git) -> bool:
    """Raises whatever graver complaint Git has about the repository."""
    return git.run("rev-parse", "--is-shallow-repository").strip() == b"true"


def _is_submodule(git: Git, name: str) -> bool:
    return git.answer("ls-files", "--stage", "--", f":(literal){name}").startswith(_SUBMODULE_MODE)
