"""What conversion leaves of the words that a text only mentions, as in a table of terms."""

import re
from collections.abc import Iterator

from zhubi.findings import Locale
from zhubi.language.characters import count_marks
from zhubi.language.scripts import HAN_RANGES, fold
from zhubi.mentions import Mentions, Standing
from zhubi.mentions.cues import SCRIPT_TALK
from zhubi.text.prose import Prose

_REACH = 60
_SHORT_RUN = re.compile(f"(?<![{HAN_RANGES}])[{HAN_RANGES}]{{1,8}}(?![{HAN_RANGES}])")
_QUOTES = "“‘「『\"'（("
_SENTENCE_END = re.compile("[。！？\n]")


class Mentioned:
    """A mentioned term is never replaced. Its characters stay too where they are the point."""

    def __init__(self, prose: Prose, locale: Locale) -> None:
        self._text, self._locale = prose.text, locale
        self._mentions = Mentions(prose)
        self._terms: list[tuple[int, int]] = []
        self._mixed_tables: dict[int, bool] = {}

    def keeps_term(self, start: int, end: int, replacement: str) -> bool:
        is_other_word = fold(replacement) != fold(self._text[start:end])
        if is_kept := is_other_word and self._is_mentioned(start, end, replacement):
            self._terms.append((start, end))
        return is_kept

    def verbatim_spans(self, cells: list[str]) -> Iterator[tuple[int, int]]:
        """The ranges to put back, given what each character of the prose has become."""
        text = self._text
        yield from (span for span in self._terms if self._shows_script(*span))
        for word in _SHORT_RUN.finditer(text):
            start, end = word.span()
            new = "".join(cells[start:end])
            if (
                new != word[0]
                and self._shows_script(start, end)
                and self._is_shown(start, end, new)
            ):
                yield start, end

    def _is_mentioned(self, start: int, end: int, replacement: str) -> bool:
        return self._mentions.standing(start, end, (replacement,)) is Standing.MENTIONED

    def _is_shown(self, start: int, end: int, new: str) -> bool:
        """Outside quotation marks, the short runs include the words that do the talking."""
        text, listing = self._text, self._mentions.listing_at(start)
        before, after = text[max(start - 1, 0) : start], text[end : end + 1]
        is_item = (before and before in _QUOTES) or (listing and before == "\n" and after in "\n")
        return (bool(is_item) or self._has_twin(start, end)) and self._is_mentioned(start, end, new)

    def _has_twin(self, start: int, end: int) -> bool:
        """Whether the same word stands close by in other characters."""
        word, around = self._text[start:end], self._text[max(start - _REACH, 0) : end + _REACH]
        return fold(around).count(fold(word)) > around.count(word)

    def _shows_script(self, start: int, end: int) -> bool:
        """Not where the word is simply in the script of the text around it, which is changing."""
        text, listing = self._text, self._mentions.listing_at(start)
        if listing and listing.columns is not None:
            if listing.start not in self._mixed_tables:
                has_own = count_marks(text[listing.start : listing.end], self._locale)[0]
                self._mixed_tables[listing.start] = bool(has_own)
            return listing.is_of_scripts or self._mixed_tables[listing.start]
        head = _SENTENCE_END.split(text[max(start - _REACH, 0) : start])[-1]
        sentence = head + _SENTENCE_END.split(text[start : end + _REACH])[0]
        return (
            count_marks(sentence, self._locale)[0] > 0
            or self._has_twin(start, end)
            or SCRIPT_TALK.search(fold(sentence))
        )
