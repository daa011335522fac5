"""Tells typing from other edits, so that a word is not flagged while it is half typed."""

import re
from typing import NamedTuple

from zhubi.findings import Finding
from zhubi.text.edits import Edit

# After this long without a keystroke, the word at the cursor counts as finished.
PAUSE_SECONDS = 0.7

# What an input method shows before it commits: pinyin or zhuyin, with its separators and tones.
_SPELLING = "[A-Za-z'ㄅ-ㄯˊˇˋ˙]"
_COMPOSING = re.compile(f"{_SPELLING}+(?: {_SPELLING}+)*\\Z")
_LONGEST_COMPOSITION = 60
# A missing half can also cast doubt on the word before it.
_REACH = 2


class Keystroke(NamedTuple):
    """An edit that looks like typing."""

    start: int  # of the composition, if there is one, or else the cursor
    cursor: int
    unfinished: bool  # the word at the cursor may be half typed

    def touches(self, finding: Finding) -> bool:
        return finding.start <= self.cursor and self.start - _REACH <= finding.end


def keystroke(text: str, edit: Edit, previous: Keystroke | None) -> Keystroke | None:
    """What an edit of `text` means, given the keystroke just before it.

    A paste or a replacement is no keystroke. One character put into the middle of a sentence
    is most often a whole correction, so it leaves a word unfinished only in a run of typing.
    """
    removed, cursor = text[edit.start : edit.end], edit.start + len(edit.text)
    if max(len(removed), len(edit.text)) > _LONGEST_COMPOSITION or not (removed or edit.text):
        return None
    before = text[max(edit.start - _LONGEST_COMPOSITION, 0) : edit.start] + edit.text
    spells = _COMPOSING.match(edit.text.strip()) if edit.text else len(removed) == 1
    if spells and (composition := _COMPOSING.search(before)):
        return Keystroke(cursor - len(composition[0]), cursor, True)
    if not before[-1:].isalnum():
        return None
    follows = previous is not None and previous.cursor == edit.end
    commits = follows and bool(_COMPOSING.match(removed))
    if not commits and len(removed) + len(edit.text) > 1:
        return None
    at_open_end = not text[edit.end : edit.end + 1].isalnum()
    return Keystroke(cursor, cursor, at_open_end or commits or (follows and not removed))
