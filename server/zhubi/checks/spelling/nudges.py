"""What is known of Chinese that tips the scale where the models are unsure."""

import re
from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from zhubi.checks.spelling.clues import clued_edits
from zhubi.checks.spelling.corrector import Ranked
from zhubi.checks.spelling.edits import Edit, Slip, applied
from zhubi.checks.spelling.fragments import is_fragment
from zhubi.checks.spelling.reranking import read_words
from zhubi.language.lexicon import Kind, Word, lexicon
from zhubi.language.readings import Sound, sound_relation
from zhubi.language.words import Words

_AFTER_A_NAME = re.compile(r"\w?(?:公司|集团|先生|女士|小姐|同学|教授|工作室|出版社)")
_IN_A_NAME, _HALF_A_WORD, _LONG_WORD, _FOREIGN_WORD = -2.2, 2.0, 1.5, -3.0
# No nudge would make an edit worth showing from below these log-odds.
_PLAUSIBLE = -4.5
# No nudge makes a fix one that is applied unasked.
_NOT_SAFE = 3.0
_REACH = 6
# A word that is this many times commoner in the other script's text belongs to the other region.
_FOREIGN = 5


def _is_word(text: str) -> bool:
    word = lexicon().get(text)
    return bool(word and word.kind & Kind.EDITED)


def _is_foreign(text: str, traditional: bool) -> bool:
    word = lexicon().get(text) or Word(0, 0, 0, 0)
    own, other = (word.hant, word.hans) if traditional else (word.hans, word.hant)
    return other > _FOREIGN * (own + 1)


def _surroundings(tokens: str, place: int) -> tuple[int, int]:
    return max(place - _REACH, 0), place + _REACH


def _completed_fragment(tokens: str, edit: Edit) -> int | None:
    """Where the fragment stands that an insertion makes a word of, if there is one."""
    for place in (edit.start - 1, edit.start) if edit.slip == Slip.MISSING else ():
        half = tokens[max(place, 0) : place + 1]
        whole = half + edit.new if place < edit.start else edit.new + half
        # A half that stands on the fragment's other side was swapped, not dropped.
        swapped = edit.new in tokens[max(place - 1, 0) : place + 2]
        if half and is_fragment(half) and _is_word(whole) and not swapped:
            words = Words(tokens)
            if words.around(place) == (place, place + 1) and not words.is_given_name(place):
                return place
    return None


def _completions(
    tokens: str, place: int, rivals: list[Ranked], traditional: bool
) -> Iterator[Ranked]:
    """That a half is missing is surer than which, and words know rare words best."""
    around = _surroundings(tokens, place)

    def merit(entry: Ranked) -> float:
        fixed = applied(tokens, [entry.edit], *around)
        foreign = _is_foreign(applied(tokens, [entry.edit], place, place + 1), traditional)
        fluency = read_words(fixed, False, False).model_score
        return entry.log_odds + 2 * fluency + _FOREIGN_WORD * foreign

    odds = sorted((entry.log_odds + _HALF_A_WORD for entry in rivals), reverse=True)
    odds[0] = float(np.logaddexp.reduce(odds))
    odds = [min(log_odds, _NOT_SAFE) for log_odds in odds]
    return map(Ranked, (entry.edit for entry in sorted(rivals, key=merit, reverse=True)), odds)


def _makes_a_long_word(tokens: str, edit: Edit, traditional: bool) -> bool:
    """Whether it joins lone characters, or words that sound the same, into one of this region."""
    old, inserts = tokens[edit.start : edit.end], edit.slip == Slip.MISSING
    alike = (sound_relation(*pair) >= Sound.OTHER_TONE for pair in zip(old, edit.new, strict=True))
    if not inserts and not (edit.keeps_length and all(alike)):
        return False
    first, last = _surroundings(tokens, edit.start)
    fixed = applied(tokens, [edit], first, last)
    start, end = Words(fixed).around(edit.start - first)
    word, written = lexicon().get(fixed[start:end]), tokens[first + start : first + end - inserts]
    if not word or len(written) < (2 if inserts else 4) or word.kind & Kind.NAME:
        return False
    is_broken = len(lexicon().segment(written)) >= (len(written) if inserts else 2)
    return is_broken and not _is_foreign(fixed[start:end], traditional)


def _may_be_verb_and_object(tokens: str, edit: Edit) -> bool:
    """As 问问题 is: a character alone, and then a word that starts with it."""
    start, end, _, slip = edit
    return slip == Slip.DOUBLED and end - start == 1 and _is_word(tokens[start : end + 1])


def _nudged(tokens: str, entry: Ranked, scored: list[Ranked], traditional: bool) -> Ranked:
    edit, log_odds = entry
    if edit.slip == Slip.SWAPPED and _is_word(edit.new):
        # 虑考 is 考虑 backwards sooner than 思考 with a character that sounds nothing like it.
        for (start, end, new, slip), rival in scored:
            inside = slip == Slip.CHARACTER and edit.start <= start < edit.end
            if inside and not sound_relation(tokens[start:end], new):
                log_odds = max(log_odds, rival + 0.1)
    elif _may_be_verb_and_object(tokens, edit):
        log_odds = min(log_odds, _NOT_SAFE)
    elif _makes_a_long_word(tokens, edit, traditional):
        log_odds += _LONG_WORD
    elif _AFTER_A_NAME.match(tokens, edit.end):
        log_odds += _IN_A_NAME
    return Ranked(edit, min(log_odds, max(entry.log_odds, _NOT_SAFE)))


def weighed(tokens: str, scored: list[Ranked], traditional: bool) -> list[Ranked]:
    """The models' edits after the nudges, and the clues' edits, best first."""
    ranked = list(clued_edits(tokens))
    by_fragment: dict[int, list[Ranked]] = defaultdict(list)
    for entry in scored:
        if entry.log_odds < _PLAUSIBLE:
            ranked.append(entry)
        elif (place := _completed_fragment(tokens, entry.edit)) is None:
            ranked.append(_nudged(tokens, entry, scored, traditional))
        else:
            by_fragment[place].append(entry)
    for place, rivals in by_fragment.items():
        ranked += _completions(tokens, place, rivals, traditional)
    return sorted(ranked, key=lambda entry: -entry.log_odds)
