"""What a check reports, and the words for locales and severities."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from zhubi.text.edits import Edit

Locale = Literal["zh-CN", "zh-TW", "zh-HK"]
MessageLanguage = Literal["zh-CN", "zh-TW", "zh-HK", "en"]
Severity = Literal["error", "warning", "info", "hint"]

LOCALES: tuple[Locale, ...] = ("zh-CN", "zh-TW", "zh-HK")
SEVERITIES: tuple[Severity, ...] = ("error", "warning", "info", "hint")
MAX_FIXES = 5


class Message(NamedTuple):
    """One text in English, Simplified and Traditional Chinese."""

    en: str
    hans: str
    hant: str

    def format(self, **values: object) -> "Message":
        return Message(*(template.format(**values) for template in self))

    def render(self, language: MessageLanguage) -> str:
        return {"en": self.en, "zh-CN": self.hans}.get(language, self.hant)


@dataclass(frozen=True, slots=True)
class Fix:
    """A replacement for the whole of a finding's range."""

    text: str
    confidence: float


@dataclass(frozen=True, slots=True)
class Finding:
    """A suspected error. `start` and `end` count code points in the checked text."""

    start: int
    end: int
    text: str
    rule: str
    severity: Severity
    message: str
    fixes: tuple[Fix, ...]
    confidence: float
    safe: bool = False  # the first fix may be applied without asking
    word: str = ""  # `text` as it reads, without the markup or line break inside it
    also: tuple[Edit, ...] = ()  # the same fault further on, which the first fix mends too
    advisory: bool = False  # it fails no run, since the project has not given its rule a severity

    @property
    def edits(self) -> list[Edit]:
        """All that the first fix changes."""
        return [Edit(self.start, self.end, self.fixes[0].text), *self.also] if self.fixes else []

    @property
    def is_word(self) -> bool:
        """Whether a dictionary entry of `word` is a way to accept it."""
        return not self.rule.startswith("punctuation/")

    def limited(self, keeps: Callable[[int, int], bool], source: str) -> "Finding | None":
        """The finding at those of its ranges in `source` that `keeps` accepts, if there are any."""
        if not self.also:
            return self if keeps(self.start, self.end) else None
        kept = [edit for edit in self.edits if keeps(edit.start, edit.end)]
        if not kept:
            return None
        (start, end, right), also = kept[0], tuple(kept[1:])
        text, fixes = source[start:end], (replace(self.fixes[0], text=right),)
        return replace(self, start=start, end=end, text=text, word=text, fixes=fixes, also=also)
