"""The prose of a program: its comments and docstrings, never its names or its other strings."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

from zhubi.syntaxes.code.tokens import Survey, Token, follows_code, lexer_for, survey
from zhubi.syntaxes.messages import hide_placeholders
from zhubi.syntaxes.passages import (
    Mask,
    Part,
    Passage,
    Quoting,
    Span,
    Spot,
    prose_of,
    running_lines,
)
from zhubi.text.marks import HAN, OPAQUE, Marks
from zhubi.text.prose import Prose

_HAN = re.compile(f"[{HAN}]")
_LINE = re.compile(r"[^\n]*+\n|[^\n]++")
_LEADER = re.compile(
    r"\s*+(?:/[/*]++[!<]?|\*++(?!/)|#[#:'=]*+|--\[=*\[|-{2,}|<!--|<#|\{-|\(\*+|[;%]++)?\s*+"
)
_CLOSER = re.compile(r"(?:\*[/)]|-->|-\}|\]=*\]|[#]>|=#)\Z")
_DOCSTRING = re.compile(r"""([RrUu]?)("{3}|'{3}|["'])""")
_ONLY_INDENT = re.compile(r"[ \t]*\r?\n?[ \t]*")
_DIRECTIVE = re.compile(r"(?:(?://|#)\s*)?(?<![\w`\"'-])(zhubi-(?:disable|enable).*)")
# Read by a tool, as in //go:embed.
_PRAGMA = re.compile(
    r"go:\w|(?:type|shellcheck|cspell|spell-checker)[: ]|[#@] ?sourceMappingURL|#?include "
)
_EXAMPLE = re.compile(r">>>|\$ |[@\\](?:example|code)\b|<pre>")
_AFTER_EXAMPLE = re.compile(r"\Z|[@\\](?!example|code)[a-z]|.*</pre>")
# A literal in quotes, and what documentation tools read: a tag, and the name after it.
_NOT_TEXT = re.compile(
    r""""[^"\n]{1,200}+"|(?<![A-Za-z])'[^'\n]{1,200}+'"""
    r"|[@\\](?:t?param|see|throws|property|typedef)(?:\[\w+\])? +(?:\{[^{}\n]*+\} +)?[!-~]\S*+"
    r"|[@\\]param +\w{1,8}(?= +\S)"
    r"|:(?:param|type|raises?|var) [^:\n]{1,80}:|:r(?:eturns?|type):|::(?!\S)"
    r"|\b(?:FIXME|NOTE|TODO|XXX)(?:\([^()\n]*+\))?:"
)
_WORD = re.compile(r"\w+")

_COMMENT = Quoting(unsafe=re.compile(r"\*[/)]|[/(]\*|-->|-\}|\]\]|[?#]>|\\"))
_RAW_DOCSTRING = Quoting(unsafe=re.compile(r"""["'\\]"""))
_ESCAPED = str.maketrans({mark: f"\\{mark}" for mark in "\\\"'"})
_PLAIN_DOCSTRING = Quoting(escape=lambda text, _written: text.translate(_ESCAPED))


def verify(_text: str, language: str) -> None:
    lexer_for(language)


def read(text: str, language: str) -> Prose:
    found = survey(text, language) if _HAN.search(text) else Survey([], [], set())
    blocks = list(_comment_blocks(text, found.comments))
    blocks += (list(_docstring_lines(text, token)) for token in found.docstrings)
    directives: list[Span] = []
    passages = [
        Passage(list(running_lines(text, _prose_lines(text, lines, directives))))
        for lines in sorted(filter(None, blocks), key=lambda lines: lines[0].start)
    ]
    return prose_of(text, passages, _mask(frozenset(found.names)), comments=directives)


def _comment_blocks(text: str, found: list[Token]) -> Iterator[list[Part]]:
    """Comments on lines of their own go together. One that follows code stands alone."""
    lines: list[Part] = []
    done, may_go_on = 0, False
    for _, start, end in found:
        stands_alone = not follows_code(text, start)
        if not (may_go_on and stands_alone and _ONLY_INDENT.fullmatch(text, done, start)):
            yield lines
            lines = []
        for line in _LINE.finditer(text, start, end):
            leader = _LEADER.match(text, *line.span())
            first = leader.end() if leader else line.start()
            content = text[first : line.end()].rstrip()
            content = _CLOSER.sub("", content).rstrip("* \t") if line.end() == end else content
            lines.append(Part(first, first + len(content), _COMMENT))
            done = line.start() + len(line[0].rstrip())
        may_go_on = stands_alone
    yield lines


def _docstring_lines(text: str, token: Token) -> Iterator[Part]:
    opener = _DOCSTRING.match(text, token.start)
    if opener is None:  # bytes, or an f-string
        return
    quoting = _RAW_DOCSTRING if opener[1] in ("r", "R") else _PLAIN_DOCSTRING
    end = token.end - len(opener[2]) * text.endswith(opener[2], opener.end(), token.end)
    for line in _LINE.finditer(text, opener.end(), end):
        first = line.end() - len(line[0].lstrip())
        yield Part(first, first + len(line[0].strip().removesuffix("\\")), quoting)


def _prose_lines(text: str, lines: Iterable[Part], directives: list[Span]) -> Iterator[Part]:
    """Examples and lines for tools are left empty. Suppression comments go to `directives`."""
    in_example = False
    for part in lines:
        start, end = part.start, part.end
        if directive := _DIRECTIVE.search(text, start, end):
            directives.append(directive.span(1))
            end = start + len(text[start : directive.start()].rstrip())
        in_example = in_example and not _AFTER_EXAMPLE.match(text, start, end)
        in_example = in_example or bool(_EXAMPLE.match(text, start, end))
        if in_example or _PRAGMA.match(text, start, end):
            end = start
        yield part._replace(end=end, spot=Spot(end, " zhubi-disable-line", ""))


@lru_cache(maxsize=16)
def _mask(names: frozenset[str]) -> Mask:
    def hide_code(marks: Marks) -> None:
        source = marks.source
        hide_placeholders(marks)
        for code in _NOT_TEXT.finditer(source):
            marks.hide(*code.span(), OPAQUE)
        for word in _WORD.finditer(source) if names else ():
            if word[0] in names:
                marks.hide(*word.span(), OPAQUE)

    return hide_code
