"""Sentences laid end to end, with what one pass of each model says about every character."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from zhubi.checks.spelling.edits import Edit
from zhubi.checks.spelling.fragments import is_fragment
from zhubi.checks.spelling.glossary import glossary
from zhubi.language.confusions import Confusions
from zhubi.language.context import EDGE, Ids, Verdict, code_points, context_model
from zhubi.language.lexicon import Kind, lexicon
from zhubi.language.ngrams import character_model, word_model
from zhubi.language.passages import Span
from zhubi.language.sessions import Floats

# An edit changes the 5-gram's scores this far to each side.
REACH = 4


class Batch:
    """Positions are offsets in `text`, where each sentence stands between two `EDGE`s."""

    def __init__(
        self, sentences: Sequence[str], confusions: Confusions, focus: Sequence[list[Span]] = ()
    ) -> None:
        self.model, self.confusions = context_model(), confusions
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
        self.fit = (self.logit - self.model.best_common(self.at)).round(2)

        self._ngrams = character_model()
        self._spaced = " ".join(self.text) + " "
        self._written_scores: dict[tuple[int, int], float] = {}
        scored: list[tuple[float, int, bool]] = []
        for sentence in sentences:
            scored.append((0.0, 0, False))
            scored += self._ngrams.full_scores(" ".join(sentence))
        self.ngram_score = np.array([entry[0] for entry in scored], np.float32)
        self.ngram_order = np.array([entry[1] for entry in scored], np.float32)

        self.words = lexicon().segment(self.text)
        lengths = np.array([len(word) for word in self.words])
        self.word_index = np.repeat(np.arange(len(lengths)), lengths)
        self.word_starts: list[int] = [0, *lengths.cumsum().tolist()]
        self.word_length = lengths[self.word_index]
        numbers, self.word_records = lexicon().records_of(self.words)
        self.outranked = confusions.outranked[numbers][self.word_index]
        self.word_chance, self.word_order = self._word_scores()
        self.next_word = lengths.cumsum()[self.word_index].clip(max=len(self.text) - 1)
        self.word_score = self.word_records["score"].astype(np.float32)[self.word_index]

        fragments = [len(word) == 1 and is_fragment(word) for word in self.words]
        self.fragment = np.array(fragments)[self.word_index] & self.han
        self.term_at, self.term_across = glossary().lengths(self.text)
        self.mendings = dict(sorted(glossary().mendings(self.text, set(self.word_starts))))

    def _word_scores(self) -> NDArray[np.float32]:
        """For each position, the word model's score for its word, and the order it matched."""
        scored: list[tuple[float, int, bool]] = []
        for sentence in " ".join(self.words).split(EDGE)[1::2]:
            scored.append((0.0, 0, False))
            scored += word_model().full_scores(sentence)
        return np.array(scored, np.float32)[self.word_index, :2].T

    def window(self, start: int, end: int, reach: int = REACH) -> tuple[int, int]:
        return max(start - reach, self.first[start]), min(end + reach, self.last[start])

    def word_window(self, start: int, end: int, words: int) -> tuple[int, int]:
        """The range widened to whole words, and then by `words` more each side."""
        first = max(self.word_index.item(start) - words, 0)
        last = min(self.word_index.item(max(start, end - 1)) + words + 1, len(self.words))
        return (
            max(self.word_starts[first], self.first[start]),
            min(self.word_starts[last], self.last[start]),
        )

    def word_kinds(self, positions: Ids, step: int) -> list[NDArray[np.integer]]:
        """Whether the word `step` words from each position is a verb, a modifier, a noun."""
        index = self.word_index[positions] + step
        kinds = self.word_records["kind"].take(index, mode="clip")
        return [kinds & kind.value for kind in (Kind.VERB, Kind.MODIFIER, Kind.NOUN)]

    def gap_verdicts(self, gaps: Ids) -> Floats:
        """The log-odds that something is missing before each of these positions."""
        after = self.verdicts[gaps - 1, Verdict.GAP_AFTER]
        verdicts: Floats = np.maximum(self.verdicts[gaps, Verdict.GAP_BEFORE], after)
        return verdicts

    def ngram_gain(self, edit: Edit) -> float:
        """How much likelier the character model finds the sentence after the edit, in log10."""
        start, end, new, _ = edit
        first, last = self.window(start, end)
        opens, closes = start - REACH < first, end + REACH > last
        spaced, score = self._spaced, self._ngrams.score
        written = self._written_scores.get((start, end))
        if written is None:
            written = score(spaced[2 * first : 2 * last], opens, closes)
            self._written_scores[start, end] = written
        edited = f"{spaced[2 * first : 2 * start]}{' '.join(new)} {spaced[2 * end : 2 * last]}"
        gain: float = score(edited, opens, closes) - written
        return gain
