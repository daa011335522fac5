"""Sets of spellings that are all accepted, such as 台 and 臺, and the choice among them."""

from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple

from zhubi.findings import Locale
from zhubi.language.cues import parse_cues, surroundings
from zhubi.language.resources import read_table
from zhubi.language.search import PhraseSearch
from zhubi.language.words import Words

Forms = tuple[str, ...]


class Occurrence(NamedTuple):
    start: int
    end: int
    forms: Forms


@cache
def _rows() -> list[list[str]]:
    return read_table("forms/styles.tsv", 3)


class Styles:
    """The sets of one locale. `house_style` names forms, or words spelt with one (臺灣)."""

    def __init__(self, locale: Locale, house_style: Iterable[str] = ()) -> None:
        self._sets: dict[str, tuple[Forms, str]] = {}
        for written, regions, cues in _rows():
            forms = tuple(written.split("/"))
            if locale in regions.split():
                self._sets.update(dict.fromkeys(forms, (forms, cues)))
        self.chosen: dict[Forms, str] = {}
        for entry in house_style:
            if entry not in self._sets:
                self._add_word(entry)
            if entry in self._sets:
                self.chosen[self._sets[entry][0]] = entry
        self._search = PhraseSearch(self._sets)

    def _add_word(self, word: str) -> None:
        held = max((form for form in self._sets if form in word), key=len, default="")
        if held:
            forms = tuple(word.replace(held, form) for form in self._sets[held][0])
            self._sets.update(dict.fromkeys(forms, (forms, "")))

    def forms_of(self, form: str) -> Forms:
        return self._sets[form][0]

    def find(self, sentence: str, words: Words) -> Iterator[Occurrence]:
        """Each place where any form of a set could stand."""
        done = 0
        for start, end in self._search.outermost(sentence):
            forms, written = self._sets[sentence[start:end]]
            if written:
                cues, around = parse_cues(written), surroundings(words.folded, start, end)
                if cues.forbid(around) or (cues and not cues.confirm(around)):
                    continue
            if start >= done and not words.is_straddled(start, end):
                done = end
                yield Occurrence(start, end, forms)
