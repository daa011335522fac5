"""`zhubi convert`."""

import sys
from collections.abc import Callable
from pathlib import Path

import click

from zhubi.cli.copies import check_destination, write_copy
from zhubi.cli.drafts import Draft
from zhubi.cli.options import AnyCase, loader_for, setting_options
from zhubi.cli.relinking import relink
from zhubi.cli.sources import STDIN, Failure, Source, find_sources
from zhubi.cli.status import Status
from zhubi.cli.terminal import complain, say, say_bytes, visible
from zhubi.errors import DataError, ZhubiError
from zhubi.findings import LOCALES, Locale
from zhubi.syntaxes import format_of
from zhubi.text.edits import Edit
from zhubi.text.lines import LINE_END
from zhubi.text.writing import encode_edits, write_edits
from zhubi.translation import marked, tr

_Converter = Callable[[Source, str], list[Edit]]

_WORD_ADVICE = marked("a Word file is converted on its own, into a copy: add --output COPY.docx")


@click.command("convert")
@click.argument("paths", nargs=-1, metavar="[PATH]...")
@click.option("--to", type=AnyCase(LOCALES), required=True, help="The locale to convert to.")
@click.option("--no-terms", is_flag=True, help="Convert characters only, not regional terms.")
@click.option("--punctuation", is_flag=True, help="Convert quotation marks too: “” and 「」.")
@click.option("-w", "--in-place", is_flag=True, help="Rewrite the files, and print nothing.")
@click.option(
    "-o", "--output", type=click.Path(path_type=Path), metavar="FILE", help="Write to a new file."
)
@setting_options("encoding")
@click.option("--stdin-filename", metavar="PATH", help="The name that standard input goes by.")
def command(
    paths: tuple[str, ...],
    to: Locale,
    no_terms: bool,
    punctuation: bool,
    in_place: bool,
    output: Path | None,
    stdin_filename: str | None,
    **flags: str | None,
) -> None:
    """Convert script and regional terms.

    The result goes to standard output. Without PATH, standard input is converted.
    """
    paths = paths or (STDIN,)
    if in_place and STDIN in paths:
        raise click.UsageError(tr("--in-place needs files, not standard input."))
    failures: list[Failure] = []
    sources = find_sources(paths, loader_for(flags), failures, stdin_filename=stdin_filename)
    if output and (in_place or len(sources) > 1):
        raise click.UsageError(tr("--output takes one file, and does not go with --in-place."))
    has_room_for_word = output or not (in_place or len(sources) > 1 or sys.stdout.isatty())

    def edits_of(source: Source, text: str) -> list[Edit]:
        from zhubi.conversion import prose_edits

        settings = source.config.settings
        return prose_edits(text, to, not no_terms, punctuation, source.syntax, settings)

    drafts = []
    for source in sources:
        if output:
            check_destination(output, source)
        try:
            if not source.is_word:
                drafts.append(_convert(source, edits_of, in_place))
            elif not (output or source.is_stdin or source.path in map(Path, paths)):
                complain(tr("{name}: skipped: {advice}", name=source.name, advice=tr(_WORD_ADVICE)))
            elif has_room_for_word:
                _convert_word(source, edits_of, to, output)
            else:
                raise ZhubiError(tr("not converted: {advice}", advice=tr(_WORD_ADVICE)))
        except DataError:
            raise
        except ZhubiError as error:
            failures.append(Failure(source.name, str(error)))
    list(relink(sources, drafts, failures, write=in_place))
    for draft in () if in_place else drafts:
        try:
            _show(draft, output)
        except ZhubiError as error:
            failures.append(Failure(draft.source.name, str(error)))
    for failure in failures:
        complain(str(failure))
    sys.exit(Status.INCOMPLETE if failures else Status.PASSED)


def _convert(source: Source, edits_of: _Converter, in_place: bool) -> Draft:
    decoded = source.read()
    draft = Draft(source, decoded, decoded.text)
    draft.edit(edits_of(source, decoded.text))
    if in_place and draft.edits:
        if reason := source.why_not_rewritten:
            raise ZhubiError(tr("not converted: {reason}", reason=reason))
        write_edits(source.path, decoded, draft.edits)
    return draft


def _show(draft: Draft, output: Path | None) -> None:
    if sys.stdout.isatty() and not output:
        lines = LINE_END.split(draft.text)
        say(map(visible, lines if lines[-1] else lines[:-1]))
    elif draft.decoded.encoding.startswith("utf") or format_of(draft.source.syntax).names_encoding:
        _deliver(encode_edits(draft.decoded, draft.edits), output)
    else:
        # Big5 has no Simplified characters, and GB2312 no Traditional ones.
        _deliver(draft.text.encode(), output)


def _convert_word(source: Source, edits_of: _Converter, to: Locale, output: Path | None) -> None:
    from zhubi.syntaxes.docx.changes import converted_copy

    document = source.read_word()
    _deliver(converted_copy(document, edits_of(source, document.text), to), output)


def _deliver(data: bytes, output: Path | None) -> None:
    if output:
        write_copy(output, data)
    else:
        say_bytes(data)
