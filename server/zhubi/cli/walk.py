"""Finds the documents in a folder."""

import os
from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path

from zhubi.cli.ignoring import Ignores, ignores_in
from zhubi.errors import reason
from zhubi.project.config import ConfigLoader
from zhubi.project.storage import absolute
from zhubi.translation import tr

_TOOL_FOLDERS = {"node_modules", "site-packages", "__pycache__"}


def walk(
    top: Path, loader: ConfigLoader, failed: Callable[[Path, str], None], other_types: Counter[str]
) -> Iterator[Path]:
    """The files below `top` that are to be checked, in order of name.

    Those that are passed over for their type are counted, by extension.
    """
    # A folder comes with what is ignored in it.
    stack: list[tuple[Path, Ignores | None]] = [
        (top, ignores_in(absolute(top), loader.load(top).root))
    ]
    while stack:
        path, ignores = stack.pop()
        if ignores is None:
            yield path
            continue
        try:
            with os.scandir(path) as listing:
                entries = sorted(listing, key=lambda entry: entry.name, reverse=True)
        except OSError as error:
            failed(path, tr("cannot read: {cause}", cause=reason(error)))
            continue
        here = absolute(path)
        for entry in entries:
            is_folder = entry.is_dir(follow_symlinks=False)
            place = here / entry.name
            wanted = _is_wanted_folder if is_folder else _is_wanted_file
            if not wanted(place, loader) or ignores.hides(place, is_folder):
                continue
            if is_folder:
                stack.append((path / entry.name, ignores.below(place)))
            elif loader.load(place).takes_type_of(place):
                stack.append((path / entry.name, None))
            else:
                other_types[place.suffix.lower() or place.name] += 1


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
    # Word's own locks start with ~$.
    if path.name.startswith((".", "~$")):
        return False
    return not os.path.isdir(path) and not loader.load(path).excludes(path)  # noqa: PTH112
