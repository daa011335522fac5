"""Path patterns, written as in .gitignore."""

import re
from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from zhubi.errors import ZhubiError
from zhubi.translation import tr

if TYPE_CHECKING:
    from pathspec import GitIgnoreSpec


def git_patterns(lines: Iterable[str]) -> "GitIgnoreSpec":
    """Patterns exactly as Git reads them."""
    from pathspec import GitIgnoreSpec

    try:
        return GitIgnoreSpec.from_lines(lines)
    except (ValueError, re.error) as error:
        raise ZhubiError(tr("not a path pattern: {error}", error=error)) from error


@lru_cache(maxsize=256)
def settings_patterns(patterns: tuple[str, ...]) -> "GitIgnoreSpec":
    """Patterns as people mean them: ./docs is /docs, and *.md matches A.MD."""
    anchored = (re.sub(r"^(!?)\./", r"\1/", pattern) for pattern in patterns)
    return git_patterns(re.sub(r"(?<=\*\.)[A-Za-z]+$", _any_case, line) for line in anchored)


def matches(patterns: tuple[str, ...], root: Path, path: Path, *, folder: bool = False) -> bool:
    """Whether the patterns, which start at `root`, select the absolute `path`."""
    if not patterns or path == root or not path.is_relative_to(root):
        return False
    name = path.relative_to(root).as_posix()
    return settings_patterns(patterns).match_file(name + "/" if folder else name)


def _any_case(extension: re.Match[str]) -> str:
    return "".join(f"[{letter.lower()}{letter.upper()}]" for letter in extension[0])
