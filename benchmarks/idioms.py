"""Measures the idiom and date checks: python -m benchmarks.idioms EVAL WORK [--show]."""

import argparse
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from training.idioms.slips import SHARES, Held, Slips, held_half
from zhubi.checks.base import Flag
from zhubi.checks.date import DateCheck
from zhubi.checks.idiom import IdiomCheck, suggest_idiom
from zhubi.checks.idiom.phrases import shipped_phrases
from zhubi.checks.idiom.tables import misspellings
from zhubi.engine import Proofreader
from zhubi.findings import LOCALES, Locale
from zhubi.language.scripts import count_han, fold
from zhubi.settings import SENSITIVITIES, Settings

_BATCH = 128
_SENTENCES_PER_IDIOM = 3
_SENTENCES_PER_KIND = 300


def read_rows(path: Path) -> list[list[str]]:
    lines = path.read_text(encoding="utf-8").splitlines()
    return [line.split("\t") for line in lines if line and line[0] != "#"]


def share(results: Sequence[bool]) -> str:
    return f"{sum(results)}/{len(results)} = {sum(results) / max(len(results), 1):.1%}"


def fixed(sentence: str, flags: Sequence[Flag]) -> str:
    for flag in reversed(flags):
        sentence = sentence[: flag.start] + flag.fixes[0].text + sentence[flag.end :]
    return sentence


def flagged(
    sentences: Sequence[str], locale: Locale, settings: Settings | None = None
) -> list[list[Flag]]:
    check = IdiomCheck(settings or Settings(), locale)
    batches = (sentences[first : first + _BATCH] for first in range(0, len(sentences), _BATCH))
    return [flags for batch in batches for flags in check.flag(batch)]


def alone(folder: Path) -> None:
    def is_first(wrong: str, right: str, locale: Locale) -> bool:
        return [fix.text for fix in suggest_idiom(wrong, Settings(), locale)[:1]] == [right]

    paper = read_rows(folder / "idiom" / "paper-tables.tsv")
    print("top-1, the paper's tables:", share([is_first(w, r, "zh-TW") for w, r in paper]))
    rows = read_rows(folder / "idiom" / "common-errors.tsv")
    results = [is_first(wrong, right, "zh-CN") for wrong, right in rows]
    unlisted = [
        ok for ok, row in zip(results, rows, strict=True) if fold(row[0]) not in misspellings()
    ]
    print("top-1, common errors:", share(results))
    print("  odd rows (tuned on):", share(results[::2]), " even rows:", share(results[1::2]))
    print("  rows that misspelt.tsv lacks:", share(unlisted))


def cases(folder: Path) -> None:
    results: dict[str, list[bool]] = {"idiom": [], "date": []}
    for area, tag, text, *rights in read_rows(folder / "cases.tsv"):
        locale = LOCALES[[*map(str, LOCALES)].index(tag)]
        if area in results:
            [flags] = (IdiomCheck if area == "idiom" else DateCheck)(Settings(), locale).flag(
                [text]
            )
            if rights in ([], ["?"]):
                results[area].append(bool(flags) == bool(rights))
            else:
                results[area].append(fixed(text, flags) in rights[0].split("|"))
    for area, passed in results.items():
        print(f"cases, {area}:", share(passed))


def _repairs(pairs: Sequence[tuple[str, str]], settings: Settings | None = None) -> list[bool]:
    found = flagged([wrong for wrong, _ in pairs], "zh-CN", settings)
    return [
        fold(fixed(wrong, flags)) == right
        for (wrong, right), flags in zip(pairs, found, strict=True)
    ]


def recall(folder: Path, held: list[Held]) -> None:
    texts = [fold(sentence) for part in held for sentence in part.sentences]
    slips = Slips(texts, seed=2)
    uses: Counter[str] = Counter()
    pairs, is_listed = [], []
    rows = [
        (fold(wrong), fold(right))
        for wrong, right in read_rows(folder / "idiom" / "common-errors.tsv")
    ]
    corpus = "\n".join(slips.random.sample(texts, len(texts)))
    for wrong, right in rows:
        place = -1
        while uses[wrong] < _SENTENCES_PER_IDIOM and (place := corpus.find(right, place + 1)) >= 0:
            uses[wrong] += 1
            text = corpus[corpus.rfind("\n", 0, place) + 1 : corpus.find("\n", place + 1)]
            pairs.append((text.replace(right, wrong, 1), text))
            is_listed.append(wrong in misspellings())
    for sensitivity in SENSITIVITIES:
        results = _repairs(pairs, Settings(sensitivity=sensitivity))
        unlisted = [ok for ok, listed in zip(results, is_listed, strict=True) if not listed]
        print(
            f"recall, common errors in sentences, {sensitivity}:",
            share(results),
            " unlisted:",
            share(unlisted),
        )
    slots = [(text, *span) for text in texts for span in slips.idioms_in(text)]
    for kind in list(SHARES)[1:]:
        made = [
            (text[:start] + wrong_form + text[end:], text)
            for text, start, end in slips.random.sample(slots, _SENTENCES_PER_KIND)
            if (wrong_form := slips.miswrite(text[start:end], kind))
        ]
        print(f"recall, made-up slips, {kind}:", share(_repairs(made)))


def _clean_parts(folder: Path) -> Iterator[Held]:
    reader = Proofreader()
    for locale in LOCALES:
        for path in sorted((folder / "clean" / locale).rglob("*.md*")):
            document = reader.read(path.read_text(encoding="utf-8"))
            yield Held(path.name, locale, [text for _, text in document.sentences])


def false_alarms(name: str, parts: list[Held], show: bool) -> None:
    size = sum(count_han(sentence) for part in parts for sentence in part.sentences)
    began = time.process_time()
    found = [
        (sentence, flag)
        for part in parts
        for sentence, flags in zip(
            part.sentences, flagged(part.sentences, part.locale), strict=True
        )
        for flag in flags
    ]
    speed = (time.process_time() - began) / size * 1e6
    dates = sum(
        len(flags)
        for part in parts
        for flags in DateCheck(Settings(), part.locale).flag(part.sentences)
    )
    print(
        f"{name}: {len(found)} idiom flags ({sum(flag.safe for _, flag in found)} safe)"
        f" and {dates} date flags"
        f" in {size:,} characters; {len(found) / size * 1e4:.2f} idiom flags per 10,000;"
        f" {speed:.1f} µs a character"
    )
    for sentence, flag in found if show else ():
        before, after = (
            sentence[max(flag.start - 8, 0) : flag.start],
            sentence[flag.end : flag.end + 8],
        )
        text = sentence[flag.start : flag.end]
        print(
            f"  {before}[{text}]{after} {flag.fixes[0].text}", round(flag.confidence, 2), flag.safe
        )


def typo_sets(folder: Path, show: bool) -> None:
    """Whether idiom flags agree with the labels of ordinary typos."""
    agreed, safe = [], []
    for path in sorted((folder / "spelling").glob("*.tsv")):
        if ".test" in path.name:
            continue
        rows = dict(row[:2] for row in read_rows(path))
        found = flagged(list(rows), "zh-TW" if "hant" in path.name else "zh-CN")
        for (source, target), flags in zip(rows.items(), found, strict=True):
            for flag in flags:
                text, fix = source[flag.start : flag.end], flag.fixes[0].text
                agreed.append(fix in target and text not in target)
                safe += agreed[-1:] * flag.safe
                if show and not agreed[-1]:
                    print(f"  {source[max(flag.start - 6, 0) : flag.end + 6]} {fix}", flag.safe)
    print(
        "typo sets, idiom flags that the labels confirm:", share(agreed), " safe ones:", share(safe)
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("eval", type=Path, help="the evaluation data")
    parser.add_argument("work", type=Path, help="the prepared corpus")
    parser.add_argument("--show", action="store_true", help="print the doubtful flags")
    arguments = parser.parse_args()
    if not (held := list(held_half(arguments.work, 1))) or not (arguments.eval / "idiom").is_dir():
        parser.error("give the evaluation folder, then the prepared corpus")
    fold("")
    began = time.process_time()
    flagged(["你好。"], "zh-CN")
    print(f"loading the list and its index: {time.process_time() - began:.3f} s")
    print(f"phrases: {len(shipped_phrases()):,}; sought in text:", shipped_phrases().sought.sum())
    cases(arguments.eval)
    recall(arguments.eval, held)
    false_alarms("clean documents", list(_clean_parts(arguments.eval)), arguments.show)
    false_alarms("held-out corpus", held, arguments.show)
    typo_sets(arguments.eval, arguments.show)
    alone(arguments.eval)


if __name__ == "__main__":
    main()
