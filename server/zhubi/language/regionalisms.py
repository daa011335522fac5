"""Finds another region's terms in a sentence, as words in their own right."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from zhubi.findings import Locale
from zhubi.language.cues import parse_cues, surroundings
from zhubi.language.lexicon import Kind, lexicon
from zhubi.language.passages import title_spans
from zhubi.language.scripts import HAN_RANGES, fold
from zhubi.language.search import PhraseSearch
from zhubi.language.terms import Glossary, Term, Use, load_glossary
from zhubi.language.words import Words

# The lexicon is mostly from the mainland, so a listed term counts as at least this likely.
_SHORT_TERM_SCORE = -6.2
_LONG_TERM_SCORE = -5.5
_NEIGHBOURS = 3

_INSTITUTION = re.compile(
    f"(?:(?![的是在和与及或了从到由对为向给把被让这那家个所等])[{HAN_RANGES}]){{0,5}}?"
    "(?:有限公司|股份|集团|协会|学会(?![了怎如用])|大学|学院|研究院|委员会|出版社|基金会|管理局|总局|日报)"
)
_SURNAME_TITLE = re.compile("先生|小姐|女士|教授")
_NAMING = re.compile("[称叫译]|用[语词]|说法|写作|写成")
_OPENERS, _CLOSERS = "「『“‘\"'（(", "」』”’\"'）)"


class Match(NamedTuple):
    start: int
    end: int
    term: Term


class TermFinder:
    def __init__(self, locale: Locale, glossary: Glossary) -> None:
        self._locale = locale
        self._foreign, self.native = glossary
        # A native term is searched for too, since it shields what it holds: 演算法 and 算法.
        self._search = PhraseSearch([*self._foreign, *self.native])

    def find(self, sentence: str, converting: frozenset[str] | None = None) -> list[Match]:
        """The matches in order. `converting` holds the topics of a text from the other script."""
        words = Words(fold(sentence))
        folded = words.folded
        spans = self._search.spans(folded)
        if not any(folded[start:end] in self._foreign for start, end in spans):
            return []
        taken = bytearray(len(folded))
        for start, end in title_spans(folded):
            # A title keeps its words, but conversion swaps one that the tables list whole.
            if converting is None or folded[start + 1 : end - 1] not in self._foreign:
                taken[start:end] = b"\1" * (end - start)
        matches = []
        for start, end in sorted(spans, key=lambda span: (span[0] - span[1], span[0])):
            if any(taken[start:end]) or not self._is_word(words, start, end):
                continue
            term = next(self._senses(folded, start, end, converting), None)
            if term and not _is_name(folded, end) and not _is_mentioned(folded, start, end, term):
                matches.append(Match(start, end, term))
            if term or folded[start:end] in self.native:
                taken[start:end] = b"\1" * (end - start)
        return sorted(matches)

    def _senses(
        self, folded: str, start: int, end: int, converting: frozenset[str] | None
    ) -> Iterator[Term]:
        around = surroundings(folded, start, end)
        for term in self._foreign.get(folded[start:end], ()):
            cues = parse_cues(term.cues)
            if not cues.forbid(around) and (
                term.use != Use.TWO_SENSES or cues.confirm(around, converting)
            ):
                yield term

    def _is_word(self, words: Words, start: int, end: int) -> bool:
        """Whether reading the range as one word beats every reading that cuts through it."""
        folded, known = words.folded, lexicon()
        if any(0 < at < len(folded) and _is_latin(folded[at - 1 : at + 1]) for at in (start, end)):
            return False
        first, last = words.around(start)
        if (first, last) == (start, end):
            return True
        if last >= end and self._is_other_word(folded[first:last], end - start):
            return False
        first = words.around(max(start - _NEIGHBOURS, 0))[0]
        last = words.around(min(end + _NEIGHBOURS, len(folded)) - 1)[1]

        def score(left: int, right: int) -> float:
            return known.parse(folded[first:left])[1] + known.parse(folded[right:last])[1]

        least = _SHORT_TERM_SCORE if end - start < 3 else _LONG_TERM_SCORE
        whole = score(start, end) + max(known.score(folded[start:end]), least)
        return all(whole >= score(cut, cut) for cut in range(start + 1, end))

    def _is_other_word(self, compound: str, term_length: int) -> bool:
        """Whether a longer word that holds a term is a name, or is at home in this locale."""
        word = lexicon().get(compound)
        if word is None or term_length == 1:
            return True
        here, there = (word.hans, word.hant) if self._locale == "zh-CN" else (word.hant, word.hans)
        is_name = term_length < 3 and word.kind & (Kind.PERSON | Kind.PLACE)
        return bool(is_name) or (here > 2 and here > there)


def term_finder(locale: Locale, disabled: frozenset[str], tables: tuple[str, ...]) -> TermFinder:
    # The user's tables may have changed since they were last read.
    build = _finder.__wrapped__ if tables else _finder
    return build(locale, disabled, tables)


@lru_cache(maxsize=4)
def _finder(locale: Locale, disabled: frozenset[str], tables: tuple[str, ...]) -> TermFinder:
    return TermFinder(locale, load_glossary(locale, disabled, tables))


def _is_latin(pair: str) -> bool:
    return pair.isascii() and pair.isalpha()


def _is_name(folded: str, end: int) -> bool:
    return bool(_INSTITUTION.match(folded, end) or _SURNAME_TITLE.match(folded, end))


def _is_mentioned(folded: str, start: int, end: int, term: Term) -> bool:
    """Whether the sentence is about the term, as in 滑鼠在大陸叫「鼠標」."""
    set_off = start > 0 and folded[start - 1] in _OPENERS and folded[end : end + 1] in _CLOSERS
    around = surroundings(folded, start, end)
    paired = any(fold(right) in around for right in term.rights)
    return set_off + paired + bool(_NAMING.search(around)) > 1
