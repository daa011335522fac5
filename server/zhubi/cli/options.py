"""Options that several commands share. Those that are settings have the names of their keys."""

import json
import os
import sys
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from itertools import pairwise
from pathlib import Path
from typing import Any

import click

from zhubi.errors import ZhubiError
from zhubi.project.config import Config, ConfigLoader
from zhubi.project.keys import KEYS
from zhubi.project.speech import choose_language
from zhubi.translation import tr

Decorator = Callable[[Callable[..., Any]], Callable[..., Any]]

# Each process holds its own models, so more than these must be asked for.
_MOST_JOBS_UNASKED = 4


def setting_options(*names: str) -> Decorator:
    def decorate(function: Callable[..., Any]) -> Callable[..., Any]:
        for name in reversed(names):
            key = KEYS[name]
            kind = AnyCase(key.choices) if key.choices else str
            function = click.option(f"--{name}", type=kind, help=key.description)(function)
        return function

    return decorate


class AnyCase(click.Choice[str]):
    """Takes zh-tw and zh_TW for zh-TW, and still lists the proper spelling in the help."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> str:
        proper = {choice.lower(): choice for choice in self.choices}
        return super().convert(proper.get(value.lower().replace("_", "-"), value), param, ctx)


def loader_for(flags: Mapping[str, str | None]) -> ConfigLoader:
    """A loader in which the flags that `setting_options` added outrank the project's file."""
    overrides = {name.replace("_", "-"): value for name, value in flags.items() if value}
    return ConfigLoader(overrides, _editor_settings(), workspace=Path.cwd())


def _editor_settings() -> Mapping[str, object]:
    """An editor that runs the command passes on what it tells the server."""
    with suppress(ValueError):
        if isinstance(table := json.loads(os.environ.get("ZHUBI_EDITOR_SETTINGS") or "{}"), dict):
            return table
    raise ZhubiError(tr("ZHUBI_EDITOR_SETTINGS: expected a JSON object"))


def choose_language_for(arguments: Sequence[str]) -> None:
    """Looks ahead of the parser, whose own complaints must be in that language."""
    words = [part for word in arguments for part in word.split("=", word.startswith("--"))]
    flags = [value for name, value in pairwise(words) if name == "--language"]
    place = next(filter(os.path.exists, words[1:]), os.curdir)
    editor: Mapping[str, object] = {}
    with suppress(ZhubiError):
        editor = _editor_settings()
    with suppress(OSError):  # the current folder is gone, which the command will report
        choose_language(Path(place), flag=flags and flags[-1], editor=editor.get("language"))


def default_jobs() -> int:
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count()
    return min(cores or 1, _MOST_JOBS_UNASKED)


def config_here(flags: Mapping[str, str | None]) -> Config:
    """The current folder's configuration, for a command that has no file to go by."""
    config = loader_for(flags).load(None)
    if config.problems:
        raise ZhubiError(config.problems[0])
    return config
