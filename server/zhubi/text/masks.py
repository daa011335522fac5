"""Says which parts of a document are prose."""

import re

from zhubi.text import markdown, plain
from zhubi.text.markdown.front_matter import read_front_matter
from zhubi.text.prose import Prose, Syntax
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
    source, tag = text, None
    text = _LONE_CR.sub("\n", text) if "\r" in text else text
    start = 1 if text.startswith("\ufeff") else 0
    if syntax == "commit":
        offsets, fragments = [start], [plain.read_commit(text[start:])]
    elif syntax == "plain":
        offsets, fragments = read_stretches(text, start, plain.BOUNDARY, plain.read_plain)
    else:
        start, tag = read_front_matter(text, start)
        reader = markdown.reader_for(text, mdx=syntax == "mdx")
        offsets, fragments = read_stretches(text, start, markdown.BOUNDARY, reader)
    return Prose(source, fragments, offsets, tag, is_markdown=syntax in ("markdown", "mdx"))
