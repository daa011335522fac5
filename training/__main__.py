"""Builds data/ from a corpus folder, a folder of labelled data and installed packages."""

import argparse
import os
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

from training import corpus, fold, forms, idioms, lexicon, ngrams, readings, shapes
from training.common_characters import build_common_characters
from training.context import export, reopen, train
from training.spelling import build as spelling
from training.spelling import tables

DATA = Path(__file__).resolve().parents[1] / "data"


def _train_context(given: argparse.Namespace) -> None:
    if given.from_shipped:
        reopen.reopen(DATA, given.work)
    train.train(given.work, given.tokens, given.minutes, given.threads)


# In order: each step reads what the earlier ones wrote.
STEPS: dict[str, Callable[[argparse.Namespace], None]] = {
    "fold": lambda _: fold.build(DATA),
    "corpus": lambda given: corpus.prepare(given.corpus, given.work),
    "encodings": lambda given: build_common_characters(given.work / "train"),
    "lexicon": lambda _: lexicon.build(DATA),
    "words": lambda given: lexicon.count_and_train(given.work, DATA),
    "characters": lambda given: ngrams.build_characters(given.work, DATA),
    "readings": lambda _: readings.build(DATA),
    "shapes": lambda _: shapes.build(DATA),
    "forms": lambda given: forms.build(given.work, DATA),
    "idioms": lambda given: idioms.build(given.work, DATA),
    "context": _train_context,
    "export": lambda given: export.export(given.work, DATA),
    "confusions": lambda given: tables.build(given.eval, given.work, DATA),
    "ranker": lambda given: spelling.build(given.eval, given.work, DATA),
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m training", description=__doc__)
    parser.add_argument("corpus", type=Path, help="the folder of NAME.hans.txt.xz and .hant files")
    parser.add_argument("eval", type=Path, help="the folder that holds spelling/ and clean/")
    parser.add_argument("--work", type=Path, default=Path("build/training"), help="for checkpoints")
    parser.add_argument("--steps", nargs="+", choices=list(STEPS), default=list(STEPS))
    parser.add_argument("--tokens", type=float, default=120e6, help="for the context model, in all")
    parser.add_argument(
        "--minutes", type=float, default=300, help="for the context model, this run"
    )
    parser.add_argument("--threads", type=int, default=1, help="for the context model")
    parser.add_argument(
        "--from-shipped", action="store_true", help="train the context model in data/ further"
    )
    given = parser.parse_args()
    for folder in (given.corpus, given.eval):
        if not folder.is_dir():
            parser.error(f"{folder}: no such folder")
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
