"""Finds another region's terms in a sentence, as words in their own right."""

import re
from collections.abc import Iterator
from functools import lru_cache
from math import inf
from typing import NamedTuple

from zhubi.findings import Locale
from zhubi.language.boundaries import Slot
from zhubi.language.cues import is_on_topic, parse_cues, surroundings
from zhubi.language.lexicon import Kind, lexicon
from zhubi.language.names import Naming, cited_spans
from zhubi.language.passages import Span
from zhubi.language.scripts import HAN, fold
from zhubi.language.search import PhraseSearch
from zhubi.language.terms import TECHNICAL, Glossary, Term, load_glossary
from zhubi.language.usage import chance_of, is_commoner_on_the_mainland
from zhubi.language.words import Words

# How far, in log10, a term of two, three and more characters must lead as a word.
_NEEDED = {2: 2.0, 3: 0.7}
_NEEDED_IF_LONG = -1.0
# What lowers that: the term's subject, a cue, and text from its own region. A short term
# must still lead.
_ON_TOPIC = 2.5
_CUED = 1.5
_AT_HOME = 0.5
# A match that falls short by less than this is still returned, for the document to decide.
_DOUBT = 2.0

_NAMING = re.compile("[称叫译]|用[语词]|说法|写作|写成|[改换]成|[→⇒]")
_OPENERS, _CLOSERS = "「『“‘\"'（(", "」』”’\"'）)"


class Match(NamedTuple):
    start: int
    end: int
    term: Term
    lead: float  # over what a word of its length needs, in log10; below 0 it is in doubt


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
        senses = {span: term for span in spans if (term := self._sense(folded, *span, converting))}
        if not senses:
            return []
        taken = bytearray(len(folded))
        for start, end in cited_spans(folded):
            # A title keeps its words, but conversion swaps one that the tables list whole.
            if converting is None or folded[start + 1 : end - 1] not in self._foreign:
                taken[start:end] = b"\1" * (end - start)
        matches = []
        for start, end in sorted(spans, key=lambda span: (span[0] - span[1], span[0])):
            if any(taken[start:end]):
                continue
            if term := senses.get((start, end)):
                match = self._match(words, (start, end), term, senses, converting)
                if match is None or any(taken[match.start : match.end]):
                    continue
                start, end = match.start, match.end
                if not self._is_exempt(folded, match):
                    matches.append(match)
                if match.lead < 0:
                    continue
            elif not self._is_shield(words, start, end, senses):
                continue
            taken[start:end] = b"\1" * (end - start)
        return _without_overlaps(matches)

    def _sense(
        self, folded: str, start: int, end: int, converting: frozenset[str] | None
    ) -> Term | None:
        for term in self._foreign.get(folded[start:end], ()):
            cues, around = parse_cues(term.cues), surroundings(folded, start, end)
            if not cues.forbid(around) and (
                not term.use.needs_cue or cues.confirm(around, converting)
            ):
                return term
        return None

    def _match(
        self,
        words: Words,
        span: Span,
        term: Term,
        senses: dict[Span, Term],
        converting: frozenset[str] | None,
    ) -> Match | None:
        folded = words.folded
        around = surroundings(folded, *span)
        bonus = _AT_HOME * (converting is not None)
        if term.domain in TECHNICAL and is_on_topic("computing", around, converting):
            bonus += _ON_TOPIC
        elif parse_cues(term.cues).confirm(around):
            bonus += _CUED
        chance, right = chance_of(folded[slice(*span)]), fold(term.rights[0])
        for start, end in _widened(folded, span, right, senses):
            lead = self._lead(words, start, end, chance, right, bonus)
            if (start + 1, end + 1) in senses and words.around(start) == (start, start + 1):
                # In 源代碼庫 two terms make one compound, and the first is its stem.
                lead = max(lead, self._lead(words, start, end + 1, chance, bonus=bonus))
            if lead >= (-_DOUBT if (start, end) == span else 0):
                return Match(start, end, term, lead)
        return None

    def _is_shield(self, words: Words, start: int, end: int, senses: dict[Span, Term]) -> bool:
        """Whether a native term stands here, over a part of a foreign one."""
        key = words.folded[start:end]
        return (
            key in self.native
            and any(first < end and start < last for first, last in senses)
            and self._lead(words, start, end, chance_of(key)) > -_DOUBT
        )

    def _lead(
        self, words: Words, start: int, end: int, chance: float, right: str = "", bonus: float = 0
    ) -> float:
        folded = words.folded
        if any(0 < at < len(folded) and _is_latin(folded[at - 1 : at + 1]) for at in (start, end)):
            return -inf
        if any(map(str.isascii, folded[start:end])):
            return inf  # the models read every Latin word alike
        if not HAN.search(folded[max(start - 1, 0) : start] + folded[end : end + 1]):
            bonus = inf  # it has no neighbour to make another word with
        first, last = words.around(start)
        if last >= end and (first, last) != (start, end):
            compound = folded[first:last]
            if self._is_other_word(compound, end - start) or not _is_part(
                compound, start - first, end - first, chance
            ):
                return -inf
            if len(compound) == end - start + 1:
                # The term has an affix, and the two must be a word here in their turn.
                right = right and folded[first:start] + right + folded[end:last]
                start, end, chance = first, last, -inf
        needed = _NEEDED.get(end - start, _NEEDED_IF_LONG)
        return Slot(folded, start, end).margin(chance, right) - max(needed - bonus, min(needed, 0))

    def _is_other_word(self, compound: str, term_length: int) -> bool:
        """Whether a longer word that holds a term is a name, an idiom or at home in this locale."""
        word = lexicon().get(compound)
        if word is None or term_length == 1:
            return True
        if len(compound) > 3 and word.kind & Kind.MODIFIER and word.kind & Kind.EDITED:
            return True
        here = word.hans if self._locale == "zh-CN" else word.hant
        is_commoner_here = is_commoner_on_the_mainland(word) == (self._locale == "zh-CN")
        is_name = term_length < 3 and word.kind & (Kind.PERSON | Kind.PLACE)
        # 黑客攻击 is only two words, unlike 软体动物.
        is_lexical = len(compound) == term_length + 1 or word.kind & Kind.EDITED
        return bool(is_name or (is_lexical and here > 2 and is_commoner_here))

    def _is_exempt(self, folded: str, match: Match) -> bool:
        start, end, term, _ = match
        naming = Naming(folded, start, end)
        return (
            folded[start:end] == fold(term.rights[0])
            or naming.is_name()
            or (term.domain in ("names", "culture") and naming.is_in_longer_transcription())
            or _is_mentioned(folded, start, end, term)
        )


def term_finder(locale: Locale, disabled: frozenset[str], tables: tuple[str, ...]) -> TermFinder:
    # The user's tables may have changed since they were last read.
    build = _finder.__wrapped__ if tables else _finder
    return build(locale, disabled, tables)


@lru_cache(maxsize=4)
def _finder(locale: Locale, disabled: frozenset[str], tables: tuple[str, ...]) -> TermFinder:
    return TermFinder(locale, load_glossary(locale, disabled, tables))


def _widened(folded: str, span: Span, right: str, senses: dict[Span, Term]) -> Iterator[Span]:
    """The span with any neighbours that its replacement would repeat, and then without.

    網際網路 replaces all of 互聯網路, and 快閃記憶體 all of 閃存記憶體.
    """
    start, end = span
    for size in range(len(right) - 1, 0, -1):
        tail = folded[end - (size == 1) : end + size]
        if end + size <= len(folded) and right.endswith(tail):
            yield start, end + size
        if 1 < size <= start and right.startswith(folded[start - size : start]):
            yield start - size, end
    for (first, last), other in senses.items():
        if start < first < end < last and right.endswith(fold(other.rights[0])):
            yield start, last
    yield span


def _without_overlaps(matches: list[Match]) -> list[Match]:
    """In order. Only a match in doubt can overlap another, and it gives way."""
    kept: list[Match] = []
    for match in sorted(matches, key=lambda match: match.lead < 0):
        if all(match.end <= other.start or other.end <= match.start for other in kept):
            kept.append(match)
    return sorted(kept)


def _is_part(compound: str, start: int, end: int, chance: float) -> bool:
    """Whether a compound is built on a range: 激光器 is on 激光, but 木质素 not on 质素."""
    if start > 0 and end < len(compound):
        return False

    def score(*parts: str) -> float:
        return sum(lexicon().parse(part)[1] for part in parts)

    whole = score(compound[:start], compound[end:]) + max(score(compound[start:end]), chance)
    return all(whole >= score(compound[:cut], compound[cut:]) for cut in range(start + 1, end))


def _is_latin(pair: str) -> bool:
    return pair.isascii() and pair.isalpha()


def _is_mentioned(folded: str, start: int, end: int, term: Term) -> bool:
    """Whether the sentence is about the term, as in 滑鼠在大陸叫「鼠標」."""
    set_off = start > 0 and folded[start - 1] in _OPENERS and folded[end : end + 1] in _CLOSERS
    around = surroundings(folded, start, end)
    paired = any(fold(right) in around for right in term.rights)
    return set_off + paired + bool(_NAMING.search(around)) > 1
