"""Path patterns, written as in .gitignore."""

import re
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from zhubi.errors import ZhubiError

if TYPE_CHECKING:
    from pathspec import GitIgnoreSpec


@lru_cache(maxsize=256)
def compile_patterns(patterns: tuple[str, ...]) -> "GitIgnoreSpec":
    from pathspec import GitIgnoreSpec

    # People write ./docs, which Git would never match.
    lines = (re.sub(r"^(!?)\./", r"\1/", pattern) for pattern in patterns)
    try:
        return GitIgnoreSpec.from_lines(lines)
    except (ValueError, re.error) as error:
        raise ZhubiError(f"not a path pattern: {error}") from error


def matches(patterns: tuple[str, ...], root: Path, path: Path, *, folder: bool = False) -> bool:
    """Whether the patterns, which start at `root`, select the absolute `path`."""
    if not patterns or path == root or not path.is_relative_to(root):
        return False
    name = path.relative_to(root).as_posix()
    return compile_patterns(patterns).match_file(name + "/" if folder else name)
