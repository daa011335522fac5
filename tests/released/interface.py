"""Lists what programs may rely on, one fact a line. A release may add facts and never drop one.

At a release, in a copy of its sample book: `python -m tests.released.interface > interface.txt`.
"""

import dataclasses
import inspect
import json

import click
from click.testing import CliRunner

import zhubi
from zhubi.cli.app import app
from zhubi.lsp.commands import COMMANDS, Arguments

JSON_RUNS = [
    ("check", ".", "gone.md"),
    ("suggest", "按装"),
    ("eval", "pairs.tsv"),
    ("learn", "--no-history", ".", "gone.md"),
    ("rules",),
    ("config",),
]


def facts():
    return sorted({*_options(), *_outputs(), *_server(), *_api()})


def _options():
    context = click.Context(app)
    for name in app.list_commands(context):
        yield f"command {name}"
        for option in app.get_command(context, name).params:
            for spelling in option.opts if isinstance(option, click.Option) else ():
                yield f"option {name} {spelling} {'alone' if option.is_flag else 'VALUE'}"
                for choice in getattr(option.type, "choices", ()):
                    yield f"option {name} {spelling} {choice}"


def _outputs():
    for name, *arguments in JSON_RUNS:
        output = json.loads(CliRunner().invoke(app, [name, "--format=json", *arguments]).stdout)
        yield from _fields(f"json {name} ", output)
        yield f"json {name} version {output.get('version')}"
        yield from (f"rule {rule['rule']}" for rule in output.get("rules", ()))


def _fields(path, value):
    if isinstance(value, dict):
        for key, item in value.items():
            yield from _fields(f"{path}.{key}", item)
    elif isinstance(value, list):
        for item in value:
            yield from _fields(f"{path}[]", item)
    else:
        kind = type(value).__name__
        yield f"{path} {'number' if kind in ('int', 'float') else kind}"


def _server():
    for name, (_, required) in COMMANDS.items():
        yield f"lsp {name} needs {' '.join(required)}"
    yield from (f"lsp field {field.name}" for field in dataclasses.fields(Arguments))


def _api():
    exported = {name: getattr(zhubi, name) for name in zhubi.__all__}
    yield from (f"api {name}" for name in exported)
    del exported["ZhubiError"]
    exported |= {"check": zhubi.Proofreader.check, "suggest": zhubi.Proofreader.suggest}
    for name, function in exported.items():
        parameters = inspect.signature(function).parameters.values()
        yield f"api {name} needs {[p.name for p in parameters if p.default is p.empty]}"
        for place, parameter in enumerate(parameters):
            default = "" if parameter.default is parameter.empty else repr(parameter.default)
            yield f"api {name} takes {parameter.name}={default}"
            if parameter.kind is not parameter.KEYWORD_ONLY:
                yield f"api {name} takes {parameter.name} at {place}"


if __name__ == "__main__":
    print("\n".join(facts()))
