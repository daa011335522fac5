"""Converts a document's script and regional terms, and nothing but its prose."""

from collections.abc import Iterator

from zhubi.conversion.draft import Draft
from zhubi.conversion.mentioned import Mentioned
from zhubi.conversion.quotes import quotation_marks
from zhubi.conversion.sentences import SentenceConverter
from zhubi.errors import ZhubiError
from zhubi.findings import LOCALES, Locale
from zhubi.language.locales import locale_of_tag
from zhubi.language.scripts import HAN
from zhubi.language.verbatim import switcher_spans
from zhubi.links import with_links
from zhubi.settings import Settings
from zhubi.syntaxes import Syntax, extract_prose
from zhubi.text.edits import Edit, apply_edits
from zhubi.text.prose import Prose
from zhubi.translation import tr


def convert(
    text: str,
    to: str,
    *,
    terms: bool = True,
    punctuation: bool = False,
    syntax: Syntax = "markdown",
    settings: Settings | None = None,
) -> str:
    """`text` in the script of the locale `to` and, unless `terms` is false, with its terms.

    With `punctuation`, it also gets the locale's quotation marks.
    """
    edits = conversion_edits(
        text, to, terms=terms, punctuation=punctuation, syntax=syntax, settings=settings
    )
    return apply_edits(text, edits)


def conversion_edits(
    text: str,
    to: str,
    *,
    terms: bool = True,
    punctuation: bool = False,
    syntax: Syntax = "markdown",
    settings: Settings | None = None,
) -> list[Edit]:
    """The edits that `convert` makes, in order."""
    edits = prose_edits(text, to, terms, punctuation, syntax, settings or Settings())
    return with_links(text, syntax, edits)


def prose_edits(
    text: str, to: str, terms: bool, punctuation: bool, syntax: Syntax, settings: Settings
) -> list[Edit]:
    """Without those of the links, for a caller that knows the file's path or takes only some."""
    locale = locale_of_tag(to)
    if locale is None:
        raise ZhubiError(
            tr(
                "cannot convert to {to!r}; the locales are {locales}",
                to=to,
                locales=", ".join(LOCALES),
            )
        )
    prose = extract_prose(text, syntax)
    # A part that is tagged with some other locale is meant to stay in it.
    parts = prose, *(part for part in prose.others if part.language_tag == locale)
    return sorted(e for part in parts for e in _convert(part, locale, settings, terms, punctuation))


def _convert(
    prose: Prose, locale: Locale, settings: Settings, terms: bool, punctuation: bool
) -> list[Edit]:
    spans = [
        (start, start + len(sentence))
        for start, sentence in prose.sentences()
        if HAN.search(sentence)
    ]
    mentioned = Mentioned(prose, locale)
    drafts = [Draft(prose, start, end, mentioned) for start, end in spans]
    sentences = [draft.text for draft in drafts]
    converter = SentenceConverter(sentences, locale, settings, terms)
    cells = list(prose.text)
    for (start, end), draft in zip(spans, drafts, strict=True):
        converter.convert(draft)
        cells[start:end] = draft.cells()
    for start, end in (*mentioned.verbatim_spans(cells), *switcher_spans(prose.text)):
        cells[start:end] = prose.text[start:end]
    for place, mark in quotation_marks(prose.text, locale) if punctuation else ():
        cells[place] = mark
    edits = prose.writer.completed(prose.source, list(_edits(prose, cells)))
    return list(map(prose.in_file, edits))


def _edits(prose: Prose, cells: list[str]) -> Iterator[Edit]:
    """One edit for each run of changed characters that stand side by side in the source."""
    for at, source_at, length in sorted(prose.pieces, key=lambda piece: piece[1]):
        first = None
        for step in range(length + 1):
            changed = step < length and cells[at + step] != prose.text[at + step]
            if changed and first is None:
                first = step
            elif not changed and first is not None:
                text = prose.writer.escape("".join(cells[at + first : at + step]))
                yield Edit(source_at + first, source_at + step, text)
                first = None
