"""Which lines differ from a Git revision."""

import os
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from functools import cache
from pathlib import Path

from zhubi.cli.drafts import Draft
from zhubi.cli.git import repository_of
from zhubi.cli.revisions import Revision, Revisions
from zhubi.cli.sources import Source
from zhubi.errors import ZhubiError
from zhubi.findings import Finding
from zhubi.language.scripts import HAN_RUN
from zhubi.project.storage import naming
from zhubi.text.decoding import decode
from zhubi.text.edits import shared_ends
from zhubi.text.lines import LINE_END, LineIndex
from zhubi.text.writing import encode_edits
from zhubi.translation import tr

_OPTION = "--changed-since"


class Changes:
    """Compares decoded lines, since to Git UTF-16 is binary and a CR file is one line."""

    def __init__(self, revision: str) -> None:
        self._revisions = Revisions(revision)
        self._repository = cache(repository_of)

    def touches(self, source: Source) -> bool:
        with naming(_OPTION):
            revision, name = self._locate(source)
        return source.is_stdin or name not in revision.unchanged or not os.path.lexists(source.path)

    def on_changed_lines(self, draft: Draft, findings: list[Finding]) -> list[Finding]:
        with naming(_OPTION):
            revision, name = self._locate(draft.source)
            if not findings or not revision.has(name):
                return findings
            kept = _unchanged_lines(draft, revision, name)
        line = LineIndex(draft.text).position

        def is_changed(start: int, end: int) -> bool:
            return not kept >= {line(start)[0], line(end - 1)[0]}

        return [changed for f in findings if (changed := f.limited(is_changed, draft.text))]

    def _locate(self, source: Source) -> tuple[Revision, str]:
        path = Path(os.path.realpath(source.path))
        top = self._repository(path.parent)
        if top is None:
            raise ZhubiError(tr("{name} is not in a Git repository", name=source.name))
        return self._revisions.of(top), path.relative_to(top).as_posix()


def _unchanged_lines(draft: Draft, revision: Revision, name: str) -> set[int]:
    def lines(data: bytes) -> list[str]:
        try:
            if draft.source.is_word:
                from zhubi.syntaxes.docx.document import WordDocument

                return LINE_END.split(WordDocument(data).text)
            encoding = draft.source.config.encoding or draft.decoded.encoding
            return LINE_END.split(decode(data, encoding).text)
        except ZhubiError:
            return []

    new = LINE_END.split(draft.text)
    kept = _kept_lines(lines(revision.checked_out(name)), new)
    if draft.source.is_word:
        return kept
    # A clean filter may drop what no smudge filter puts back.
    if data := revision.cleaned(name, encode_edits(draft.decoded, draft.edits)):
        cleaned = lines(data)
        stored = _kept_lines(lines(revision.stored(name)), cleaned)
        kept.update(line for twin, line in _twins(cleaned, new) if twin in stored)
    return kept


def _kept_lines(old: Sequence[str], new: Sequence[str]) -> set[int]:
    """The numbers of the lines of `new` that stood in `old` already."""
    head, tail = shared_ends(old, new)
    kept = {*range(head), *range(len(new) - tail, len(new))}
    matcher = SequenceMatcher(None, old[head : len(old) - tail], new[head : len(new) - tail])
    for _, start, length in matcher.get_matching_blocks():
        kept.update(range(head + start, head + start + length))
    return kept


def _twins(cleaned: Sequence[str], lines: Sequence[str]) -> Iterator[tuple[int, int]]:
    """The number of a line after a filter, and before it. Filters leave the Chinese alone."""
    after, before = ([tuple(HAN_RUN.findall(line)) for line in side] for side in (cleaned, lines))
    matcher = SequenceMatcher(None, after, before)
    for twin, line, length in matcher.get_matching_blocks():
        yield from zip(range(twin, twin + length), range(line, line + length), strict=True)
