"""Finds the metadata at the top of a Markdown file, its language and its prose."""

import re

from zhubi.syntaxes.identifiers import hide_non_prose
from zhubi.text.marks import BREAK, OPAQUE, TEXT, WRAP, Marks
from zhubi.text.patterns import lazy
from zhubi.text.prose import Fragment

_END = r"[ \t]*(?:\r?\n|\Z)"
_LINES = r"(?:.*\n)*?"
_FRONT_MATTER = lazy(
    # Two rules with prose between them are not YAML: that starts with a key, after any comments.
    rf"\s*?---{_END}(?=(?:[ \t\r]*+(?:#.*)?\n)*+(?:---|[ \t]*(?:\{{|[^\s:，。][^\n:，。]*:)))"
    rf"{_LINES}(?:---|\.\.\.){_END}"
    rf"|\s*?\+\+\+{_END}{_LINES}\+\+\+{_END}"
    rf"|;;;{_END}{_LINES};;;{_END}"
    rf'|\{{\s*"{_LINES}\}}{_END}'
    # Hexo lets the opening rule be left out.
    rf"|(?:title|layout|date): .*\n(?:(?:[\w-]+:|[ \t-]+[^\s-]).*\n)*+---{_END}"
)
_LANGUAGE = lazy(
    r"""^(?:[ \t]*"|'?)lang(?:uage)?["']?[ \t]*[:=][ \t]*["']?([A-Za-z][\w-]*)""",
    re.MULTILINE | re.IGNORECASE,
)
_PROSE_KEY = "(?:title|subtitle|description|summary|abstract|excerpt)"
_ENTRY = lazy(
    rf"""^(?:{_PROSE_KEY}|'{_PROSE_KEY}'|[ \t{{]*"{_PROSE_KEY}")[ \t]*(?::[ \t]*|=[ \t]*)(?:"""
    r'"""(?P<long>(?:[^"\\]|\\.|"(?!""))*+)"""'
    r"|'''(?P<literal>(?:[^']|'(?!''))*+)'''"
    r'|"(?P<double>(?:[^"\\]|\\.)*+)"'
    r"|'(?P<single>(?:[^']|'')*+)'"
    r"|[|>][^\n]*+(?P<block>(?:\n(?:[ \t][^\n]*+|\r?(?=\n)))*+)"
    r"|(?P<plain>(?:\r?\n[ \t]+(?!- |[\w-]+:\s))?[^\s\[{&*!#](?:[^\n#]|(?<!\s)#|\n[ \t]+)*+))",
    re.MULTILINE | re.IGNORECASE | re.DOTALL,
)
_LINE = lazy(r"\S(?:[^\r\n]*\S)?")
_COMMENT = lazy(r"(?<!\S)# *zhubi-[^\r\n]*")
_NOT_TEXT = lazy(r"\\(?:u[0-9A-Fa-f]{4}|.)|''|`[^`\n]+`|\{\{[^{}\n]*\}\}|\$[^$\s]+\$|<[^<>\n]+>")


def read_front_matter(text: str, start: int) -> tuple[int, str | None]:
    """Where the body starts, and the `lang` of the front matter before it."""
    front_matter = _FRONT_MATTER.match(text, start)
    if front_matter is None:
        return start, None
    language = _LANGUAGE.search(front_matter[0])
    return front_matter.end(), language[1] if language else None


def front_matter_prose(front_matter: str) -> Fragment:
    """The title and the descriptions. Other values, such as tags and slugs, are identifiers."""
    marks = Marks(front_matter)
    for entry in _ENTRY.finditer(front_matter):
        start, end = entry.span(entry.lastgroup or 0)
        marks.kinds[entry.start()] = BREAK
        for line in _LINE.finditer(front_matter, start, end):
            marks.fill(*line.span(), TEXT)
            marks.fill(line.end(), line.end() + 1, WRAP)
        for markup in _NOT_TEXT.finditer(front_matter, start, end):
            marks.hide(*markup.span(), OPAQUE)
    marks.comments += (comment.span() for comment in _COMMENT.finditer(front_matter))
    hide_non_prose(marks)
    return marks.fragment()
