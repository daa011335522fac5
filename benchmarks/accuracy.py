"""Measures the shipped engine on labelled data and on published text.

python -m benchmarks.accuracy EVAL [--sensitivity ...] [--parts ...] [--sheets FOLDER]
"""

import argparse
from bisect import bisect
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from training.labelling import store
from training.labelling.findings import Found, findings_of
from training.labelling.sheets import write_sheets
from training.labelling.texts import markdown_texts, unseen_texts
from training.reported import REPORTED
from training.spelling.outcomes import Outcome
from zhubi import Finding, Proofreader, Settings
from zhubi.checks.spelling.choosing import probability
from zhubi.checks.spelling.ranker import fitted
from zhubi.evaluation import Attempt, Pair, attempt_of, changes, parse_pairs, score
from zhubi.findings import Locale
from zhubi.language.readings import sound_relation
from zhubi.language.scripts import count_han
from zhubi.language.shapes import shape_similarity
from zhubi.settings import SENSITIVITIES, Sensitivity

_UNSCORED = tuple(
    (family, "off") for family in ("region", "script", "variant", "date", "punctuation")
)
_BANDS = (0.1, 0.25, 0.5, 0.75, 0.9)

Labelled = list[tuple[Locale, Pair]]


def labelled_sets(folder: Path) -> dict[str, Labelled]:
    def read(name: str, locale: Locale, origins: tuple[str, ...] = ("",)) -> Labelled:
        lines = (folder / "spelling" / name).read_text(encoding="utf-8").splitlines()
        kept = [line for line in lines if (line + "\t").split("\t")[2].startswith(origins)]
        return [(locale, pair) for pair in parse_pairs("\n".join(kept))]

    return {
        "NLPCC 2023": read("nlpcc23-hans.test.tsv", "zh-CN"),
        "SIGHAN15": read("sighan15-hant.test.tsv", "zh-TW"),
        "pycorrector SIGHAN15": read("pycorrector-sighan15.test.tsv", "zh-CN"),
        "commit typos": read("commits-hans.tsv", "zh-CN", REPORTED)
        + read("commits-hant.tsv", "zh-TW", REPORTED),
    }


def checked(rows: Labelled, sensitivity: Sensitivity) -> Iterator[tuple[Pair, list[Finding]]]:
    """Each sentence is a document of its own."""
    for locale in dict.fromkeys(locale for locale, _ in rows):
        settings = Settings(locale=locale, sensitivity=sensitivity, rules=_UNSCORED)  # type: ignore[arg-type]
        proofreader, pairs = Proofreader(settings), [pair for at, pair in rows if at == locale]
        documents = [proofreader.read(pair.source) for pair in pairs]
        yield from zip(pairs, proofreader.check_together(documents), strict=True)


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


def report_pairs(folder: Path, sensitivity: Sensitivity) -> None:
    for name, rows in labelled_sets(folder).items():
        attempts = [attempt_of(*pair, found) for pair, found in checked(rows, sensitivity)]
        scores = score(attempts)
        print(
            f"{name}: strict F1 {scores.correction.f1:.1%}"
            f" (precision {scores.correction.precision:.1%},"
            f" recall {scores.correction.recall:.1%}), lenient F1 {scores.lenient.f1:.1%},"
            f" top-5 accuracy {scores.top5_accuracy:.1%}\n  recall: {recall_by_kind(attempts)}",
            flush=True,
        )


def _tally(found: Sequence[Found], characters: int) -> str:
    """A finding without a label counts as false."""
    counts = Counter(entry.outcome for entry in found)
    false = counts[Outcome.FALSE] + counts[None]
    real = len(found) - false - counts[Outcome.TASTE]
    return (
        f"{false / characters * 1e4:.2f} false alarms per 10,000, {real / max(real + false, 1):.0%}"
        f" real ({real} real, {counts[Outcome.RIGHT]} with the right fix; {false} false,"
        f" {counts[None]} of them unlabelled; {counts[Outcome.TASTE]} of taste)"
    )


def report_published(folder: Path, part: str, sensitivity: Sensitivity) -> list[Found]:
    labels = store.by_sentence(store.load())
    reader = markdown_texts if part == "markdown" else unseen_texts
    texts = [text for text in reader(folder) if text.reported]
    size = sum(count_han(sentence) for text in texts for sentence in text.sentences)
    found = [entry for text in texts for entry in findings_of(text, labels, sensitivity)]
    print(f"{part}, {size:,} characters: {_tally(found, size)}")
    warnings = [entry for entry in found if entry.flag.confidence >= probability(fitted().low)]
    print("  warnings:", _tally(warnings, size))
    print("  safe:", _tally([entry for entry in found if entry.flag.safe], size))
    for band in range(len(_BANDS) + 1):
        if inside := [e for e in found if bisect(_BANDS, e.flag.confidence) == band]:
            print(f"  confidence from {(0, *_BANDS)[band]}:", _tally(inside, size), flush=True)
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description="Measure accuracy and false alarms.")
    parser.add_argument("eval", type=Path, help="the folder of spelling/, clean/ and unseen/")
    parser.add_argument("--sensitivity", nargs="+", choices=SENSITIVITIES, default=SENSITIVITIES)
    parts = ("pairs", "markdown", "prose")
    parser.add_argument("--parts", nargs="+", choices=parts, default=parts)
    parser.add_argument("--sheets", type=Path, help="write the unlabelled findings here")
    given = parser.parse_args()
    print("cases:", passed_cases(given.eval))
    found: list[Found] = []
    for sensitivity in given.sensitivity:
        print(f"== {sensitivity}")
        for part in given.parts:
            if part == "pairs":
                report_pairs(given.eval, sensitivity)
            else:
                found += report_published(given.eval, part, sensitivity)
    if given.sheets:
        write_sheets([*{e.edit: None for e in found if e.outcome is None}], given.sheets)


if __name__ == "__main__":
    main()
