"""Applies the safe fixes, and saves a draft."""

from collections.abc import Callable, Sequence

from zhubi.cli.drafts import Draft
from zhubi.cli.sources import Failure
from zhubi.errors import ZhubiError
from zhubi.text.edits import Edit
from zhubi.text.lines import LineIndex
from zhubi.text.writing import write_edits
from zhubi.translation import tr

Recheck = Callable[[Sequence[Draft]], None]

_ROUNDS = 6


def apply_safe_fixes(drafts: Sequence[Draft], recheck: Recheck) -> list[Failure]:
    """Fix until nothing safe is left: one fix can reveal another, and a rerun must find none."""
    failures = refusals(drafts)
    drafts = [draft for draft in drafts if not draft.source.why_not_rewritten]
    pending = [(draft, edits) for draft in drafts if (edits := _safe_edits(draft))]
    for _ in range(_ROUNDS):
        for draft, edits in pending:
            draft.edit(edits)
        recheck([draft for draft, _ in pending])
        pending = [(draft, edits) for draft, _ in pending if (edits := _safe_edits(draft))]
    for draft, edits in pending:
        cause = tr(
            "not fixed: corrections such as “{text}” keep undoing each other", text=edits[0].text
        )
        failures.append(Failure(draft.source.name, cause))
        draft.revert()
    recheck([draft for draft, _ in pending])
    return failures + [failure for draft in drafts for failure in _unencodable(draft)]


def refusals(drafts: Sequence[Draft]) -> list[Failure]:
    """For the files that are not rewritten and have something to fix."""
    return [
        Failure(draft.source.name, tr("not fixed: {reason}", reason=reason))
        for draft in drafts
        if (reason := draft.source.why_not_rewritten)
        and (_safe_edits(draft) or (draft.source.is_word and draft.fails))
    ]


def save(drafts: Sequence[Draft], recheck: Recheck) -> list[Failure]:
    """Write the edited files. A draft that cannot be written goes back to what was read."""
    failures = []
    for draft in drafts:
        if draft.edits and not draft.source.is_stdin:
            try:
                write_edits(draft.source.path, draft.decoded, draft.edits)
            except ZhubiError as error:
                failures.append(Failure(draft.source.name, str(error)))
                draft.revert()
                recheck([draft])
    return failures


def _safe_edits(draft: Draft) -> list[Edit]:
    edits = (edit for finding in draft.findings if finding.safe for edit in finding.edits)
    return [edit for edit in edits if draft.can_hold(edit.narrowed(draft.text).text)]


def _unencodable(draft: Draft) -> list[Failure]:
    left = [f for f in draft.findings if f.safe and not draft.can_hold(f.fixes[0].text)]
    if not left:
        return []
    line = LineIndex(draft.text).position(left[0].start)[0] + 1
    cause = tr(
        "line {line}: not fixed: {encoding} cannot hold “{text}”",
        line=line,
        encoding=draft.decoded.encoding,
        text=left[0].fixes[0].text,
    )
    return [
        Failure(
            draft.source.name,
            cause + (tr(" (and {count} more)", count=len(left) - 1) if left[1:] else ""),
        )
    ]
