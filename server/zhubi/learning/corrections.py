"""Mines `wrong#right` entries from the small changes between versions of a text."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from zhubi.language.scripts import HAN_RUN, fold
from zhubi.learning.slips import is_slip, is_wanted
from zhubi.learning.words import GRAMMAR, word_spans
from zhubi.text.edits import Edit

_LONGEST_CHANGE = 2
_LONGEST_CLAUSE = 200
_MOST_CHANGES_IN_A_CLAUSE = 2
# A version that changes more clauses than this is a rewrite or a conversion.
_MOST_CLAUSES = 500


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
        if (wrong, right) not in undone
        and is_slip(wrong, right, examples[wrong, right])
        and not is_wanted(wrong, right, times, current)
    ]
    # Of two right forms, neither can be applied unasked. An entry whose right side is
    # another's wrong side would never settle.
    wrongs = Counter(correction.wrong for correction in corrections)
    settled = [c for c in corrections if wrongs[c.wrong] == 1 and c.right not in wrongs]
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
