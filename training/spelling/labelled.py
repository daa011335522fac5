"""Reads the labelled sentences and the edited text, split by repository."""

import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from training.reported import REPORTED
from zhubi.language.scripts import count_han
from zhubi.language.tokens import is_han_token, token_text
from zhubi.syntaxes import extract_prose

FOLDS = 4


class Example(NamedTuple):
    """A sentence as written and as meant, in the models' alphabet."""

    written: str
    meant: str
    source: str
    traditional: bool
    document: str = ""

    @property
    def fold(self) -> int:
        return zlib.crc32((self.document or self.meant).encode()) % FOLDS


def sentences_of(markdown: str) -> list[str]:
    return [token_text(text) for _, text in extract_prose(markdown, "markdown").sentences()]


def labelled(evaluation: Path) -> list[Example]:
    """Every distinct sentence that may be fitted on: no `.test` file, no reported repository."""
    examples = []
    for path in sorted((evaluation / "spelling").glob("*.tsv")):
        if ".test" in path.name:
            continue
        source = path.name.split("-")[0].rstrip("0123456789")
        for line in path.read_text(encoding="utf-8").splitlines():
            written, meant, *origin = line.split("\t")
            sides = sentences_of(written), sentences_of(meant)
            if len(sides[0]) == len(sides[1]) and not "".join(origin).startswith(REPORTED):
                examples += [
                    Example(*pair, source, "hant" in path.name) for pair in zip(*sides, strict=True)
                ]
    if not examples:
        raise SystemExit(f"{evaluation}: no labelled sentences in spelling/*.tsv")
    return [example for example in dict.fromkeys(examples) if count_han(example.written)]


def edited(evaluation: Path) -> Iterator[Example]:
    for path in sorted((evaluation / "clean").glob("*/*/*.md")):
        if not path.parent.name.startswith(REPORTED):
            for text in dict.fromkeys(sentences_of(path.read_text(encoding="utf-8"))):
                if count_han(text):
                    yield Example(
                        text,
                        text,
                        "edited",
                        path.parts[-3] != "zh-CN",
                        f"{path.parent.name}/{path.name}",
                    )


def substitutions(example: Example) -> Iterator[tuple[int, int]]:
    """Where a Han character was replaced by another: its place as written and as meant."""
    for change in Levenshtein.opcodes(example.written, example.meant):
        if change.tag == "replace" and change.src_end - change.src_start <= 2:
            for step in range(change.src_end - change.src_start):
                here, there = change.src_start + step, change.dest_start + step
                if is_han_token(example.written[here]) and is_han_token(example.meant[there]):
                    yield here, there
