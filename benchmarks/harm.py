"""Scores right text that must survive, and wrong text that must be mended, by kind.

python -m benchmarks.harm FILE.tsv... [--show] [--families region,script]

A row has a kind, a command, a locale, a text and the right text; \\n is a line break.
keep: no warning, and no safe fix. find: the first fixes give the right text.
convert: conversion to the locale gives it. The right text may list several, between |.
"""

import argparse
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from zhubi import Finding, Proofreader, Settings, convert
from zhubi.checks.families import all_rules
from zhubi.findings import LOCALES, Locale
from zhubi.text.edits import Edit, apply_edits

_COMMANDS = ("keep", "find", "convert")


class Row(NamedTuple):
    kind: str
    command: str
    locale: Locale
    text: str
    rights: list[str]


def read_rows(path: Path) -> Iterator[Row]:
    for number, line in enumerate(path.read_text(encoding="utf-8-sig").splitlines(), 1):
        if not line.strip() or line[0] == "#":
            continue
        kind, command, tag, text, right, *_ = *line.replace("\\n", "\n").split("\t"), "", "", "", ""
        if command not in _COMMANDS or tag not in LOCALES or not text:
            raise SystemExit(f"{path}:{number}: expected a kind, a command, a locale and a text")
        if command != "keep" and not right:
            raise SystemExit(f"{path}:{number}: a {command} row needs the right text")
        # A Markdown table has bars of its own.
        rights = [right] if "|" in text else right.split("|")
        yield Row(kind, command, LOCALES[LOCALES.index(tag)], text, rights)


@cache
def proofreader(locale: Locale, families: tuple[str, ...] = ()) -> Proofreader:
    """One that runs only these families, or all if none is named."""
    others = {name.partition("/")[0] for name in all_rules() if families} - set(families)
    return Proofreader(Settings(locale=locale, rules=tuple((name, "off") for name in others)))


def fixed(text: str, findings: Sequence[Finding]) -> str:
    return apply_edits(text, [Edit(f.start, f.end, f.fixes[0].text) for f in findings if f.fixes])


def outcomes(row: Row, families: tuple[str, ...]) -> Iterator[tuple[str, bool, str]]:
    """Each measure that applies to a row, whether the row meets it, and the text that came out."""
    if row.command == "convert":
        result = convert(row.text, row.locale)
        yield "convert: right", result in row.rights, result
        return
    findings = proofreader(row.locale, families).check(row.text)
    if row.command == "find":
        yield "find: right", (result := fixed(row.text, findings)) in row.rights, result
        return
    safe = [finding for finding in findings if finding.safe]
    warnings = [finding for finding in findings if finding.severity in ("error", "warning")]
    yield "keep: left alone by --fix", not safe, fixed(row.text, safe)
    yield "keep: no warning", not warnings, fixed(row.text, warnings)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("files", type=Path, nargs="+")
    parser.add_argument("--show", action="store_true", help="list the rows that fail")
    parser.add_argument("--families", default="", help="check with only these rule families")
    options = parser.parse_args()
    families = tuple(filter(None, options.families.split(",")))
    tried: Counter[tuple[str, str]] = Counter()
    met: Counter[tuple[str, str]] = Counter()
    for row in (row for path in options.files for row in read_rows(path)):
        for measure, is_met, result in outcomes(row, families):
            for key in ((measure, row.kind), (measure, "(all)")):
                tried[key] += 1
                met[key] += is_met
            if options.show and not is_met:
                print(f"{row.kind}\t{measure}\t{row.text!r}\t{result!r}")
    for key, count in sorted(tried.items()):
        print(f"{key[0]:26} {key[1]:14} {met[key]:4} of {count:<4} {met[key] / count:7.1%}")


if __name__ == "__main__":
    main()
