"""What the engine asks of a rule family."""

from collections.abc import Sequence
from functools import cached_property
from typing import Literal, NamedTuple

from zhubi.findings import Fix, Locale, Message, Severity
from zhubi.settings import Settings
from zhubi.text.edits import Edit, shared_ends
from zhubi.text.prose import Prose


class Rule(NamedTuple):
    """A rule's description of itself. A test holds it to its example."""

    name: str
    summary: Message
    wrong: str  # a sentence that it flags
    right: str  # that sentence after the first fix; empty if there is no fix
    locale: Locale = "zh-CN"
    severity: Severity = "warning"
    # Until a project gives it a severity, it fails no run and `--fix` does not apply it.
    advisory: bool = False
    # The field of `Settings` that switches it on, and the value that its example assumes.
    needs: tuple[str, str] | None = None

    def chosen_severity(self, settings: Settings) -> Severity | Literal["off"] | None:
        """What the settings say of this rule, or else of its family."""
        if self.needs and getattr(settings, self.needs[0]) == "any":
            return "off"
        chosen = dict(settings.rules)
        return chosen.get(self.name) or chosen.get(self.name.partition("/")[0])


class Flag(NamedTuple):
    """A finding in prose: a range without markup, and replacements for all of it."""

    start: int
    end: int
    rule: str
    message: Message
    fixes: tuple[Fix, ...]
    confidence: float
    safe: bool = False  # measured to be at least 95% right on held-out text
    also: tuple[Edit, ...] = ()  # see `Finding.also`; only `Check.survey` sets it

    def moved(self, distance: int) -> "Flag":
        # Each keystroke moves a book's worth, and the constructor would double the time.
        return tuple.__new__(Flag, (self[0] + distance, self[1] + distance, *self[2:]))

    def changed_range(self, text: str) -> tuple[int, int]:
        """The part of the range that the first fix changes; empty where it only inserts."""
        if not self.fixes:
            return self.start, self.end
        head, tail = shared_ends(text[self.start : self.end], self.fixes[0].text)
        return self.start + head, self.end - tail


class Check:
    """A rule family, set up for one locale. Shared tables load once, on first use."""

    def __init__(self, settings: Settings, locale: Locale) -> None:
        self.settings = settings
        self.locale = locale

    @cached_property
    def warning_confidence(self) -> float:
        """Below this a warning becomes information, which does not fail a run."""
        return 0.5

    def flag(self, sentences: Sequence[str]) -> list[list[Flag]]:
        """Each sentence's flags. They are cached, so they must depend on that sentence alone."""
        return [[] for _ in sentences]

    def weigh(self, flags: list[Flag], prose: str) -> list[Flag]:
        """Judge this check's flags against the whole document. Runs on every keystroke."""
        return flags

    def survey(self, prose: Prose) -> list[Flag]:
        """Flags that take more than a sentence to judge. Runs on every keystroke.

        They do not overlap, their ranges and fixes are in `prose.source`, and they give way to
        every other finding.
        """
        return []
