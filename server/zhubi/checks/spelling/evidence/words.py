"""The words that an edit breaks and makes, and how the word model likes them."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from zhubi.checks.spelling.batch import Batch
from zhubi.checks.spelling.edits import Edit, Slip, applied
from zhubi.language.lexicon import UNKNOWN_SCORE, Kind, Word, lexicon
from zhubi.language.ngrams import word_model
from zhubi.language.sessions import Columns

_UNKNOWN = Word(UNKNOWN_SCORE, 0, 0, 0)
_DESCRIPTION = (
    *("length", "score", "edited", "name", "term", "uses", "other_uses", "place"),
    *("chance", "order", "next_chance", "next_order", "length_before", "length_after"),
)
_NAMES = (
    *("gain", "lexicon_gain", "count_change", "fluency", "score_gain", "uses_gain"),
    *(f"{side}_{name}" for side in ("old", "new") for name in _DESCRIPTION),
)


class Around(NamedTuple):
    """The word at a place, and its neighbours."""

    before: str
    word: str
    after: str


class _Reading:
    def __init__(self, text: str, opens: bool, closes: bool) -> None:
        self.words, self.lexicon_score = lexicon().parse(text)
        self._scored = list(word_model().full_scores(" ".join(self.words), opens, closes))
        # The word lists know the words that the corpus lacks, and how rare each is.
        self.model_score = sum(
            chance + (lexicon().score(word) + 6.5 if unseen else 0)
            for word, (chance, _, unseen) in zip([*self.words, ""], self._scored, strict=False)
        )

    def describe(self, offset: int, traditional: bool) -> tuple[Around, tuple[float, ...]]:
        """The word at an offset, with its `_DESCRIPTION`."""
        index = 0
        while index < len(self.words) and offset >= len(self.words[index]):
            offset -= len(self.words[index])
            index += 1
        around = Around(*["", *self.words, "", ""][index : index + 3])
        own_scores, next_scores = [*self._scored, (0, 0), (0, 0)][index : index + 2]
        word = lexicon().get(around.word) or _UNKNOWN
        own, other = (word.hant, word.hans) if traditional else (word.hans, word.hant)
        return around, (
            len(around.word),
            word.score,
            *(word.kind & kind.value for kind in (Kind.EDITED, Kind.NAME, Kind.TERM)),
            *(math.log1p(own), math.log1p(other), offset),
            *(*own_scores[:2], *next_scores[:2], len(around.before), len(around.after)),
        )


def word_evidence(
    batch: Batch, edits: Sequence[Edit]
) -> tuple[Columns, list[tuple[Around, Around]]]:
    """The features, and each edit's words as written and as edited."""
    rows, words, traditional = [], [], batch.locale != "zh-CN"
    readings: dict[tuple[int, int], _Reading] = {}
    for edit in edits:
        first, last = window = batch.word_window(edit.start, edit.end, words=3)
        edges = first == batch.first[edit.start], last == batch.last[edit.start]
        if window not in readings:
            readings[window] = _Reading(batch.text[first:last], *edges)
        written = readings[window]
        edited = _Reading(applied(batch.text, [edit], first, last), *edges)
        offset = edit.start - first
        old_words, old = written.describe(offset, traditional)
        new_words, new = edited.describe(offset - (edit.slip == Slip.DOUBLED), traditional)
        words.append((old_words, new_words))
        rows.append(
            (
                edited.model_score - written.model_score,
                edited.lexicon_score - written.lexicon_score,
                len(edited.words) - len(written.words),
                edited.model_score / (last - first),
                *(new[1] - old[1], new[5] - old[5], *old, *new),
            )
        )
    columns = zip(_NAMES, np.array(rows, np.float32).T, strict=True)
    return {f"word_{name}": column for name, column in columns}, words
