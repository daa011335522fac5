"""Measures the shipped engine on labelled data and on edited text.

python -m benchmarks.accuracy EVAL [--sensitivity ...]
"""

import argparse
import math
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from training.reported import REPORTED
from zhubi import Finding, Proofreader, Settings
from zhubi.evaluation import SCORED_FAMILIES, Attempt, Pair, attempt_of, changes, parse_pairs, score
from zhubi.findings import Locale
from zhubi.language.readings import sound_relation
from zhubi.language.scripts import count_han
from zhubi.language.shapes import shape_similarity
from zhubi.settings import SENSITIVITIES, Sensitivity

_UNSCORED = tuple((family, "off") for family in ("region", "script", "variant", "date"))

Labelled = list[tuple[Locale, Pair]]


def labelled_sets(folder: Path) -> dict[str, Labelled]:
    def read(name: str, locale: Locale, origins: tuple[str, ...] = ("",)) -> Labelled:
        lines = (folder / "spelling" / name).read_text(encoding="utf-8").splitlines()
        kept = [line for line in lines if (line + "\t").split("\t")[2].startswith(origins)]
        return [(locale, pair) for pair in parse_pairs("\n".join(kept))]

    return {
        "SIGHAN15": read("sighan15-hant.test.tsv", "zh-TW"),
        "pycorrector SIGHAN15": read("pycorrector-sighan15.test.tsv", "zh-CN"),
        "commit typos": read("commits-hans.tsv", "zh-CN", REPORTED)
        + read("commits-hant.tsv", "zh-TW", REPORTED),
    }


def findings_of(rows: Labelled, sensitivity: Sensitivity) -> Iterator[tuple[Pair, list[Finding]]]:
    """Each sentence is a document of its own."""
    for locale in dict.fromkeys(locale for locale, _ in rows):
        settings = Settings(locale=locale, sensitivity=sensitivity, rules=_UNSCORED)  # type: ignore[arg-type]
        proofreader, pairs = Proofreader(settings), [pair for at, pair in rows if at == locale]
        documents = [proofreader.read(pair.source) for pair in pairs]
        yield from zip(pairs, proofreader.check_together(documents), strict=True)


def clean_findings(
    folder: Path, sensitivity: Sensitivity
) -> Iterator[tuple[Path, int, list[Finding]]]:
    """Each edited file, its Han characters of prose, and its spelling and idiom findings."""
    for path in sorted((folder / "clean").glob("*/*/*.md")):
        settings = Settings(locale=path.parts[-3], sensitivity=sensitivity, rules=_UNSCORED)  # type: ignore[arg-type]
        proofreader, text = Proofreader(settings), path.read_text(encoding="utf-8")
        found = [f for f in proofreader.check(text) if f.rule.split("/")[0] in SCORED_FAMILIES]
        yield path, count_han(proofreader.read(text).prose.text), found


def _kind(old: str, new: str) -> str:
    if not old or not new:
        return "extra" if old else "missing"
    if old in "的地得" and new in "的地得":
        return "的/地/得"
    if len(new) == 1 and sound_relation(old, new):
        return "sound"
    return "shape" if len(new) == 1 and shape_similarity(old, new) else "other"


def recall_by_kind(attempts: Sequence[Attempt]) -> str:
    needed, fixed = Counter[str](), Counter[str]()
    for attempt in attempts:
        made = changes(attempt.source, attempt.predicted)
        for (start, end), new in changes(attempt.source, attempt.target).items():
            kind = _kind(attempt.source[start:end], new)
            needed[kind] += 1
            fixed[kind] += made.get((start, end)) == new
    return ", ".join(
        f"{kind} {fixed[kind] / count:.0%} of {count}" for kind, count in needed.most_common()
    )


def _is_right(pair: Pair, finding: Finding) -> bool:
    made = changes(pair.source, attempt_of(*pair, [finding]).predicted)
    return bool(made) and made.items() <= changes(*pair).items()


def passed_cases(folder: Path) -> str:
    total, passed = Counter[str](), Counter[str]()
    for line in (folder / "cases.tsv").read_text(encoding="utf-8").splitlines()[1:]:
        area, locale, text, *right = line.split("\t")
        found = Proofreader(Settings(locale=locale)).check(text)  # type: ignore[arg-type]
        for finding in reversed([finding for finding in found if finding.fixes]):
            text = text[: finding.start] + finding.fixes[0].text + text[finding.end :]
        total[area] += 1
        passed[area] += bool(found) and right[0] in ("?", text) if right else not found
    return ", ".join(f"{area} {passed[area]}/{count}" for area, count in total.items())


def report(folder: Path, sensitivity: Sensitivity) -> None:
    print(f"== {sensitivity}")
    verdicts: list[tuple[Finding, bool]] = []
    for name, rows in labelled_sets(folder).items():
        checked = list(findings_of(rows, sensitivity))
        attempts = [attempt_of(*pair, found) for pair, found in checked]
        scores = score(attempts)
        print(
            f"{name}: strict F1 {scores.correction.f1:.1%}"
            f" (precision {scores.correction.precision:.1%},"
            f" recall {scores.correction.recall:.1%}), lenient F1 {scores.lenient.f1:.1%},"
            f" top-5 accuracy {scores.top5_accuracy:.1%}\n  recall: {recall_by_kind(attempts)}",
            flush=True,
        )
        if not name.startswith("pycorrector"):
            verdicts += [(f, _is_right(pair, f)) for pair, found in checked for f in found]
    bands = Counter(
        ("safe" if f.safe else f"{math.floor(f.confidence * 4) / 4:.2f}+", right)
        for f, right in verdicts
    )
    for band in sorted({band for band, _ in bands}):
        print(f"confidence {band}: {bands[band, True]} right, {bands[band, False]} not as labelled")
    clean = list(clean_findings(folder, sensitivity))
    for name, origins in (("not fitted on", REPORTED), ("all", ("",))):
        files = [
            (size, found) for path, size, found in clean if path.parent.name.startswith(origins)
        ]
        characters, flags = sum(size for size, _ in files), [f for _, found in files for f in found]
        safe = sum(finding.safe for finding in flags)
        print(
            f"edited text, {name}: {len(flags) / characters * 1e4:.2f} flags per 10,000"
            f" of {characters:,} ({safe} safe)"
        )


def main() -> None:
    parser = argparse.ArgumentParser(description="Measure accuracy and false alarms.")
    parser.add_argument("eval", type=Path, help="the folder of spelling/, clean/ and cases.tsv")
    parser.add_argument("--sensitivity", nargs="+", choices=SENSITIVITIES, default=SENSITIVITIES)
    given = parser.parse_args()
    print("cases:", passed_cases(given.eval))
    for sensitivity in given.sensitivity:
        report(given.eval, sensitivity)


if __name__ == "__main__":
    main()
