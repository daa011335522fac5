"""The user's own `wrong#right` entries."""

from collections.abc import Sequence

from zhubi.checks.base import Check, Flag, Rule
from zhubi.findings import MAX_FIXES, Fix, Locale, Message
from zhubi.language.search import PhraseSearch
from zhubi.language.wholeness import is_accident
from zhubi.settings import Settings

RULES = (
    Rule(
        "user/correction",
        Message(
            "A spelling that your dictionary lists as wrong, such as 丁青胶#丁腈胶",
            "词典中列为错误的写法，如 丁青胶#丁腈胶",
            "詞典中列為錯誤的寫法，如 丁青胶#丁腈胶",
        ),
        "手套是丁青胶做的。",
        "手套是丁腈胶做的。",
    ),
)
_MESSAGE = Message(
    "Your dictionary writes “{wrong}” as “{right}”",
    "按你的词典，“{wrong}”应作“{right}”",
    "依你的詞典，「{wrong}」應作「{right}」",
)


class UserCheck(Check):
    def __init__(self, settings: Settings, locale: Locale) -> None:
        super().__init__(settings, locale)
        self._rights: dict[str, list[str]] = {}
        for wrong, right in dict.fromkeys(settings.corrections):
            if wrong != right:
                self._rights.setdefault(wrong, []).append(right)
        # The longest match wins, so 算法#演算法 leaves 演算法 and longer accepted words alone.
        shields = {right for _, right in settings.corrections} | settings.words
        self._search = PhraseSearch({*self._rights, *shields} if self._rights else ())

    def flag(self, sentences: Sequence[str]) -> list[list[Flag]]:
        return [self._flag(sentence) for sentence in sentences]

    def _flag(self, sentence: str) -> list[Flag]:
        flags = []
        for start, end in self._search.outermost(sentence):
            wrong = sentence[start:end]
            if rights := self._rights.get(wrong):
                fixes = tuple(Fix(right, 1 / len(rights)) for right in rights[:MAX_FIXES])
                message = _MESSAGE.format(wrong=wrong, right=rights[0])
                # A right form that is itself listed as wrong would be changed again on every run.
                safe = len(rights) == 1 and rights[0] not in self._rights
                safe = safe and not is_accident(sentence, start, end, rights[0])
                flags.append(Flag(start, end, RULES[0].name, message, fixes, 1.0, safe))
        return flags
