"""The published text that no language model reads, as documents."""

import lzma
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple, cast

from training.corpus import read_part
from training.reported import REPORTED, REPORTED_EVERY
from zhubi.findings import Locale
from zhubi.syntaxes import extract_prose
from zhubi.text.sentences import sentence_spans

_PARAGRAPHS, _SENTENCES = 20, 80
# Spelt as in the 1930s, or of kinds that unseen/ has plenty of.
_LEFT_OUT = ("luxun", "pd-literature", "news-crud", "chinaxiv", "cn-", "tw-laws")


class Text(NamedTuple):
    origin: str  # clean, unseen or held, then the repository or corpus file
    name: str
    locale: Locale
    sentences: list[str]
    reported: bool  # nothing may be fitted or tuned on it


def _locale(path: Path) -> Locale:
    return "zh-TW" if ".hant" in path.name else "zh-CN"


def markdown_texts(evaluation: Path) -> Iterator[Text]:
    for path in sorted((evaluation / "clean").glob("*/*/*.md")):
        prose = extract_prose(path.read_text(encoding="utf-8"), "markdown")
        repository, locale = path.parent.name, cast(Locale, path.parts[-3])
        sentences = [sentence for _, sentence in prose.sentences()]
        reported = repository.startswith(REPORTED)
        yield Text(f"clean/{repository}", path.name, locale, sentences, reported)


def unseen_texts(evaluation: Path) -> Iterator[Text]:
    for path in sorted((evaluation / "unseen").glob("*.txt.xz")):
        with lzma.open(path, "rt", encoding="utf-8") as file:
            paragraphs = file.read().split("\n")
        for number, first in enumerate(range(0, len(paragraphs), _PARAGRAPHS)):
            prose = "\n".join(paragraphs[first : first + _PARAGRAPHS])
            sentences = [prose[start:end] for start, end in sentence_spans(prose)]
            origin, reported = f"unseen/{path.name.split('.')[0]}", number % REPORTED_EVERY == 0
            yield Text(origin, str(number), _locale(path), sentences, reported)


def held_texts(work: Path) -> Iterator[Text]:
    for path, sentences in read_part(work, "held"):
        if not path.name.startswith(_LEFT_OUT):
            for first in range(0, len(sentences), _SENTENCES):
                part = sentences[first : first + _SENTENCES]
                yield Text(f"held/{path.stem}", str(first), _locale(path), part, False)


def unread_texts(evaluation: Path, work: Path) -> list[Text]:
    return [*markdown_texts(evaluation), *unseen_texts(evaluation), *held_texts(work)]
