"""What Git ignores: by its own word, or by the ignore files where it cannot be asked."""

import os
import re
import sys
import unicodedata
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, Protocol

from zhubi.cli.git import Git, GitError, repository_of
from zhubi.errors import ZhubiError
from zhubi.project.patterns import git_patterns

if TYPE_CHECKING:
    from pathspec import GitIgnoreSpec

_TRAILING_SPACES = re.compile(r"((?:\\.|[^\\])*?) *")


class Ignores(Protocol):
    """Judges the entries of one folder."""

    def hides(self, path: Path, is_folder: bool) -> bool: ...

    def below(self, folder: Path) -> "Ignores":
        """The judge of a folder among those entries."""


def ignores_in(folder: Path, root: Path | None) -> Ignores:
    """For an absolute folder that the user named, which is taken even if it is ignored.

    Outside a repository, the ignore files count from the project's `root` down.
    """
    real = Path(os.path.realpath(folder))
    if top := repository_of(real):
        if real != top and _is_ignored(top, real.relative_to(top).as_posix()):
            return _Rules().below(real)
        with suppress(GitError):
            return _Listing.of(real)
        folder, root = real, top
    if root is None or not folder.is_relative_to(root):
        root = folder
    rules = _Rules(_read_rules(root / ".git/info/exclude")).reading(root)
    for part in folder.relative_to(root).parts:
        if rules.hides(root := root / part, True):
            return _Rules().below(folder)
        rules = rules.below(root)
    return rules


@dataclass(frozen=True)
class _Listing:
    """Git's own list, which also knows tracked files, linked work trees and the user's settings."""

    entries: dict[str, "_Listing"]

    @classmethod
    def of(cls, folder: Path) -> "_Listing":
        listing = cls({})
        for name in Git(folder).fields("ls-files", "-z", "-co", "--exclude-standard"):
            entries = listing.entries
            for part in _comparable(name).rstrip("/").split("/"):
                entries = entries.setdefault(part, cls({})).entries
        return listing

    def hides(self, path: Path, is_folder: bool) -> bool:
        if _comparable(path.name) in self.entries:
            return False
        # Git also leaves out a folder that it cannot read, which must not pass in silence.
        is_locked = is_folder and not os.access(path, os.R_OK | os.X_OK)
        return not is_locked or _is_ignored(path.parent, path.name)

    def below(self, folder: Path) -> Ignores:
        # Git lists a submodule or another repository, but nothing in it.
        if (inner := self.entries.get(_comparable(folder.name))) and inner.entries:
            return inner
        is_repository = os.path.lexists(folder / ".git")
        return ignores_in(folder, None) if is_repository else _Rules().below(folder)


def _is_ignored(folder: Path, name: str) -> bool:
    return bool(Git(folder).answer("check-ignore", "--no-index", f"./{name}"))


def _comparable(name: str) -> str:
    """Where the file system takes two spellings for one name, Git may hold the other."""
    if sys.platform in ("darwin", "win32"):
        return unicodedata.normalize("NFC", name).casefold()
    return name


class _Rule(NamedTuple):
    parts: Sequence[str]
    folders_only: bool
    hides: bool
    above: tuple[str, ...] = ()  # the folders between its file and the entries


@dataclass(frozen=True)
class _Rules:
    """The lines of the ignore files above a folder, the weakest first."""

    rules: Sequence[_Rule] = ()

    def hides(self, path: Path, is_folder: bool) -> bool:
        for rule in reversed(self.rules):
            applies = is_folder or not rule.folders_only
            if applies and _matches(rule.parts, (*rule.above, _bytewise(path.name))):
                return rule.hides
        return False

    def below(self, folder: Path) -> "_Rules":
        name = _bytewise(folder.name)
        return _Rules([r._replace(above=(*r.above, name)) for r in self.rules]).reading(folder)

    def reading(self, folder: Path) -> "_Rules":
        return _Rules([*self.rules, *_read_rules(folder / ".gitignore")])


def _read_rules(path: Path) -> list[_Rule]:
    try:
        data = path.read_bytes()
    except OSError:
        return []
    rules = []
    for raw in data.removeprefix(b"\xef\xbb\xbf").splitlines():
        trimmed = _TRAILING_SPACES.fullmatch(raw.decode("latin-1"))
        if not trimmed or (line := trimmed[1]).startswith("#"):
            continue
        pattern = line.removeprefix("!").removesuffix("/")
        parts = pattern.removeprefix("/").split("/") if "/" in pattern else ["**", pattern]
        if parts[-1] == "**":
            parts.append("*")  # all that is inside, and not the folder itself
        with suppress(ZhubiError):  # Git too passes over a pattern it cannot read
            if all(part and _glob(part) for part in parts):
                rules.append(_Rule(parts, line.endswith("/"), not line.startswith("!")))
    return rules


def _matches(parts: Sequence[str], names: Sequence[str]) -> bool:
    """Name by name, since `pathspec` also matches whatever is below a match, and Git does not."""
    if not parts or not names:
        return not names and set(parts) <= {"**"}
    if parts[-1] == "**":
        return _matches(parts[:-1], names) or _matches(parts, names[:-1])
    return _glob(parts[-1]).match_file(f"{names[-1]}/") and _matches(parts[:-1], names[:-1])


@cache
def _glob(part: str) -> "GitIgnoreSpec":
    return git_patterns([f"/{part}/"])


def _bytewise(name: str) -> str:
    """To Git a `?` is one byte."""
    return os.fsencode(name).decode("latin-1")
