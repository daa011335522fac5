"""`zhubi convert`."""

import sys

import click

from zhubi.cli.options import AnyCase, loader_for, setting_options
from zhubi.cli.sources import STDIN, Failure, Source, find_sources
from zhubi.cli.status import Status
from zhubi.cli.terminal import complain, say, say_bytes, visible
from zhubi.errors import DataError, ZhubiError
from zhubi.findings import LOCALES, Locale
from zhubi.text.edits import apply_edits
from zhubi.text.lines import LINE_END
from zhubi.text.writing import encode_edits, write_edits


@click.command("convert")
@click.argument("paths", nargs=-1, metavar="[PATH]...")
@click.option("--to", type=AnyCase(LOCALES), required=True, help="The locale to convert to.")
@click.option("--no-terms", is_flag=True, help="Convert characters only, not regional terms.")
@click.option("--punctuation", is_flag=True, help="Convert quotation marks too: “” and 「」.")
@click.option("-w", "--in-place", is_flag=True, help="Rewrite the files, and print nothing.")
@setting_options("encoding")
@click.option("--stdin-filename", metavar="PATH", help="The name that standard input goes by.")
def command(
    paths: tuple[str, ...],
    to: Locale,
    no_terms: bool,
    punctuation: bool,
    in_place: bool,
    stdin_filename: str | None,
    **flags: str | None,
) -> None:
    """Convert script and regional terms.

    The result goes to standard output. Without PATH, standard input is converted.
    """
    paths = paths or (STDIN,)
    if in_place and STDIN in paths:
        raise click.UsageError("--in-place needs files, not standard input.")
    failures: list[Failure] = []
    for source in find_sources(paths, loader_for(flags), failures, stdin_filename=stdin_filename):
        try:
            _convert(source, to, terms=not no_terms, punctuation=punctuation, in_place=in_place)
        except DataError:
            raise
        except ZhubiError as error:
            failures.append(Failure(source.name, str(error)))
    for failure in failures:
        complain(str(failure))
    sys.exit(Status.INCOMPLETE if failures else Status.PASSED)


def _convert(source: Source, to: Locale, *, terms: bool, punctuation: bool, in_place: bool) -> None:
    from zhubi.conversion import conversion_edits

    decoded = source.read()
    settings = source.config.settings
    edits = conversion_edits(
        decoded.text,
        to,
        terms=terms,
        punctuation=punctuation,
        syntax=source.syntax,
        settings=settings,
    )
    if in_place:
        if edits and (reason := source.why_not_rewritten):
            raise ZhubiError(f"not converted: {reason}")
        if edits:
            write_edits(source.path, decoded, edits)
    elif sys.stdout.isatty():
        lines = LINE_END.split(apply_edits(decoded.text, edits))
        say(map(visible, lines if lines[-1] else lines[:-1]))
    elif decoded.encoding.startswith("utf"):
        say_bytes(encode_edits(decoded, edits))
    else:
        # Big5 has no Simplified characters, and GB2312 no Traditional ones.
        say_bytes(apply_edits(decoded.text, edits).encode())
