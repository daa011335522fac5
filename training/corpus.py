"""Splits the corpus into distinct sentences, for training and held out.

For each source, the work folder gets `train/NAME.txt` and `held/NAME.txt` in the original
script, and `tokens/NAME.txt`: the training part in the models' alphabet.
"""

import lzma
import random
from collections.abc import Iterator
from pathlib import Path

from zhubi.language.scripts import count_han
from zhubi.language.tokens import token_text
from zhubi.text.sentences import sentence_spans

# How often a source is read in one pass: official prose is most of the corpus but little
# of what users write. The first name that a file starts with counts.
_WEIGHTS = {
    "tw-ly-gazette": 0.25,
    "audreyt": 0.55,
    "cn-gov": 0.3,
    "tw-president": 0.35,
    "tw-tainan": 0.5,
    "cn-laws": 0.4,
    "tw-laws": 0.3,
    "luxun": 0.7,
    "chinaxiv": 1.0,
    "pd-literature": 1.0,
    "voa": 1.0,
    "news": 1.7,
    "scp": 1.8,
    "wikipedia": 2.2,
    **dict.fromkeys(("blogs", "csl", "finance", "gaokao", "guides", "life-guides"), 2.8),
    **dict.fromkeys(("mdn.hant", "meeting", "ntrex", "stories", "web-qa"), 2.8),
    **dict.fromkeys(("moztw", "tatoeba"), 4.0),
}
_DEFAULT_WEIGHT = 1.5
# Paragraphs are held out in blocks, so that held-out text is mostly from unseen articles.
_BLOCK = 150


def weight(path: Path) -> float:
    return next((w for name, w in _WEIGHTS.items() if path.name.startswith(name)), _DEFAULT_WEIGHT)


def prepare(corpus: Path, work: Path) -> None:
    sources = sorted(corpus.glob("*.txt.xz"))
    if not sources:
        raise SystemExit(f"{corpus}: no *.txt.xz files here")
    seen: set[int] = set()
    for source in sources:
        parts: dict[str, list[str]] = {"train": [], "held": [], "tokens": []}
        held_every = 100 if weight(source) < 1 else 25
        with lzma.open(source, "rt", encoding="utf-8") as paragraphs:
            for number, paragraph in enumerate(paragraphs):
                held = number // _BLOCK % held_every == 7
                for start, end in sentence_spans(paragraph):
                    sentence = paragraph[start:end]
                    tokens = token_text(sentence)
                    if hash(tokens) in seen or count_han(tokens) < max(2, len(tokens) / 2):
                        continue
                    seen.add(hash(tokens))
                    parts["held" if held else "train"].append(sentence)
                    if not held:
                        parts["tokens"].append(tokens)
        for part, lines in parts.items():
            (work / part).mkdir(parents=True, exist_ok=True)
            text = "".join(line + "\n" for line in lines)
            (work / part / source.stem).write_text(text, encoding="utf-8")


def read_part(work: Path, part: str, pattern: str = "*") -> Iterator[tuple[Path, list[str]]]:
    """Each source of a prepared part whose name matches, with its sentences."""
    for path in sorted((work / part).glob(f"{pattern}.txt")):
        yield path, path.read_text(encoding="utf-8").split("\n")[:-1]


def weighted_sentences(work: Path, seed: int, most: float, power: float = 1.0) -> list[str]:
    """One shuffled pass over the training tokens, no source read more than `most` times."""
    rng = random.Random(seed)
    sentences: list[str] = []
    for path, lines in read_part(work, "tokens"):
        whole, fraction = divmod(min(weight(path) ** power, most), 1)
        sentences += lines * int(whole) + rng.sample(lines, int(len(lines) * fraction))
    rng.shuffle(sentences)
    return sentences
