"""`zhubi suggest`."""

import sys
from collections.abc import Iterator

import click

from zhubi.cli.formats.data import fix_objects
from zhubi.cli.options import config_here, setting_options
from zhubi.cli.sources import read_stdin
from zhubi.cli.terminal import from_system, say, to_json, visible
from zhubi.findings import Fix, Message
from zhubi.project.storage import naming
from zhubi.text.decoding import decode
from zhubi.text.lines import LINE_END
from zhubi.translation import spoken, tr

_LONGEST_SHOWN = 64
_NOTHING = Message("no suggestions", "没有建议", "沒有建議")


@click.command("suggest")
@click.argument("texts", nargs=-1, metavar="[TEXT]...")
@click.option("--idiom", is_flag=True, help="Take TEXT for an idiom.")
@setting_options("locale", "sensitivity", "language", "encoding")
@click.option(
    "--format", "style", type=click.Choice(["pretty", "json"]), default="pretty", help="The output."
)
def command(texts: tuple[str, ...], idiom: bool, style: str, **flags: str | None) -> None:
    """Rank corrections for a word or an idiom.

    Without TEXT, each line of standard input is one.
    """
    from zhubi.engine import Proofreader

    config = config_here(flags)
    proofreader = Proofreader(config.settings)
    for text in map(from_system, texts) if texts else _input_lines(config.encoding):
        word = text.strip()
        fixes = proofreader.suggest(word, idiom=idiom)
        if style == "json":
            say([to_json({"text": text, "fixes": fix_objects(fixes)})], machine=True)
        else:
            language = config.settings.language
            nothing = _NOTHING.render(spoken() if language == "auto" else language)
            shown = word[:_LONGEST_SHOWN] + "…" * (len(word) > _LONGEST_SHOWN)
            say([f"{visible(shown)}: {'  '.join(map(_shown, fixes)) or nothing}"])


def _shown(fix: Fix) -> str:
    return f"{click.style(visible(fix.text), fg='green')} {fix.confidence:.0%}"


def _input_lines(encoding: str | None) -> Iterator[str]:
    """UTF-8 is answered line by line, for a person or a program that waits for each answer."""
    if sys.stdin.isatty():
        yield from (line.rstrip("\r\n") for line in sys.stdin)
        return
    for line in sys.stdin.buffer:
        try:
            text = line.decode("utf-8-sig")
        except UnicodeError:
            text = "\0"
        if "\0" in text:
            with naming(tr("standard input")):
                text = decode(line + read_stdin(), encoding).text
        lines = LINE_END.split(text)
        yield from lines if lines[-1] else lines[:-1]
