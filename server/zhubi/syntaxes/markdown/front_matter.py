"""Finds the metadata at the top of a Markdown file, and the language that it names."""

import re

_END = r"[ \t]*(?:\r?\n|\Z)"
_LINES = r"(?:.*\n)*?"
_FRONT_MATTER = re.compile(
    # Two rules with prose between them are not YAML: that starts with a key, after any comments.
    rf"\s*?---{_END}(?=(?:[ \t\r]*+(?:#.*)?\n)*+(?:---|[ \t]*(?:\{{|[^\s:，。][^\n:，。]*:)))"
    rf"{_LINES}(?:---|\.\.\.){_END}"
    rf"|\s*?\+\+\+{_END}{_LINES}\+\+\+{_END}"
    rf"|;;;{_END}{_LINES};;;{_END}"
    rf'|\{{\s*"{_LINES}\}}{_END}'
    # Hexo lets the opening rule be left out.
    rf"|(?:title|layout|date): .*\n(?:(?:[\w-]+:|[ \t-]+[^\s-]).*\n)*+---{_END}"
)
_LANGUAGE = re.compile(
    r"""^(?:[ \t]*"|'?)lang(?:uage)?["']?[ \t]*[:=][ \t]*["']?([A-Za-z][\w-]*)""",
    re.MULTILINE | re.IGNORECASE,
)


def read_front_matter(text: str, start: int) -> tuple[int, str | None]:
    """Where the body starts, and the `lang` of the front matter before it."""
    front_matter = _FRONT_MATTER.match(text, start)
    if front_matter is None:
        return start, None
    language = _LANGUAGE.search(front_matter[0])
    return front_matter.end(), language[1] if language else None
