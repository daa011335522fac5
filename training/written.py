"""Model-written prose, for the kinds of writing that the corpus lacks."""

from collections.abc import Iterator
from pathlib import Path

from zhubi.language.tokens import token_text
from zhubi.text.sentences import sentence_spans

FOLDER = Path(__file__).parent / "texts"
_HELD_EVERY = 10


def sentences(*, held: bool, script: str = "*") -> Iterator[str]:
    """In the models' alphabet. Some paragraphs are held out of the models, for the ranker."""
    for path in sorted(FOLDER.glob(f"*.{script}.txt")):
        for number, paragraph in enumerate(path.read_text(encoding="utf-8").splitlines()):
            if (number % _HELD_EVERY == _HELD_EVERY - 1) == held:
                yield from (token_text(paragraph[a:b]) for a, b in sentence_spans(paragraph))


def for_ngrams() -> list[str]:
    """Twice over, or pruning would take nearly all that they add."""
    return [*sentences(held=False)] * 2
