"""Tells a word that a text talks about from one that it uses, for every rule and for conversion."""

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
        if not self._talks_of_marks:
            return
        for edit in finding.edits or [Edit(finding.start, finding.end, "")]:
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
    def _talks_of_marks(self) -> bool:
        """A book may have thousands of flagged marks, and few books show any as examples."""
        return bool(self._listings) or any(_talks_of_marks(f.text) for f in self._prose.fragments)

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
