"""The sentences that the gate, the screen and the ranker are fitted on."""

import random
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

import marisa_trie
import numpy as np

from training.idioms.slips import Slips
from training.spelling import habits
from training.spelling.labelled import FOLDS, Example, model_written
from training.spelling.synthetic import Typist
from training.terms import glossary_terms
from zhubi.checks.spelling.batch import Batch, groups
from zhubi.findings import LOCALES
from zhubi.language.confusions import Confusions, confusions
from zhubi.language.resources import data_dir
from zhubi.language.tokens import token_text

# Made slips for each right sentence. They stand in for the kinds that real ones have few of.
_MISTYPED, _WITH_TERMS, _WITH_IDIOMS, _HALVED = 0.08, 0.012, 0.02, 0.03
_LONGEST_CARRIER = 45
# Mined from repositories that are in the corpus, so the language models have read many answers.
_READ_BY_THE_MODELS = "commits-more"


def _synthetic(examples: Sequence[Example], work: Path) -> list[Example]:
    rng, typist = random.Random(0), Typist(confusions(), habits.load(work), seed=0)
    right = [e for e in examples if e.is_published and e.written == e.meant]
    carriers = [e for e in right if 5 < len(e.meant) < _LONGEST_CARRIER and not e.unmended]

    def some(share: float) -> list[Example]:
        return rng.sample(carriers, min(int(share * len(right)), len(carriers)))

    terms = [term.text for term in glossary_terms()]
    made = [*map(typist.mistype, some(_MISTYPED)), *map(typist.halved, some(_HALVED))]
    made += [typist.with_term(example, rng.choice(terms)) for example in some(_WITH_TERMS)]
    # Not held/, on which the idioms' judge was fitted.
    sentences = [e.meant for e in carriers if not e.source.startswith("held/")]
    planted = Slips(sentences, 0).planted(sentences, int(_WITH_IDIOMS * len(right)), reach=99)
    made += [
        Example(token_text(wrong), token_text(meant), "synthetic idiom", "zh-CN")
        for wrong, meant in zip(*planted, strict=True)
    ]
    return [example._replace(tastes=()) for example in made if not example.is_published]


def gather(labelled: Sequence[Example], work: Path) -> list[Example]:
    """Labelled sentences, model-written ones, and made slips, none of which a model has read."""
    pool, repeats = [], Counter[str]()
    for example in (*labelled, *model_written()):
        repeats[example.meant] += 1
        if repeats[example.meant] <= 2 and example.source != _READ_BY_THE_MODELS:
            pool.append(example)
            # Or their style would be a sign of an error.
            if example.source.startswith(("written/", "commits")):
                pool.append(example._replace(written=example.meant))
    return list(dict.fromkeys(pool + _synthetic(labelled, work)))


def batches(examples: Sequence[Example], work: Path) -> Iterator[tuple[Batch, list[Example]]]:
    """Batches of one locale and one fold, each with the channel that has not seen that fold."""
    homophones = marisa_trie.BytesTrie().load(str(data_dir() / "spelling" / "homophones.marisa"))
    for fold in range(FOLDS):
        table = Confusions(np.load(work / f"confusions-{fold}.npz"), homophones)
        for locale in LOCALES:
            part = [e for e in examples if e.locale == locale and e.fold == fold]
            part.sort(key=lambda example: len(example.written))
            done = 0
            for group in groups([example.written for example in part]):
                yield Batch(group, table, locale), part[done : done + len(group)]
                done += len(group)
