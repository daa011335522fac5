"""Finds the documents in a folder."""

import os
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from zhubi.errors import ZhubiError
from zhubi.project.config import ConfigLoader
from zhubi.project.patterns import git_patterns
from zhubi.project.storage import absolute

if TYPE_CHECKING:
    from pathspec import GitIgnoreSpec

# Each ignore file with the folder that its patterns start at, the outermost first.
Ignores = tuple[tuple[Path, "GitIgnoreSpec"], ...]

_TOOL_FOLDERS = {"node_modules", "site-packages", "__pycache__"}


def repository_of(folder: Path) -> Path | None:
    """The top of the Git work tree that holds an absolute `folder`."""
    return next((p for p in (folder, *folder.parents) if os.path.lexists(p / ".git")), None)


def walk(top: Path, loader: ConfigLoader, failed: Callable[[Path, str], None]) -> Iterator[Path]:
    """The files below `top` that are to be checked, in order of name."""
    stack = [(top, True, _ignores_above(absolute(top), loader))]
    while stack:
        path, is_folder, ignores = stack.pop()
        if not is_folder:
            yield path
            continue
        try:
            with os.scandir(path) as listing:
                entries = sorted(listing, key=lambda entry: entry.name, reverse=True)
        except OSError as error:
            failed(path, f"cannot read: {error.strerror}")
            continue
        here = absolute(path)
        ignores += _read_ignores(here, ".gitignore")
        for entry in entries:
            is_folder = entry.is_dir(follow_symlinks=False)
            place = here / entry.name
            wanted = _is_wanted_folder if is_folder else _is_wanted_file
            if wanted(place, loader) and not _is_ignored(place, is_folder, ignores):
                stack.append((path / entry.name, is_folder, ignores))


def _is_wanted_folder(path: Path, loader: ConfigLoader) -> bool:
    config = loader.load(path.parent)
    hidden = path.name.startswith(".") and path.name != ".github"
    if path.name == ".git" or (
        hidden and not any(path.name in p for p in config.values["include"])
    ):
        return False
    if path.name in _TOOL_FOLDERS or os.path.lexists(path / "pyvenv.cfg"):
        return False
    return not config.excludes_folder(path)


def _is_wanted_file(path: Path, loader: ConfigLoader) -> bool:
    # Hidden files with a document's extension are editors' locks and macOS's resource forks.
    if path.name.startswith("."):
        return False
    if not loader.load(path).takes_type_of(path):
        return False
    return not os.path.isdir(path) and not loader.load(path).excludes(path)  # noqa: PTH112


def _ignores_above(folder: Path, loader: ConfigLoader) -> Ignores:
    top = repository_of(folder) or loader.load(folder).root or folder
    ignores = _read_ignores(top, ".git/info/exclude")
    for parent in reversed(folder.parents):
        if parent.is_relative_to(top):
            ignores += _read_ignores(parent, ".gitignore")
    # A folder that the user names is checked even though Git ignores it.
    return () if folder != top and _is_ignored(folder, True, ignores) else ignores


def _read_ignores(folder: Path, name: str) -> Ignores:
    try:
        data = (folder / name).read_bytes()
    except OSError:
        return ()
    lines = []
    for line in data.removeprefix(b"\xef\xbb\xbf").splitlines():
        with suppress(ZhubiError):  # Git too passes over a pattern it cannot read
            git_patterns([os.fsdecode(line)])
            lines.append(os.fsdecode(line))
    return ((folder, git_patterns(lines)),)


def _is_ignored(path: Path, is_folder: bool, ignores: Ignores) -> bool:
    for folder, spec in reversed(ignores):
        name = path.relative_to(folder).as_posix() + ("/" if is_folder else "")
        if (verdict := spec.check_file(name).include) is not None:
            return verdict
    return False
