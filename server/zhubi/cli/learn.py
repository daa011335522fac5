"""`zhubi learn`."""

import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import click

from zhubi.cli.git import repository_of
from zhubi.cli.options import loader_for, setting_options
from zhubi.cli.sources import STDIN, Failure, Source, find_sources
from zhubi.cli.status import Status
from zhubi.cli.terminal import complain, from_system, say, to_json, visible
from zhubi.errors import ZhubiError
from zhubi.project.config import Config, ConfigLoader
from zhubi.project.dictionary import add_entry
from zhubi.project.marks import name_within
from zhubi.syntaxes import Syntax, extract_prose
from zhubi.translation import marked, tr

_EXAMPLE_LENGTH = 30


class Proposal(NamedTuple):
    entry: str  # a line of the dictionary
    kind: str
    times: int
    example: str
    dictionary: str


@click.command("learn")
@click.argument("paths", nargs=-1, metavar="[PATH]...")
@click.option("--write", is_flag=True, help="Add the proposals to the project's dictionary.")
@click.option(
    "--min-count",
    type=click.IntRange(1),
    default=3,
    show_default=True,
    help="How often the text must use a name or term.",
)
@click.option(
    "--max-commits",
    type=click.IntRange(1, 2**31 - 1),
    default=2000,
    show_default=True,
    help="How far back to read the Git history.",
)
@click.option("--no-history", is_flag=True, help="Learn from the text alone.")
@setting_options("locale", "encoding")
@click.option(
    "--format", "style", type=click.Choice(["pretty", "json"]), default="pretty", help="The output."
)
def command(
    paths: tuple[str, ...],
    write: bool,
    min_count: int,
    max_commits: int,
    no_history: bool,
    style: str,
    **flags: str | None,
) -> None:
    """Propose dictionary entries from a project's text and Git history.

    Nothing is written without --write.
    """
    loader, paths = loader_for(flags), paths or (".",)
    failures: list[Failure] = []
    projects: dict[Path, list[Source]] = {}
    for source in find_sources(paths, loader, failures):
        projects.setdefault(source.config.dictionary_path, []).append(source)
    proposals = []
    for dictionary, sources in projects.items():
        config = sources[0].config
        versions = _versions(() if no_history else paths, config, loader, max_commits, failures)
        found = _propose(config, list(_texts(sources, failures)), versions, min_count)
        proposals += found
        for proposal in found if write else ():
            add_entry(dictionary, proposal.entry, config.encoding)
    if style == "json":
        entries = [proposal._asdict() for proposal in proposals]
        errors = [failure._asdict() for failure in failures]
        report = {"version": 1, "proposals": entries, "written": write, "errors": errors}
        say([to_json(report)], machine=True)
    else:
        say(map(_line, proposals))
        say([visible(_summary(proposals, write))], aside=True)
    for failure in failures:
        complain(str(failure))
    sys.exit(Status.INCOMPLETE if failures else Status.PASSED)


def _texts(sources: Sequence[Source], failures: list[Failure]) -> Iterator[str]:
    for source in sources:
        try:
            yield extract_prose(source.read().text, source.syntax).text
        except ZhubiError as error:
            failures.append(Failure(source.name, str(error)))


def _versions(
    paths: Sequence[str], config: Config, loader: ConfigLoader, most: int, failures: list[Failure]
) -> Iterator[tuple[str, str]]:
    """The past of the documents under `paths` that share this configuration's dictionary."""
    from zhubi.learning.history import read_versions

    def reading(path: Path) -> tuple[Syntax, str | None] | None:
        own = loader.load(path)
        syntax = own.syntax_of(path) if own.takes_type_of(path) else None
        shared = own.dictionary_path.resolve() == config.dictionary_path.resolve()
        return (syntax, own.encoding) if syntax and shared and not own.excludes(path) else None

    repositories: dict[Path, list[Path]] = {}
    for path in (Path(path).resolve() for path in paths if path and path != STDIN):
        if top := repository_of(path):
            repositories.setdefault(top, []).append(path)
    for top, inside in repositories.items():
        try:
            yield from read_versions(top, inside, reading, most)
        except ZhubiError as error:
            failures.append(Failure("", str(error)))


def _propose(
    config: Config, texts: list[str], versions: Iterator[tuple[str, str]], least: int
) -> list[Proposal]:
    from zhubi.engine import Proofreader
    from zhubi.learning.corrections import find_corrections
    from zhubi.learning.terms import find_terms

    settings = config.settings
    name = from_system(name_within(config.dictionary_path, Path.cwd()))
    decided = settings.words.union(*settings.corrections)
    corrections = [c for c in find_corrections(versions, texts) if c.wrong not in decided]
    wrong = {correction.wrong for correction in corrections} | dict(settings.corrections).keys()
    terms = find_terms(texts, Proofreader(settings), wrong, least)
    return [Proposal(term.text, "word", term.uses, term.example, name) for term in terms] + [
        Proposal(f"{c.wrong}#{c.right}", "correction", c.times, c.example, name)
        for c in corrections
    ]


def _line(proposal: Proposal) -> str:
    """A dictionary line, with the evidence as its comment."""
    start = max(proposal.example.find(proposal.entry.partition("#")[0]) - _EXAMPLE_LENGTH // 3, 0)
    example = proposal.example[start : start + _EXAMPLE_LENGTH].replace("\ufffc", "…")
    how = marked("used {times}×") if proposal.kind == "word" else marked("corrected {times}×")
    evidence = f"# {tr(how, times=proposal.times)}: {visible(example)}"
    return f"{proposal.entry}  {click.style(evidence, dim=True)}"


def _summary(proposals: Sequence[Proposal], written: bool) -> str:
    if not proposals:
        return tr("Nothing to propose.")
    entries = tr("1 entry") if len(proposals) == 1 else tr("{count} entries", count=len(proposals))
    files = ", ".join(dict.fromkeys(proposal.dictionary for proposal in proposals))
    if written:
        return tr("Added {entries} to {files}.", entries=entries, files=files)
    return tr("{entries} proposed; --write adds them to {files}.", entries=entries, files=files)
