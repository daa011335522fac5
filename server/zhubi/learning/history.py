"""Reads from Git each document's prose before and after each commit that changed it."""

import os
import re
import subprocess
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from pathlib import Path
from typing import IO

from zhubi.errors import ZhubiError, reason
from zhubi.syntaxes import Syntax, extract_prose
from zhubi.text.decoding import MAX_BYTES, decode
from zhubi.translation import tr

# How to read a file, by its path: its syntax and named encoding, or None to pass over it.
Reading = Callable[[Path], tuple[Syntax, str | None] | None]

_CHANGE = re.compile(rb":100\d+ 100\d+ (\w+) (\w+) (?:M|R\d+\0[^\0]+)\0([^\0]+)\0")
# A partial clone would otherwise fetch old versions over the network.
_OFFLINE = {"GIT_NO_LAZY_FETCH": "1", "GIT_ALLOW_PROTOCOL": "none"}


def read_versions(
    top: Path, paths: Sequence[Path], reading: Reading, commits: int
) -> Iterator[tuple[str, str]]:
    """Old and new prose, for the changes under `paths` in the latest `commits` that touch them.

    Whole files are compared, not Git's diffs, which know neither UTF-16 nor where code starts.
    """
    log = "log", f"-{commits}", "--raw", "-z", "-M", "--no-abbrev", "--no-merges", "--format="
    options = "--no-show-signature", "--no-color", "--ignore-missing", "HEAD", "--"
    with _start_git(top, *log, *options, *map(str, paths)) as git:
        listing, complaint = git.communicate()
    if git.returncode:
        cause = complaint.decode(errors="replace").strip().partition("\n")[0]
        raise ZhubiError(tr("cannot read the Git history: {cause}", cause=cause))
    with _start_git(top, "cat-file", "--batch", errors=subprocess.DEVNULL) as git:

        @lru_cache(maxsize=256)
        def prose_of(blob: bytes, syntax: Syntax, encoding: str | None) -> str:
            assert git.stdin and git.stdout
            try:
                text = decode(_read_blob(git.stdin, git.stdout, blob), encoding).text
            except ZhubiError:
                return ""  # an old version that cannot be read teaches nothing
            return extract_prose(text, syntax).text

        for old, new, name in _CHANGE.findall(listing):
            if old != new and (how := reading(top / os.fsdecode(name))):
                yield prose_of(old, *how), prose_of(new, *how)


def _start_git(
    top: Path, *arguments: str, errors: int = subprocess.PIPE
) -> subprocess.Popen[bytes]:
    try:
        return subprocess.Popen(
            ["git", "--literal-pathspecs", "-C", str(top), *arguments],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=errors,
            env=os.environ | _OFFLINE,
        )
    except OSError as error:
        raise ZhubiError(
            tr("cannot run git: {cause}; --no-history does without", cause=reason(error))
        ) from error


def _read_blob(requests: IO[bytes], replies: IO[bytes], blob: bytes) -> bytes:
    requests.write(blob + b"\n")
    requests.flush()
    size = replies.readline().rpartition(b" ")[2].strip()
    if not size.isdigit():
        return b""  # missing from this clone
    left = int(size) + 1
    data = replies.read(min(left, MAX_BYTES + 2))
    left -= len(data)
    while left and (skipped := replies.read(min(left, MAX_BYTES))):
        left -= len(skipped)
    return data[:-1]
