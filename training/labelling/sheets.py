"""Writes findings as numbered sheets for a labeller, and reads the answers back.

`NNN.txt` is the sheet, `NNN.keys` says which edit each line is, and the labeller writes
`NNN.labels`, as guide.md describes.
"""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from training.labelling.store import VERDICTS, Key, Labels, digest, parse_rows
from zhubi.language.tokens import token_text, tokenize

_LINES, _BEFORE, _AFTER = 500, 18, 12


class Proposed(NamedTuple):
    """A sentence as written, and an edit to its tokens."""

    sentence: str
    start: int
    end: int
    new: str

    @property
    def key(self) -> Key:
        return Key(digest(token_text(self.sentence)), self.start, self.end, self.new)

    def shown(self) -> str:
        text = self.sentence.replace("\ufffc", "▯")
        offsets = [*tokenize(self.sentence).offsets, len(text)]
        start, end = offsets[self.start], offsets[self.end]
        before, after = text[max(start - _BEFORE, 0) : start], text[end : end + _AFTER]
        return " ".join(f"{before}⟦{text[start:end]}→{self.new}⟧{after}".split())


def write_sheets(edits: Sequence[Proposed], folder: Path) -> None:
    """Sheets are numbered on from those that the folder has."""
    folder.mkdir(parents=True, exist_ok=True)
    for number, first in enumerate(range(0, len(edits), _LINES), len([*folder.glob("*.keys")])):
        part = edits[first : first + _LINES]
        lines = (f"{line} {edit.shown()}\n" for line, edit in enumerate(part, 1))
        keys = ("\t".join(map(str, edit.key)) + "\n" for edit in part)
        (folder / f"{number:03}.txt").write_text("".join(lines), encoding="utf-8")
        (folder / f"{number:03}.keys").write_text("".join(keys), encoding="utf-8")


def _read_sheet(answers: Path) -> Labels:
    lines = answers.with_suffix(".keys").read_text(encoding="utf-8").splitlines()
    keys = {str(number): key for number, (key, _) in enumerate(parse_rows(lines), 1)}
    labels: Labels = dict.fromkeys(keys.values(), "false")
    for line in filter(str.strip, answers.read_text(encoding="utf-8-sig").splitlines()):
        name, *entries = line.split()
        verdict = next((v for v in VERDICTS if v == name.rstrip(":")), None)
        if verdict is None:
            raise SystemExit(f"{answers}: a line starts with {name!r}, which is no verdict")
        for entry in entries:
            number, has_fix, fix = entry.partition("=")
            if number not in keys:
                raise SystemExit(f"{answers}: the sheet has no line {number!r}")
            labels[keys[number]] = verdict
            if has_fix:
                labels[keys[number]._replace(new=token_text(fix))] = "real"
    return labels


def read_sheets(folder: Path) -> Labels:
    """The labels of every sheet that has been answered."""
    labels: Labels = {}
    for answers in sorted(folder.glob("*.labels")):
        labels |= _read_sheet(answers)
    return labels
