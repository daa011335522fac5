"""Terms from another region: 軟件 in Taiwan, 滑鼠 on the mainland, 計程車 in Hong Kong."""

from collections.abc import Sequence

from zhubi.checks.base import Check, Flag, Rule
from zhubi.checks.region.safety import is_confirmed, is_safe
from zhubi.findings import Fix, Locale, Message
from zhubi.language.passages import is_other_script, is_within, quoted_spans
from zhubi.language.regionalisms import Match, term_finder
from zhubi.language.terms import Use
from zhubi.settings import Settings

TERM = Rule(
    "region/term",
    Message(
        "A term from another region, such as 軟件 in Taiwan text",
        "其他地区的用语，如大陆文本中的“滑鼠”",
        "其他地區的用語，如台灣文本中的「軟件」",
    ),
    "這套軟件不用錢。",
    "這套軟體不用錢。",
    "zh-TW",
)
SENSE = Rule(
    "region/sense",
    Message(
        "A word used in another region's sense, such as 質量 for 品質",
        "按其他地区的词义使用的词，如用“程式”表示“程序”",
        "依其他地區的詞義使用的詞，如用「質量」表示「品質」",
    ),
    "這家店的服務質量很差。",
    "這家店的服務品質很差。",
    "zh-TW",
)
PREFERENCE = Rule(
    "region/preference",
    Message(
        "A term that is understood here but more at home elsewhere, such as 優化 in Taiwan text",
        "本地也能理解、但更常见于其他地区的用语，如大陆文本中的“泡面”",
        "本地也能理解、但更常見於其他地區的用語，如台灣文本中的「優化」",
    ),
    "優化軟件、硬件和鼠標。",
    "最佳化軟件、硬件和鼠標。",
    "zh-TW",
    "info",
)
RULES = (TERM, SENSE, PREFERENCE)

_RULES = {Use.FOREIGN: (TERM, 0.95), Use.TWO_SENSES: (SENSE, 0.7)}
_PREFERRED = 0.4
# The confidence of a match that may be no word, until the document shows otherwise.
_IN_DOUBT = 0.3
# That of a fix that is safe once the document confirms the term's sense.
_UNCONFIRMED = 0.9
# It does if it has safe fixes for this many other terms, or for the same one.
_CONFIRMING_TERMS = 2
_REGIONS: dict[Locale, Message] = {
    "zh-CN": Message("mainland China", "中国大陆", "中國大陸"),
    "zh-TW": Message("Taiwan", "台湾", "台灣"),
    "zh-HK": Message("Hong Kong", "香港", "香港"),
}
_MESSAGE = Message(
    "“{wrong}” is a term from {origin}; in {here} it is “{right}”",
    "“{wrong}”是{origin}用语，{here}多作“{right}”",
    "「{wrong}」是{origin}用語，{here}多作「{right}」",
)
# A document with this many distinct foreign terms, this close together, came from elsewhere.
_IMPORTED_TERMS = 3
_IMPORTED_SPACING = 400


class RegionCheck(Check):
    def __init__(self, settings: Settings, locale: Locale) -> None:
        super().__init__(settings, locale)
        self._finder = term_finder(locale, settings.disabled_domains, settings.term_tables)

    def flag(self, sentences: Sequence[str]) -> list[list[Flag]]:
        return [self._flag(sentence) for sentence in sentences]

    def weigh(self, flags: list[Flag], prose: str) -> list[Flag]:
        flags = _confirmed(flags)
        if self.settings.sensitivity == "high":
            return flags
        flags = [flag for flag in flags if flag.confidence > _IN_DOUBT]
        sure = [flag for flag in flags if flag.rule == TERM.name]
        if self.settings.sensitivity == "low":
            return sure
        distinct = {flag.fixes[0].text for flag in sure}
        if len(distinct) >= _IMPORTED_TERMS and len(sure) * _IMPORTED_SPACING >= len(prose):
            return flags
        return [flag for flag in flags if flag.rule != PREFERENCE.name]

    def _flag(self, sentence: str) -> list[Flag]:
        matches = self._finder.find(sentence)
        if not matches or is_other_script(sentence, self.locale):
            return []
        quoted = quoted_spans(sentence, self.locale)
        return [self._report(sentence, m) for m in matches if not is_within(quoted, m.start)]

    def _report(self, sentence: str, match: Match) -> Flag:
        start, end, term, lead = match
        rule, confidence = _RULES.get(term.use, (PREFERENCE, _PREFERRED))
        texts = zip(_MESSAGE, _REGIONS[term.origin], _REGIONS[self.locale], strict=True)
        words = {"wrong": sentence[start:end], "right": term.rights[0]}
        message = Message(*(text.format(origin=a, here=b, **words) for text, a, b in texts))
        fixes = tuple(Fix(right, confidence / rank) for rank, right in enumerate(term.rights, 1))
        safe = is_safe(sentence, match, self.locale)
        if lead < 0:
            confidence = _IN_DOUBT
        elif safe and not is_confirmed(sentence, match):
            confidence, safe = _UNCONFIRMED, False
        return Flag(start, end, rule.name, message, fixes, confidence, safe)


def _confirmed(flags: list[Flag]) -> list[Flag]:
    """The flags, with those that the rest of the document bears out made surer."""
    plain = {flag.message: flag.confidence for flag in flags if flag.confidence > _IN_DOUBT}
    safe = {flag.message for flag in flags if flag.safe}
    weighed = []
    for flag in flags:
        if flag.confidence == _IN_DOUBT and flag.message in plain:
            flag = flag._replace(confidence=plain[flag.message])
        elif flag.confidence == _UNCONFIRMED:
            flag = flag._replace(safe=flag.message in safe or len(safe) >= _CONFIRMING_TERMS)
        weighed.append(flag)
    return weighed
