"""`zhubi check`."""

import gc
import sys
from contextlib import closing
from pathlib import Path

import click

from zhubi.cli.cache import ResultCache
from zhubi.cli.changes import Changes
from zhubi.cli.fixing import refusals
from zhubi.cli.formats import FORMATS, render
from zhubi.cli.formats.diff import unified_diff
from zhubi.cli.options import default_jobs, loader_for, setting_options
from zhubi.cli.report import Report
from zhubi.cli.run import Run
from zhubi.cli.sources import STDIN, Failure, find_sources
from zhubi.cli.status import Status
from zhubi.cli.terminal import complain, say, say_bytes
from zhubi.errors import ZhubiError
from zhubi.project.baseline import Baseline
from zhubi.project.config import Config
from zhubi.text.writing import encode_edits
from zhubi.translation import tr

_FILE = click.Path(path_type=Path, readable=False)


@click.command("check")
@click.argument("paths", nargs=-1, metavar="[PATH]...")
@setting_options("locale", "sensitivity", "language", "fail-on", "encoding")
@click.option("--format", "style", type=click.Choice(FORMATS), default="pretty", help="The output.")
@click.option("--fix", is_flag=True, help="Apply the safe fixes, and report the rest.")
@click.option("--diff", is_flag=True, help="Show what --fix would change, and change nothing.")
@click.option("-i", "--interactive", is_flag=True, help="Ask what to do with each finding.")
@click.option("--baseline", type=_FILE, metavar="FILE", help="Leave out the findings in FILE.")
@click.option("--write-baseline", type=_FILE, metavar="FILE", help="Record all findings in FILE.")
@click.option("--changed-since", metavar="REF", help="Report only lines changed since a Git REF.")
@click.option("--stdin-filename", metavar="PATH", help="The name that standard input goes by.")
@click.option("--force-exclude", is_flag=True, help="Apply include and exclude to named files too.")
@click.option(
    "-j", "--jobs", type=click.IntRange(min=1), metavar="N", help="Use up to N processes."
)
@click.option("--no-cache", is_flag=True, help="Neither read nor write stored results.")
def command(
    paths: tuple[str, ...],
    style: str,
    fix: bool,
    diff: bool,
    interactive: bool,
    baseline: Path | None,
    write_baseline: Path | None,
    changed_since: str | None,
    stdin_filename: str | None,
    force_exclude: bool,
    jobs: int | None,
    no_cache: bool,
    **flags: str | None,
) -> None:
    """Check files and folders.

    PATH is the current folder by default, and - is standard input. The exit status is 0 if
    the text passed, 1 if it did not, and 2 if the job could not be done in full.
    """
    paths = paths or (STDIN if stdin_filename else ".",)
    if interactive and (diff or STDIN in paths):
        raise click.UsageError(tr("--interactive goes with neither --diff nor standard input."))
    if diff and write_baseline:
        raise click.UsageError(
            tr("--diff writes nothing, so it does not go with --write-baseline.")
        )
    # Checking makes millions of small objects and hardly a cycle.
    gc.set_threshold(50_000)
    report = Report()
    try:
        run = Run(
            report=report,
            jobs=jobs or default_jobs(),
            cache=None if no_cache else ResultCache(),
            baseline=Baseline(baseline) if baseline and baseline != write_baseline else None,
            new_baseline=Baseline(write_baseline, must_exist=False) if write_baseline else None,
            changes=None if changed_since is None else Changes(changed_since),
        )
        sources = find_sources(
            paths,
            loader_for(flags),
            report.failures,
            stdin_filename=stdin_filename,
            skips=Config.excludes if force_exclude else Config.is_word_list,
        )
        with closing(run):
            run.check(sources, fix=fix or diff, write=fix and not diff and not interactive)
            if interactive:
                from zhubi.cli.interactive import Review

                words = [draft for draft in report.drafts if draft.source.is_word]
                report.failures += [] if fix or diff else refusals(words)
                Review(run.recheck, report.failures).run(
                    [d for d in report.drafts if d not in words]
                )
            run.relink(sources, write=not diff)
        if run.new_baseline and (report.files or not report.failures):
            report.recorded = run.new_baseline.save()
            for draft in report.drafts:
                draft.findings = []
    except ZhubiError as error:
        report.failures.append(Failure.parse(str(error)))
    for failure in report.failures:
        complain(str(failure))
    sys.exit(_show_diff(report) if diff else _show(report, style, fix, interactive))


def _show(report: Report, style: str, fixed: bool, reviewed: bool) -> Status:
    # Fixed standard input takes standard output, and the report steps aside.
    piped = [draft for draft in report.drafts if fixed and draft.source.is_stdin]
    for draft in piped:
        say_bytes(encode_edits(draft.decoded, draft.edits) if draft.edits else draft.decoded.data)
    if not (reviewed and style == "pretty"):
        say(render(style, report), aside=bool(piped), machine=style not in ("pretty", "short"))
    if report.files or not report.failures:
        if style == "pretty":
            say([click.style(report.summary(), bold=True)], aside=bool(piped))
        elif sys.stderr.isatty():
            say([report.summary()], aside=True)
    return report.status


def _show_diff(report: Report) -> Status:
    for draft in report.drafts:
        say(unified_diff(draft))
    changes = any(draft.edits for draft in report.drafts)
    return max(report.status, Status.FOUND if changes else Status.PASSED)
