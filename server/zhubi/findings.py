"""What a check reports, and the words for locales and severities."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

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
