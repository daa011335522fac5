"""The group of subcommands, and the one place where a failure becomes a line and a status."""

import os
import sys
from importlib import import_module
from typing import Any

import click

from zhubi import __version__
from zhubi.cli.helping import in_spoken_language
from zhubi.cli.options import choose_language_for
from zhubi.cli.status import Status
from zhubi.cli.terminal import complain
from zhubi.errors import ZhubiError, is_out_of_memory, reason
from zhubi.translation import tr

# Each module has a `command`, and is imported only when it is wanted.
_MODULES = {
    "check": "check",
    "review": "review",
    "suggest": "suggest",
    "convert": "convert",
    "serve": "serve",
    "learn": "learn",
    "rules": "rules",
    "config": "config",
    "eval": "evaluate",
}


class _App(click.Group):
    def make_context(
        self,
        info_name: str | None,
        args: list[str],
        parent: click.Context | None = None,
        **extra: Any,
    ) -> click.Context:
        choose_language_for(args)
        return click.Group.make_context(in_spoken_language(self), info_name, args, parent, **extra)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_MODULES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _MODULES:
            return None
        command: click.Command = import_module(f"zhubi.cli.{_MODULES[cmd_name]}").command
        return in_spoken_language(command)

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        name, command, arguments = super().resolve_command(ctx, args)
        return name, command, _with_dashed_files(command, ctx, arguments) if command else arguments

    def invoke(self, ctx: click.Context) -> None:
        try:
            try:
                super().invoke(ctx)
            finally:
                sys.stdout.flush()
        except (click.ClickException, click.exceptions.Exit):
            raise
        except (KeyboardInterrupt, click.Abort):
            sys.exit(Status.INTERRUPTED)
        except BrokenPipeError:
            _abandon_output()
            sys.exit(Status.PIPE_CLOSED)
        except Exception as error:
            # Python's own status for a crash is 1, which CI would read as "typos found".
            if os.environ.get("ZHUBI_DEBUG"):
                raise
            complain(_cause(error))
            _abandon_output()
            sys.exit(Status.INCOMPLETE)


def _with_dashed_files(command: click.Command, ctx: click.Context, words: list[str]) -> list[str]:
    """pre-commit and a shell's `*.md` pass a file named -a.md with no `--` before it."""
    options = {"-", "--", *ctx.help_option_names}
    options.update(name for option in command.params for name in option.opts)

    def is_file(word: str) -> bool:
        return word[:1] == "-" and word.partition("=")[0] not in options and os.path.lexists(word)

    return [f"./{word}" if is_file(word) else word for word in words]


def _cause(error: Exception) -> str:
    if isinstance(error, ZhubiError):
        return str(error)
    if isinstance(error, OSError) and error.strerror:
        return f"{error.filename}: {reason(error)}" if error.filename else reason(error)
    if is_out_of_memory(error):
        return tr("out of memory")
    return tr("internal error: {error!r}; set ZHUBI_DEBUG=1 for details", error=error)


def _abandon_output() -> None:
    """Python flushes once more as it exits, and would report the same failure again."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


@click.group(cls=_App, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, "-V", "--version", message="zhubi %(version)s")
def app() -> None:
    """Zhubi (朱笔) proofreads Simplified and Traditional Chinese, offline."""
