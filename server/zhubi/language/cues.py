"""Conditions on the words around a term, as the tables write them."""

import re
from functools import cache

from zhubi.language.resources import read_table
from zhubi.language.scripts import fold

_REACH = 24


@cache
def topics() -> dict[str, re.Pattern[str]]:
    """For each topic, a pattern that finds its words in folded text."""
    rows = read_table("regions/topics.txt", 2)
    return {name: re.compile(words.replace(" ", "|")) for name, words in rows}


def topics_of(folded: str) -> frozenset[str]:
    """The topics that a whole text keeps returning to."""
    found = {name: words.findall(folded) for name, words in topics().items()}
    return frozenset(
        name for name, hits in found.items() if len(set(hits)) > 1 and len(hits) * 250 > len(folded)
    )


class Cues:
    """Space-separated cues, in either script.

    `word` holds if it is near the term, and `word_` or `_word` if it is next to it. `@topic`
    holds if a word of that topic is near. `+topic` holds only when text on that topic is
    converted from the other script, and a bare `+` whenever any text is. `!` makes a cue a veto.
    """

    def __init__(self, written: str) -> None:
        cues = fold(written).split()
        self._vetoes = [cue[1:] for cue in cues if cue[0] == "!"]
        self._when_converting = [cue[1:] for cue in cues if cue[0] == "+"]
        self._cues = [cue for cue in cues if cue[0] not in "!+"]

    def __bool__(self) -> bool:
        """Whether anything is asked for, vetoes apart."""
        return bool(self._cues)

    def forbid(self, around: str) -> bool:
        return any(_holds(cue, around) for cue in self._vetoes)

    def confirm(self, around: str, converting: frozenset[str] | None = None) -> bool:
        """`converting` holds the document's topics, if it is being converted."""
        return any(_holds(cue, around) for cue in self._cues) or (
            converting is not None
            and any(
                not topic or is_on_topic(topic, around, converting)
                for topic in self._when_converting
            )
        )


def is_on_topic(topic: str, around: str, converting: frozenset[str] | None) -> bool:
    return topic in (converting or ()) or _holds("@" + topic, around)


def surroundings(folded: str, start: int, end: int) -> str:
    """The text near a range, with `_` in the range's place."""
    sides = folded[max(start - _REACH, 0) : start], folded[end : end + _REACH]
    return "_".join(side.replace("_", "-").replace(" ", "") for side in sides)


def _holds(cue: str, around: str) -> bool:
    return bool(topics()[cue[1:]].search(around)) if cue.startswith("@") else cue in around


parse_cues = cache(Cues)
