"""Says which parts of a document are prose."""

import re
from collections.abc import Iterable

from zhubi.text import markdown, plain
from zhubi.text.markdown.front_matter import read_front_matter
from zhubi.text.prose import Fragment, Prose, Syntax
from zhubi.text.stretches import read_stretches

_MARKDOWN = ("md", "markdown", "mdown", "mdwn", "mkd", "mkdn", "qmd", "rmd")
_EXTENSIONS: dict[str, Syntax] = {
    **dict.fromkeys(_MARKDOWN, "markdown"),
    "mdx": "mdx",
    "text": "plain",
    "txt": "plain",
}
_COMMIT_FILES = {"COMMIT_EDITMSG", "MERGE_MSG", "SQUASH_MSG", "TAG_EDITMSG"}
_LONE_CR = re.compile(r"\r(?!\n)")


def syntax_of(name: str) -> Syntax | None:
    """The syntax that a file's name or path implies, if it is one that holds prose."""
    name = name.replace("\\", "/").rpartition("/")[2]
    if name in _COMMIT_FILES:
        return "commit"
    _, dot, extension = name.rpartition(".")
    return _EXTENSIONS.get(extension.lower()) if dot else None


def extract_prose(text: str, syntax: Syntax) -> Prose:
    prose = Prose(text, "", [], is_markdown=syntax in ("markdown", "mdx"))
    text = _LONE_CR.sub("\n", text) if "\r" in text else text
    start = 1 if text.startswith("\ufeff") else 0
    fragments: Iterable[tuple[int, Fragment]]
    if syntax == "commit":
        fragments = [(start, plain.read_commit(text[start:]))]
    elif syntax == "plain":
        fragments = read_stretches(text, start, plain.BOUNDARY, plain.read_plain)
    else:
        start, prose.language_tag = read_front_matter(text, start)
        reader = markdown.reader_for(text, mdx=syntax == "mdx")
        fragments = read_stretches(text, start, markdown.BOUNDARY, reader)
    parts, size = [], 0
    for offset, fragment in fragments:
        prose.fragments.append((size, offset, fragment))
        for first, last in fragment.comments:
            prose.comments.append((offset + first, offset + last))
        parts.append(fragment.text)
        size += len(fragment.text)
    prose.text = "".join(parts).removesuffix("\n")
    return prose
