"""Inline markup. It counts even without the spaces that docutils asks for: Chinese omits them."""

import re

from zhubi.syntaxes.lightweight import hide_emphasis, name_key
from zhubi.text.marks import MARKUP, OPAQUE, TEXT, Marks

_ROLE = r":[A-Za-z][A-Za-z0-9_.+:-]{0,40}:"
_INLINE = re.compile(
    r"(?P<escape>\\.)|``.{1,1000}?``(?!`)"
    rf"|(?P<role>{_ROLE}|_)?`(?P<text>[^`]{{1,1000}}+)`(?P<suffix>__?|{_ROLE})?"
    r"|(?P<stars>\*\*?)(?P<stressed>[^\s*](?:[^*]{0,500}[^\s*])?)(?P=stars)"
    r"|\|[^\s|](?:[^|\n]{0,80}[^\s|])?\|_{0,2}|(?P<note> ?\[[#*]?[\w.-]{0,80}+\]_)"
    r"|(?<![^\W_])[^\W_]++(?:[-_.][^\W_]++){0,8}+__?(?!\w)",
    re.DOTALL,
)
_MAY_HAVE_MARKUP = re.compile(r"[\\`*|_]")
_TARGET = re.compile(r"\s*<[^<>]+>\Z")
_PROSE_ROLE = re.compile(
    r":(?:emphasis|strong|guilabel|menuselection|dfn|abbr|title(?:-reference)?|t):"
)
_CODE_ROLE = re.compile(r":(?:code|literal|math|samp|command|file|raw[\w-]*):|")


def mark_inline(marks: Marks, start: int, end: int, referred: frozenset[str]) -> None:
    source = marks.source
    for found in (
        _INLINE.finditer(source, start, end) if _MAY_HAVE_MARKUP.search(source, start, end) else ()
    ):
        first, last = found.span()
        if found["escape"] and marks.kinds[first + 1] == TEXT and not found[0][1].isspace():
            marks.spell(first, last, found[0][1])
        elif found["escape"] or found["note"]:
            marks.hide(first, last, MARKUP)
        elif found["stressed"] and "`" not in found["stressed"]:
            hide_emphasis(marks, first, *found.span("stressed"), last)
        elif found["stressed"]:
            marks.hide(first, found.start("stressed"))
            mark_inline(marks, *found.span("stressed"), referred)
            marks.hide(found.end("stressed"), last)
        elif found["text"] and (label_end := _label_end(found, referred)):
            hide_emphasis(marks, first, found.start("text"), label_end, last)
        else:
            marks.hide(first, last, OPAQUE)


def _label_end(found: re.Match[str], referred: frozenset[str]) -> int | None:
    """Where the prose in backquotes ends. There is none if the text is itself a name."""
    role, text = found["role"] or found["suffix"] or "", found["text"]
    target = _TARGET.search(text) if text.endswith(">") else None
    if target and target.start() and not _CODE_ROLE.fullmatch(role):
        # A link's label also names its target, for other links to use.
        is_named = role == "_" and name_key(text[: target.start()]) in referred
        return None if is_named else found.start("text") + target.start()
    return (
        found.end("text") if _PROSE_ROLE.fullmatch(role) or (role == "__" and not target) else None
    )
