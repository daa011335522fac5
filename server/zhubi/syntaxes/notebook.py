"""The prose of a Jupyter notebook: its Markdown cells, each read as a document of its own."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from zhubi.errors import ZhubiError
from zhubi.syntaxes.json_strings import STRING, add_string, unescaped_json
from zhubi.syntaxes.markdown import BOUNDARY, reader_for
from zhubi.syntaxes.markdown.writer import MarkdownWriter
from zhubi.text.prose import Prose
from zhubi.text.stretches import read_stretches
from zhubi.translation import tr

_TOKEN = re.compile(rf"({STRING})(\s*+:)?|[{{}}\[\]]")
_LONE_CR = re.compile(r"\r(?!\n)")
# The keys down to a cell, in versions 4 and 3 of the format. An array adds an empty one.
_CELL_PATHS = (["", '"cells"', ""], ["", '"worksheets"', "", '"cells"', ""])
_PROSE_CELLS = ('"markdown"', '"heading"')


@dataclass
class _Cell:
    kind: str = ""
    strings: list[tuple[int, int]] = field(default_factory=list)


def read(text: str, _variant: str) -> Prose:
    unescaped, spans = unescaped_json(text), []
    for cell in _cells(text):
        if cell.kind in _PROSE_CELLS and cell.strings:
            start = unescaped.size
            for string in cell.strings:
                add_string(unescaped, *string)
            spans.append((start, unescaped.size))
            for _ in range(2):
                unescaped.decode("\n", cell.strings[-1][1], cell.strings[-1][1])
    source, starts, fragments = unescaped.text, [], []
    for start, end in spans:
        markdown = _LONE_CR.sub("\n", source[start:end])
        offsets, parts = read_stretches(markdown, 0, BOUNDARY, reader_for(markdown, mdx=False))
        starts += [start + offset for offset in offsets]
        fragments += parts
    return Prose(source, fragments, starts, writer=MarkdownWriter(), unescaped=unescaped)


def verify(text: str, _variant: str) -> None:
    try:
        notebook = json.loads(text) if text.strip() else {"cells": []}
    except json.JSONDecodeError as error:
        raise ZhubiError(
            tr(
                "line {line}: not a notebook, as its JSON is broken: {cause}",
                line=error.lineno,
                cause=error.msg,
            )
        ) from error
    except (ValueError, RecursionError) as error:
        raise ZhubiError(tr("not a notebook: {error}", error=error)) from error
    if not isinstance(notebook, dict) or notebook.keys().isdisjoint(("cells", "worksheets")):
        raise ZhubiError(tr("not a notebook: it has no cells"))
    for number, cell in enumerate(_cells(text), 1):
        if cell.strings and cell.kind not in (*_PROSE_CELLS, '"code"', '"raw"'):
            raise ZhubiError(
                tr("cell {number}: its cell_type is not markdown, code or raw", number=number)
            )


def _cells(text: str) -> Iterator[_Cell]:
    """Read with positions, which `json` does not give, and as far as broken JSON allows."""
    path: list[str] = []
    key, cell = "", _Cell()
    for token in _TOKEN.finditer(text):
        if token[2]:
            key = token[1]
        elif token[1]:
            if key == '"cell_type"' and path in _CELL_PATHS:
                cell.kind = token[1]
            elif (key == '"source"' and path in _CELL_PATHS) or (
                len(path) <= 6 and path[-1:] == ['"source"'] and path[:-1] in _CELL_PATHS
            ):
                cell.strings.append(token.span())
            key = ""
        elif token[0] in "{[":
            path.append(key)
            key = ""
        else:
            if path in _CELL_PATHS:
                yield cell
                cell = _Cell()
            del path[-1:]
            key = ""
    yield cell
