"""Lists every change that --fix makes to published text, and scores them by their labels.

python -m benchmarks.fixes run EVAL CHANGES.json [--families region,script] [--warnings]
python -m benchmarks.fixes sheet CHANGES.json [--verdict wrong]
python -m benchmarks.fixes label CHANGES.json [--wrong 3 17] [--taste 5]
python -m benchmarks.fixes score CHANGES.json
python -m benchmarks.fixes release CHANGES.json

With `--warnings`, `run` lists the first fix of every warning instead, safe or not.
`sheet` numbers the changes that have no label. `label` stores the verdicts on that sheet: what
it does not name is right. `release` stores a run as the one to compare with.
"""

import argparse
import hashlib
import json
import lzma
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from zhubi import Finding, Proofreader, Settings
from zhubi.checks.families import all_rules
from zhubi.findings import LOCALES, Locale
from zhubi.text.edits import Edit, apply_edits

_LABELS = Path(__file__).with_name("fix-labels.tsv")
_RELEASE = Path(__file__).with_name("fix-release.tsv")
_RUN, _EVERY = 20, 6
_ROUNDS = 6
_SHOWN, _KEYED = 22, 8


class Text(NamedTuple):
    origin: str
    locale: Locale
    syntax: str
    text: str


class Change(NamedTuple):
    origin: str
    rule: str
    before: str
    old: str
    new: str
    after: str

    @property
    def key(self) -> str:
        """The same for every engine that makes this change, whatever range it flags."""
        parts = self.before[-_KEYED:], self.old, self.new, self.after[:_KEYED]
        return hashlib.sha256("\0".join(parts).encode()).hexdigest()[:12]

    def __str__(self) -> str:
        return " ".join(f"{self.before}⟦{self.old}→{self.new}⟧{self.after}".split())


def read_texts(folder: Path) -> Iterator[Text]:
    """All of clean/, and every sixth run of twenty paragraphs in each file of unseen/."""
    for locale in LOCALES:
        for path in sorted((folder / "clean" / locale).rglob("*.md")):
            yield Text(f"clean/{locale}", locale, "markdown", path.read_text(encoding="utf-8"))
    for path in sorted((folder / "unseen").glob("*.txt.xz")):
        lines = lzma.decompress(path.read_bytes()).decode().split("\n")
        for first in range(0, len(lines), _RUN * _EVERY):
            yield Text("unseen", "zh-CN", "plain", "\n\n".join(lines[first : first + _RUN]))


@cache
def _proofreader(locale: Locale, families: str) -> Proofreader:
    others = {name.partition("/")[0] for name in all_rules() if families} - {*families.split(",")}
    return Proofreader(Settings(locale=locale, rules=tuple((name, "off") for name in others)))


def changes_in(document: Text, families: str) -> Iterator[Change]:
    """In rounds, as --fix works: one fix can reveal another."""
    text, proofreader = document.text, _proofreader(document.locale, families)
    for _ in range(_ROUNDS):
        safe = [
            (finding.rule, edit)
            for finding in proofreader.check(text, document.syntax)
            if finding.safe
            # The first release's findings have no `edits`.
            for edit in (_first_fix(finding), *getattr(finding, "also", ()))
        ]
        if not safe:
            break
        yield from (_change(document.origin, rule, text, edit) for rule, edit in safe)
        text = apply_edits(text, [edit for _, edit in safe])


def warnings_in(document: Text, families: str) -> Iterator[Change]:
    for finding in _proofreader(document.locale, families).check(document.text, document.syntax):
        if finding.fixes and finding.severity in ("error", "warning"):
            yield _change(document.origin, finding.rule, document.text, _first_fix(finding))


def _first_fix(finding: Finding) -> Edit:
    return Edit(finding.start, finding.end, finding.fixes[0].text)


def _change(origin: str, rule: str, text: str, edit: Edit) -> Change:
    # With what follows it, so that 的的 loses the same 的 whichever was flagged.
    last = min(edit.end + _KEYED, len(text))
    start, end, new = Edit(edit.start, last, edit.text + text[edit.end : last]).narrowed(text)
    before, after = text[max(start - _SHOWN, 0) : start], text[end : end + _SHOWN]
    return Change(origin, rule, before, text[start:end], new, after)


def _read_rows(path: Path) -> list[list[str]]:
    lines = path.read_text(encoding="utf-8").splitlines() if path.exists() else []
    return [line.split("\t") for line in lines if not line.startswith("#")]


def _write_rows(path: Path, comment: str, rows: Iterable[Sequence[str]]) -> None:
    lines = [f"# {comment}", *sorted(map("\t".join, rows)), ""]
    path.write_text("\n".join(lines), encoding="utf-8")


def _labels() -> dict[str, str]:
    return {row[0]: row[1] for row in _read_rows(_LABELS)}


def _changes(given: argparse.Namespace) -> list[Change]:
    return [Change(*row) for row in json.loads(given.changes.read_text(encoding="utf-8"))]


def _with_verdict(changes: list[Change], verdict: str | None) -> list[Change]:
    labels = _labels()
    distinct = {change.key: change for change in changes if labels.get(change.key) == verdict}
    return sorted(distinct.values(), key=lambda c: (c.rule, c.origin, c.old, c.new, c.key))


def _run(given: argparse.Namespace) -> None:
    texts = list(read_texts(given.eval))
    if not texts:
        raise SystemExit(f"{given.eval} has neither clean/ nor unseen/")
    listed = warnings_in if given.warnings else changes_in
    changes = [change for text in texts for change in listed(text, given.families)]
    given.changes.write_text(json.dumps(changes, ensure_ascii=False), encoding="utf-8")
    print(f"{len(changes)} changes in {sum(len(text.text) for text in texts):,} characters")
    _score(given)


def _sheet(given: argparse.Namespace) -> None:
    heading = None
    for number, change in enumerate(_with_verdict(_changes(given), given.verdict), 1):
        if heading != (heading := f"# {change.rule}, {change.origin}"):
            print(heading)
        print(number, change)


def _label(given: argparse.Namespace) -> None:
    sheet = dict(enumerate(_with_verdict(_changes(given), None), 1))
    verdicts = dict.fromkeys(given.taste, "taste") | dict.fromkeys(given.wrong, "wrong")
    if strays := verdicts.keys() - sheet.keys():
        raise SystemExit(f"the sheet has no change {min(strays)}")
    labels = _labels() | {change.key: verdicts.get(n, "right") for n, change in sheet.items()}
    comment = "Model-labelled: digest of a change in its context, and right, wrong or taste."
    _write_rows(_LABELS, comment, labels.items())
    _score(given)


def _release(given: argparse.Namespace) -> None:
    comment = "The changes that the last release makes: digest, rule, text."
    _write_rows(_RELEASE, comment, ((c.key, c.rule, c.origin) for c in _changes(given)))


def _tally(rows: Iterable[Sequence[str]]) -> dict[str, Counter[str]]:
    labels = _labels()
    tally: dict[str, Counter[str]] = {}
    for key, rule, origin in rows:
        for name in (rule, f"~ {origin}", "~ total"):
            tally.setdefault(name, Counter())[labels.get(key, "unlabelled")] += 1
    return tally


def _cells(counts: Counter[str]) -> str:
    judged = counts["right"] + counts["wrong"]
    share = f"{counts['right'] / judged:.1%}" if judged else "-"
    return f"{counts['right']:6}{counts['wrong']:6}{counts['taste']:6}{share:>8}"


def _score(given: argparse.Namespace) -> None:
    rows, released = [(c.key, c.rule, c.origin) for c in _changes(given)], _read_rows(_RELEASE)
    now, then = _tally(rows), _tally(released)
    heads = " right wrong taste   share"
    print(f"{'':26}{'this run':>26}{'':12}{'the release':>26}\n{'':26}{heads}  unlabelled{heads}")
    for name in sorted(now.keys() | then.keys()):
        own, other = now.get(name, Counter()), then.get(name, Counter())
        print(f"{name.removeprefix('~ '):26}{_cells(own)}{own['unlabelled']:12}{_cells(other)}")
    labels, made = _labels(), {key for key, _, _ in rows}
    kept = [key in made for key, _, _ in released if labels.get(key) == "right"]
    print(f"Of the release's {len(kept)} right fixes, {sum(kept)} are still made.")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    commands = parser.add_subparsers(required=True)
    steps = {}
    for step in (_run, _sheet, _label, _score, _release):
        steps[step] = commands.add_parser(step.__name__[1:])
        steps[step].set_defaults(step=step)
    steps[_run].add_argument("eval", type=Path, help="the folder that holds clean/ and unseen/")
    steps[_run].add_argument("--families", default="", help="check with only these rule families")
    steps[_run].add_argument("--warnings", action="store_true", help="list every warning's fix")
    steps[_sheet].add_argument("--verdict", choices=("right", "wrong", "taste"))
    for verdict in ("--wrong", "--taste"):
        steps[_label].add_argument(verdict, type=int, nargs="*", default=[], metavar="NUMBER")
    for command in steps.values():
        command.add_argument("changes", type=Path)
    given = parser.parse_args()
    given.step(given)


if __name__ == "__main__":
    main()
