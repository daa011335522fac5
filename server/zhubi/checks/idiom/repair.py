"""Writes a repaired phrase, keeping whatever the writer had right."""

from collections.abc import Sequence

from zhubi.checks.idiom.channel import Slip
from zhubi.checks.idiom.hmm import Alignment


def repair(alignment: Alignment, cells: Sequence[str], spelled: str) -> str:
    """`cells` hold the writer's own text for each aligned character, `spelled` the phrase's."""
    parts = []
    for step in alignment.path:
        written = cells[step.place : step.next_place]
        if step.slip is None:
            parts.append(written[0])
        elif step.slip is Slip.ORDER:
            parts.append(written[1][0] + written[0][1:] + written[0][0] + written[1][1:])
        else:
            parts.append(
                spelled[step.state : step.next_state] + "".join(cell[1:] for cell in written)
            )
    return "".join(parts)
