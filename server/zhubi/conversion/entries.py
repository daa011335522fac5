"""The user's dictionary, as conversion reads it."""

from collections.abc import Iterator

from zhubi.findings import Locale
from zhubi.language.characters import count_marks
from zhubi.language.scripts import fold
from zhubi.language.search import PhraseSearch
from zhubi.language.wholeness import is_accident
from zhubi.settings import Settings
from zhubi.text.edits import Edit


class Entries:
    """Entries match in either script. Those in the target script also give the spelling."""

    def __init__(self, settings: Settings, locale: Locale, terms: bool) -> None:
        def is_usable(word: str) -> bool:
            return bool(word) and not count_marks(word, locale)[1]

        pairs = [(wrong, right) for wrong, right in settings.corrections if is_usable(right)]
        self.words = settings.words | {right for _, right in pairs}
        # An entry's first right form wins, and an accepted word outranks a correction.
        self._spellings = {fold(wrong): right for wrong, right in reversed(pairs) if terms}
        for word in sorted(self.words):
            if len(word) > 1:
                self._spellings[fold(word)] = word if is_usable(word) else self._kept(word)
        self._search = PhraseSearch([*self._spellings, *map(fold, self.words)])

    def find(self, sentence: str) -> Iterator[Edit]:
        """Each entry's range, with its spelling; that is empty where the dictionary gives none."""
        folded, done = fold(sentence), 0
        for start, end in self._search.outermost(folded) if self.words else ():
            spelling = self._spellings.get(folded[start:end], "")
            is_correction = spelling and fold(spelling) != folded[start:end]
            if start >= done and not (
                is_correction and is_accident(sentence, start, end, spelling)
            ):
                done = end
                yield Edit(start, end, spelling)

    def _kept(self, word: str) -> str:
        spelling = self._spellings.get(fold(word), "")
        return spelling if fold(spelling) == fold(word) else ""
