"""Turns settings as people write them into valid values, and says what was wrong."""

import json
import os
from collections.abc import Collection, Mapping
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from zhubi.errors import ZhubiError
from zhubi.project.keys import KEYS, RULE_LEVELS, domain_names, rule_names
from zhubi.project.patterns import settings_patterns
from zhubi.syntaxes.table import type_names
from zhubi.text.decoding import codec_name
from zhubi.translation import tr


def nearest(word: str, known: Collection[str]) -> str:
    """The known name that `word` was most likely meant to be."""
    by_spelling = {_plain(name): name for name in known}
    return by_spelling[get_close_matches(_plain(word), by_spelling, n=1, cutoff=0)[0]]


class Validator:
    """Reads the tables of one source. A bad value is left out and noted in `problems`."""

    def __init__(self, origin: str, folder: Path) -> None:
        self.origin = origin
        self.problems: list[str] = []
        self._folder = folder

    def complain(self, key: str, cause: object) -> None:
        self.problems.append(f"{tr(self.origin)}: {key}: {cause}")

    def table(
        self, table: Mapping[str, object], prefix: str = "", also: Collection[str] = ()
    ) -> dict[str, Any]:
        """The valid settings in `table`. The keys in `also` are the caller's to read."""
        values = {}
        for name, value in table.items():
            if name in also or value is None:
                continue
            try:
                if name not in KEYS:
                    raise ZhubiError(
                        tr(
                            'unknown key; did you mean "{best}"?',
                            best=nearest(name, [*KEYS, *also]),
                        )
                    )
                values[name] = self._value(name, value, prefix + name)
            except ZhubiError as error:
                self.complain(prefix + name, error)
        return values

    def _value(self, name: str, value: object, label: str) -> object:
        key = KEYS[name]
        match key.kind:
            case "choice":
                return _choice(value, key.choices)
            case "encoding":
                return None if value == "auto" else codec_name(_text(value))
            case "file":
                return self._file(_text(value))
            case "files":
                return [self._file(text) for text in _texts(value)]
            case "texts":
                return _texts(value)
            case "domains":
                return [_choice(text, domain_names()) for text in _texts(value)]
            case "patterns":
                return patterns(value)
            case "rules":
                return self._rules(_table(value), label)
            case "types":
                return self._types(value, label)
            case "corrections":
                return {_text(wrong): _texts(right) for wrong, right in _table(value).items()}

    def _file(self, name: str) -> str:
        return os.path.normpath(self._folder / os.path.expanduser(name))  # noqa: PTH111

    def _rules(self, table: Mapping[str, object], label: str) -> dict[str, str]:
        levels = {}
        known = rule_names() if table else []
        for rule, level in table.items():
            try:
                if rule not in known:
                    raise ZhubiError(
                        tr('unknown rule; did you mean "{best}"?', best=nearest(rule, known))
                    )
                levels[rule] = _choice("off" if level is False else level, RULE_LEVELS)
            except ZhubiError as error:
                self.complain(f"{label}.{rule}", error)
        return levels

    def _types(self, value: object, label: str) -> dict[str, bool | str]:
        if not isinstance(value, Mapping):
            raise ZhubiError(
                tr("expected a table such as {{ html = true }}, not {value}", value=_shown(value))
            )
        types: dict[str, bool | str] = {}
        known = type_names()
        for written, choice in value.items():
            name = written.lower().lstrip("*.")
            try:
                if not name or "." in name or "/" in name:
                    raise ZhubiError(tr("expected one extension, such as tex"))
                if choice is True and name not in known:
                    raise ZhubiError(
                        tr(
                            'unknown type; did you mean "{best}"? To read it as plain text, write'
                            ' {name} = "plain"',
                            best=nearest(name, known),
                            name=name,
                        )
                    )
                types[name] = choice if isinstance(choice, bool) else _format(choice, known)
            except ZhubiError as error:
                self.complain(f"{label}.{written}", error)
        return types


def _format(value: object, known: Collection[str]) -> str:
    name = _text(value).lower().lstrip("*.")
    if name not in known:
        raise ZhubiError(
            tr(
                '{value} is no format; did you mean "{best}"?',
                value=_shown(value),
                best=nearest(name, known),
            )
        )
    return name


def patterns(value: object) -> list[str]:
    texts = _texts(value)
    settings_patterns(tuple(texts))
    return texts


def _plain(name: str) -> str:
    return name.strip().lower().replace("_", "-")


def _shown(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, default=str)[:60]


def _choice(value: object, choices: tuple[str, ...]) -> str:
    cause = tr("{value} is not one of {choices}", value=_shown(value), choices=", ".join(choices))
    if not isinstance(value, str):
        raise ZhubiError(cause)
    best = nearest(value, choices)
    if _plain(best) != _plain(value):
        raise ZhubiError(tr('{cause}; did you mean "{best}"?', cause=cause, best=best))
    return best


def _text(value: object) -> str:
    if not isinstance(value, str) or not value.strip() or "\0" in value:
        raise ZhubiError(tr("expected text in quotes, not {value}", value=_shown(value)))
    return value.strip()


def _texts(value: object) -> list[str]:
    return [_text(item) for item in (value if isinstance(value, list | tuple) else [value])]


def _table(value: object) -> Mapping[str, object]:
    if not isinstance(value, Mapping):
        raise ZhubiError(tr("expected a table, not {value}", value=_shown(value)))
    return value
