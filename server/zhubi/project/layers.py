"""Lays one source of settings over another."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from zhubi.project.dictionary import Dictionary
from zhubi.project.keys import KEYS
from zhubi.settings import Settings
from zhubi.translation import tr

Origins = dict[str, tuple[str, ...]]


class Layer(NamedTuple):
    """Valid settings from one source, for the files that `paths` select if there are any."""

    origin: str
    values: dict[str, Any]
    paths: tuple[str, ...] = ()


def merge(layers: Iterable[Layer]) -> tuple[dict[str, Any], Origins]:
    """A value for every key, and its sources. Later layers win."""
    values: dict[str, Any] = {name: key.default for name, key in KEYS.items()}
    origins: Origins = {}
    for layer in layers:
        for name, value in layer.values.items():
            if KEYS[name].adds_up:
                old = values[name]
                values[name] = old | value if isinstance(old, dict) else old + value
                origins[name] = (*origins.get(name, ()), layer.origin)
            else:
                values[name], origins[name] = value, (layer.origin,)
    return values, origins


def drop_missing_files(values: dict[str, Any], origins: Origins) -> list[str]:
    """Take the files that do not exist out of `values`, and return a problem for each."""
    problems = []
    for name, sources in origins.items():
        kind = KEYS[name].kind
        if kind in ("file", "files"):
            named = [values[name]] if kind == "file" else values[name]
            found = list(filter(os.path.isfile, named))
            missing = [path for path in named if path not in found]
            cause = tr("no such file")
            problems += [f"{sources[-1]}: {name}: {cause}: {path}" for path in missing]
            values[name] = next(iter(found), None) if kind == "file" else found
    return problems


def data_files(values: Mapping[str, Any]) -> tuple[Path, ...]:
    return tuple(Path(name) for name in (values["domain-model"], *values["term-tables"]) if name)


def engine_settings(values: Mapping[str, Any], dictionary: Dictionary) -> Settings:
    corrections = dictionary.corrections.items()
    return Settings(
        locale=values["locale"],
        sensitivity=values["sensitivity"],
        language=values["language"],
        rules=tuple(values["rules"].items()),
        words=frozenset(dictionary.words),
        corrections=tuple((wrong, right) for wrong, rights in corrections for right in rights),
        phrases=tuple(values["phrases"]),
        domain_model=values["domain-model"],
        disabled_domains=frozenset(values["disabled-domains"]),
        term_tables=tuple(values["term-tables"]),
        house_style=tuple(values["house-style"]),
        latin_spacing=values["latin-spacing"],
        quotation_marks=values["quotation-marks"],
        letter_width=values["letter-width"],
    )
