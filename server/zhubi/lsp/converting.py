"""Converts a document, or a part of it, to another locale."""

from zhubi.findings import Locale
from zhubi.language.scripts import HAN_RUN
from zhubi.settings import Settings
from zhubi.syntaxes import Syntax
from zhubi.text.edits import Edit

# Characters on either side of a selection that help to choose its spellings.
_CONTEXT = 20


def convert_span(
    text: str,
    start: int,
    end: int,
    to: Locale,
    syntax: Syntax,
    settings: Settings,
    punctuation: bool,
) -> list[Edit]:
    """The whole text is parsed, so that a selection inside code stays as it is."""
    from zhubi.conversion import prose_edits

    first, last = max(start - _CONTEXT, 0), end + _CONTEXT
    masked = _without_chinese(text[:first]) + text[first:last] + _without_chinese(text[last:])
    edits = prose_edits(masked, to, True, punctuation, syntax, settings)
    return [edit for edit in edits if start <= edit.start and edit.end <= end]


def _without_chinese(text: str) -> str:
    """The same markup and length, with nothing to convert."""
    return HAN_RUN.sub(lambda run: "x" * len(run[0]), text)
