"""Spells a fix into source that has markup in or beside the word, keeping that markup."""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import combinations_with_replacement, islice, pairwise

import pyromark

from zhubi.text.markdown.commonmark import OPTIONS

_CONTEXT = 300
_MOST_ATTEMPTS = 40
_PUNCTUATION = re.compile(r"([!-/:-@\[-`{-~])")
_INDENT = re.compile(r"^[ \t]+", re.MULTILINE)
_CELL_BORDER = re.compile(r"(?<!\\)\|")
_BLANK_LINE = re.compile(r"\n[ \t]*\n")
# Markup around nothing, some of which the parser would not notice.
_HOLLOW = re.compile(
    r"\*{4}|_{4}|~{4}|={4}|\[\]|\|\]\]|\{\||<(\w+)[^<>]*></\1>|<ruby><|^[ \t>]*\r?$", re.MULTILINE
)
_HOLLOW_PAIR = re.compile(r"(\*{1,3}|_{1,3}|~~|==)\1|<(\w+)[^<>]*></\2>|\[\]\([^()]*\)")


def rewrite(source: str, places: list[int], replacement: str, is_markdown: bool) -> str:
    """See `Prose.rewrite`."""
    start, end = places[0], places[-1] + 1
    old = "".join(source[place] for place in places)
    letters = old.isalpha() and replacement.isalpha()
    if end - start == len(places) and (letters or not is_markdown):
        return replacement
    spellings = _spellings(source, places, old, replacement)
    if letters and len(old) == len(replacement):
        return next(spellings)
    before, after = source[max(start - _CONTEXT, 0) : start], source[end : end + _CONTEXT]

    def shape(middle: str) -> object:
        text = re.sub(r"\r\n?", "\n", before + middle + after)
        hollows = len(_HOLLOW.findall(text))
        if not is_markdown:
            return hollows
        # The parser drops a surplus cell without a trace.
        cells = len(_CELL_BORDER.findall(text)) if "|" in before + after else 0
        return hollows, cells, _structure(before, middle, after)

    wanted = shape(source[start:end])
    tried = list(islice(spellings, _MOST_ATTEMPTS))
    if is_markdown and _PUNCTUATION.search(replacement):
        tried.append(next(_spellings(source, places, old, replacement, escape=True)))
    for spelling in tried:
        if shape(spelling) == wanted:
            return spelling
    # Too few characters are left for all the markup, so a pair that is now empty goes too.
    emptied = _HOLLOW_PAIR.sub("", tried[0])
    if emptied != tried[0] and len(_HOLLOW.findall(before + emptied + after)) <= len(
        _HOLLOW.findall(before + source[start:end] + after)
    ):
        return emptied
    return source[start:end]


def _spellings(
    source: str, places: list[int], old: str, new: str, escape: bool = False
) -> Iterator[str]:
    """Ways to share `new` among the unbroken runs of `places`, the most faithful first."""
    cuts = [index for index in range(1, len(places)) if places[index] != places[index - 1] + 1]
    gaps = [source[places[cut - 1] + 1 : places[cut]] for cut in cuts]
    aligned = _aligned_cuts(old, new, cuts)

    def spell(new_cuts: tuple[int, ...]) -> str:
        shares = [new[first:last] for first, last in pairwise((0, *new_cuts, len(new)))]
        if escape:
            shares = [_PUNCTUATION.sub(r"\\\1", share) for share in shares]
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


def _structure(before: str, middle: str, after: str) -> list[object]:
    """The elements that the parser finds in the paragraph around `middle`, without their text."""
    before, middle, after = (re.sub(r"\r\n?", "\n", part) for part in (before, middle, after))
    text = _BLANK_LINE.split(before)[-1] + middle + _BLANK_LINE.split(after)[0]
    text = _INDENT.sub("", text).encode(errors="replace").decode()
    events = pyromark.events(text, options=OPTIONS)
    return [event for event in events if not (isinstance(event, dict) and "Text" in event)]
