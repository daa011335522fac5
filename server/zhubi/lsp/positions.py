"""The one place where LSP positions and code-point offsets meet."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from lsprotocol import types

from zhubi.text.edits import Edit
from zhubi.text.lines import LineIndex

# Each position encoding's codec, and the bytes in its code unit.
_CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}


@dataclass(frozen=True)
class Snapshot:
    """One version of a document's text."""

    text: str
    version: int
    encoding: str

    @cached_property
    def lines(self) -> LineIndex:
        return LineIndex(self.text)

    def edited(self, edit: Edit, version: int) -> "Snapshot":
        lines = self.lines.after(edit)
        snapshot = Snapshot(lines.text, version, self.encoding)
        vars(snapshot)["lines"] = lines
        return snapshot

    def offset(self, position: types.Position) -> int:
        """A position beyond its line is the line's end; one inside a character is its start."""
        start, end = self.lines.line_start(position.line), self.lines.line_end(position.line)
        line = self.text[start:end]
        low, high = 0, min(len(line), position.character)
        while low < high:
            middle = (low + high + 1) // 2
            if self._units(line[:middle]) <= position.character:
                low = middle
            else:
                high = middle - 1
        return start + low

    def span(self, where: types.Range) -> tuple[int, int]:
        start, end = sorted((self.offset(where.start), self.offset(where.end)))
        return start, end

    def range(self, start: int, end: int) -> types.Range:
        return self.ranges([(start, end)])[0]

    def ranges(self, spans: Iterable[tuple[int, int]]) -> list[types.Range]:
        return [
            types.Range(types.Position(**where["start"]), types.Position(**where["end"]))
            for where in self.json_ranges(spans)
        ]

    def json_ranges(self, spans: Iterable[tuple[int, int]]) -> list[dict[str, dict[str, int]]]:
        """Spans in order cost one pass over the text, however long its lines are."""
        counted = units = 0

        def position(offset: int) -> dict[str, int]:
            nonlocal counted, units
            line, column = self.lines.position(offset)
            if not offset - column <= counted <= offset:
                counted, units = offset - column, 0
            units += self._units(self.text[counted:offset])
            counted = offset
            return {"line": line, "character": units}

        return [{"start": position(start), "end": position(end)} for start, end in spans]

    def edit_of(self, change: types.TextDocumentContentChangeEvent) -> Edit:
        """A client's change, without the characters that it leaves as they are."""
        if isinstance(change, types.TextDocumentContentChangePartial):
            return Edit(*self.span(change.range), change.text).narrowed(self.text)
        return Edit(0, len(self.text), change.text).narrowed(self.text)

    def _units(self, text: str) -> int:
        codec, size = _CODECS[self.encoding]
        return len(text.encode(codec, "surrogatepass")) // size
