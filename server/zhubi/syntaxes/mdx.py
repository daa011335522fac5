"""The prose of MDX: Markdown with JSX and expressions, and without indented code."""

from zhubi.syntaxes.markdown import read_document
from zhubi.text.prose import Prose


def read(text: str, _variant: str) -> Prose:
    return read_document(text, mdx=True)
