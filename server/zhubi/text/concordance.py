"""Finds phrases in a long text that changes a little at a time."""

from bisect import bisect_left, bisect_right
from functools import lru_cache

# An edit has one block searched again, and all the others asked.
BLOCK = 5000
_PHRASES_PER_BLOCK = 512


class _Block:
    def __init__(self, text: str) -> None:
        @lru_cache(_PHRASES_PER_BLOCK)
        def places(phrase: str) -> tuple[int, ...]:
            found = [-1]
            while (place := text.find(phrase, found[-1] + 1)) >= 0:
                found.append(place)
            return tuple(found[1:])

        self.text, self.places = text, places


class Concordance:
    """A phrase has two characters or more, and a line feed only as its first or last."""

    def __init__(self) -> None:
        self.text = ""
        self._starts: list[int] = []
        self._blocks: list[_Block] = []

    def update(self, text: str) -> None:
        """Take the text's next version. Each block ends with the line feed that opens the next."""
        earlier = iter(self._blocks)
        self.text, self._starts, self._blocks, start = text, [], [], 0
        while start < len(text) - 1:
            end = text.find("\n", start + BLOCK) + 1 or len(text)
            block = next(earlier, None)
            if not (
                block and len(block.text) == end - start and text.startswith(block.text, start)
            ):
                block = _Block(text[start:end])
            self._blocks.append(block)
            self._starts.append(start)
            start = end - 1

    def places(self, phrase: str, first: int, last: int) -> list[int]:
        """Where the phrase starts, from `first` up to `last`."""
        near = slice(bisect_right(self._starts, first) - 1, bisect_left(self._starts, last))
        return [
            start + at
            for start, block in zip(self._starts[near], self._blocks[near], strict=True)
            for at in block.places(phrase)
            if first <= start + at < last
        ]
