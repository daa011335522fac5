"""The keys of `zhubi.toml`: one table for the validator, the JSON schema and `zhubi config`."""

from typing import Literal, NamedTuple

from zhubi.findings import LOCALES, SEVERITIES
from zhubi.settings import SENSITIVITIES, STYLES

RULE_LEVELS = (*SEVERITIES, "off")

Kind = Literal[
    "choice",
    "encoding",
    "file",
    "files",
    "texts",
    "domains",
    "patterns",
    "rules",
    "corrections",
    "types",
]


class Key(NamedTuple):
    kind: Kind
    default: object
    description: str
    choices: tuple[str, ...] = ()
    adds_up: bool = False  # a later source adds to the earlier ones and does not replace them


KEYS: dict[str, Key] = {
    "locale": Key(
        "choice",
        "auto",
        "The Chinese that documents are written in. A front matter `lang` outranks it.",
        ("auto", *LOCALES),
    ),
    "sensitivity": Key(
        "choice", "normal", "How readily a doubtful word is reported.", SENSITIVITIES
    ),
    "language": Key(
        "choice",
        "auto",
        "The language of messages; auto is the document's for findings, else the system's.",
        ("auto", *LOCALES, "en"),
    ),
    "fail-on": Key(
        "choice", "warning", "The lowest severity that fails a run.", (*SEVERITIES, "never")
    ),
    "include": Key("patterns", [], "Check only these files, written as in .gitignore."),
    "exclude": Key("patterns", [], "Skip these files, written as in .gitignore."),
    "types": Key(
        "types",
        {},
        "From an extension or a format to true, false, or the format to read it as.",
        adds_up=True,
    ),
    "encoding": Key(
        "encoding", None, "The encoding of files that are not Unicode, such as gb18030 or big5."
    ),
    "dictionaries": Key("files", [], "Dictionaries besides .zhubi-words.txt.", adds_up=True),
    "words": Key("texts", [], "Words that are never flagged.", adds_up=True),
    "corrections": Key(
        "corrections", {}, "Wrong spellings, each with its right one or ones.", adds_up=True
    ),
    "phrases": Key("texts", [], "Set phrases that are matched like idioms.", adds_up=True),
    "domain-model": Key("file", None, "A character KenLM model of your own field."),
    "disabled-domains": Key("domains", [], "Tables of regional terms to switch off, by domain."),
    "term-tables": Key("files", [], "Your own tables of regional terms.", adds_up=True),
    "house-style": Key("texts", [], "Your choice among accepted spellings, such as 臺 or 账号."),
    "latin-spacing": Key(
        "choice",
        "any",
        "Whether a space separates Chinese from Latin letters and digits.",
        STYLES["latin_spacing"],
    ),
    "quotation-marks": Key(
        "choice",
        "any",
        "The quotation marks: curly is “”, corner is 「」.",
        STYLES["quotation_marks"],
    ),
    "letter-width": Key(
        "choice", "any", "The width of Latin letters and digits.", STYLES["letter_width"]
    ),
    "rules": Key("rules", {}, "The severity of a rule or a family, or off.", adds_up=True),
}


def domain_names() -> tuple[str, ...]:
    from zhubi.language.terms import DOMAINS

    return DOMAINS


def rule_names() -> list[str]:
    """Every family and every rule."""
    from zhubi.checks.families import all_rules

    return sorted({part for name in all_rules() for part in (name, name.partition("/")[0])})
