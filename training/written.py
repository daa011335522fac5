"""Model-written prose, for the kinds of writing that the corpus lacks."""

from collections.abc import Iterator
from pathlib import Path

from zhubi.language.tokens import token_text
from zhubi.text.sentences import sentence_spans

FOLDER = Path(__file__).parent / "texts"


def sentences() -> Iterator[str]:
    """In the models' alphabet. Those in marked/ are the ranker's, and no model may read them."""
    for path in sorted(FOLDER.glob("*.txt")):
        prose = path.read_text(encoding="utf-8")
        yield from (token_text(prose[start:end]) for start, end in sentence_spans(prose))


def for_ngrams() -> list[str]:
    """Twice over, or pruning would take nearly all that they add."""
    return [*sentences()] * 2
