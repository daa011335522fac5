"""Look-alike code points, and accepted spellings that a document mixes."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice

from zhubi.checks.base import Check, Flag, Rule
from zhubi.checks.variant.lookalikes import LOOKALIKE_RULES, Lookalikes
from zhubi.findings import Fix, Locale, Message
from zhubi.language.passages import is_other_script, is_within, quoted_spans, title_spans
from zhubi.language.scripts import fold
from zhubi.language.styles import Forms, Styles
from zhubi.language.words import Words
from zhubi.settings import Settings

MIXED = Rule(
    "variant/mixed",
    Message(
        "The rarer of two accepted spellings in one document, such as 台 and 臺",
        "同一文档混用两种写法时较少的一种，如“账号”和“帐号”",
        "同一文件混用兩種寫法時較少的一種，如「台」和「臺」",
    ),
    "先注册账号，再用账号登录，最后注销帐号。",
    "先注册账号，再用账号登录，最后注销账号。",
    severity="hint",
)
HOUSE_STYLE = Rule(
    "variant/house-style",
    Message(
        'An accepted spelling other than the project\'s own, such as house-style = ["账号"]',
        '与项目指定写法不同的写法，如 house-style = ["账号"]',
        '與專案指定寫法不同的寫法，如 house-style = ["账号"]',
    ),
    "请输入帐号。",
    "请输入账号。",
)
RULES = (*LOOKALIKE_RULES, MIXED, HOUSE_STYLE)

# Many writers use one as the noun and the other as the verb.
_BOTH_NEEDED = (("計畫", "計劃"), ("規畫", "規劃"))
_MIXED = Message(
    "This document also writes “{right}”; use one of “{wrong}” and “{right}” throughout",
    "本文也写作“{right}”，“{wrong}”和“{right}”宜统一",
    "本文也寫作「{right}」，「{wrong}」和「{right}」宜統一",
)
_HOUSE_STYLE = Message(
    "The house style writes “{right}”, not “{wrong}”",
    "按项目体例，“{wrong}”应作“{right}”",
    "依專案體例，「{wrong}」應作「{right}」",
)


class VariantCheck(Check):
    def __init__(self, settings: Settings, locale: Locale) -> None:
        super().__init__(settings, locale)
        self._lookalikes = Lookalikes(locale)
        self._styles = Styles(locale, settings.house_style)

    def flag(self, sentences: Sequence[str]) -> list[list[Flag]]:
        return [self._flag(sentence) for sentence in sentences]

    def weigh(self, flags: list[Flag], prose: str) -> list[Flag]:
        """Keep a hint only where another spelling is commoner."""
        mixed = MIXED.name
        counts = Counter([flag.message.en for flag in flags if flag.rule == mixed])
        usual: dict[Forms, str] = {}
        for form, _ in counts.most_common():
            usual.setdefault(self._styles.forms_of(form), form)
        rivals = {form: usual[self._styles.forms_of(form)] for form in counts}
        rare = {form: rival for form, rival in rivals.items() if counts[form] < counts[rival]}
        # One hint makes the point; a house style finds every place.
        most = None if self.settings.sensitivity == "high" else 1
        kept = [flag for flag in flags if flag.rule != mixed]
        for form, right in rare.items():
            hinted = islice((flag for flag in flags if flag.message.en == form), most)
            kept += [_respelt(flag, prose, right) for flag in hinted]
        return kept

    def _flag(self, sentence: str) -> list[Flag]:
        words = Words(fold(sentence))
        flags = [*self._lookalikes.flag(sentence, words), *self._spellings(sentence, words)]
        if not flags or is_other_script(sentence, self.locale):
            return []
        quoted = quoted_spans(sentence, self.locale)
        return [flag for flag in flags if not is_within(quoted, flag.start)]

    def _spellings(self, sentence: str, words: Words) -> Iterator[Flag]:
        titles = title_spans(sentence)
        for start, end, forms in self._styles.find(sentence, words):
            form, chosen = sentence[start:end], self._styles.chosen.get(forms)
            if form == chosen or is_within(titles, start) or (not chosen and forms in _BOTH_NEEDED):
                continue
            if len(form) == 1:
                start, end = words.around(start)
            # Until `weigh` has counted, the message is only the form that was found.
            flag = Flag(start, end, MIXED.name, Message(form, form, form), (), 0.6)
            if chosen:
                flag = _respelt(flag, sentence, chosen, _HOUSE_STYLE)
                flag = flag._replace(rule=HOUSE_STYLE.name, confidence=0.98, safe=True)
            yield flag


def _respelt(flag: Flag, text: str, form: str, message: Message = _MIXED) -> Flag:
    wrong = flag.message.en
    fix = Fix(text[flag.start : flag.end].replace(wrong, form), 0.9)
    return flag._replace(message=message.format(wrong=wrong, right=form), fixes=(fix,))
