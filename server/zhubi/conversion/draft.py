"""A sentence being rewritten, which remembers what each original character has become."""

from collections.abc import Iterable

from zhubi.conversion.mentioned import Mentioned
from zhubi.text.edits import Edit
from zhubi.text.glosses import is_glossed
from zhubi.text.prose import Prose


class Draft:
    def __init__(self, prose: Prose, start: int, end: int, mentioned: Mentioned) -> None:
        self.text = prose.text[start:end]
        self._prose, self._range = prose, range(start, end)
        self._owners = list(self._range)
        self._mentioned = mentioned

    def replace(self, edits: Iterable[Edit]) -> None:
        """Apply those of the edits that leave some text inside every piece of markup."""
        for start, end, text in sorted(edits, reverse=True):
            old = self._owners[start:end]
            last = max(len(text) - 1, 1)
            new = [old[step * (len(old) - 1) // last] for step in range(len(text))]
            pieces = set(map(self._piece, old))
            keeps_markup = None not in pieces and pieces == set(map(self._piece, new))
            if keeps_markup and self._suits(old, text):
                self.text = self.text[:start] + text + self.text[end:]
                self._owners[start:end] = new

    def cells(self) -> list[str]:
        """What stands in the place of each original character."""
        cells = [""] * len(self._range)
        for owner, char in zip(self._owners, self.text, strict=True):
            cells[owner - self._range.start] += char
        return cells

    def _suits(self, owners: list[int], text: str) -> bool:
        """Whether the place has room for another word, and no reading that would then be wrong."""
        prose = self._prose
        places = prose.places(owners[0], owners[-1] + 1) if owners else None
        if places is None:
            return not owners
        if self._mentioned.keeps_term(owners[0], owners[-1] + 1, text):
            return False
        edit = Edit(places[0], places[-1] + 1, prose.writer.spelling(prose.source, places, text))
        glossed = is_glossed(prose.source, edit.start, edit.end)
        return not glossed and prose.writer.fits_conversion(prose.source, edit)

    def _piece(self, offset: int) -> int | None:
        """A number that is the same for characters with no markup between them."""
        place = self._prose.source_offset(offset)
        return None if place is None else place - offset
