"""Sentences laid end to end, with what one pass of each model says about every character."""

from collections.abc import Sequence
from itertools import accumulate, groupby

import numpy as np
from numpy.typing import NDArray

from zhubi.checks.spelling.fragments import is_fragment
from zhubi.findings import Locale
from zhubi.language.confusions import ALONE, Confusions
from zhubi.language.context import EDGE, Ids, Verdict, code_points, context_model
from zhubi.language.lexicon import Kind, lexicon
from zhubi.language.ngrams import character_model, word_model
from zhubi.language.passages import Span
from zhubi.language.sessions import Floats

# Bounds the memory of a batch.
_BATCH_TOKENS = 2000
_KINDS = np.array([[Kind.VERB], [Kind.MODIFIER], [Kind.NOUN]], np.uint8)


def groups(sentences: Sequence[str]) -> list[list[str]]:
    """Runs of sentences that make a batch each."""
    filled = zip(accumulate(len(sentence) + 2 for sentence in sentences), sentences, strict=True)
    runs = groupby(filled, lambda entry: entry[0] // _BATCH_TOKENS)
    return [[sentence for _, sentence in run] for _, run in runs]


class Batch:
    """Positions are offsets in `text`, where each sentence stands between two `EDGE`s."""

    def __init__(
        self,
        sentences: Sequence[str],
        confusions: Confusions,
        locale: Locale,
        focus: Sequence[list[Span]] = (),
    ) -> None:
        self.model, self.confusions, self.locale = context_model(), confusions, locale
        padded = [EDGE + sentence + EDGE for sentence in sentences]
        self.text = "".join(padded)
        sizes = np.array([len(text) for text in padded])
        self.firsts = sizes.cumsum() - sizes + 1
        self.sentence = np.repeat(np.arange(len(sentences)), sizes)
        self.first: list[int] = self.firsts[self.sentence].tolist()
        self.last: list[int] = (sizes.cumsum() - 1)[self.sentence].tolist()
        self.focus = np.full(len(self.text), not focus)
        for first, spans in zip(self.firsts.tolist(), focus, strict=False):
            for start, end in spans:
                self.focus[first + max(start, 0) : min(first + end, self.last[first])] = True

        self.points = code_points(self.text)
        self.han = (self.points >= 0x3400) & ((self.points < 0xFE00) | (self.points == 0xFFFF))
        self.ids = self.model.encode(self.text)
        self.rows = confusions.rows(self.text)
        self.reading = self.model.read(self.ids, sizes)
        _, _, self.at, self.logit, self.verdicts = self.reading
        self.doubt = self.verdicts.max(axis=1)
        # How far each character falls short of the model's own choice. Rounded, so that
        # the choice itself gets zero whatever the size of the batch.
        self.best = self.model.best_common(self.at)
        self.fit = (self.logit - self.best).round(2)

        scored: list[tuple[float, int, bool]] = []
        for sentence in sentences:
            scored.append((0.0, 0, False))
            scored += character_model().full_scores(" ".join(sentence))
        self.ngram_score = np.array([entry[0] for entry in scored], np.float32)
        self.ngram_order = np.array([entry[1] for entry in scored], np.float32)

        self.words = lexicon().segment(self.text)
        lengths = np.array([len(word) for word in self.words])
        self.word_index = np.repeat(np.arange(len(lengths)), lengths)
        self.word_starts: list[int] = [0, *lengths.cumsum().tolist()]
        self.starts_word = np.zeros(len(self.text) + 1, bool)
        self.starts_word[self.word_starts] = True
        self.word_length = lengths[self.word_index]
        numbers, records = lexicon().records_of(self.words)
        self.outranked = confusions.outranked[numbers][self.word_index]
        self.word_chance, self.word_order = self._word_scores()
        self.next_word = np.minimum(lengths.cumsum()[self.word_index], len(self.text) - 1)
        # For a character that stands alone, the log share of its uses in which it does.
        self.alone = confusions.traits[self.rows, ALONE] * (self.word_length == 1) * self.han
        self.word_score = records["score"].astype(np.float32)[self.word_index]
        self.word_kind: NDArray[np.uint8] = records["kind"][self.word_index]
        self._kinds: NDArray[np.uint8] = records["kind"] & _KINDS

        fragments = [len(word) == 1 and is_fragment(word) for word in self.words]
        self.fragment = np.array(fragments)[self.word_index] & self.han

    def _word_scores(self) -> NDArray[np.float32]:
        """For each position, the word model's score for its word, and the order it matched."""
        scored: list[tuple[float, int, bool]] = []
        for sentence in " ".join(self.words).split(EDGE)[1::2]:
            scored.append((0.0, 0, False))
            scored += word_model().full_scores(sentence)
        return np.array(scored, np.float32)[self.word_index, :2].T

    def window(self, start: int, end: int, reach: int) -> tuple[int, int]:
        return max(start - reach, self.first[start]), min(end + reach, self.last[start])

    def word_window(self, start: int, end: int, words: int) -> tuple[int, int]:
        """The range widened to whole words, and then by `words` more each side."""
        first = max(self.word_index.item(start) - words, 0)
        last = min(self.word_index.item(max(start, end - 1)) + words + 1, len(self.words))
        return (
            max(self.word_starts[first], self.first[start]),
            min(self.word_starts[last], self.last[start]),
        )

    def word_kinds(self, positions: Ids, step: int) -> NDArray[np.uint8]:
        """Whether the word `step` words from each position is a verb, a modifier, a noun."""
        return self._kinds.take(self.word_index[positions] + step, axis=1, mode="clip")

    def gap_verdicts(self, gaps: Ids) -> Floats:
        """The log-odds that something is missing before each of these positions."""
        after = self.verdicts[gaps - 1, Verdict.GAP_AFTER]
        verdicts: Floats = np.maximum(self.verdicts[gaps, Verdict.GAP_BEFORE], after)
        return verdicts

    def gap_states(self, gaps: Ids) -> Floats:
        """The context model's state for what may be missing before each of these positions."""
        return self.model.state(self.reading.left[gaps - 1], self.reading.right[gaps])
