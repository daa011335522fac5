"""CriticMarkup: the prose is the text as revised, and what is struck out stays as it is."""

import re

from zhubi.text.marks import CODE, MARKUP, OPAQUE, Marks

OPENER = r"\{(?:--|\+\+|~~|==|>>)"
_CLOSERS = {"{--": "--}", "{++": "++}", "{~~": "~~}", "{==": "==}", "{>>": "<<}"}
_CLOSER_PATTERNS = {opener: re.compile(re.escape(closer)) for opener, closer in _CLOSERS.items()}
_LONGEST = 5000


def mark_revision(marks: Marks, start: int) -> int | None:
    """Mark the change whose `OPENER` is at `start`, and return where its live text starts."""
    source = marks.source
    opener = source[start : start + 3]
    closer = source.find(_CLOSERS[opener], start + 3, start + _LONGEST)
    if closer < 0 or marks.kinds[closer] == CODE:
        if len(source) < start + _LONGEST:
            marks.awaited.add(_CLOSER_PATTERNS[opener])
        return None
    end = closer + 3
    if opener == "{>>":
        return marks.hide(start, end, MARKUP)
    arrow = source.find("~>", start + 3, closer) if opener == "{~~" else -1
    if opener in ("{--", "{~~") and arrow < 0:
        return marks.hide(start, end, OPAQUE)
    marks.hide(closer, end)
    return marks.hide(start, start + 3) if arrow < 0 else marks.hide(start, arrow + 2, OPAQUE)
