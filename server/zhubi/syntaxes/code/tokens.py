"""Finds a program's comments and docstrings, with Pygments."""

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple

from pygments.lexer import Lexer
from pygments.lexers import find_lexer_class_by_name, find_lexer_class_for_filename
from pygments.token import Comment, Name, String, _TokenType
from pygments.util import ClassNotFound

from zhubi.errors import ZhubiError
from zhubi.text.prose import body_start
from zhubi.translation import tr

_FOR_THE_COMPILER = (Comment.Hashbang, Comment.Preproc, Comment.PreprocFile)
# Lexers also call code under `#if 0` a comment, and some languages' heredocs documentation.
_OPENER = re.compile(r"\s*(?:/[/*]|#|--|<!--|<#|\{-|\(\*|[;%']|=begin)")
# Strings that these lexers do not know, and would find comments in.
_UNKNOWN_STRINGS = {
    "php": re.compile(r"""<<<["']?(\w++)["']?\n(?s:.*?)(?:^[ \t]*+\1\b|\Z)""", re.MULTILINE),
    "swift": re.compile(r'(#++)"(?s:.*?)(?:"\1|\Z)'),
}
# What a lexer that has lost its place in a string or in JSX takes for a comment.
_MISTAKEN = re.compile(r"""(?<=["':])//[^\n]*+|//[^\n<]*+</\w[^\n]*+""")
_LONGEST_INDENT = 200
_HEADERS = ("async", "class", "def")


class Token(NamedTuple):
    kind: _TokenType
    start: int
    end: int

    def is_a(self, family: _TokenType) -> bool:
        return self.kind[: len(family)] == family


class Survey(NamedTuple):
    comments: list[Token]
    docstrings: list[Token]
    names: set[str]  # those that are not in Latin letters


@cache
def lexer_for(language: str) -> Lexer:
    lexer: type[Lexer] | None
    try:
        lexer = find_lexer_class_by_name(language)
    except ClassNotFound:
        lexer = find_lexer_class_for_filename(f"a.{language}")
    if lexer is None:
        raise ZhubiError(
            tr(
                'no programming language is known as "{language}"; name one with the same'
                ' comments by its extension, such as "c" or "sh"',
                language=language,
            )
        )
    return lexer()


def survey(text: str, language: str) -> Survey:
    """In one pass, which keeps none of the many other tokens."""
    pieces: list[Token] = []
    names: set[str] = set()

    def noted() -> Iterator[Token]:
        for token in _tokens(text, language):
            if token.is_a(Comment) or (token.kind is String.Doc and language != "python"):
                pieces.append(token)
            elif token.is_a(Name) and not (name := text[token.start : token.end]).isascii():
                names.add(name)
            yield token

    strings = list(_docstrings(text, (token for token in noted() if language == "python")))
    return Survey(_comments(text, pieces), strings, names)


def _tokens(text: str, language: str) -> Iterator[Token]:
    """Lexers expect LF alone, so they get a text without CRs, and the offsets are moved back."""
    base = body_start(text)
    view = text[base:].replace("\r", "") + "\n"
    if unknown := _UNKNOWN_STRINGS.get(language):
        view = unknown.sub(lambda string: "x" * len(string[0]), view)
    removed = [cr.start() - base - count for count, cr in enumerate(re.finditer("\r", text))]
    done = 0
    for index, kind, value in lexer_for(language).get_tokens_unprocessed(view):
        # A lexer that hands over to another may count from there.
        start = done if view.startswith(value, done) else index
        if value and start >= done and view.startswith(value, start):
            done = start + len(value)
            first, last = (base + at + bisect_left(removed, at) for at in (start, done))
            if language == "php" and "?>" in value and value.startswith(("//", "#")):
                last = first + value.index("?>")  # the code ends there, and the comment with it
            if first < len(text):
                yield Token(kind, first, min(last, len(text)))


def _comments(text: str, found: Iterable[Token]) -> list[Token]:
    """Whole comments: a lexer gives some in pieces."""
    merged: list[Token] = []
    for token in found:
        is_mistaken = _MISTAKEN.match(text, token.start, token.end)
        if token.kind in _FOR_THE_COMPILER or (is_mistaken and follows_code(text, token.start)):
            continue
        if merged and merged[-1].end == token.start:
            token = token._replace(start=merged.pop().start)
        merged.append(token)
    return [token for token in merged if _OPENER.match(text, token.start, token.end)]


def follows_code(text: str, start: int) -> bool:
    return bool(text[max(start - _LONGEST_INDENT, 0) : start].rpartition("\n")[2].strip())


def _docstrings(text: str, found: Iterable[Token]) -> Iterator[Token]:
    """Python's: a string alone as the first statement of a module, a class or a function.

    Pygments takes for one any string in triple quotes that starts a line.
    """
    depth, first_word, may_start = 0, "", True
    string: Token | None = None
    for token in found:
        value = text[token.start : token.end]
        if token.is_a(String) and (may_start or string):
            string, may_start = token._replace(start=(string or token).start), False
        elif token.is_a(String) or not (value.isspace() or token.is_a(Comment)):
            if not token.is_a(String):
                depth = max(depth + (value in "([{") - (value in ")]}"), 0)
            first_word, string = first_word or value, None
            may_start = value == ":" and not depth and first_word in _HEADERS
            first_word = value if may_start else first_word
        elif "\n" in value and not depth:
            if string:
                yield string
            first_word, string = "", None
    if string:
        yield string
