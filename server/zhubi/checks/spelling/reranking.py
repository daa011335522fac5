"""Word-level evidence for the edits that compete in one stretch of a sentence."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from zhubi.checks.spelling.batch import REACH, Batch
from zhubi.checks.spelling.edits import Edit, applied
from zhubi.checks.spelling.lattice import decode
from zhubi.checks.spelling.proposals import Proposal
from zhubi.language.lexicon import UNKNOWN_SCORE, Kind, Word, lexicon
from zhubi.language.ngrams import character_model, word_model

# A row begins with this many columns from the lattice, and then the word model's gain.
LATTICE_COLUMNS = 3
_PATHS = 5
_LONGEST_STRETCH = 16
_OFF_THE_PATHS = -9.0
_UNKNOWN = Word(UNKNOWN_SCORE, 0, 0, 0)


class _Reading(NamedTuple):
    words: list[str]
    lexicon_score: float
    model_score: float

    def word_at(self, offset: int) -> str:
        for word in self.words:
            offset -= len(word)
            if offset < 0:
                return word
        return ""


def read_words(text: str, opens: bool, closes: bool) -> _Reading:
    words, score = lexicon().parse(text)
    total = 0.0
    for word, (chance, _, unseen) in zip(
        [*words, ""], word_model().full_scores(" ".join(words), opens, closes), strict=False
    ):
        # The word lists know the words that the corpus lacks, and how rare each is.
        total += chance + (lexicon().score(word) + 6.5 if unseen else 0)
    return _Reading(words, score, total)


def _stretches(batch: Batch, proposals: Sequence[Proposal]) -> Iterator[list[Proposal]]:
    stretch: list[Proposal] = []
    for proposal in proposals:
        start = proposal.edit.start
        if stretch and (
            start - max(p.edit.end for p in stretch) >= REACH - 1
            or start > batch.last[stretch[0].edit.start]
            or start - stretch[0].edit.start > _LONGEST_STRETCH
        ):
            yield stretch
            stretch = []
        stretch.append(proposal)
    if stretch:
        yield stretch


def _describe(text: str, traditional: bool) -> tuple[float, ...]:
    word = lexicon().get(text) or _UNKNOWN
    own, other = (word.hant, word.hans) if traditional else (word.hans, word.hant)
    counts = math.log1p(own), math.log1p(other)
    return (
        len(text),
        word.score,
        word.kind & Kind.EDITED.value,
        word.kind & Kind.NAME.value,
        *counts,
    )


def _stretch_rows(
    batch: Batch, stretch: list[Proposal], traditional: bool, beam: int | None
) -> Iterator[tuple[float, ...]]:
    start, end = stretch[0].edit.start, max(proposal.edit.end for proposal in stretch)
    first, last = batch.word_window(start, end, words=3)
    text, edges = batch.text[first:last], (first == batch.first[start], last == batch.last[start])
    channel = {p.edit.moved(-first): p.channel / math.log(10) for p in stretch}
    paths = decode(
        character_model(), text, channel, beam=beam, paths=_PATHS, opens=edges[0], closes=edges[1]
    )
    choices = {(), *((edit,) for edit in channel), *(path.edits for path in paths)}
    readings = {edits: read_words(applied(text, edits), *edges) for edits in choices}
    decoded = {path.edits: path.score for path in paths}
    reranked = {
        edits: (score + readings[edits].model_score + sum(channel[edit] for edit in edits)) / 2
        for edits, score in decoded.items()
    }

    def margin(edit: Edit, scores: dict[tuple[Edit, ...], float]) -> float:
        using = [score for edits, score in scores.items() if edit in edits]
        without = [score for edits, score in scores.items() if edit not in edits]
        return max(using) - max(without, default=min(using)) if using else _OFF_THE_PATHS

    written = readings[()]
    for edit in channel:
        edited = readings[edit,]
        old = _describe(written.word_at(edit.start), traditional)
        new = _describe(edited.word_at(edit.start), traditional)
        yield (
            margin(edit, decoded),
            margin(edit, reranked),
            len(paths[0].edits),
            edited.model_score - written.model_score,
            edited.model_score - written.model_score + channel[edit],
            edited.lexicon_score - written.lexicon_score,
            len(edited.words) - len(written.words),
            edited.model_score / len(text),
            new[1] - old[1],
            new[4] - old[4],
            len(stretch),
            *old,
            *new,
        )


def word_features(
    batch: Batch, proposals: Sequence[Proposal], traditional: bool, beam: int | None
) -> list[tuple[float, ...]]:
    """A row for each proposal: its standing in the lattice, and the words it makes."""
    stretches = _stretches(batch, proposals)
    return [
        row for stretch in stretches for row in _stretch_rows(batch, stretch, traditional, beam)
    ]
