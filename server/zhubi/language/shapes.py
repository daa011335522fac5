"""Which characters look alike."""

from functools import cache

from zhubi.language.resources import read_table


@cache
def _lookalikes() -> dict[str, str]:
    return {row[0]: row[1] for row in read_table("shapes.tsv", 2)}


def shape_similarity(a: str, b: str) -> float:
    """From 0.5 to 1 for look-alikes, by strokes, components and input codes; otherwise 0."""
    if a == b:
        return 1.0
    for first, second in ((a, b), (b, a)):
        row = _lookalikes().get(first, "")
        place = row[::2].find(second)
        if place >= 0:
            return 0.5 + int(row[2 * place + 1]) / 20
    return 0.0
