"""Sentences with what was meant by them: public pairs, labelled findings and model-written ones."""

import re
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from training import written
from training.labelling import store
from training.labelling.texts import Text, unread_texts
from training.reported import REPORTED
from zhubi.checks.spelling.edits import Edit, Slip, applied
from zhubi.findings import Locale
from zhubi.language.passages import Span
from zhubi.language.scripts import count_han
from zhubi.language.tokens import is_han_token, token_text
from zhubi.syntaxes import extract_prose

FOLDS = 4
_MARKED = re.compile(r"\[([^\[\]→]*)→([^\[\]→]*)\]")


class Example(NamedTuple):
    """A sentence as written and as meant, in the models' alphabet."""

    written: str
    meant: str
    source: str
    locale: Locale
    document: str = ""
    unmended: tuple[Span, ...] = ()  # errors whose fix is not known
    tastes: tuple[Span, ...] = ()  # places that are neither right nor wrong

    @property
    def lot(self) -> int:
        """A number shared by sentences whose errors and terms may be shared too."""
        whole = self.source if self.source.startswith("clean/") else self.document
        return zlib.crc32((whole or self.meant).encode())

    @property
    def fold(self) -> int:
        return self.lot % FOLDS

    @property
    def is_published(self) -> bool:
        return self.source.startswith(("clean/", "unseen/", "held/"))


def _sentences_of(markdown: str) -> list[str]:
    return [token_text(text) for _, text in extract_prose(markdown, "markdown").sentences()]


def paired(evaluation: Path) -> list[Example]:
    """The public pairs that may be fitted on: no `.test` file, no reported repository."""
    examples = []
    for path in sorted((evaluation / "spelling").glob("*.tsv")):
        if ".test" in path.name:
            continue
        source = path.name.split(".")[0].rpartition("-")[0].rstrip("0123456789")
        locale: Locale = "zh-TW" if "hant" in path.name else "zh-CN"
        for line in path.read_text(encoding="utf-8").splitlines():
            wrong, right, *origin = line.split("\t")
            sides = _sentences_of(wrong), _sentences_of(right)
            if len(sides[0]) == len(sides[1]) and not "".join(origin).startswith(REPORTED):
                examples += [Example(*pair, source, locale) for pair in zip(*sides, strict=True)]
    if not examples:
        raise SystemExit(f"{evaluation}: no labelled sentences in spelling/*.tsv")
    return [example for example in dict.fromkeys(examples) if count_han(example.written)]


def model_written() -> Iterator[Example]:
    """Sentences with an error marked as [wrong→right], and right ones that look wrong."""
    for path in sorted(written.FOLDER.glob("marked/*.txt")):
        for line in path.read_text(encoding="utf-8").splitlines():
            wrong, right = (token_text(_MARKED.sub(side, line)) for side in (r"\1", r"\2"))
            yield Example(wrong, right, f"written/{path.stem}", "zh-CN")


def example_of(tokens: str, text: Text, labels: store.Labels) -> Example:
    """A published sentence, mended as its labels say."""
    mendings: list[Edit] = []
    places: dict[store.Verdict, list[Span]] = {verdict: [] for verdict in store.VERDICTS}
    for (_, start, end, new), verdict in sorted(labels.items()):
        edit = Edit(start, end, new, Slip.WORD)
        places[verdict].append((start, end))
        if verdict == "real" and all(edit.distance(other) >= 0 for other in mendings):
            mendings.append(edit)
    unmended = (span for span in places["other"] if span not in places["real"])
    document = f"{text.origin}/{text.name}"
    return Example(
        *(tokens, applied(tokens, mendings), text.origin, text.locale, document),
        *(tuple(unmended), tuple(places["taste"])),
    )


def published(evaluation: Path, work: Path) -> list[Example]:
    """Every distinct sentence of the unread text that may be fitted on."""
    labels, texts = store.by_sentence(store.load()), unread_texts(evaluation, work)
    seen = {token_text(sentence) for text in texts if text.reported for sentence in text.sentences}
    examples = []
    for text in texts:
        for tokens in map(token_text, () if text.reported else text.sentences):
            if tokens not in seen and count_han(tokens):
                seen.add(tokens)
                examples.append(example_of(tokens, text, labels.get(store.digest(tokens), {})))
    return examples


def substitutions(example: Example) -> Iterator[tuple[int, int]]:
    """Where a Han character was replaced by another: its place as written and as meant."""
    for change in Levenshtein.opcodes(example.written, example.meant):
        if change.tag == "replace" and change.src_end - change.src_start <= 2:
            for step in range(change.src_end - change.src_start):
                here, there = change.src_start + step, change.dest_start + step
                if is_han_token(example.written[here]) and is_han_token(example.meant[there]):
                    yield here, there
