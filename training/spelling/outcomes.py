"""What the labels make of an edit."""

from enum import IntEnum

from rapidfuzz.distance import OSA, Levenshtein

from training.spelling.labelled import Example
from zhubi.checks.spelling.edits import Edit, Slip, applied
from zhubi.language.passages import Span


class Outcome(IntEnum):
    FALSE = 0
    RIGHT = 1
    WRONG_FIX = 2  # at an error, but not its fix
    UNKNOWN_FIX = 3  # at an error whose fix is not known
    TASTE = 4


def mends(example: Example, edit: Edit) -> bool:
    """Whether the edit is a whole step from what was written to what was meant."""
    typed, meant = example.written, example.meant
    if typed == meant:
        return False
    edited_text = applied(typed, [edit])
    steps = OSA.distance(typed, edited_text) + OSA.distance(edited_text, meant)
    if steps > OSA.distance(typed, meant):
        return False
    around = edited_text[max(edit.start - 2, 0) : edit.start + len(edit.new) + 2]
    return edit.slip in (Slip.CHARACTER, Slip.WORD) or around in meant


def errors_of(example: Example) -> list[Span]:
    changes = Levenshtein.opcodes(example.written, example.meant)
    return [(change.src_start, change.src_end) for change in changes if change.tag != "equal"]


def outcome(example: Example, edit: Edit) -> Outcome:
    def touches(spans: tuple[Span, ...] | list[Span], slack: int) -> bool:
        return any(start < edit.end + slack and edit.start < end + slack for start, end in spans)

    if mends(example, edit):
        return Outcome.RIGHT
    if example.written != example.meant and touches(errors_of(example), 1):
        return Outcome.WRONG_FIX
    if touches(example.unmended, 1):
        return Outcome.UNKNOWN_FIX
    is_taste = touches(example.tastes, 0) or edit[:2] in example.tastes
    return Outcome.TASTE if is_taste else Outcome.FALSE
