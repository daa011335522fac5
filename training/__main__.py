"""Builds data/ from a corpus folder, a folder of labelled data and installed packages."""

import argparse
import os
import shutil
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

from training import (
    corpus,
    fold,
    forms,
    idioms,
    lexicon,
    mending,
    ngrams,
    readings,
    regions,
    shapes,
    terms,
)
from training.common_characters import TABLE, build_common_characters
from training.context import export, reopen, train
from training.spelling import build as spelling
from training.spelling import habits, tables
from training.spelling.labelled import Example, paired, published

SHIPPED = Path(__file__).resolve().parents[1] / "data"


def _labelled(given: argparse.Namespace) -> list[Example]:
    return paired(given.eval) + published(given.eval, given.work)


def _train_context(given: argparse.Namespace) -> None:
    if given.from_shipped:
        reopen.reopen(given.data, given.work)
    train.train(given.work, given.tokens, given.minutes, given.jobs)


def _count_characters(given: argparse.Namespace) -> None:
    # The product keeps this table beside its code, which a trial run must leave alone.
    target = TABLE if given.data.resolve() == SHIPPED else given.data / TABLE.name
    build_common_characters(given.work / "train", target)


# In order: each step reads what the earlier ones wrote.
STEPS: dict[str, Callable[[argparse.Namespace], None]] = {
    "fold": lambda given: fold.build(given.data),
    "corpus": lambda given: corpus.prepare(given.corpus, given.work),
    "encodings": _count_characters,
    "lexicon": lambda given: lexicon.build(given.corpus, given.data),
    "mend": lambda given: mending.mend(_labelled(given), given.work),
    "words": lambda given: lexicon.count_and_train(given.work, given.data),
    "characters": lambda given: ngrams.build_characters(given.work, given.data),
    "readings": lambda given: readings.build(given.data),
    "shapes": lambda given: shapes.build(given.data),
    "forms": lambda given: forms.build(given.work, given.data),
    "idioms": lambda given: idioms.build(given.work, given.data),
    "regions": lambda given: regions.build(given.work, given.data),
    "habits": lambda given: habits.learn(_labelled(given), given.work),
    "context": _train_context,
    "export": lambda given: export.export(given.work, given.data),
    "confusions": lambda given: tables.build(_labelled(given), given.work, given.data),
    "glossary": lambda given: terms.build_index(given.corpus, given.data),
    "stages": lambda given: spelling.build_stages(_labelled(given), given.work, given.data),
    "evidence": lambda given: spelling.gather_evidence(_labelled(given), given.work, given.jobs),
    "ranker": lambda given: spelling.build_ranker(_labelled(given), given.work, given.data),
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m training", description=__doc__)
    parser.add_argument("corpus", type=Path, help="the folder of NAME.hans.txt.xz and .hant files")
    parser.add_argument("eval", type=Path, help="the folder that holds spelling/, clean/, unseen/")
    parser.add_argument("--work", type=Path, default=Path("build/training"), help="for checkpoints")
    parser.add_argument("--data", type=Path, default=SHIPPED, help="to build in, instead of data/")
    parser.add_argument("--steps", nargs="+", choices=list(STEPS), default=list(STEPS))
    parser.add_argument("--tokens", type=float, default=150e6, help="for the context model, in all")
    parser.add_argument(
        "--minutes", type=float, default=300, help="for the context model, this run"
    )
    parser.add_argument("--jobs", "--threads", type=int, default=1, help="cores for the long steps")
    parser.add_argument(
        "--from-shipped", action="store_true", help="train the context model in data/ further"
    )
    given = parser.parse_args()
    for folder in (given.corpus, given.eval):
        if not folder.is_dir():
            parser.error(f"{folder}: no such folder")
    if not given.data.exists():
        # For the model-written tables, and the confusion sets that the context model learns from.
        shutil.copytree(SHIPPED, given.data)
    os.environ["ZHUBI_DATA"] = str(given.data)
    if len(given.steps) == 1:
        STEPS[given.steps[0]](given)
        return
    # The product caches what it loads, so each step needs a process that has loaded nothing.
    for step in filter(given.steps.__contains__, STEPS):
        print(f"== {step}", flush=True)
        command = [sys.executable, "-m", "training", *sys.argv[1:], "--steps", step]
        if subprocess.run(command, env=os.environ | {"PYTHONHASHSEED": "0"}).returncode:
            raise SystemExit(f"the step {step} failed")


if __name__ == "__main__":
    main()
