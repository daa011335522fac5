"""The one table from a file's name or an editor's language to its format."""

from collections.abc import Callable, Mapping
from pathlib import PurePosixPath
from types import MappingProxyType
from typing import NamedTuple

from zhubi.syntaxes import programming
from zhubi.syntaxes.language_tags import tag_of_path

# A format's name, such as `markdown`. What a file's path adds, such as its locale or its
# programming language, follows a colon and reaches the reader as its `variant`.
Syntax = str

# The `types` setting: from an extension or a format to on, off, or the format to read it as.
Types = Mapping[str, bool | str]


class Format(NamedTuple):
    name: str
    module: str  # in this package
    extensions: str = ""  # this and the next two are lists, with spaces between the items
    file_names: str = ""
    languages: str = ""  # as editors call it
    in_folders: bool = True  # or else only on request
    comment: str = ""  # how an editor writes a suppression comment within a line
    comment_line: str = ""  # or else on a line of its own
    is_strict: bool = (
        False  # its module has `verify(text, variant)`, which says why a file is broken
    )
    names_encoding: bool = False  # a file may say what it is in, and so must stay in it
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
    Format(
        "latex",
        "latex",
        extensions="tex ltx latex",
        languages="latex tex plaintex",
        comment_line="% {}",
    ),
    Format("typst", "typst", extensions="typ", languages="typst", comment_line="// {}"),
    Format("rst", "rst", extensions="rst rest", languages="restructuredtext rst"),
    Format(
        "asciidoc",
        "asciidoc",
        extensions="adoc asciidoc",
        languages="asciidoc asciidoctor",
        comment_line="// {}",
    ),
    Format("notebook", "notebook", extensions="ipynb", languages="ipynb jupyter", is_strict=True),
    Format("docx", "docx", extensions="docx docm dotx dotm"),
    Format(
        "html",
        "html",
        extensions="html htm xhtml",
        languages="html xhtml",
        in_folders=False,
        names_encoding=True,
        variant=tag_of_path,
    ),
    Format(
        "subtitles",
        "subtitles",
        extensions="srt vtt",
        languages="srt vtt",
        in_folders=False,
        variant=tag_of_path,
    ),
    Format(
        "gettext",
        "gettext",
        extensions="po pot",
        languages="po",
        in_folders=False,
        names_encoding=True,
        variant=tag_of_path,
    ),
    Format(
        "json",
        "json",
        extensions="json jsonc json5 jsonl arb",
        languages="json jsonc json5 jsonl",
        in_folders=False,
        variant=tag_of_path,
    ),
    Format(
        "yaml",
        "yaml",
        extensions="yaml yml",
        languages="yaml",
        in_folders=False,
        is_strict=True,
        variant=tag_of_path,
    ),
    Format(
        "code",
        "code",
        extensions=programming.EXTENSIONS,
        languages=programming.EDITOR_NAMES,
        in_folders=False,
        is_strict=True,
        variant=programming.language_of_path,
    ),
)

_NO_TYPES: Types = MappingProxyType({})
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


def variant_of(syntax: Syntax) -> str:
    """Where an extension stands for the format, as `py` does, it gives the variant too."""
    if syntax in _BY_EXTENSION:
        syntax = _BY_EXTENSION[syntax].syntax_for(PurePosixPath(syntax))
    return syntax.partition(":")[2]


def type_names() -> list[str]:
    """Every name that `format_of` knows."""
    return [*_BY_NAME, *(key for key in _BY_EXTENSION if key not in _BY_NAME)]


def syntax_of(name: str, types: Types = _NO_TYPES) -> Syntax | None:
    """The syntax that a file's name or path implies, if it is one that Zhubi reads."""
    path = PurePosixPath(name.replace("\\", "/"))
    extension = _extension(path.name)
    if isinstance(mapped := types.get(extension), str):
        alike = path.with_name(f"{path.stem}.{mapped}") if mapped in _BY_EXTENSION else path
        return format_of(mapped).syntax_for(alike)
    entry = _BY_FILE_NAME.get(path.name) or _BY_EXTENSION.get(extension)
    return entry.syntax_for(path) if entry else None


def choice_for(name: str, syntax: Syntax, types: Types) -> bool | None:
    """Whether `types` switches a file on or off: by its extension, or else by its format."""
    choice = types.get(_extension(name), types.get(format_of(syntax).name))
    return None if choice is None else bool(choice)


def _extension(name: str) -> str:
    _, dot, extension = name.rpartition(".")
    return extension.lower() if dot else ""


def syntax_of_language(language: str) -> Syntax | None:
    """The syntax of an editor's language. A buffer without one is plain text."""
    entry = _BY_LANGUAGE.get(language or "plain")
    return entry.syntax_for(PurePosixPath(language)) if entry else None
