"""Has the links between the files of a run follow the headings that it changed."""

from collections.abc import Iterator, Sequence

from zhubi.cli.drafts import Draft
from zhubi.cli.sources import Failure, Source
from zhubi.errors import ZhubiError
from zhubi.text.edits import Edit
from zhubi.text.lines import LineIndex
from zhubi.text.writing import write_edits
from zhubi.translation import tr


def relink(
    sources: Sequence[Source], drafts: Sequence[Draft], failures: list[Failure], *, write: bool
) -> Iterator[Draft]:
    """Edit each source whose links need it, and yield its draft, which may be a new one.

    With `write`, the given drafts have been saved already. A link that cannot follow is a failure.
    """
    if len(sources) < 2 or not any(draft.edits for draft in drafts):
        return
    from zhubi.links import Pages, link_edits, renaming

    changed = {
        draft.source.path: renamed
        for draft in drafts
        if draft.edits
        and (renamed := renaming(draft.decoded.text, draft.text, draft.source.syntax))
    }
    everything = Pages(changed, (source.path for source in sources))
    known = {draft.source.path: draft for draft in drafts}
    for source in sources if changed else ():
        draft = None if source.is_word else known.get(source.path) or _read(source)
        if draft and (edits := link_edits(draft.text, source.syntax, source.path, everything)):
            try:
                _follow(draft, edits, write)
                yield draft
            except ZhubiError as error:
                failures += _broken(draft, edits, error)


def _read(source: Source) -> Draft | None:
    try:
        decoded = None if source.is_stdin else source.read()
    except ZhubiError:
        return None  # the run has said why
    return Draft(source, decoded, decoded.text) if decoded else None


def _follow(draft: Draft, edits: list[Edit], write: bool) -> None:
    source = draft.source
    if reason := source.why_not_rewritten:
        raise ZhubiError(reason)
    if write and not source.is_stdin:
        saved = source.read()
        if saved.text != draft.text:
            raise ZhubiError(tr("changed since it was read, so it was left alone"))
        write_edits(source.path, saved, edits)
    draft.apply(edits)
    draft.relinked += len(edits)


def _broken(draft: Draft, edits: list[Edit], cause: ZhubiError) -> Iterator[Failure]:
    lines = LineIndex(draft.text)
    for start, end, new in edits:
        link = tr(
            "line {line}: the link to “{old}”",
            line=lines.position(start)[0] + 1,
            old=draft.text[start:end],
        )
        yield Failure(
            draft.source.name,
            tr(
                "{link} must now be to “{new}”; not changed: {cause}",
                link=link,
                new=new,
                cause=cause,
            ),
        )
