"""TeX mathematics, told apart from prices, shell variables and escaped brackets."""

import re

from zhubi.syntaxes.markdown.scanner import Scanner
from zhubi.text.marks import OPAQUE
from zhubi.text.patterns import lazy

_DOLLAR = lazy(r"(?<!\\)\$")
_DOLLARS = lazy(r"(?<!\\)\$\$")
_BRACKET_ENDS = {"(": re.compile(r"\\\)"), "[": re.compile(r"\\\]")}
_ENVIRONMENT = lazy(r"\\(begin|end)\{[A-Za-z]+\*?\}")
_ENVIRONMENT_END = lazy(r"\\end\{")
_TEX = lazy(r"\\[A-Za-z]{2}|[_^]\{|\w\^\w")
_OPERATOR = lazy(r"[=+<>^_×÷]|[A-Za-z]\(")
_PAUSE = lazy("[，。；！？、]")
_ALPHANUMERIC = lazy("[A-Za-z0-9]")
_LONGEST_BRACKETED = 2000


def mark_display(scanner: Scanner, start: int) -> int | None:
    closer = scanner.block_end(_DOLLARS, start, start + 2)
    return scanner.hide_foreign(start, closer.end()) if closer else None


def mark_inline(scanner: Scanner, start: int) -> int | None:
    source = scanner.source
    closer = scanner.inline_end(_DOLLAR, start + 1)
    if closer is None:
        return None
    body, end = source[start + 1 : closer.start()], closer.end()
    if _is_formula(body, source[max(start - 1, 0) : start], source[end : end + 1]):
        return scanner.marks.hide(start, end, OPAQUE)
    return None


def _is_formula(body: str, before: str, after: str) -> bool:
    """Whether the text between two dollar signs is one, given the characters outside them."""
    if not body or (after.isdigit() and after.isascii() and not _TEX.search(body)):
        return False
    spaced = body[0].isspace(), body[-1].isspace()
    if _TEX.search(body):
        return True
    if body.isascii():
        return spaced != (False, True) or not body[0].isdigit()
    if before.isdigit() or _ALPHANUMERIC.match(after) or spaced[0] != spaced[1]:
        return False
    if body[0].isdigit():
        return bool(_OPERATOR.search(body)) and not _PAUSE.search(body)
    if spaced[0] or _PAUSE.search(body):
        return bool(_OPERATOR.search(body)) and "。" not in body
    return True


def mark_bracketed(scanner: Scanner, start: int) -> int | None:
    r"""`\(…\)` and `\[…\]`, which are also how Markdown escapes a bracket."""
    closer = scanner.inline_end(_BRACKET_ENDS[scanner.source[start + 1]], start + 2)
    if closer is None or closer.start() - start > _LONGEST_BRACKETED:
        return None
    for sign in (_TEX, _OPERATOR):
        if (match := scanner.find(sign, start + 2)) and match.end() <= closer.start():
            return scanner.hide_foreign(start, closer.end())
    return None


def mark_environment(scanner: Scanner, start: int) -> int | None:
    if not scanner.block_end(_ENVIRONMENT_END, start, start):
        return None
    depth, end = 0, None
    for command in _ENVIRONMENT.finditer(scanner.source, start):
        depth += 1 if command[1] == "begin" else -1
        end = command.end()
        if depth == 0:
            break
    else:
        scanner.marks.awaited.add(_ENVIRONMENT_END)
    return scanner.hide_foreign(start, end) if end else None
