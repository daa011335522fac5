"""The labelling loop: `find` writes sheets of unlabelled findings, `read` stores the answers."""

import argparse
import random
from collections import Counter
from pathlib import Path

from training.labelling import store
from training.labelling.findings import findings_of
from training.labelling.sheets import read_sheets, write_sheets
from training.labelling.texts import unread_texts


def _find(given: argparse.Namespace) -> None:
    texts = [t for t in unread_texts(given.eval, given.work) if t.origin.startswith(given.origin)]
    labels = store.by_sentence(store.load())
    found = [entry for text in texts for entry in findings_of(text, labels, least=given.least)]
    edits = {entry.edit.key: entry.edit for entry in found}
    if given.again:
        labelled = [edit for key, edit in edits.items() if key in labels.get(key.digest, ())]
        wanted = random.Random(0).sample(labelled, min(given.again, len(labelled)))
    else:
        wanted = [
            edits[key] for key in dict.fromkeys(e.edit.key for e in found if e.outcome is None)
        ]
    write_sheets(wanted, given.sheets)
    print(f"{len(wanted)} of {len(edits)} findings are in {given.sheets}")


def _read(given: argparse.Namespace) -> None:
    path, answers = (
        store.SECOND_OPINIONS if given.again else store.LABELS,
        read_sheets(given.sheets),
    )
    store.save(store.load(path) | answers, path)
    print(f"{len(answers)} labels read: {dict(Counter(answers.values()))}")


def _agreement(_: argparse.Namespace) -> None:
    labels, again = store.load(), store.load(store.SECOND_OPINIONS)
    pairs = [(labels[key], verdict) for key, verdict in again.items() if key in labels]
    if not pairs:
        raise SystemExit("no finding has been labelled twice")
    same = sum(first == second for first, second in pairs) / len(pairs)
    firsts, seconds = map(Counter, zip(*pairs, strict=True))
    chance = sum(firsts[verdict] * seconds[verdict] for verdict in firsts) / len(pairs) ** 2
    print(
        f"{len(pairs)} labelled twice: {same:.1%} alike, kappa {(same - chance) / (1 - chance):.2f}"
    )
    for (first, second), count in sorted(Counter(pairs).items()):
        print(f"  {first}, then {second}: {count}")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m training.labelling", description=__doc__)
    commands = parser.add_subparsers(required=True)
    find = commands.add_parser(
        "find", help="run the engine over text that its models have not read"
    )
    find.add_argument("eval", type=Path, help="the folder that holds clean/ and unseen/")
    find.add_argument("sheets", type=Path)
    find.add_argument("--work", type=Path, default=Path("build/training"), help="for held/")
    find.add_argument("--least", type=float, default=-4, help="the lowest log-odds to label")
    find.add_argument("--origin", default="", help="only such texts as clean/ or unseen/news")
    find.add_argument("--again", type=int, metavar="N", help="a sample of the labelled findings")
    find.set_defaults(run=_find)
    read = commands.add_parser("read", help="store the answers in a folder of sheets")
    read.add_argument("sheets", type=Path)
    read.add_argument("--again", action="store_true", help="as second opinions")
    read.set_defaults(run=_read)
    commands.add_parser("agreement", help="compare the second opinions").set_defaults(
        run=_agreement
    )
    given = parser.parse_args()
    given.run(given)


if __name__ == "__main__":
    main()
