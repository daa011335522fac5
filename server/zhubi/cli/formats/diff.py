"""A draft's edits as a patch."""

import codecs
import re
from collections.abc import Iterator
from itertools import groupby, zip_longest
from pathlib import Path

from click import style

from zhubi.cli.drafts import Draft
from zhubi.cli.terminal import from_system, visible
from zhubi.project.marks import name_within

_CONTEXT = 3
_LINE = re.compile(r"[^\n]*\n|[^\n]+")


def unified_diff(draft: Draft) -> Iterator[str]:
    """Fixes keep line breaks, so lines are compared in pairs; `difflib` could take minutes."""
    bom = "\ufeff" * (draft.decoded.bom == codecs.BOM_UTF8)
    pairs = list(zip_longest(_lines(bom + draft.decoded.text), _lines(bom + draft.text)))
    hunks: list[list[int]] = []
    for number, (old, new) in enumerate(pairs):
        if old != new:
            if not hunks or number - _CONTEXT > hunks[-1][1]:
                hunks.append([max(number - _CONTEXT, 0), 0])
            hunks[-1][1] = number + _CONTEXT + 1
    if hunks:
        name = visible(from_system(name_within(draft.source.path, Path.cwd()))).lstrip("/")
        name += "\t" * (" " in name)  # where `patch` is to stop reading the name
        yield from (style(f"{side}/{name}", bold=True) for side in ("--- a", "+++ b"))
    for start, end in hunks:
        sizes = [sum(pair[side] is not None for pair in pairs[start:end]) for side in (0, 1)]
        yield style(f"@@ -{start + 1},{sizes[0]} +{start + 1},{sizes[1]} @@", fg="cyan")
        for same, group in groupby(pairs[start:end], key=lambda pair: pair[0] == pair[1]):
            olds, news = zip(*group, strict=True)
            if same:
                yield from (_shown(" ", line, None) for line in olds)
            else:
                yield from (_shown("-", line, "red") for line in olds if line)
                yield from (_shown("+", line, "green") for line in news if line)


def _lines(text: str) -> list[str]:
    return _LINE.findall(re.sub(r"\r(?!\n)", "\n", text))


def _shown(sign: str, line: str, colour: str | None) -> str:
    text = line.rstrip("\r\n")
    ending = line[len(text) : -1] if line.endswith("\n") else "\n\\ No newline at end of file"
    return style(sign + visible(text), fg=colour) + ending
