"""The settings in force for a document, gathered from every source."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from types import MappingProxyType
from typing import Any, NamedTuple

from zhubi.errors import ZhubiError
from zhubi.findings import SEVERITIES, Severity
from zhubi.project.dictionary import (
    DICTIONARY_NAME,
    Dictionary,
    personal_dictionary_path,
    read_dictionary,
)
from zhubi.project.keys import rule_names
from zhubi.project.layers import Layer, data_files, drop_missing_files, engine_settings, merge
from zhubi.project.marks import Mark, read_marks
from zhubi.project.patterns import matches
from zhubi.project.settings_file import (
    PYPROJECT_NAME,
    SETTINGS_NAME,
    SettingsFile,
    read_settings_in,
    switch_rule_off,
)
from zhubi.project.storage import absolute
from zhubi.project.validation import Validator
from zhubi.settings import Settings
from zhubi.syntaxes.table import Syntax, choice_for, format_of, syntax_of
from zhubi.translation import marked, tr

IGNORES_NAME = ".zhubi-ignores.json"

_NOTHING: Mapping[str, object] = MappingProxyType({})
_ROOT_MARKERS = (DICTIONARY_NAME, IGNORES_NAME, ".git")


@dataclass(frozen=True, kw_only=True, eq=False)
class Config:
    settings: Settings
    values: Mapping[str, Any]  # by the keys of zhubi.toml
    origins: Mapping[str, tuple[str, ...]]  # the sources of each value that is not the default
    problems: tuple[str, ...]  # mistakes, each of which was left out
    doubts: tuple[str, ...]  # what may be mistakes, and fails no run
    watched: tuple[Path, ...]  # every file, existing or not, whose change alters this
    root: Path | None  # None for a document that is in no folder
    settings_path: Path | None  # where a setting would be written
    dictionary_path: Path  # where a word would be added
    dictionaries: tuple[Path, ...]  # those in force, the strongest last
    ignores_path: Path | None
    ignored: frozenset[Mark]

    @property
    def encoding(self) -> str | None:
        encoding: str | None = self.values["encoding"]
        return encoding

    @property
    def data_files(self) -> tuple[Path, ...]:
        """The files that the engine itself reads on these settings' word."""
        return data_files(self.values)

    def fails_on(self, severity: Severity) -> bool:
        lowest = self.values["fail-on"]
        return lowest != "never" and SEVERITIES.index(severity) <= SEVERITIES.index(lowest)

    def syntax_of(self, path: Path) -> Syntax | None:
        return syntax_of(absolute(path).as_posix(), self.values["types"])

    def mapped_syntax_of(self, path: Path) -> Syntax | None:
        """The syntax that `types` gives a file, if that is not the usual one."""
        syntax = self.syntax_of(path)
        return None if syntax == syntax_of(absolute(path).as_posix()) else syntax

    def _choice_for(self, path: Path) -> bool | None:
        syntax = self.syntax_of(path) if self.values["types"] else None
        return choice_for(path.name, syntax, self.values["types"]) if syntax else None

    def takes_type_of(self, path: Path) -> bool:
        """Whether a file of this type is checked when it is found in a folder."""
        if (choice := self._choice_for(path)) is not None:
            return choice
        syntax = self.syntax_of(path)
        # `include` may ask for a type by its extension, as `*.srt` does.
        suffix = path.suffix.lower()
        named = bool(suffix) and any(p.lower().endswith(suffix) for p in self.values["include"])
        return named or bool(syntax and format_of(syntax).in_folders)

    def excludes(self, path: Path) -> bool:
        """Whether this file is not to be checked."""
        return (
            self.is_word_list(path)
            or self._choice_for(path) is False
            or self._selects("exclude", absolute(path))
            or (bool(self.values["include"]) and not self._selects("include", absolute(path)))
        )

    def excludes_folder(self, path: Path) -> bool:
        """Whether nothing in this folder can be checked; `!` may bring a file back."""
        exceptions = any(pattern.startswith("!") for pattern in self.values["exclude"])
        return not exceptions and self._selects("exclude", absolute(path), folder=True)

    def is_word_list(self, path: Path) -> bool:
        """Whether this is one of Zhubi's own files, which list wrong spellings on purpose."""
        own = (DICTIONARY_NAME, IGNORES_NAME, SETTINGS_NAME)
        return path.name in own or absolute(path) in (*self.dictionaries, *self.data_files)

    def _selects(self, key: str, path: Path, *, folder: bool = False) -> bool:
        patterns = tuple(self.values[key])
        return self.root is not None and matches(patterns, self.root, path, folder=folder)


def load_config(
    path: Path | None,
    overrides: Mapping[str, object] = _NOTHING,
    defaults: Mapping[str, object] = _NOTHING,
    *,
    workspace: Path | None = None,
) -> Config:
    """The configuration of a document or folder, read afresh. See `ConfigLoader`."""
    return ConfigLoader(overrides, defaults, workspace=workspace).load(path)


def disable_rule(config: Config, rule: str) -> None:
    """Switch a rule or family off in the project's settings, creating them if need be."""
    if rule not in rule_names():
        raise ZhubiError(tr("there is no rule {rule!r}", rule=rule))
    if config.settings_path is None:
        raise ZhubiError(
            tr(
                "this document is in no folder that could hold a {settings_name}",
                settings_name=SETTINGS_NAME,
            )
        )
    switch_rule_off(config.settings_path, rule, config.encoding)


class _Project(NamedTuple):
    """What a folder and those above it hold."""

    root: Path | None = None
    file: SettingsFile | None = None
    dictionaries: tuple[Path, ...] = ()  # outermost first
    ignores: Path | None = None
    candidates: tuple[Path, ...] = ()


class ConfigLoader:
    """Configures any number of documents, reading each file once.

    `overrides` (command flags) outrank the project's file, which outranks `defaults` (an
    editor's settings). `workspace` is the root where nothing else marks one, and the home of
    a document without a path.
    """

    def __init__(
        self,
        overrides: Mapping[str, object] = _NOTHING,
        defaults: Mapping[str, object] = _NOTHING,
        *,
        workspace: Path | None = None,
    ) -> None:
        self._overrides, self._defaults = overrides, defaults
        self._workspace = workspace and absolute(workspace)
        self._encoding = _valid_encoding(overrides) or _valid_encoding(defaults)
        self._configs: dict[tuple[Path | None, tuple[str, ...]], Config] = {}
        self._shared: dict[Settings, Settings] = {}
        self._project = cache(self._find_project)
        self._settings_in = cache(read_settings_in)
        self._dictionary = cache(read_dictionary)
        self._ignores = cache(_read_ignores)

    def load(self, path: Path | None) -> Config:
        path = absolute(path) if path else self._workspace
        is_folder = path is not None and os.path.isdir(path)  # noqa: PTH112
        folder = path if is_folder or path is None else path.parent
        project = self._project(folder)
        layers = [
            layer
            for layer in (project.file.layers if project.file else ())
            if not layer.paths
            or (
                path and project.root and matches(layer.paths, project.root, path, folder=is_folder)
            )
        ]
        key = folder, tuple(layer.origin for layer in layers)
        if key not in self._configs:
            self._configs[key] = self._build(project, layers)
        return self._configs[key]

    def _find_project(self, folder: Path | None) -> _Project:
        if folder is None:
            return _Project()
        above = [folder, *folder.parents]
        candidates = [place / name for place in above for name in (DICTIONARY_NAME, IGNORES_NAME)]
        present = [path for path in candidates if os.path.lexists(path)]
        file = None
        for place in above:
            candidates += place / SETTINGS_NAME, place / PYPROJECT_NAME
            if file := self._settings_in(place, self._encoding):
                break
        marked = (p for p in above if any(os.path.lexists(p / name) for name in _ROOT_MARKERS))
        unmarked = self._workspace if self._workspace in above else None
        root = file.path.parent if file else next(marked, unmarked or folder)
        dictionaries = tuple(path for path in reversed(present) if path.name == DICTIONARY_NAME)
        ignores = next((p for p in present if p.name == IGNORES_NAME), root / IGNORES_NAME)
        return _Project(root, file, dictionaries, ignores, tuple(candidates))

    def _build(self, project: _Project, layers: list[Layer]) -> Config:
        root, file = project.root, project.file
        editor = Validator(marked("editor settings"), root or Path.home())
        flags = Validator(marked("command line"), Path())
        lowest = Layer(editor.origin, editor.table(self._defaults))
        values, origins = merge(
            [lowest, *layers, Layer(flags.origin, flags.table(self._overrides))]
        )
        problems = [*editor.problems, *(file.problems if file else ()), *flags.problems]
        named = [*map(Path, values["dictionaries"]), *data_files(values)]
        problems += drop_missing_files(values, origins)

        personal = personal_dictionary_path()
        paths = (personal, *map(Path, values["dictionaries"]), *project.dictionaries)
        dictionary = Dictionary()
        for path in paths:
            dictionary.update(self._dictionary(path, values["encoding"]))
        dictionary.update(Dictionary(set(values["words"]), values["corrections"]))
        settings = engine_settings(values, dictionary)
        ignored, ignore_problems = self._ignores(project.ignores)
        inside = [path for path in project.dictionaries if root and path.is_relative_to(root)]
        return Config(
            settings=self._shared.setdefault(settings, settings),
            values=values,
            origins=origins,
            problems=tuple(dict.fromkeys([*problems, *dictionary.problems, *ignore_problems])),
            doubts=tuple(dict.fromkeys(dictionary.doubts)),
            watched=tuple(dict.fromkeys([*project.candidates, personal, *named])),
            root=root,
            settings_path=file.path if file else root and root / SETTINGS_NAME,
            dictionary_path=inside[-1] if inside else root / DICTIONARY_NAME if root else personal,
            dictionaries=tuple(filter(os.path.lexists, paths)),
            ignores_path=project.ignores,
            ignored=ignored,
        )


def _valid_encoding(table: Mapping[str, object]) -> str | None:
    return Validator("", Path()).table({"encoding": table.get("encoding")}).get("encoding")


def _read_ignores(path: Path | None) -> tuple[frozenset[Mark], list[str]]:
    try:
        marks = read_marks(path) if path and os.path.lexists(path) else []
    except ZhubiError as error:
        return frozenset(), [str(error)]
    return frozenset(marks), []
