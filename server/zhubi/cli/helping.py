"""`--help` in Chinese, whose characters are twice as wide and have no spaces between them."""

import re
from collections.abc import Iterable, Iterator
from copy import copy
from inspect import cleandoc

import click

from zhubi.translation import spoken, tr

# A line may break after one of these: a word or a character, with the marks that cling to it.
_UNBROKEN = re.compile(r"[（“「]*(?:[!-~]+|\S)[，。、；：？！）”」]* *")


def paragraphs(command: click.Command) -> list[str]:
    """Its docstring, as the catalogues hold it."""
    return [" ".join(part.split()) for part in cleandoc(command.help or "").split("\n\n")]


def in_spoken_language(command: click.Command) -> click.Command:
    if spoken() == "en":
        return command
    command = copy(command)
    parts = list(map(tr, paragraphs(command)))
    command.help, command.short_help = "\n\n".join(parts), parts[0]
    command.params = [copy(parameter) for parameter in command.params]
    for option in command.params:
        if isinstance(option, click.Option) and option.help:
            option.help = tr(option.help)
    command.context_class = _Context
    return command


class _Formatter(click.HelpFormatter):
    def write_usage(self, prog: str, args: str = "", prefix: str | None = None) -> None:
        super().write_usage(prog, args, prefix or tr("Usage:"))

    def write_heading(self, heading: str) -> None:
        self.write(f"{' ' * self.current_indent}{heading}：\n")

    def write_text(self, text: str) -> None:
        self.write(
            "\n".join(self._wrapped(part, self.current_indent) for part in text.split("\n\n"))
        )

    def write_dl(
        self, rows: Iterable[tuple[str, str]], col_max: int = 30, col_spacing: int = 2
    ) -> None:
        terms = [(" " * self.current_indent + term, text) for term, text in rows]
        widest = min(max(len(term) for term, _ in terms), self.current_indent + col_max)
        for term, text in terms:
            lines = self._wrapped(text, widest + col_spacing)
            self.write(f"{term}\n{lines}" if len(term) > widest else term + lines[len(term) :])

    def _wrapped(self, text: str, indent: int) -> str:
        return "".join(f"{' ' * indent}{line}\n" for line in _lines(text, self.width - indent))


def _lines(text: str, width: int) -> Iterator[str]:
    from wcwidth import wcswidth

    line = ""
    for part in _UNBROKEN.findall(text):
        if line and wcswidth(line + part.rstrip()) > width:
            yield line.rstrip()
            line = ""
        line += part
    yield line


class _Context(click.Context):
    formatter_class = _Formatter
