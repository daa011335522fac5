"""`zhubi review`."""

import sys
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

import click

from zhubi.cli.cache import ResultCache
from zhubi.cli.copies import check_destination, write_copy
from zhubi.cli.drafts import Draft
from zhubi.cli.options import default_jobs, loader_for, setting_options
from zhubi.cli.report import SEVERITY_NAMES, Report, language_of, locate
from zhubi.cli.run import Run
from zhubi.cli.sources import Failure, Source, find_sources
from zhubi.cli.status import Status
from zhubi.cli.terminal import complain, from_system, say, visible
from zhubi.errors import ZhubiError
from zhubi.findings import Message
from zhubi.project.baseline import Baseline
from zhubi.project.storage import naming
from zhubi.syntaxes.docx.document import WordDocument
from zhubi.syntaxes.docx.review import Remark, is_under_ruby, reviewed_copy
from zhubi.syntaxes.foreign import advice_for_name
from zhubi.translation import tr

_FILE = click.Path(path_type=Path, dir_okay=False, readable=False)
_OTHERS = Message("Or: {fixes}", "或作：{fixes}", "或作：{fixes}")
_WRITTEN = Message(
    "Wrote {name}. Comments: {comments}; tracked changes: {changes}.",
    "已写入 {name}：批注 {comments} 条，修订 {changes} 处。",
    "已寫入 {name}：註解 {comments} 則，追蹤修訂 {changes} 處。",
)


@click.command("review")
@click.argument("path", type=_FILE, metavar="FILE.docx")
@click.option(
    "-o", "--output", type=_FILE, required=True, metavar="COPY.docx", help="The copy to write."
)
@setting_options("locale", "sensitivity", "language")
@click.option("--baseline", type=_FILE, metavar="FILE", help="Leave out the findings in FILE.")
@click.option(
    "-j", "--jobs", type=click.IntRange(min=1), metavar="N", help="Use up to N processes."
)
@click.option("--no-cache", is_flag=True, help="Neither read nor write stored results.")
def command(
    path: Path,
    output: Path,
    baseline: Path | None,
    jobs: int | None,
    no_cache: bool,
    **flags: str | None,
) -> None:
    """Mark up a copy of a Word file.

    Each finding becomes a comment, and its first fix a tracked change to accept or reject.
    The original is never written.
    """
    failures: list[Failure] = []
    sources = find_sources([str(path)], loader_for(flags), failures)
    for failure in failures:
        complain(str(failure))
    if failures:
        sys.exit(Status.INCOMPLETE)
    (source,) = sources
    document = _open(source)
    check_destination(output, source)
    decoded = document.as_text()
    draft = Draft(source, decoded, decoded.text)
    run = Run(
        report=Report(),
        jobs=jobs or default_jobs(),
        cache=None if no_cache else ResultCache(),
        baseline=Baseline(baseline) if baseline else None,
        new_baseline=None,
        changes=None,
    )
    with closing(run):
        run.check_draft(draft)
    remarks = [
        remark._replace(fix=None) if is_under_ruby(document, remark.start, remark.end) else remark
        for remark in sorted(_remarks(draft), key=lambda remark: remark.start)
    ]
    with naming(source.name):
        copy = reviewed_copy(document, remarks)
    write_copy(output, copy)
    written = _WRITTEN.render(language_of(draft)).format(
        name=visible(from_system(output.as_posix())),
        comments=len(draft.findings),
        changes=sum(remark.fix is not None for remark in remarks),
    )
    say([written])


def _open(source: Source) -> WordDocument:
    with naming(source.name):
        if source.is_word:
            return source.read_word()
        raise ZhubiError(
            advice_for_name(source.name)
            or tr("not a .docx file; to go through a text file's findings, use check --interactive")
        )


def _remarks(draft: Draft) -> Iterator[Remark]:
    language = language_of(draft)
    for finding, located in zip(draft.findings, locate(draft), strict=True):
        # A comment on a note or a header stands in the body, so it must say what it is about.
        is_in_body = located.place and located.place.story == "body"
        lines = [finding.message if is_in_body else located.finding.message]
        fixes = [fix.text for fix in finding.fixes]
        if others := "、".join(filter(None, fixes[1:])):
            lines.append(_OTHERS.render(language).format(fixes=others))
        lines.append(f"{SEVERITY_NAMES[finding.severity].render(language)} · {finding.rule}")
        yield Remark(finding.start, finding.end, lines, fixes[0] if fixes else None)
        yield from (Remark(start, end, [], text) for start, end, text in finding.also)
