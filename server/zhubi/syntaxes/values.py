"""Which values in JSON and YAML are prose, and what language their keys give them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from zhubi.syntaxes.language_tags import tag_of_key, whole_tag
from zhubi.syntaxes.passages import Part, Passage

_LANGUAGE_KEY = re.compile(
    r"(?:@@|_)?(?:lang|language|locale)(?:[-_]?(?:code|tag))?", re.IGNORECASE
)
_LAST_WORD = re.compile(r"(?:[A-Z]?[a-z]+|[A-Z]+s?)\Z")
_LONGEST_WORD = 20
# In a file of translations, such a key holds the caption of a field, as in "path": "路径".
_REFERENCE_KEY = re.compile(
    "(?:anchor|const|dir|enum|file|filename|font|glob|href|icon|id|image|key|link|path|pattern"
    "|permalink|ref|regex|regexp|route|selector|slug|src|uri|url)s?"
)
_COMMAND_KEY = re.compile("(?:cmd|code|command|exec|query|run|script|shell|sql)s?")
_COMMAND = re.compile(r"\s*[!-~]")
_PATH = re.compile(r"(?:[/#]|\.\.?/)[^\s，。！？：；]*")
_WITH_SLASH = re.compile(r"[^\s，。/]*/[^\s，。]*")
# A menu of languages gives each in its own script, or each in the reader's.
_LANGUAGE_NAME = re.compile(
    r"(?:[简簡繁正][体體] ?)?(?:中文|日本語) ?(?:[-(（] ?\w{2,8}[)）]?|[简簡繁][体體])?"
    r"|[简簡繁正][体體]"
)


@dataclass(eq=False, slots=True)
class Scope:
    """A mapping or a list."""

    parent: "Scope | None"
    key: str  # what it stands under; a list's items stand under that too
    tag: str | None = None


class _Value(NamedTuple):
    scope: Scope
    key: str
    text: str
    parts: Sequence[Part]


class Values:
    def __init__(self, tag: str) -> None:
        self.root = Scope(None, "", tag or None)
        self._scopes: list[Scope] = []
        self._values: list[_Value] = []

    def open(self, parent: Scope, key: str) -> Scope:
        self._scopes.append(scope := Scope(parent, key, tag_of_key(key)))
        return scope

    def add(self, scope: Scope, key: str, text: str, parts: Sequence[Part]) -> None:
        """A value, as it reads and as it stands in the file."""
        if not text.isascii():
            self._values.append(_Value(scope, key, text, parts))
        elif key != scope.key and _LANGUAGE_KEY.fullmatch(key):
            scope.tag = scope.tag or whole_tag(text)

    def passages(self) -> Iterator[Passage]:
        # A `locale` key may come after the values that it speaks for.
        for scope in self._scopes:
            if scope.tag is None and scope.parent and scope.parent is not self.root:
                scope.tag = scope.parent.tag
        for scope, key, text, parts in self._values:
            tag = tag_of_key(key) or scope.tag
            if parts and _is_prose(key, text, is_translation=bool(tag or self.root.tag)):
                yield Passage(parts, tag)


def _is_prose(key: str, text: str, *, is_translation: bool) -> bool:
    if _PATH.fullmatch(text) or _LANGUAGE_NAME.fullmatch(text):
        return False
    last = _LAST_WORD.search(key[-_LONGEST_WORD:])
    word = last[0].lower() if last else ""
    if _REFERENCE_KEY.fullmatch(word):
        return is_translation and not _WITH_SLASH.fullmatch(text)
    return is_translation or not (_COMMAND_KEY.fullmatch(word) and _COMMAND.match(text))
