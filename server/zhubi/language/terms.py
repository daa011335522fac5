"""Reads the tables of regional terms; docs/regions.md gives their format."""

from collections.abc import Iterable
from enum import StrEnum
from functools import cache
from pathlib import Path
from typing import NamedTuple

from zhubi.errors import DataError, reason
from zhubi.findings import LOCALES, Locale
from zhubi.language.cues import topics
from zhubi.language.resources import read_table
from zhubi.language.scripts import fold
from zhubi.translation import tr

DOMAINS = (
    "computing",
    "culture",
    "daily",
    "food",
    "internet",
    "medicine",
    "names",
    "science",
    "society",
    "transport",
)
TECHNICAL = ("computing", "internet")
_COLUMNS = len(LOCALES) + 1
_MARKS = "?~^*"


class Use(StrEnum):
    """How a term is treated outside its region. The value is its mark in a table."""

    FOREIGN = ""
    TWO_SENSES = "?"
    TOLERATED = "~"
    TOLERATED_IN_ONE_SENSE = "?~"
    LOOSE = "^"
    ONE_WAY = "*"

    @property
    def needs_cue(self) -> bool:
        return "?" in self.value


class Term(NamedTuple):
    """A term that does not belong in some locale."""

    origin: Locale
    use: Use
    rights: tuple[str, ...]
    cues: str
    domain: str  # empty in a user's table


class Glossary(NamedTuple):
    """The tables as one locale sees them, keyed by folded spelling."""

    foreign: dict[str, list[Term]]
    native: set[str]


@cache
def shipped_rows(domain: str) -> list[list[str]]:
    return read_table(f"regions/{domain}.tsv", _COLUMNS)


def user_rows(path: str) -> list[list[str]]:
    try:
        lines = Path(path).read_text(encoding="utf-8-sig").split("\n")
    except OSError as error:
        raise DataError(f"{path}: {reason(error)}") from error
    except UnicodeDecodeError as error:
        raise DataError(tr("{path}: a term table must be UTF-8", path=path)) from error
    rows = []
    for number, line in enumerate(lines, 1):
        if line.strip() and not line.lstrip().startswith("#"):
            row = [cell.strip() for cell in line.rstrip().split("\t")]
            row += [""] * (_COLUMNS - len(row))
            if fault := row_fault(row):
                raise DataError(f"{path}:{number}: {fault}")
            rows.append(row)
    return rows


def row_fault(row: list[str]) -> str | None:
    if len(row) > _COLUMNS or sum(map(bool, row[:-1])) < 2:
        return tr(
            "expected tab-separated columns for zh-CN, zh-TW, zh-HK and cues, two terms or more"
        )
    listed = [term for cell in row[:-1] if cell for term in cell.split("/")]
    if not all(term.strip(_MARKS + " ") for term in listed):
        return tr("a term is empty")
    cues = row[-1].split()
    if any(term.endswith(("?", "?~")) for term in listed) and all(cue[0] == "!" for cue in cues):
        return tr("a term marked ? needs a cue in the fourth column")
    for cue in (cue.removeprefix("!") for cue in cues):
        if not cue.strip("_") or (cue[0] in "@+" and cue != "+" and cue[1:] not in topics()):
            return tr(
                "{cue} is no cue; the topics are {topics}",
                cue=cue or "!",
                topics=", ".join(topics()),
            )
    return None


def split_mark(marked: str) -> tuple[str, Use]:
    term = marked.rstrip(_MARKS)
    mark = marked[len(term) :]
    return term, Use(mark if mark == Use.TOLERATED_IN_ONE_SENSE else mark[:1])


def _read_rows(rows: Iterable[tuple[str, list[str]]], locale: Locale) -> Glossary:
    column = LOCALES.index(locale)
    glossary = Glossary({}, set())
    for domain, row in rows:
        if not row[column]:
            continue
        rights = tuple(term.rstrip(_MARKS) for term in row[column].split("/"))
        seen = set(map(fold, rights))
        glossary.native.update(seen)
        for origin, cell in zip(LOCALES, row, strict=False):
            for marked in cell.split("/") if cell and origin != locale else ():
                term, use = split_mark(marked)
                key = fold(term)
                if key not in seen and use != Use.ONE_WAY:
                    entry = Term(origin, use, rights, row[-1], domain)
                    glossary.foreign.setdefault(key, []).append(entry)
                seen.add(key)
    return glossary


def load_glossary(locale: Locale, disabled: frozenset[str], tables: Iterable[str]) -> Glossary:
    """The shipped tables under the user's, which decide about every term that they list."""
    domains = (domain for domain in DOMAINS if domain not in disabled)
    shipped = _read_rows(((name, row) for name in domains for row in shipped_rows(name)), locale)
    own = _read_rows((("", row) for path in tables for row in user_rows(path)), locale)
    foreign = {key: terms for key, terms in shipped.foreign.items() if key not in own.native}
    return Glossary(foreign | own.foreign, shipped.native | own.native)
