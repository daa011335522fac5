"""`zhubi config`."""

import os
import sys
from collections.abc import Iterator
from pathlib import Path

import click

from zhubi.cli.options import loader_for, setting_options
from zhubi.cli.sources import Failure
from zhubi.cli.status import Status
from zhubi.cli.terminal import complain, from_system, say, to_json, visible
from zhubi.project.config import Config
from zhubi.project.schema import settings_schema
from zhubi.translation import marked, tr


@click.command("config")
@click.argument("path", default=".", type=click.Path(path_type=Path, readable=False))
@setting_options("locale", "sensitivity", "language", "fail-on", "encoding")
@click.option(
    "--format", "style", type=click.Choice(["pretty", "json"]), default="pretty", help="The output."
)
@click.option("--schema", is_flag=True, help="Print the JSON schema of zhubi.toml instead.")
def command(path: Path, style: str, schema: bool, **flags: str | None) -> None:
    """Show the settings in force, and where each came from.

    PATH is a file or a folder, the current one by default.
    """
    if schema:
        say([to_json(settings_schema(), indent=2)], machine=True)
        return
    config = loader_for(flags).load(path)
    if style == "json":
        settings = {
            name: {"value": value, "sources": _sources(config, name)}
            for name, value in config.values.items()
        }
        files = {"root": str(config.root), "dictionaries": list(map(str, config.dictionaries))}
        say([to_json({"version": 1, **files, "settings": settings}, indent=2)], machine=True)
    else:
        say(_as_toml(config))
    for problem in config.problems + config.doubts:
        complain(str(Failure.parse(problem)))
    sys.exit(Status.INCOMPLETE if config.problems else Status.PASSED)


def _sources(config: Config, name: str) -> list[str]:
    return [from_system(origin) for origin in config.origins.get(name, [marked("default")])]


def _as_toml(config: Config) -> Iterator[str]:
    """Valid settings, which could be saved as zhubi.toml."""
    yield _comment(tr("root: {root}", root=config.root))
    yield from (_comment(tr("dictionary: {path}", path=path)) for path in config.dictionaries)
    if config.ignored:
        yield _comment(tr("ignored findings: {path}", path=config.ignores_path))
    for name, value in config.values.items():
        sources = ", ".join(map(tr, _sources(config, name))).replace(f"{Path.cwd()}{os.sep}", "")
        if value is None:
            yield _comment(tr("{name} is not set", name=name))
        elif isinstance(value, dict):
            pairs = ", ".join(f"{to_json(key)} = {to_json(item)}" for key, item in value.items())
            yield f"{name} = {{{pairs}}}  {_comment(sources)}"
        else:
            yield f"{name} = {to_json(value)}  {_comment(sources)}"


def _comment(text: str) -> str:
    return click.style(f"# {visible(from_system(text))}", dim=True)
