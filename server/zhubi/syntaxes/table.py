"""The one table from a file's name or an editor's language to its format."""

from collections.abc import Callable
from pathlib import PurePosixPath
from typing import NamedTuple

# A format's name, such as `markdown`. What a file's path adds, such as its locale or its
# programming language, follows a colon and reaches the reader as its `variant`.
Syntax = str


class Format(NamedTuple):
    name: str
    module: str  # in this package
    extensions: str = ""  # this and the next two are lists, with spaces between the items
    file_names: str = ""
    languages: str = ""  # as editors call it
    in_folders: bool = True  # or else only on request
    comment: str = ""  # how an editor writes a suppression comment within a line
    variant: Callable[[PurePosixPath], str | None] | None = None

    def syntax_for(self, path: PurePosixPath) -> Syntax:
        variant = self.variant and self.variant(path)
        return f"{self.name}:{variant}" if variant else self.name


FORMATS = (
    Format(
        "markdown",
        "markdown",
        extensions="md markdown mdown mdwn mkd mkdn qmd rmd",
        languages="markdown gfm pandoc quarto rmd",
        comment="<!-- {} -->",
    ),
    Format("mdx", "mdx", extensions="mdx", languages="mdx markdown.mdx", comment="{{/* {} */}}"),
    Format("plain", "plain", extensions="txt text", languages="plaintext plain text"),
    Format(
        "commit",
        "commit",
        file_names="COMMIT_EDITMSG MERGE_MSG SQUASH_MSG TAG_EDITMSG",
        languages="git-commit gitcommit scminput",
    ),
)

_BY_NAME = {entry.name: entry for entry in FORMATS}
_BY_EXTENSION = {key: entry for entry in FORMATS for key in entry.extensions.split()}
_BY_FILE_NAME = {key: entry for entry in FORMATS for key in entry.file_names.split()}
_BY_LANGUAGE = {key: entry for entry in FORMATS for key in entry.languages.split()}


def format_of(syntax: Syntax) -> Format:
    """An extension, such as `md`, may stand for the format's name."""
    name = syntax.partition(":")[0]
    if entry := _BY_NAME.get(name) or _BY_EXTENSION.get(name):
        return entry
    raise ValueError(f"there is no syntax {syntax!r}; the syntaxes are {', '.join(_BY_NAME)}")


def syntax_of(name: str) -> Syntax | None:
    """The syntax that a file's name or path implies, if it is one that Zhubi reads."""
    path = PurePosixPath(name.replace("\\", "/"))
    _, dot, extension = path.name.rpartition(".")
    entry = _BY_FILE_NAME.get(path.name) or _BY_EXTENSION.get(extension.lower() if dot else "")
    return entry.syntax_for(path) if entry else None


def syntax_of_language(language: str) -> Syntax | None:
    """The syntax of an editor's language. A buffer without one is plain text."""
    entry = _BY_LANGUAGE.get(language or "plain")
    return entry.name if entry else None
