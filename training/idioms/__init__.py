"""Builds data/idioms: the phrase list, its sounds, and the judge for running text."""

from pathlib import Path

from training.idioms.fitting import fit_judge
from training.idioms.listing import build_lists


def build(work: Path, data: Path) -> None:
    """`data` must be the folder that Zhubi loads from: the judge is fitted on the new list."""
    build_lists(work, data)
    fit_judge(work, data)
