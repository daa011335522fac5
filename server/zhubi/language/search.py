"""Finds many phrases in a text in one pass."""

from collections.abc import Iterable

from ahocorasick_rs import AhoCorasick, Implementation


class PhraseSearch:
    def __init__(self, phrases: Iterable[str]) -> None:
        listed = sorted(set(filter(None, phrases)))
        self._automaton = AhoCorasick(listed, implementation=Implementation.ContiguousNFA)

    def spans(self, text: str) -> list[tuple[int, int]]:
        """Every occurrence, overlapping ones too, in order of their ends."""
        try:
            matches = self._automaton.find_matches_as_indexes(text, overlapping=True)
        except UnicodeEncodeError:  # a lone surrogate
            return self.spans(text.encode(errors="replace").decode())
        return [(start, end) for _, start, end in matches]

    def outermost(self, text: str) -> list[tuple[int, int]]:
        """The occurrences that lie inside no longer one, in order."""
        kept: list[tuple[int, int]] = []
        for start, end in sorted(self.spans(text), key=lambda span: (span[0], -span[1])):
            if not kept or end > kept[-1][1]:
                kept.append((start, end))
        return kept
