"""Converts a sentence's characters and terms, under the user's dictionary and house style."""

from collections.abc import Iterator
from enum import Enum, auto

from zhubi.conversion.draft import Draft
from zhubi.conversion.entries import Entries
from zhubi.findings import Locale
from zhubi.language.characters import count_marks
from zhubi.language.cues import topics_of
from zhubi.language.forms import respell
from zhubi.language.passages import japanese_spans
from zhubi.language.regionalisms import term_finder
from zhubi.language.scripts import fold
from zhubi.language.styles import Styles
from zhubi.language.terms import Use
from zhubi.language.verbatim import verbatim_spans
from zhubi.language.words import Words
from zhubi.settings import Settings
from zhubi.text.edits import Edit

# A replacement can bring a cue or a word boundary for another, so passes repeat until none does.
_MOST_PASSES = 5


class Script(Enum):
    """What a text is written in. 后 and 著 are reconsidered unless it is the target's own."""

    OWN = auto()
    OTHER = auto()
    UNCLEAR = auto()


class SentenceConverter:
    def __init__(
        self, sentences: list[str], locale: Locale, settings: Settings, terms: bool
    ) -> None:
        self._locale = locale
        self._entries = Entries(settings, locale, terms)
        self._styles = Styles(locale, settings.house_style)
        tables = settings.disabled_domains, settings.term_tables
        self._finder = term_finder(locale, *tables) if terms else None
        self._document = self._script("".join(map(self._evidence, sentences)))
        self._topics = topics_of(fold("\n".join(sentences))) if terms else frozenset()

    def convert(self, draft: Draft) -> None:
        script = self._script(self._evidence(draft.text))
        if script == Script.UNCLEAR:
            script = self._document
        for _ in range(_MOST_PASSES):
            before = draft.text
            self._rewrite(draft, script)
            if draft.text == before:
                break
            # The next pass sees what a second conversion would.
            is_clear = self._script(self._evidence(draft.text)) != Script.UNCLEAR
            script = Script.OWN if is_clear or self._document == Script.OWN else Script.UNCLEAR

    def _script(self, text: str) -> Script:
        own, other = count_marks(text, self._locale)
        if not own and not other:
            return Script.UNCLEAR
        return Script.OTHER if other > own else Script.OWN

    def _evidence(self, sentence: str) -> str:
        kept = self._untouchable(sentence, Script.OWN)
        return "".join(c for at, c in enumerate(sentence) if at not in kept) if kept else sentence

    def _untouchable(self, sentence: str, script: Script) -> set[int]:
        """Japanese, and the user's words unless the whole sentence changes script."""
        spans = japanese_spans(sentence)
        for start, end, spelling in self._entries.find(sentence):
            word = sentence[start:end]
            if word in self._entries.words and (script != Script.OTHER or word == spelling):
                spans.append((start, end))
        return {place for start, end in spans for place in range(start, end)}

    def _rewrite(self, draft: Draft, script: Script) -> None:
        # Terms match in either script, and what they replace is overwritten whole.
        kept = self._untouchable(draft.text, script)
        if script == Script.OWN and count_marks(draft.text, self._locale)[1]:
            spans = verbatim_spans(draft.text, self._locale)
            kept.update(place for start, end in spans for place in range(start, end))
        places = (place for place in range(len(draft.text)) if place not in kept)
        text = draft.text = respell(draft.text, self._locale, places, foreign=script != Script.OWN)
        entries = list(self._entries.find(text))
        edits = [
            edit
            for edit in entries
            if edit.text
            and edit.start not in kept
            and (script != Script.OWN or fold(edit.text) != fold(text[edit.start : edit.end]))
        ]
        kept.update(place for start, end, _ in entries for place in range(start, end))
        for edit in (*self._terms(text, script), *self._house_style(text)):
            if kept.isdisjoint(range(edit.start, edit.end)):
                kept.update(range(edit.start, edit.end))
                edits.append(edit)
        draft.replace(edits)

    def _terms(self, text: str, script: Script) -> Iterator[Edit]:
        if self._finder is None:
            return
        imported = script == Script.OTHER
        for start, end, term, lead in self._finder.find(text, self._topics if imported else None):
            if lead < 0 or term.use == Use.LOOSE:
                continue
            # 文件 may be what 文档 has just become, so in its own script it stays.
            is_native = fold(text[start:end]) in self._finder.native
            if imported or (term.use in (Use.FOREIGN, Use.TWO_SENSES) and not is_native):
                yield Edit(start, end, term.rights[0])

    def _house_style(self, text: str) -> Iterator[Edit]:
        found = self._styles.find(text, Words(fold(text))) if self._styles.chosen else ()
        for start, end, forms in found:
            if self._styles.chosen.get(forms, text[start:end]) != text[start:end]:
                yield Edit(start, end, self._styles.chosen[forms])
