"""Ranks each script's commonest characters, by which an unmarked file's encoding is told."""

from collections import Counter
from itertools import islice
from pathlib import Path

from zhubi.language.scripts import HAN

RANKED = 3500
LINES_PER_SOURCE = 8000
TABLE = Path(__file__).parents[1] / "server/zhubi/text/common_characters.txt"


def build_common_characters(train: Path, table: Path = TABLE) -> None:
    """Write a line for Simplified and one for Traditional, from the prepared corpus in `train`."""
    rows = []
    for script in ("hans", "hant"):
        counts: Counter[str] = Counter()
        for path in sorted(train.glob(f"*.{script}.txt")):
            with path.open(encoding="utf-8") as lines:
                counts.update("".join(islice(lines, LINES_PER_SOURCE)))
        ranked = [char for char, _ in counts.most_common() if HAN.match(char)]
        rows.append("".join(ranked[:RANKED]) + "\n")
    table.write_text("".join(rows), encoding="utf-8")
