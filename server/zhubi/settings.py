"""Everything that changes what the engine reports, as one immutable value."""

from dataclasses import dataclass
from typing import Literal

from zhubi.findings import LOCALES, SEVERITIES, Locale, MessageLanguage, Severity

Sensitivity = Literal["low", "normal", "high"]
SENSITIVITIES: tuple[Sensitivity, ...] = ("low", "normal", "high")
# The choices of punctuation style, by their field. "any" checks nothing.
STYLES = {
    "latin_spacing": ("any", "always", "never"),
    "quotation_marks": ("any", "curly", "corner"),
    "letter_width": ("any", "half", "full"),
}


@dataclass(frozen=True, kw_only=True)
class Settings:
    locale: Locale | Literal["auto"] = "auto"
    sensitivity: Sensitivity = "normal"
    # "auto" writes messages in the document's own Chinese.
    language: MessageLanguage | Literal["auto"] = "auto"
    # A rule (`spelling/sound`) or family (`spelling`), and its severity. The rule's wins.
    rules: tuple[tuple[str, Severity | Literal["off"]], ...] = ()
    # Words that are never flagged.
    words: frozenset[str] = frozenset()
    # Wrong and right spellings, which outrank every other rule.
    corrections: tuple[tuple[str, str], ...] = ()
    # Set phrases that get the same fuzzy matching as idioms.
    phrases: tuple[str, ...] = ()
    # The path of a character KenLM model of the user's own field.
    domain_model: str | None = None
    # Tables of regional terms to switch off, by domain, and the paths of the user's own.
    disabled_domains: frozenset[str] = frozenset()
    term_tables: tuple[str, ...] = ()
    # The chosen one of several accepted spellings, such as 臺 or 账号.
    house_style: tuple[str, ...] = ()
    # A space between Chinese and Latin text, “” or 「」, and the width of letters and digits.
    latin_spacing: Literal["any", "always", "never"] = "any"
    quotation_marks: Literal["any", "curly", "corner"] = "any"
    letter_width: Literal["any", "half", "full"] = "any"

    def __post_init__(self) -> None:
        choices: list[tuple[str, str, tuple[str, ...]]] = [
            ("locale", self.locale, ("auto", *LOCALES)),
            ("sensitivity", self.sensitivity, SENSITIVITIES),
            ("language", self.language, ("auto", "en", *LOCALES)),
            *((name, getattr(self, name), allowed) for name, allowed in STYLES.items()),
            *((rule, severity, (*SEVERITIES, "off")) for rule, severity in self.rules),
        ]
        for name, value, allowed in choices:
            if value not in allowed:
                raise ValueError(f"{name} is {value!r}, not one of {', '.join(allowed)}")
