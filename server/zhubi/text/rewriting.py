"""Spells a fix into source that has markup in or beside the word, keeping that markup."""

import re
from collections.abc import Callable, Iterator
from difflib import SequenceMatcher
from itertools import combinations_with_replacement, islice, pairwise

from zhubi.text.edits import Edit

_CONTEXT = 300
_MOST_ATTEMPTS = 40
_LINE_END = re.compile(r"\r\n?")


class Writer:
    """How a fix is written in plain text. A format with markup overrides what differs."""

    # Markup around nothing, which no fix may leave behind.
    hollow = re.compile(r"^[ \t]*\r?$", re.MULTILINE)
    # The same, where the markup may go with its text.
    hollow_pair = re.compile(r"(?!)")

    def escape(self, text: str) -> str:
        """Source that reads as `text`."""
        return text

    def fits(self, source: str, edit: Edit) -> bool:
        """Whether an edit keeps to the limits of its place, such as the width of a column."""
        return True

    def fits_conversion(self, source: str, edit: Edit) -> bool:
        """The same, for an edit that will be `completed`."""
        return self.fits(source, edit)

    def completed(self, source: str, edits: list[Edit]) -> list[Edit]:
        """A conversion's edits, with those that the markup then needs."""
        return edits

    def disabling(self, file_offset: int, rule: str) -> Edit | None:
        """A suppression comment for a place, in a format where only its reader knows the room."""
        return None

    def attempts(self, source: str, places: list[int], replacement: str) -> Iterator[str]:
        return islice(spellings(source, places, replacement, self.escape), _MOST_ATTEMPTS)

    def shape(self, before: str, middle: str, after: str) -> object:
        """Something that is equal for two spellings of `middle` if they have the same markup."""
        return self._hollows(before + middle + after)

    def rewrite(self, source: str, places: list[int], replacement: str) -> str:
        """See `Prose.rewrite`."""
        edit = Edit(places[0], places[-1] + 1, self.spelling(source, places, replacement))
        return edit.text if self.fits(source, edit) else source[edit.start : edit.end]

    def spelling(self, source: str, places: list[int], replacement: str) -> str:
        start, end = places[0], places[-1] + 1
        letters = replacement.isalpha() and all(source[place].isalpha() for place in places)
        if letters and len(places) in (end - start, len(replacement)):
            return next(self.attempts(source, places, replacement))
        before, old, after = (
            _LINE_END.sub("\n", source[max(first, 0) : last])
            for first, last in pairwise((start - _CONTEXT, start, end, end + _CONTEXT))
        )
        wanted = self.shape(before, old, after)
        for spelling in self.attempts(source, places, replacement):
            if self.shape(before, _LINE_END.sub("\n", spelling), after) == wanted:
                return spelling
        # Too few characters are left for all the markup, so a pair that is now empty goes too.
        emptied, pairs = self.hollow_pair.subn("", next(self.attempts(source, places, replacement)))
        if pairs and self._hollows(before + emptied + after) <= self._hollows(before + old + after):
            return emptied
        return source[start:end]

    def _hollows(self, text: str) -> int:
        return len(self.hollow.findall(text))


def spellings(
    source: str, places: list[int], new: str, escape: Callable[[str], str]
) -> Iterator[str]:
    """Ways to share `new` among the unbroken runs of `places`, the most faithful first."""
    cuts = [index for index in range(1, len(places)) if places[index] != places[index - 1] + 1]
    gaps = [source[places[cut - 1] + 1 : places[cut]] for cut in cuts]
    aligned = _aligned_cuts("".join(source[place] for place in places), new, cuts)

    def spell(new_cuts: tuple[int, ...]) -> str:
        shares = [escape(new[first:last]) for first, last in pairwise((0, *new_cuts, len(new)))]
        return "".join(share + gap for share, gap in zip(shares, [*gaps, ""], strict=True))

    yield spell(aligned)
    others = islice(combinations_with_replacement(range(len(new) + 1), len(cuts)), 2000)
    distances = ((sum(abs(a - b) for a, b in zip(aligned, o, strict=True)), o) for o in others)
    yield from (spell(other) for distance, other in sorted(distances) if distance)


def _aligned_cuts(old: str, new: str, cuts: list[int]) -> tuple[int, ...]:
    """Where cuts in `old` fall in `new`. An inserted character joins the one before it."""
    if len(old) == len(new):
        return tuple(cuts)
    moved = {}
    for _, start, end, new_start, new_end in SequenceMatcher(None, old, new, False).get_opcodes():
        moved.update({at: min(new_start + at - start, new_end) for at in range(start, end)})
    return tuple(moved[cut] for cut in cuts)
