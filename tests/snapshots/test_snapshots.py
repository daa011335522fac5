"""Every finding in a few whole model-written texts, so that a change shows what it did.

After reading the difference, `ZHUBI_UPDATE_SNAPSHOTS=1 pytest tests/snapshots` accepts it.
"""

import os
from pathlib import Path

import pytest

from zhubi import Proofreader, Settings

TEXTS = sorted((Path(__file__).parent / "texts").glob("*.md"))


def listing(text):
    for sensitivity in ("normal", "high"):
        yield f"# {sensitivity}\n"
        for finding in Proofreader(Settings(sensitivity=sensitivity)).check(text):
            line = text.count("\n", 0, finding.start) + 1
            fix = finding.fixes[0].text if finding.fixes else ""
            cells = line, finding.severity, finding.rule, f"{finding.text}→{fix}"
            yield " ".join(map(str, cells)) + " safe" * finding.safe + "\n"


@pytest.mark.parametrize("path", TEXTS, ids=lambda path: path.name)
def test_the_findings_are_those_of_the_snapshot(path):
    found, snapshot = "".join(listing(path.read_text(encoding="utf-8"))), path.with_suffix(".snap")
    if os.environ.get("ZHUBI_UPDATE_SNAPSHOTS"):
        snapshot.write_text(found, encoding="utf-8", newline="\n")
    assert found == snapshot.read_text(encoding="utf-8")
