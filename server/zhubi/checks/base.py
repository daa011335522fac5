"""What the engine asks of a rule family."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import NamedTuple

from zhubi.findings import Fix, Locale, Message, Severity
from zhubi.settings import Settings
from zhubi.text.edits import shared_ends


class Rule(NamedTuple):
    """A rule's description of itself. A test holds it to its example."""

    name: str
    summary: Message
    wrong: str  # a sentence that it flags
    right: str  # that sentence after the first fix; empty if there is no fix
    locale: Locale = "zh-CN"
    severity: Severity = "warning"


class Flag(NamedTuple):
    """A finding in prose: a range without markup, and replacements for all of it."""

    start: int
    end: int
    rule: str
    message: Message
    fixes: tuple[Fix, ...]
    confidence: float
    safe: bool = False  # measured to be at least 95% right on held-out text

    def moved(self, distance: int) -> "Flag":
        # Each keystroke moves a book's worth, and the constructor would double the time.
        return tuple.__new__(Flag, (self[0] + distance, self[1] + distance, *self[2:]))

    def changed_range(self, text: str) -> tuple[int, int]:
        """The part of the range that the first fix changes; empty where it only inserts."""
        if not self.fixes:
            return self.start, self.end
        head, tail = shared_ends(text[self.start : self.end], self.fixes[0].text)
        return self.start + head, self.end - tail


class Check(ABC):
    """A rule family, set up for one locale. Shared tables load once, on first use."""

    def __init__(self, settings: Settings, locale: Locale) -> None:
        self.settings = settings
        self.locale = locale

    @abstractmethod
    def flag(self, sentences: Sequence[str]) -> list[list[Flag]]:
        """Each sentence's flags. They are cached, so they must depend on that sentence alone."""

    def weigh(self, flags: list[Flag], prose: str) -> list[Flag]:
        """Judge this check's flags against the whole document. Runs on every keystroke."""
        return flags
