"""Measures the region, script and variant checks, and conversion beside OpenCC.

python -m benchmarks.regions EVAL WORK [--show] [--only conversion recall ...]
"""

import argparse
import lzma
import random
import re
import time
from collections import Counter
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path

import opencc

from benchmarks import harm
from benchmarks.harm import fixed
from training.corpus import read_part
from zhubi import Proofreader, convert
from zhubi.findings import LOCALES, Locale
from zhubi.language.characters import choices, count_marks
from zhubi.language.lexicon import lexicon
from zhubi.language.locales import detect_locale
from zhubi.language.scripts import count_han, fold
from zhubi.language.terms import DOMAINS, Use, load_glossary, shipped_rows
from zhubi.language.usage import corpus_sizes
from zhubi.language.words import Words
from zhubi.syntaxes import extract_prose
from zhubi.text.sentences import sentence_spans

_FAMILIES = ("region", "script", "variant")
_EQUAL = str.maketrans("裏着臺爲麪衆峯羣啓綫", "裡著台為麵眾峰群啟線")
_HALVES = ("tuned", "unseen")
_SENTENCES_PER_SOURCE = 600


def proofreader(locale: Locale) -> Proofreader:
    return harm.proofreader(locale, _FAMILIES)


def read_rows(path: Path) -> list[list[str]]:
    lines = path.read_text(encoding="utf-8").splitlines()
    return [line.split("\t") for line in lines if line and line[0] != "#"]


def share(part: int, whole: int) -> str:
    return f"{100 * part / max(whole, 1):.1f}% ({part} of {whole})"


def held(work: Path, script: str) -> list[str]:
    rng = random.Random(0)
    return [
        sentence
        for _, sentences in read_part(work, "held", f"*.{script}")
        for sentence in rng.sample(sentences, min(len(sentences), _SENTENCES_PER_SOURCE))
    ]


def tables() -> None:
    rows = [row for domain in DOMAINS for row in shipped_rows(domain)]
    print(f"table rows: {len(rows)}, with a Hong Kong column: {sum(bool(r[2]) for r in rows)}")
    for locale in LOCALES:
        foreign = load_glossary(locale, frozenset(), ()).foreign.values()
        counts = Counter(f"{terms[0].origin} {terms[0].use.name.lower()}" for terms in foreign)
        print(f"terms foreign to {locale}: {len(foreign)}", dict(sorted(counts.items())))


def cases(folder: Path) -> None:
    rows = [row for row in read_rows(folder / "cases.tsv") if row[0] == "region"]
    passed = 0
    for _, tag, text, *right in rows:
        findings = proofreader(LOCALES[LOCALES.index(tag)]).check(text)
        passed += fixed(text, findings) in right[0].split("|") if any(right) else not findings
    print("region cases:", share(passed, len(rows)))


def flag_rates(folder: Path, show: bool) -> None:
    for locale in LOCALES:
        checker = proofreader(locale)
        repositories = sorted((folder / "clean" / locale).iterdir())
        for half, name in enumerate(_HALVES):
            paths = [p for repo in repositories[half::2] for p in sorted(repo.rglob("*.md"))]
            texts = [path.read_text(encoding="utf-8") for path in paths]
            proses = [extract_prose(text, "markdown").text for text in texts]
            found = [(text, finding) for text in texts for finding in checker.check(text)]
            rate = 10_000 * len(found) / sum(map(count_han, proses))
            detected = sum(detect_locale(prose) == locale for prose in proses)
            rules = dict(Counter(finding.rule for _, finding in found).most_common())
            print(f"clean {locale} {name}: {rate:.2f} per 10,000", rules)
            print("  locale detected:", share(detected, len(proses)))
            for text, finding in found if show and not half else ():
                print(
                    "   ", repr(text[max(finding.start - 6, 0) : finding.end + 6]), finding.message
                )


def term_recall(folder: Path, work: Path) -> None:
    """A term occurs where the segmenter finds it, in mainland text converted by character."""
    checker, by_character = proofreader("zh-TW"), opencc.OpenCC("s2tw")
    foreign = load_glossary("zh-TW", frozenset(), ()).foreign
    own = {key for key, terms in foreign.items() if terms[0].use == Use.FOREIGN}
    listed = {fold(row[0]) for row in read_rows(folder / "region" / "cn-tw-terms.tsv")}
    # Unambiguous by a test that owes nothing to the tables: Taiwan's text all but lacks them.
    outside = {key for key in listed if _is_rare_in_taiwan(key)}
    counts: Counter[tuple[str, bool]] = Counter()
    for sentence in held(work, "hans"):
        words = Words(fold(sentence))
        spans = list(zip(words.bounds, words.bounds[1:], strict=False))
        spans = [
            (a, b) for a, b in spans if words.folded[a:b] in own or words.folded[a:b] in outside
        ]
        text = by_character.convert(sentence)
        if not spans or len(text) != len(sentence):
            continue
        findings = [f for f in checker.check(text, "plain") if f.rule.startswith("region/")]
        for start, end in spans:
            hit = any(f.start < end and start < f.end for f in findings)
            for name, keys in (("own", own), ("outside", outside)):
                counts[name, hit] += words.folded[start:end] in keys
    for name in ("own", "outside"):
        total = counts[name, True] + counts[name, False]
        print(f"recall on the {name} list's unambiguous terms:", share(counts[name, True], total))


def _is_rare_in_taiwan(key: str) -> bool:
    word = lexicon().get(key)
    mainland, taiwan = corpus_sizes()
    return word is not None and word.hans * taiwan >= 20 * (word.hant + 1) * mainland


def coverage(folder: Path) -> None:
    rows = read_rows(folder / "region" / "cn-tw-terms.tsv")
    foreign, checker = load_glossary("zh-TW", frozenset(), ()).foreign, proofreader("zh-TW")
    for half, name in enumerate(_HALVES):
        terms = [row[0] for row in rows[half::2]]
        listed = sum(fold(term) in foreign for term in terms)
        flagged = sum(bool(checker.check(term, "plain")) for term in terms)
        print(f"cn-tw-terms.tsv {name}: listed", share(listed, len(terms)), end=", ")
        print("flagged alone", share(flagged, len(terms)))


def _slips(sentences: list[str], slip: Callable[[str], str]) -> Iterator[tuple[str, str]]:
    """Each sentence with one of its characters spoilt, and as it was."""
    rng = random.Random(0)
    for right in sentences:
        if places := [at for at, char in enumerate(right) if slip(char) != char]:
            at = rng.choice(places)
            yield right[:at] + slip(right[at]) + right[at + 1 :], right


def planted_slips(work: Path) -> None:
    def usual_form(char: str) -> str:
        forms = choices().get(fold(char), "")
        return forms[0] if char in forms and char in "髮麵隻乾后里鬆穀鬍錶曆臟鬥沖繫製複" else char

    to_traditional = opencc.OpenCC("s2tw")
    slips: tuple[tuple[str, Locale, str, Callable[[str], str]], ...] = (
        (
            "Simplified",
            "zh-TW",
            "hant",
            lambda c: fold(c) if count_marks(fold(c), "zh-TW")[1] else c,
        ),
        (
            "Traditional",
            "zh-CN",
            "hans",
            lambda c: to_traditional.convert(c) if count_marks(c, "zh-CN")[0] else c,
        ),
        ("wrong form", "zh-TW", "hant", usual_form),
    )
    for name, locale, script, slip in slips:
        checker = proofreader(locale)
        clean = [s for s in held(work, script)[::2] if not checker.check(s, "plain")]
        results = [
            fixed(wrong, findings).translate(_EQUAL) == right.translate(_EQUAL)
            if findings
            else None
            for wrong, right in _slips(clean, cache(slip))
            for findings in [checker.check(wrong, "plain")]
        ]
        flagged = len(results) - results.count(None)
        print(f"planted {name} in {locale}: flagged", share(flagged, len(results)), end=", ")
        print("right fix", share(results.count(True), flagged))


def conversion(folder: Path) -> None:
    converters: dict[str, Callable[[str], str]] = {
        "Zhubi": lambda text: convert(text, "zh-TW", terms=False, syntax="plain"),
        "OpenCC s2t": opencc.OpenCC("s2t").convert,
        "OpenCC s2tw": opencc.OpenCC("s2tw").convert,
    }
    for name in ("hard", "prose"):
        rows = read_rows(folder / "convert" / f"{name}.tsv")
        for label, run in converters.items():
            right = [run(row[0]).translate(_EQUAL) == row[1].translate(_EQUAL) for row in rows]
            parts = {"all": right, **{half: right[at::2] for at, half in enumerate(_HALVES)}}
            scores = (f"{part} {100 * sum(r) / len(r):.1f}%" for part, r in parts.items())
            print(f"{name}.tsv {label}:", ", ".join(scores))


def round_trip(folder: Path) -> None:
    """Mainland sentences that have one of the characters at issue, by way of OpenCC's s2tw."""
    paths = sorted((folder / "unseen").glob("*.txt.xz"))
    text = "\n".join(lzma.decompress(path.read_bytes()).decode() for path in paths)
    sentences = [text[start:end] for start, end in sentence_spans(text) if end - start < 80]
    rare = [sentence for sentence in sentences if re.search("[著乾藉瞭徵]", sentence)]
    common = [sentence for sentence in sentences if re.search("[着干覆借]", sentence)]
    there = opencc.OpenCC("s2tw").convert
    right = [
        convert(there(sentence), "zh-CN", terms=False, syntax="plain") == sentence
        for sentence in rare + common[::6]
    ]
    print("mainland sentences restored:", share(sum(right), len(right)))


def speed(work: Path) -> None:
    for locale, script in zip(LOCALES, ("hans", "hant"), strict=False):
        text = "\n".join(held(work, script)[::3])
        started = time.process_time()
        proofreader(locale).check(text, "plain")
        checked = time.process_time()
        convert(text, "zh-TW" if locale == "zh-CN" else "zh-CN", syntax="plain")
        costs = (checked - started, time.process_time() - checked)
        check, conversion = (f"{1e6 * cost / len(text):.1f} µs" for cost in costs)
        print(f"a character of {locale}: three checks {check}, conversion {conversion}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("eval", type=Path, help="the folder of evaluation data")
    parser.add_argument("work", type=Path, help="the prepared corpus")
    parser.add_argument("--show", action="store_true", help="list the tuned half's findings")
    parts: dict[str, Callable[[argparse.Namespace], None]] = {
        "tables": lambda _: tables(),
        "cases": lambda given: cases(given.eval),
        "rates": lambda given: flag_rates(given.eval, given.show),
        "recall": lambda given: term_recall(given.eval, given.work),
        "coverage": lambda given: coverage(given.eval),
        "slips": lambda given: planted_slips(given.work),
        "conversion": lambda given: conversion(given.eval),
        "round-trip": lambda given: round_trip(given.eval),
        "speed": lambda given: speed(given.work),
    }
    parser.add_argument("--only", nargs="+", choices=parts, default=list(parts))
    options = parser.parse_args()
    for name in options.only:
        parts[name](options)


if __name__ == "__main__":
    main()
