"""What a program fills in or acts on inside a message: placeholders, tags and links."""

import re

from zhubi.syntaxes.elements import PHRASING
from zhubi.text.marks import BREAK, MARKUP, OPAQUE, Marks

_SIGN = re.compile(r"[{}%$`<&@*\]]")
_CHOICE = r"\{\s*+\w++\s*+,\s*+(?:plural|select|selectordinal)\s*+,(?:\s*+offset:\s*+\d++)?"
_HAS_CHOICE = re.compile(_CHOICE)
# ICU's `{n, plural, one {…} other {…}}`, all but the text of its branches.
_BRANCH = rf"(?P<branch>(?:{_CHOICE}|\}})\s*+=?[\w-]++\s*+\{{|\}}\s*+\}})"
_OTHERS = (
    r"\{\{[^{}]*+\}\}|[%$#]?\{[^{}]*+\}|\$t\([^()]*+\)|@(?:\.\w+)?:(?:\([^()]*+\)|[\w.-]++)"
    r"|%(?:\([^()]*+\)|\d+\$)?[-+#0]?\d{0,3}(?:\.\d+)?l{0,2}[sdfiruxXeg@]"
    r"|(?:(?<!\w):[a-z:]{1,20}:)?(?P<ticks>`{1,3})[^`]++(?P=ticks)|&#?[A-Za-z0-9]{1,32};"
    r"|<(?P<raw>c|code|kbd|pre|samp|tt|var)\b[^<>]*+>[^<]*+</(?P=raw)>"
    r"|</?(?P<tag>[A-Za-z0-9][A-Za-z0-9:-]*+)(?:\s[^<>]*+)?/?>"
    r"|(?<=\])\((?:[^()\s]|\([^()\s]*+\))++\)|(?P<emphasis>\*\*)"
)
_NOT_TEXT = re.compile(_OTHERS)
_NOT_TEXT_IN_CHOICE = re.compile(f"{_BRANCH}|{_OTHERS}")


def hide_placeholders(marks: Marks) -> None:
    source = marks.source
    if not _SIGN.search(source):
        return
    pattern = _NOT_TEXT_IN_CHOICE if _HAS_CHOICE.search(source) else _NOT_TEXT
    for found in pattern.finditer(source):
        seen_as = OPAQUE
        if found.lastgroup == "branch" or found["tag"] in ("br", "li", "p"):
            seen_as = BREAK
        elif found["emphasis"] or found["tag"] in PHRASING:
            seen_as = MARKUP
        marks.hide(*found.span(), seen_as)
