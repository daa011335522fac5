"""Mines `wrong#right` entries from the small changes between versions of a text."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from zhubi.language.lexicon import lexicon
from zhubi.language.readings import Sound, sound_relation
from zhubi.language.scripts import HAN_RUN, fold
from zhubi.language.shapes import shape_similarity
from zhubi.learning.words import GRAMMAR, is_ordinary_word, log_frequency, word_spans
from zhubi.text.edits import Edit

_LONGEST_CHANGE = 2
_LONGEST_CLAUSE = 200
_MOST_CHANGES_IN_A_CLAUSE = 2
# A version that changes more clauses than this is a rewrite or a conversion.
_MOST_CLAUSES = 500
_ALIKE = 0.5
_NUMERALS = frozenset("〇零一二两兩三四五六七八九十百千万萬亿億")
_REPEAT = re.compile(r"(..?)\1")
# Log frequencies: of a word that no project can do without, of a string that turns up in sound
# text too, and of each character in a name.
_EVERYDAY, _FREQUENT, _NAME_LIKE = -4.3, -6.5, -3.2


class Correction(NamedTuple):
    wrong: str
    right: str
    times: int
    example: str  # a clause as it stood before


def find_corrections(
    versions: Iterable[tuple[str, str]], current: Sequence[str]
) -> list[Correction]:
    """The corrections between older and newer prose that can be applied anywhere.

    `current` is the project's prose today, which may show that a word is still wanted.
    """
    counts: Counter[tuple[str, str]] = Counter()
    examples = {}
    undone: set[tuple[str, str]] = set()
    for old, new in versions:
        for before, after in _changed_clauses(old, new):
            undone.update(_changed_words(after, before))
            for pair in _changed_words(before, after):
                counts[pair] += 1
                examples[pair] = before
    corrections = [
        Correction(wrong, right, times, examples[wrong, right])
        for (wrong, right), times in counts.items()
        # Editors who change a pair both ways accept both spellings.
        if (wrong, right) not in undone and _holds_anywhere(wrong, right, times, current)
    ]
    # An entry whose right side is another's wrong side would never settle.
    wrongs = {correction.wrong for correction in corrections}
    settled = [correction for correction in corrections if correction.right not in wrongs]
    return sorted(settled, key=lambda correction: (-correction.times, correction))


def _changed_clauses(old: str, new: str) -> Iterator[tuple[str, str]]:
    """Each run of Chinese that went, with the most similar one that came."""
    before, after = Counter(HAN_RUN.findall(old)), Counter(HAN_RUN.findall(new))
    gone, come = before - after, after - before
    if max(len(gone), len(come)) > _MOST_CLAUSES:
        return
    characters = {clause: set(clause) for clause in come if len(clause) <= _LONGEST_CLAUSE}
    for clause, times in gone.items():
        own = set(clause)
        near = [
            (SequenceMatcher(None, clause, other, autojunk=False).ratio(), other)
            for other, others in characters.items()
            if abs(len(other) - len(clause)) <= _LONGEST_CHANGE
            and len(own - others) <= min(_LONGEST_CHANGE * _MOST_CHANGES_IN_A_CLAUSE, len(own) / 2)
        ]
        if near:
            other = max(near)[1]
            yield from [(clause, other)] * min(times, come[other])


def _changed_words(old: str, new: str) -> Iterator[tuple[str, str]]:
    """Each small change, widened to the words of `new` that it touches."""
    changes = _changes(old, new)
    if len(changes) > _MOST_CHANGES_IN_A_CLAUSE:
        return
    spans = word_spans(new)
    for start, end, new_start, new_end in changes:
        if max(end - start, new_end - new_start) > _LONGEST_CHANGE:
            continue
        first, last = _widen(new, spans, new_start, new_end)
        head, tail = new[first:new_start], new[new_end:last]
        if old.endswith(head, 0, start) and old.startswith(tail, end):
            yield head + old[start:end] + tail, new[first:last]


def _changes(old: str, new: str) -> list[tuple[int, int, int, int]]:
    head = Edit(0, len(old), new).narrowed(old).start
    if old[head : head + 2] == new[head : head + 2][::-1] and old[head + 2 :] == new[head + 2 :]:
        return [(head, head + 2, head, head + 2)]  # a swap, which a diff takes for two changes
    opcodes = SequenceMatcher(None, old, new, autojunk=False).get_opcodes()
    return [opcode[1:] for opcode in opcodes if opcode[0] != "equal"]


def _widen(text: str, spans: list[tuple[int, int]], start: int, end: int) -> tuple[int, int]:
    touched = [(a, b) for a, b in spans if a < end and start < b]
    # Something was cut out between two words.
    touched = touched or [(a, b) for a, b in spans if a == start or b == start]
    first, last = touched[0][0], touched[-1][1]
    if last - first > 1:
        return first, last
    # One character is no entry. It may be part of a name, with the odd characters beside it.
    odd = {a for a, b in spans if b - a == 1 and fold(text[a]) not in GRAMMAR}
    while first - 1 in odd and last - first < 3:
        first -= 1
    while last in odd and last - first < 3:
        last += 1
    return first, last


def _holds_anywhere(wrong: str, right: str, times: int, current: Sequence[str]) -> bool:
    if min(len(wrong), len(right)) < 2 or fold(wrong) == fold(right):
        return False
    if set(wrong) ^ set(right) and set(wrong) ^ set(right) <= _NUMERALS:
        return False
    frequency, slip = log_frequency(wrong), _is_slip(wrong, right)
    if is_ordinary_word(wrong):
        # A real word is wrong only where a project has made a habit of replacing it.
        habit = times > max(_uses(wrong, right, current), 1)
        return habit and slip and frequency < _EVERYDAY
    if frequency > _FREQUENT:
        likelier = is_ordinary_word(right) and log_frequency(right) > frequency + 1
        return slip and likelier and times >= _uses(wrong, right, current)
    if _is_doubled(wrong, right):
        return not any(is_ordinary_word(char * 2) and char * 2 in wrong for char in right)
    if right in wrong:
        return False  # the extra character belongs to the word beside it as often as not
    if all(end - start > 1 for start, end in word_spans(wrong)) and fold(wrong) not in lexicon():
        return slip and len(wrong) == len(right)  # otherwise, sound words put another way
    is_whole = fold(right) in lexicon() or frequency < _NAME_LIKE * len(wrong)
    return is_whole and (slip or times > 1)


def _uses(wrong: str, right: str, current: Sequence[str]) -> int:
    return sum(text.replace(right, "\n").count(wrong) for text in current)


def _is_doubled(wrong: str, right: str) -> bool:
    return wrong != right and _REPEAT.sub(r"\1", wrong) == right


def _is_slip(wrong: str, right: str) -> bool:
    """Whether one could have been written in trying to write the other."""
    if len(wrong) != len(right) or sorted(wrong) == sorted(right):
        by_one = abs(len(wrong) - len(right)) <= 1
        return by_one and log_frequency(wrong) < log_frequency(right) - 2
    return all(
        a == b or sound_relation(a, b) > Sound.NONE or shape_similarity(a, b) >= _ALIKE
        for a, b in zip(wrong, right, strict=True)
    )
