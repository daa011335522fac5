"""Mends the corpus's habitual errors before the models read it, lest they learn them as right."""

from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from rapidfuzz.distance import Levenshtein

from training.corpus import read_part
from training.spelling.labelled import Example
from zhubi.checks.spelling.listed.misspellings import Entry, misspellings
from zhubi.language.passages import Span
from zhubi.language.scripts import HAN_RUN
from zhubi.language.search import PhraseSearch
from zhubi.language.words import Words

# A form is mended if the labels call it wrong in this many texts, and in this share of its uses.
_LEAST_TEXTS, _LEAST_SHARE = 3, 0.8
_CONTEXT = 6


def _forms(example: Example) -> Iterator[tuple[str, str]]:
    """Each error with up to two characters of context, as written and as meant."""
    for change in Levenshtein.opcodes(example.written, example.meant):
        for left, right in ((0, 0), (0, 1), (1, 0), (1, 1), (0, 2), (2, 0)):
            if change.tag != "equal" and min(change.src_start, change.dest_start) >= left:
                wrong = example.written[change.src_start - left : change.src_end + right]
                meant = example.meant[change.dest_start - left : change.dest_end + right]
                if len(wrong) > 1 and HAN_RUN.fullmatch(wrong + meant) and wrong not in meant:
                    yield wrong, meant


def _matches(text: str, search: PhraseSearch, entries: dict[str, Entry]) -> list[Span]:
    """Without chance meetings: a guarded context, or a short form that cuts into a word."""
    spans = []
    for start, end in search.outermost(text):
        first, last = max(start - _CONTEXT, 0), end + _CONTEXT
        is_whole = end - start > 2 or {start - first, end - first} <= {
            *Words(text[first:last]).bounds
        }
        if is_whole and not entries[text[start:end]].is_guarded(text, first, last, start, end):
            spans.append((start, end))
    return spans


def habitual_errors(examples: Sequence[Example]) -> dict[str, Entry]:
    """The forms that are nearly always wrong in labelled text, and errata that it bears out."""
    found = [(form, e) for e in examples if e.written != e.meant for form in set(_forms(e))]
    errors = Counter(form for form, _ in found)
    writers = Counter(form for form, _ in {(form, e.document or e.meant) for form, e in found})
    entries = {
        wrong: Entry(right, 1) for (wrong, right), n in sorted(writers.items()) if n >= _LEAST_TEXTS
    } | misspellings().errata
    text = "\n".join(example.written for example in examples)
    uses = Counter(text[start:end] for start, end in _matches(text, PhraseSearch(entries), entries))
    return {
        wrong: entry
        for wrong, entry in entries.items()
        if errors[wrong, entry.right] >= _LEAST_SHARE * uses[wrong] - entry.is_erratum
    }


def _mended(sentence: str, search: PhraseSearch, entries: dict[str, Entry]) -> str:
    mended, done = sentence, len(sentence)
    for start, end in reversed(_matches(sentence, search, entries)):
        if end <= done:
            mended, done = mended[:start] + entries[sentence[start:end]].right + mended[end:], start
    return mended


def mend(examples: Sequence[Example], work: Path) -> None:
    # Commits repeat one editor's rewordings, and the other pairs are not native writers' errors.
    entries = habitual_errors([e for e in examples if e.is_published or e.source == "cscd"])
    search, count = PhraseSearch(entries), 0
    for path, sentences in read_part(work, "tokens"):
        mended = [_mended(sentence, search, entries) for sentence in sentences]
        count += sum(map(str.__ne__, sentences, mended))
        path.write_text("".join(line + "\n" for line in mended), encoding="utf-8")
    print(f"{len(entries)} habitual errors, mended in {count} sentences")
