"""A document as its reader sees it, for a report that shows no markup."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from operator import itemgetter

from zhubi.findings import Finding
from zhubi.syntaxes import Syntax, extract_prose
from zhubi.text.edits import Edit, apply_edits
from zhubi.text.prose import PLACEHOLDER

# How the formats write code and formulas within a line.
_LITERAL = re.compile(
    r"(?P<ticks>`+)(?P<code>[^`].*?)(?P=ticks)"
    r"|\$+(?P<formula>[^$]+)\$+"
    r"|<(?P<tag>code|kbd|samp|var)>(?P<element>[^<]+)</(?P=tag)>"
    r"|\\(?:texttt|lstinline|code)\{(?P<argument>[^{}]+)\}"
    r"|\\verb(?P<bar>\W)(?P<verbatim>.+?)(?P=bar)"
)
_CONTENTS = ("code", "formula", "element", "argument", "verbatim")
_LONGEST_LITERAL = 40
_WIDEST_GAP = 2_000


class Reading:
    def __init__(self, file: str, syntax: Syntax) -> None:
        self._file, self._syntax = file, syntax
        self._prose = extract_prose(file, syntax)
        self.text = self._prose.text
        self._pieces = self._prose.pieces
        self._by_source = sorted(self._pieces, key=itemgetter(1))

    def span(self, start: int, end: int) -> tuple[int, int] | None:
        """Where a range of the file is in `text`. None if it holds no prose."""
        if unescaped := self._prose.unescaped:
            start, end = unescaped.offset_near(start), unescaped.offset_near(end - 1) + 1
        first = max(bisect_right(self._by_source, start, key=itemgetter(1)) - 1, 0)
        last = bisect_left(self._by_source, end, key=itemgetter(1))
        parts = [
            (at + max(start - source_at, 0), at + min(end - source_at, length))
            for at, source_at, length in self._by_source[first:last]
            if start < source_at + length
        ]
        return (parts[0][0], parts[-1][1]) if parts else None

    def fixes(self, findings: Sequence[Finding]) -> list[list[str]]:
        """Each finding's fixes as they would read. Those among markup are made and read again."""
        read = [[fix.text for fix in finding.fixes] for finding in findings]
        marked = [n for n, finding in enumerate(findings) if finding.text != finding.word]
        for rank in range(max((len(read[n]) for n in marked), default=0)):
            edits = {
                n: Edit(findings[n].start, findings[n].end, read[n][rank])
                for n in marked
                if rank < len(read[n])
            }
            fixed = Reading(apply_edits(self._file, list(edits.values())), self._syntax)
            shift = 0
            for n, (start, end, text) in edits.items():
                span = fixed.span(start + shift, start + shift + len(text))
                read[n][rank] = fixed.text[slice(*span)] if span and text else ""
                shift += len(text) - (end - start)
        return read

    def runs(self, start: int, end: int) -> Iterator[tuple[str, bool]]:
        """A range of `text` in parts, each with whether it stands for code or the like."""
        for part in re.finditer(f"{PLACEHOLDER}|[^{PLACEHOLDER}]+", self.text[start:end]):
            is_literal = part[0] == PLACEHOLDER
            yield self._literal(start + part.start()) if is_literal else part[0], is_literal

    def _literal(self, offset: int) -> str:
        """The code or formula behind a placeholder, or an ellipsis for anything else."""
        index = bisect_right(self._pieces, offset, key=itemgetter(0))
        at, source_at, length = self._pieces[index - 1] if index else (0, 0, 0)
        source = self._prose.source
        ends = len(self.text), len(source), 0
        following, gap_end, _ = self._pieces[index] if index < len(self._pieces) else ends
        before, after = self.text[at + length : offset], self.text[offset:following]
        gap = source[source_at + length : gap_end]
        # Whole blocks of code may lie beyond the placeholder's own block.
        if "\n" in before or not index:
            gap, before = gap.rpartition("\n")[2], before.rpartition("\n")[2]
        if "\n" in after or index == len(self._pieces):
            gap, after = gap.partition("\n")[0], after.partition("\n")[0]
        literals = list(_LITERAL.finditer(gap)) if len(gap) <= _WIDEST_GAP else []
        if len(literals) != (before + after).count(PLACEHOLDER):
            return "…"
        content = next(filter(None, literals[before.count(PLACEHOLDER)].group(*_CONTENTS))).strip()
        return content[:_LONGEST_LITERAL] + "…" * (len(content) > _LONGEST_LITERAL)
