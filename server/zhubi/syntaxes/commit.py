"""The prose of a Git message: not its comments, its sign-offs or the diff below it."""

import re

from zhubi.syntaxes.plain import LINE, mark_lines
from zhubi.text.marks import BREAK
from zhubi.text.prose import Prose, body_start

_SCISSORS = re.compile(r"^(?:(\S) -{8,} >8 -{8,}|diff --git )", re.MULTILINE)
_TRAILER = r"[A-Za-z-]+-[Bb]y: |Cc: "


def read(text: str, _variant: str) -> Prose:
    start = body_start(text)
    message = text[start:]
    scissors = _SCISSORS.search(message)
    message = message[: scissors.start()] if scissors else message
    comment = re.escape((scissors and scissors[1]) or "#")
    skipped = re.compile(rf"^(?:{comment}|{_TRAILER})", re.MULTILINE)
    lines = [line for line in LINE.finditer(message) if not skipped.match(message, line.start())]
    marks = mark_lines(message, lines)
    if len(lines) > 1:
        marks.kinds[lines[0].end()] = BREAK  # the subject stands alone
    return Prose(text, [marks.fragment()], [start])
