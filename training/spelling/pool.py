"""The sentences that the gate, the screen and the ranker are fitted on."""

import random
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

import marisa_trie
import numpy as np
from rapidfuzz.distance import OSA

from training import written
from training.corpus import read_part
from training.spelling.labelled import FOLDS, Example, edited, labelled
from training.spelling.synthetic import Typist
from zhubi.checks.spelling.batch import Batch
from zhubi.checks.spelling.corrector import groups
from zhubi.checks.spelling.edits import Edit, Slip, applied
from zhubi.checks.spelling.glossary import glossary
from zhubi.language.confusions import Confusions, confusions
from zhubi.language.resources import data_dir
from zhubi.language.tokens import token_text

# Tokens taken from each held-out source: most from news, fiction and reference.
_HELD_OUT = {
    "voa": 170_000,
    "scp": 130_000,
    "wikipedia": 70_000,
    "tw-tainan": 60_000,
    "pd-literature": 50_000,
    "lctt": 50_000,
}
_HELD_OUT_DEFAULT = 15_000
_TERMS = 3000
# Not copy-edited, or spelt as in the 1930s.
_UNEDITED = {"audreyt", "dialog", "fcc", "freebsd", "guides", "mdn", "php", "postgres", "scp"}
_UNEDITED |= {"python-docs", "luxun", "pd-literature"}


def _held_out(work: Path, rng: random.Random) -> Iterator[Example]:
    for path, sentences in read_part(work, "held"):
        name, script, _ = path.name.split(".")
        left = _HELD_OUT.get(name, _HELD_OUT_DEFAULT)
        for sentence in rng.sample(sentences, len(sentences)):
            if left > 0:
                text = token_text(sentence)
                left -= len(text)
                yield Example(
                    text, text, "unedited" if name in _UNEDITED else "corpus", script == "hant"
                )
    for script in ("hans", "hant"):
        for text in written.sentences(held=True, script=script):
            yield Example(text, text, "written", script == "hant")


def gather(evaluation: Path, work: Path) -> list[Example]:
    """Labelled errors, right text, and synthetic errors in text that no model has seen."""
    rng, typist = random.Random(0), Typist(confusions(), seed=0)
    pool, repeats = [], Counter[str]()
    for example in labelled(evaluation):
        repeats[example.meant] += 1
        if repeats[example.meant] <= 2:
            pool.append(example)
        if repeats[example.meant] == 1 and example.written != example.meant:
            right = example._replace(written=example.meant)
            pool.append(typist.mistype(right) if rng.random() < 0.5 else right)
    for example in edited(evaluation):
        pool += [example, typist.mistype(example)] if rng.random() < 0.6 else [example]
    held_out = list(_held_out(work, rng))
    pool += [typist.mistype(e) if rng.random() < 0.65 else e for e in held_out]
    # The corpus has too few rare words to show what the glossary and the lexicon are worth.
    short = [example for example in held_out if len(example.meant) < 30]
    terms = rng.sample(glossary().terms, min(_TERMS, len(short)))
    pool += map(typist.with_term, rng.sample(short, len(terms)), terms)
    halved = [e for e in map(typist.halved, short) if e.written != e.meant]
    return list(dict.fromkeys(pool + halved))


def batches(examples: Sequence[Example], work: Path) -> Iterator[tuple[Batch, list[Example]]]:
    """Batches of one script and one fold, each with the channel that has not seen that fold."""
    homophones = marisa_trie.BytesTrie().load(str(data_dir() / "spelling" / "homophones.marisa"))
    for fold in range(FOLDS):
        table = Confusions(np.load(work / f"confusions-{fold}.npz"), homophones)
        for traditional in (False, True):
            part = [e for e in examples if e.fold == fold and e.traditional == traditional]
            part.sort(key=lambda example: len(example.written))
            done = 0
            for group in groups([example.written for example in part]):
                yield Batch(group, table), part[done : done + len(group)]
                done += len(group)


def mends(example: Example, edit: Edit) -> bool:
    """Whether the edit is a whole step from what was written to what was meant."""
    typed, meant = example.written, example.meant
    if typed == meant:
        return False
    edited_text = applied(typed, [edit])
    steps = OSA.distance(typed, edited_text) + OSA.distance(edited_text, meant)
    if steps > OSA.distance(typed, meant):
        return False
    around = edited_text[max(edit.start - 2, 0) : edit.start + len(edit.new) + 2]
    return edit.slip in (Slip.CHARACTER, Slip.WORD) or around in meant
