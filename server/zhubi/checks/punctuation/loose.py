"""Pairs across paragraphs the halves that their own paragraphs left over."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from zhubi.checks.base import Flag
from zhubi.checks.punctuation import rules
from zhubi.checks.punctuation.pairs import CLOSER_OF, OPENER_OF, QUOTATION_MARKS
from zhubi.checks.punctuation.paragraph import Paragraph, flag
from zhubi.checks.punctuation.widths import widen
from zhubi.text.patterns import lazy
from zhubi.text.prose import Prose

# In lines of prose. A wrapped line that ends a sentence counts as one.
_SPEECH_REACH = 40
_REACH = 8
_BLANK_LINE = lazy(r"\n[ \t>]*\r?\n")
_INDENT = lazy(r"\s*")


class Loose(NamedTuple):
    place: int  # in the prose
    is_speech: bool  # it opens a quotation where a sentence can start
    is_chinese: bool

    @classmethod
    def at(cls, paragraph: Paragraph, place: int) -> "Loose":
        mark, before = paragraph.view[place], paragraph.before(place).strip()
        is_speech = mark in QUOTATION_MARKS[::2] and before in "：:，,。！？"
        # A half-width bracket among Latin words is part of some code or formula.
        near = paragraph.has_han(max(place - 4, 0), place + 5)
        is_chinese = not paragraph.is_foreign(place) and (near or not mark.isascii())
        return cls(paragraph.start + place, is_speech, is_chinese)


def unpaired(prose: Prose, halves: Iterable[Loose]) -> Iterator[Flag]:
    """Flags in the source for the halves that no nearby paragraph completes."""
    text, lone = prose.text, []
    waiting: dict[str, list[Loose]] = defaultdict(list)
    for half in halves:
        mark = widen(text[half.place])
        opened = waiting[OPENER_OF.get(mark, mark)]
        if mark in CLOSER_OF:
            opened.append(half)
        elif opened and _reaches(text, opened[-1], half.place):
            opened.pop()
        else:
            lone.append(half)
    lone += [half for opened in waiting.values() for half in opened if not _goes_on(prose, half)]
    for half in lone:
        mark, at = text[half.place], prose.source_offset(half.place)
        if half.is_chinese and at is not None:
            why = rules.UNCLOSED if mark in CLOSER_OF else rules.UNOPENED
            other = CLOSER_OF.get(mark) or OPENER_OF[mark]
            yield flag((at, at + 1), rules.UNPAIRED, why.format(mark=mark, other=other), ())


def _reaches(text: str, opener: Loose, place: int) -> bool:
    return text.count("\n", opener.place, place) <= (_SPEECH_REACH if opener.is_speech else _REACH)


def _goes_on(prose: Prose, opener: Loose) -> bool:
    """Whether the next paragraph opens the quotation again, as each of a long one does."""
    text, end = prose.text, opener.place
    for line in range(_REACH if opener.is_speech else 0):
        if (end := text.find("\n", end + 1)) < 0:
            break
        last, first = prose.source_offset(end - 1), prose.source_offset(end + 1)
        is_paragraph = not (last and first) or _BLANK_LINE.search(prose.source, last, first)
        indent = _INDENT.match(text, end)
        if (
            (is_paragraph or not line)
            and indent
            and text.startswith(text[opener.place], indent.end())
        ):
            return True
        if is_paragraph:
            break
    return False
