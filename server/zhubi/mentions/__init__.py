"""Tells a word that a text talks about from one that it uses, for every rule and for conversion."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from functools import cached_property, lru_cache

from zhubi.findings import Finding
from zhubi.language.scripts import fold
from zhubi.mentions.cues import MARK_TALK
from zhubi.mentions.listings import Listing, is_cell, listings_of
from zhubi.mentions.passage import REACH, Standing, has_twin_line, standing_in
from zhubi.text.edits import Edit
from zhubi.text.prose import Prose

__all__ = ["Mentions", "Standing"]

# How far into the source the examples may run on after talk of punctuation.
_TALK_REACH = 2000


class Mentions:
    """Cheap enough for every keystroke: a verdict is cached by the text around the word."""

    def __init__(self, prose: Prose) -> None:
        self._prose = prose

    def standing(self, start: int, end: int, rights: tuple[str, ...]) -> Standing:
        """How a range of the prose stands there. `rights` are what might replace it."""
        first = max(start - REACH, 0)
        place = self._prose.text[first : end + REACH], start - first, end - first, rights
        standing = standing_in(*place, False)
        if standing is Standing.USED and not self._listings:
            return standing
        if standing is Standing.UNCLEAR and self._is_emphasised(start, end):
            standing = standing_in(*place, True)
        if standing is Standing.UNCLEAR and has_twin_line(*place) and is_cell(self._prose, start):
            return Standing.MENTIONED
        listing = self.listing_at(start)
        if listing and listing.shows(self._prose, start, end):
            return Standing.MENTIONED
        return Standing.USED if standing is Standing.UNCLEAR else standing

    def shown_marks(self, finding: Finding) -> Iterator[Edit]:
        """Those of a punctuation finding's ranges in the source that are examples."""
        if not self._talk_of_marks:
            return
        edits = finding.edits or [Edit(finding.start, finding.end, "")]
        for first, last in self._talk_of_marks:
            for edit in edits[bisect_left(edits, (first,)) : bisect_left(edits, (last,))]:
                start, end = map(self._prose.offset_near, self._prose.in_file(edit)[:2])
                if start < end and self.standing(start, end, (edit.text,)) is Standing.MENTIONED:
                    yield edit

    def listing_at(self, place: int) -> Listing | None:
        """The innermost table or list of errata, or of regional forms, around a place."""
        return next((at for at in reversed(self._listings) if at.start <= place < at.end), None)

    @cached_property
    def _listings(self) -> list[Listing]:
        return listings_of(self._prose)

    @cached_property
    def _talk_of_marks(self) -> list[tuple[int, int]]:
        """Where in the source marks may be examples. A book may have thousands elsewhere."""
        prose = self._prose
        listed = {
            number
            for start, end, *_ in self._listings
            for number in range(
                bisect_right(prose.starts, start) - 1, bisect_left(prose.starts, end)
            )
        }
        bounds, ranges = [*prose.source_starts, len(prose.source)], [(0, 0)]
        for number, fragment in enumerate(prose.fragments):
            if number in listed or _talks_of_marks(fragment.text):
                first, last = bounds[number], bounds[number + 1] + _TALK_REACH
                ranges.append((max(first, ranges[-1][1]), last))
        return ranges[1:]

    def _is_emphasised(self, start: int, end: int) -> bool:
        """Whether markup stands on both sides, as quotation marks might."""
        first, last = self._prose.source_offset(start), self._prose.source_offset(end - 1)
        if not first or last is None:
            return False
        source = self._prose.source
        return source[first - 1] in "*_=>{" and source[last + 1 : last + 2] in tuple("*_=<}")


@lru_cache(maxsize=4096)
def _talks_of_marks(text: str) -> bool:
    return MARK_TALK.search(fold(text))
