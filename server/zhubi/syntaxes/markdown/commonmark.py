"""Marks what a CommonMark parser finds, with GFM's tables, task lists and footnotes.

The parser is shown a view of the source: a copy in which every character keeps its offset, but
some that it would misread are changed.
"""

import re
from collections.abc import Iterator
from typing import Any

import pyromark

from zhubi.syntaxes.markdown.directives import directive_in
from zhubi.text.marks import BREAK, CODE, MARKUP, OPAQUE, TEXT, WRAP, Marks
from zhubi.text.patterns import lazy

OPTIONS = (
    pyromark.Options.ENABLE_TABLES
    | pyromark.Options.ENABLE_FOOTNOTES
    | pyromark.Options.ENABLE_STRIKETHROUGH
    | pyromark.Options.ENABLE_TASKLISTS
)

_STARTS_CHARACTER = bytes(not 0x80 <= byte < 0xC0 for byte in range(256))
_EMPHASIS = {"Emphasis", "Strong", "Strikethrough"}
# The text of these links is also their target, so a fix would break them.
_OWN_TARGET = ("Autolink", "Email", "Shortcut", "Collapsed")
# An admonition, a tab or a definition holds indented blocks, just as a list item does.
_LIKE_AN_ITEM = lazy(
    r"""^([ \t>]*+)(?:(?:(?:!!!|\?\?\?)(?=\+? ?[A-Za-z]| \S)|===(?=[+!]* "))[^\r\n]{2}"""
    r"|:(?=[ \t]+\S))",
    re.MULTILINE,
)
_INDENT = lazy(r"\n([ \t]+)")
_INDENT_OR_QUOTE = lazy(r"\n([ \t>]+)")
_FIRST_TAG = lazy(r"^([ \t>*+\-\d.)]*+)<", re.MULTILINE)
# The parser does not end a fence that has a tab after it, and takes CriticMarkup for struck text.
_FENCE_TAB = lazy(r"(?<=```|~~~)[ \t]++$", re.MULTILINE)
_SUBSTITUTION = lazy(r"(?<=\{)~~|~~(?=\})")
_TITLE = lazy(r"""\s(?:"([^"\\\n]*[^\0-\x7f][^"\\\n]*)"|'([^'\\\n]*[^\0-\x7f][^'\\\n]*)')\s*\)\Z""")
_LONGEST_TITLE = 300
_DEFINED_TITLE = lazy(
    r"""^ {0,3}\[[^\[\]\n]+\]: *\S+ +["']([^"'\\\n]*[^\0-\x7f][^"'\\\n]*)["'] *$""", re.MULTILINE
)
_DEEPEST_DIRECTIVE = 8
# Not tildes that draw a word out, as in 好啊~~，走吧~~
_STRUCK = lazy("~~(?![，。！？])")
_ROW = lazy(r"[ \t]*\|")
_HARD_BREAK = lazy(r"\\|  +\r?\n")


def normal_label(label: str) -> str:
    return " ".join(label.split()).casefold()


class CommonMark:
    def __init__(self, marks: Marks, defined: frozenset[str]) -> None:
        self._marks = marks
        self._defined = defined
        self.tag_ends: dict[int, int] = {}  # of the inline HTML, by its start
        # Views of what is Markdown inside other blocks, each with its start.
        self._inner: list[tuple[int, str, bool]] = []

    def mark(self, *, mdx: bool, in_paragraph: bool) -> None:
        """Mark the source, and note whether a block that started here would stand at top level."""
        source = self._marks.source
        view = _LIKE_AN_ITEM.sub(_as_item, source).replace("\r\n", " \n")
        if "\t" in view:
            view = _FENCE_TAB.sub(lambda match: " " * len(match[0]), view)
        if "{~~" in view:
            view = _SUBSTITUTION.sub(",,", view)
        if mdx:
            view = _without_html_blocks(view, _INDENT)
        probe = "x" if in_paragraph else "# x"
        self._marks.cut_short = source.endswith("\n")
        self._walk(view + probe * self._marks.cut_short, 0, in_paragraph)
        for _ in range(_DEEPEST_DIRECTIVE):
            inner, self._inner = self._inner, []
            for start, part, has_html_blocks in inner:
                self._walk(part, start, False if has_html_blocks else None)
        for definition in _DEFINED_TITLE.finditer(view) if "]:" in view else ():
            if not any(self._marks.kinds[definition.start() : definition.end() - 1]):
                self._marks.mark_aside(*definition.span(1))

    def _walk(self, view: str, base: int, in_paragraph: bool | None) -> None:
        """Mark the view, which starts at `base`. With None, it has no HTML blocks to look into."""
        marks, size = self._marks, len(self._marks.source)
        depth = skip_to = table_column = 0
        new_block = True
        for kind, detail, start, end in self._events(view, base):
            name = detail
            if kind in ("Start", "End"):
                name, detail = (
                    next(iter(detail.items())) if isinstance(detail, dict) else (name, {})
                )
                if name not in _EMPHASIS and name not in ("Link", "Image"):
                    depth += 1 if kind == "Start" else -1
                    new_block = True
                    if kind == "Start" and depth == 1 and end > size:
                        at_top = name == "Paragraph" if in_paragraph else start >= size
                        marks.cut_short &= not at_top
                    if kind == "Start" and name == "CodeBlock":
                        marks.fill(start, skip_to := end, CODE)
                        self._open_directive(view, base, start, min(end, size))
                    elif kind == "Start" and name == "HtmlBlock" and in_paragraph is not None:
                        # Authors write Markdown inside HTML, and many generators render it.
                        html = view[start - base : min(end, size) - base]
                        self._inner.append(
                            (start, _without_html_blocks(html, _INDENT_OR_QUOTE), False)
                        )
                    elif kind == "Start" and name == "Table":
                        table_column = _column(view, start - base)
                    elif (
                        kind == "Start"
                        and name == "TableRow"
                        and _is_code(view, start - base, table_column)
                    ):
                        marks.fill(start, skip_to := end, CODE)
                    continue
            if not skip_to <= start < size:
                continue
            if new_block and start:
                marks.kinds[start - 1] = BREAK
            new_block = False
            if kind == "Text":
                marks.fill(start, end, TEXT)
            elif kind in ("SoftBreak", "HardBreak"):
                marks.kinds[start] = BREAK if _HARD_BREAK.match(marks.source, start) else WRAP
            elif kind == "InlineHtml":
                self.tag_ends[start] = end
            elif kind == "Code":
                marks.fill(start, end, CODE)
                marks.kinds[start] = OPAQUE
            elif kind == "Start" and name == "Strikethrough" and _STRUCK.match(view, start - base):
                marks.fill(start, skip_to := end, CODE)
                marks.kinds[start] = OPAQUE
            elif kind == "Start" and name in ("Link", "Image"):
                if detail["link_type"].startswith(_OWN_TARGET) or view.startswith(
                    "![]", start - base
                ):
                    marks.fill(start, skip_to := end, CODE)
                    marks.kinds[start] = OPAQUE
                else:
                    marks.kinds[start] = BREAK if name == "Image" else MARKUP
                if detail["title"] and (
                    title := _TITLE.search(marks.source, max(end - _LONGEST_TITLE, start), end)
                ):
                    self._marks.mark_aside(*title.span(title.lastindex or 1))
            elif kind == "End" and name == "Image":
                marks.fill(end - 1, end, BREAK)

    def _open_directive(self, view: str, base: int, start: int, end: int) -> None:
        if directive := directive_in(view, start - base, end - base):
            self._marks.hide(start, end, BREAK)
            self._marks.fill(end - 1, end, BREAK)
            for first, last in directive.titles:
                self._inner.append((base + first, view[first:last], False))
            self._inner.append((base + directive.body_start, directive.body, True))

    def _events(self, view: str, base: int) -> Iterator[tuple[str, Any, int, int]]:
        """The parser's events, with code-point offsets in place of its byte offsets."""
        import numpy as np  # late: the command does without it when every result is cached

        data = view.encode(errors="replace")  # a lone surrogate becomes one question mark
        starts = np.frombuffer(b"\0" + data.translate(_STARTS_CHARACTER), np.uint8)
        offsets = (starts.cumsum(dtype=np.intp) + base).data
        resolve = self._resolve if self._defined else None
        for event, span in pyromark.events_with_range(
            data.decode(), options=OPTIONS, broken_link_callback=resolve
        ):
            kind, detail = (event, None) if isinstance(event, str) else next(iter(event.items()))
            yield kind, detail, offsets[span["start"]], offsets[span["end"]]

    def _resolve(self, link: Any) -> tuple[str, str] | None:
        return ("", "") if normal_label(link["reference"]) in self._defined else None


def _is_code(view: str, row: int, table_column: int) -> bool:
    """The parser takes indented code after a table for one more row."""
    return _column(view, row) >= table_column + 4 and not _ROW.match(view, row)


def _column(view: str, position: int) -> int:
    """The column of the first character that is no space, from `position` on."""
    line_start = view.rfind("\n", 0, position) + 1
    while view[position : position + 1] in (" ", "\t"):
        position += 1
    return len(view[line_start:position].expandtabs(4))


def _as_item(match: re.Match[str]) -> str:
    return match[1] + "-   x"[: len(match[0]) - len(match[1])]


def _without_html_blocks(view: str, indent: re.Pattern[str]) -> str:
    """A view without HTML blocks or indented code. Each indent moves to the line above."""
    view = indent.sub(lambda match: " " * len(match[1]) + "\n", view)
    text = view.lstrip(" \t")
    return _FIRST_TAG.sub(r"\1,", "\n" * (len(view) - len(text)) + text)
