"""What other parsers take for prose, as a standard that owes nothing to Zhubi's readers."""

import ast
import io
import json
import re
import tokenize
from collections.abc import Callable, Iterator
from html.parser import HTMLParser
from typing import Any

_RUN = re.compile("[一-鿿]+")
_FIRST_TAG, _TAGS = 0x3400, 6000  # rare characters, as wide as any other

Span = tuple[int, int]


def _latex(text: str) -> Iterator[str]:
    from pylatexenc import latexwalker

    names = re.compile(r"label|.*ref|cite.*|input|include.*|url|texttt|verb")
    listings = re.compile(r"equation.?|align.?|verbatim|lstlisting|minted")
    nodes = latexwalker.LatexWalker(text).get_latex_nodes()[0]
    while nodes:
        node = nodes.pop()
        if isinstance(node, latexwalker.LatexCharsNode):
            yield node.chars
        elif not (
            isinstance(node, latexwalker.LatexMathNode)
            or names.fullmatch(getattr(node, "macroname", ""))
            or listings.fullmatch(getattr(node, "environmentname", ""))
        ):
            nodes += getattr(getattr(node, "nodeargd", None), "argnlist", [])
            nodes += getattr(node, "nodelist", [])


def _typst(text: str) -> Iterator[str]:
    import typst_syntax

    nodes = [typst_syntax.parse(text)]
    while nodes:
        node = nodes.pop()
        if node.kind().name == "text":
            yield node.text()
        elif node.kind().name == "named pair" and node.full_text().startswith('title: "'):
            yield node.full_text()
        elif node.kind().name not in ("raw block", "equation") and not (
            node.kind().name == "function call" and node.children()[0].text() == "strike"
        ):
            nodes += node.children()


def _rst(text: str) -> Iterator[str]:
    from docutils import nodes
    from docutils.core import publish_doctree

    # Sphinx's roles become links, and the directives that docutils lacks become containers.
    text = re.sub(r":(?!code|math)[a-z_]+:(`[^`]+>`)", r"\1__", text)
    text = re.sub(r"\.\. (?:list|only|tabs?|ifconfig)::.*", ".. container::", text)
    settings = {"report_level": 5, "halt_level": 5, "file_insertion_enabled": False}
    tree = publish_doctree(text, settings_overrides={**settings, "syntax_highlight": "none"})
    others = nodes.FixedTextElement, nodes.literal, nodes.system_message, nodes.problematic

    def read(node: Any) -> Iterator[str]:
        if isinstance(node, nodes.Text):
            yield str(node)
        elif isinstance(node, nodes.system_message) and "section title" in node.astext():
            yield node.astext()  # Sphinx allows one inside `only`
        elif not isinstance(node, others):
            yield node.get("alt", "")
            for child in node.children:
                yield from read(child)

    return read(tree)


def _asciidoc(text: str) -> Iterator[str]:
    """A rule and no parser: the lines outside listings that are no comment, macro or attribute."""
    for part in re.split(r"(?m)^-{4,}\n", text)[::2]:
        yield re.sub(r"(?m)^(?://|\w+::|[\[:]).*|<<.*?>>|`.*?`", "", part)


class _Html(HTMLParser):
    _RAW = ("code", "del", "kbd", "pre", "script", "style")

    def __init__(self) -> None:
        super().__init__()
        self.prose: list[str] = []
        self._depth = 0

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._depth += tag in self._RAW
        shown = ("content",) if ("name", "description") in attrs else ("alt", "title")
        self.prose += (value or "" for name, value in attrs if name in shown)

    def handle_endtag(self, tag: str) -> None:
        self._depth -= tag in self._RAW

    def handle_data(self, data: str) -> None:
        self.prose.append("" if self._depth else data)


def _html(text: str) -> Iterator[str]:
    parser = _Html()
    parser.feed(text)
    return iter(parser.prose)


def _values(data: Any) -> Iterator[str]:
    if isinstance(data, dict | list):
        for item in data.values() if isinstance(data, dict) else data:
            yield from _values(item)
    else:
        yield str(data)


def _yaml(text: str) -> Iterator[str]:
    import yaml

    return _values(yaml.safe_load(text))


def _python(text: str) -> Iterator[str]:
    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef | ast.AsyncFunctionDef):
            yield ast.get_docstring(node) or ""
    tokens = tokenize.generate_tokens(io.StringIO(text).readline)
    yield from (token.string for token in tokens if token.type == tokenize.COMMENT)


def _gettext(text: str) -> Iterator[str]:
    """A rule: the translations after the header."""
    return iter(re.findall(r'(?m)^msgstr.*(?:\n".*)*', text)[1:])


def _subtitles(text: str) -> Iterator[str]:
    """A rule: the lines under a timing."""
    return iter(re.findall(r"-->.*((?:\n.+)+)", text))


PARSERS: dict[str, Callable[[str], Iterator[str]]] = {
    "latex": _latex,
    "typst": _typst,
    "rst": _rst,
    "asciidoc": _asciidoc,
    "html": _html,
    "subtitles": _subtitles,
    "gettext": _gettext,
    "json": lambda text: _values(json.loads(text)),
    "yaml": _yaml,
    "code:python": _python,
}


def prose_runs(text: str, syntax: str) -> tuple[list[Span], list[Span]]:
    """The runs of Chinese that are prose, and the others.

    The parsers give no offsets, so each run is tagged with a character of its own.
    """
    runs = [run.span() for run in _RUN.finditer(text)]
    prose = set()
    for first in range(0, len(runs), _TAGS):
        tagged, tags = list(text), {}
        for number, run in enumerate(runs[first : first + _TAGS]):
            tagged[run[0]] = chr(_FIRST_TAG + number)
            tags[tagged[run[0]]] = run
        prose |= {tags[tag] for tag in tags.keys() & set("".join(PARSERS[syntax]("".join(tagged))))}
    return sorted(prose), sorted(set(runs) - prose)
