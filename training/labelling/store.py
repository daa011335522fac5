"""The committed labels. They are keyed by a digest, so they hold none of the text."""

import hashlib
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path
from typing import Literal, NamedTuple, cast

# `other`: there is an error at that place, but the edit does not mend it.
Verdict = Literal["real", "other", "taste", "false"]
VERDICTS: tuple[Verdict, ...] = ("real", "other", "taste", "false")

LABELS = Path(__file__).parent / "labels.tsv"
SECOND_OPINIONS = Path(__file__).parent / "second-opinions.tsv"
_ABOUT = "# Model-labelled: digest of the sentence's tokens, start, end, proposed text, verdict."


class Key(NamedTuple):
    """An edit to a sentence, in the models' alphabet."""

    digest: str
    start: int
    end: int
    new: str


Labels = dict[Key, Verdict]


def digest(tokens: str) -> str:
    return hashlib.blake2b(tokens.encode(), digest_size=5).hexdigest()


def parse_rows(lines: Iterable[str]) -> Iterable[tuple[Key, list[str]]]:
    """Each row's key, and its further cells."""
    for line in lines:
        if not line.startswith("#"):
            name, start, end, new, *more = line.split("\t")
            yield Key(name, int(start), int(end), new), more


def load(path: Path = LABELS) -> Labels:
    lines = path.read_text(encoding="utf-8").splitlines() if path.exists() else []
    return {key: cast(Verdict, verdict) for key, (verdict,) in parse_rows(lines)}


def save(labels: Labels, path: Path = LABELS) -> None:
    rows = ("\t".join([*map(str, key), verdict]) for key, verdict in sorted(labels.items()))
    path.write_text("\n".join([_ABOUT, *rows, ""]), encoding="utf-8")


def by_sentence(labels: Labels) -> dict[str, Labels]:
    grouped: dict[str, Labels] = defaultdict(dict)
    for key, verdict in labels.items():
        grouped[key.digest][key] = verdict
    return dict(grouped)
