"""A sentence being rewritten, which remembers what each original character has become."""

from collections.abc import Iterable

from zhubi.text.edits import Edit
from zhubi.text.prose import Prose


class Draft:
    def __init__(self, prose: Prose, start: int, end: int) -> None:
        self.text = prose.text[start:end]
        self._prose, self._range = prose, range(start, end)
        self._owners = list(self._range)

    def replace(self, edits: Iterable[Edit]) -> None:
        """Apply those of the edits that leave some text inside every piece of markup."""
        for start, end, text in sorted(edits, reverse=True):
            old = self._owners[start:end]
            last = max(len(text) - 1, 1)
            new = [old[step * (len(old) - 1) // last] for step in range(len(text))]
            pieces = set(map(self._piece, old))
            if None not in pieces and pieces == set(map(self._piece, new)):
                self.text = self.text[:start] + text + self.text[end:]
                self._owners[start:end] = new

    def cells(self) -> list[str]:
        """What stands in the place of each original character."""
        cells = [""] * len(self._range)
        for owner, char in zip(self._owners, self.text, strict=True):
            cells[owner - self._range.start] += char
        return cells

    def _piece(self, offset: int) -> int | None:
        """A number that is the same for characters with no markup between them."""
        place = self._prose.source_offset(offset)
        return None if place is None else place - offset
