"""Characters from the other script, and the wrong forms that converters leave behind."""

from collections.abc import Iterator, Sequence

from zhubi.checks.base import Check, Flag, Rule
from zhubi.checks.script.leftovers import leftovers
from zhubi.checks.script.safety import is_plain_slip
from zhubi.findings import Fix, Locale, Message
from zhubi.language.characters import lookalike_forms, script_marks
from zhubi.language.forms import respell
from zhubi.language.lexicon import Kind, lexicon
from zhubi.language.names import is_only_a_name
from zhubi.language.passages import is_in_open_quotation, is_other_script, is_within, quoted_spans
from zhubi.language.scripts import HAN_RUN, fold
from zhubi.language.verbatim import switcher_spans, verbatim_spans
from zhubi.language.words import Words
from zhubi.settings import Settings

SIMPLIFIED = Rule(
    "script/simplified",
    Message(
        "A Simplified character in Traditional text", "繁体文本中的简体字", "繁體文本中的簡體字"
    ),
    "雨還在继續下。",
    "雨還在繼續下。",
    "zh-TW",
)
TRADITIONAL = Rule(
    "script/traditional",
    Message(
        "A Traditional character in Simplified text", "简体文本中的繁体字", "簡體文本中的繁體字"
    ),
    "雨还在繼续下。",
    "雨还在继续下。",
)
CHOICE = Rule(
    "script/choice",
    Message(
        "The wrong one of a character's several forms, as converters leave: 頭發, 皇後",
        "简繁转换时选错的字，如“頭發”“乾净”",
        "簡繁轉換時選錯的字，如「頭發」「皇後」",
    ),
    "他點了一碗牛肉面。",
    "他點了一碗牛肉麵。",
    "zh-TW",
)
PASSAGE = Rule(
    "script/passage",
    Message(
        "A whole passage in the other script, outside quotation marks; reported once",
        "引号之外整段使用另一种字体，只报告一次",
        "引號之外整段使用另一種字體，只回報一次",
    ),
    "这个问题还没有结论。",
    "這個問題還沒有結論。",
    "zh-TW",
    "info",
)
RULES = (SIMPLIFIED, TRADITIONAL, CHOICE, PASSAGE)

_MESSAGES = {
    SIMPLIFIED: Message(
        "“{wrong}” has a Simplified character; write “{right}”",
        "“{wrong}”含简体字，应作“{right}”",
        "「{wrong}」含簡體字，應作「{right}」",
    ),
    TRADITIONAL: Message(
        "“{wrong}” has a Traditional character; write “{right}”",
        "“{wrong}”含繁体字，应作“{right}”",
        "「{wrong}」含繁體字，應作「{right}」",
    ),
    CHOICE: Message(
        "“{wrong}” looks like a slip in script conversion; write “{right}”",
        "“{wrong}”疑为简繁转换时选错了字，应作“{right}”",
        "「{wrong}」疑為簡繁轉換時選錯了字，應作「{right}」",
    ),
}
_PASSAGE_WORDS = 5
_PASSAGE = Message(
    "This passage is in the other script; `zhubi convert` can convert it",
    "这一段是繁体字，可用 `zhubi convert` 转换",
    "這一段是簡體字，可用 `zhubi convert` 轉換",
)


class ScriptCheck(Check):
    def __init__(self, settings: Settings, locale: Locale) -> None:
        super().__init__(settings, locale)
        self._own, self._strays = script_marks(locale)
        self._rule = TRADITIONAL if locale == "zh-CN" else SIMPLIFIED

    def flag(self, sentences: Sequence[str]) -> list[list[Flag]]:
        return [self._flag(sentence) for sentence in sentences]

    def weigh(self, flags: list[Flag], prose: str) -> list[Flag]:
        """Report a passage once, even if its sentences are too short to tell one by one."""
        if self.settings.sensitivity == "high":
            return flags
        runs: list[list[Flag]] = []
        for flag in flags:
            if runs and self._continues(runs[-1][-1], flag, prose):
                runs[-1].append(flag)
            else:
                runs.append([flag])
        kept: list[Flag] = []
        for run in runs:
            if len(run) < _PASSAGE_WORDS and all(flag.rule != PASSAGE.name for flag in run):
                kept += run
            elif not is_in_open_quotation(prose, run[0].start):
                kept.append(run[0]._replace(rule=PASSAGE.name, message=_PASSAGE, safe=False))
        return kept

    def _continues(self, last: Flag, flag: Flag, prose: str) -> bool:
        """Whether nothing in the document's own script comes between two flags."""
        between = prose[last.end : flag.start]
        return CHOICE.name not in (last.rule, flag.rule) and self._own.isdisjoint(between)

    def _flag(self, sentence: str) -> list[Flag]:
        words = Words(fold(sentence))
        flags: list[Flag] = []
        if not self._strays.isdisjoint(sentence):
            if is_other_script(sentence, self.locale):
                return self._passage(sentence)
            flags = list(self._stray_words(sentence, words))
        for place, form, confidence in leftovers(
            sentence, words, self.locale, self.settings.sensitivity
        ):
            if not any(flag.start <= place < flag.end for flag in flags):
                start, end = words.around(place)
                right = sentence[start:place] + form + sentence[place + 1 : end]
                flags.append(_report(CHOICE, sentence, start, right, confidence, False))
        if not flags:
            return []
        kept = quoted_spans(sentence, self.locale) + verbatim_spans(sentence, self.locale)
        return sorted(
            flag for flag in flags if not is_within(kept, flag.changed_range(sentence)[0])
        )

    def _passage(self, sentence: str) -> list[Flag]:
        quoted = quoted_spans(sentence, self.locale) + switcher_spans(sentence)
        runs = [
            run
            for run in HAN_RUN.finditer(sentence)
            if not self._strays.isdisjoint(run[0]) and not is_within(quoted, run.start())
        ]
        right = respell(sentence, self.locale, range(*runs[0].span())) if runs else ""
        return [
            Flag(start, end, PASSAGE.name, _PASSAGE, (Fix(right[start:end], 0.9),), 0.9)
            for start, end in (run.span() for run in runs[:1])
        ]

    def _stray_words(self, sentence: str, words: Words) -> Iterator[Flag]:
        done = 0
        for place, char in enumerate(sentence):
            if place < done or char not in self._strays or char in lookalike_forms(self.locale):
                continue
            start, done = words.around(place)
            right = respell(sentence, self.locale, range(start, done))[start:done]
            if right != sentence[start:done] and not self._is_name(sentence, words, place):
                safe = is_plain_slip(sentence, start, right, self.locale)
                yield _report(self._rule, sentence, start, right, 0.97, safe)

    def _is_name(self, sentence: str, words: Words, place: int) -> bool:
        """A given name, or a full name that is wholly in the other script."""
        start, end = words.around(place)
        word = lexicon().get(words.folded[start:end]) if end - start > 2 else None
        is_person = word is not None and word.kind & Kind.PERSON and is_only_a_name(word)
        return words.is_given_name(place) or (
            bool(is_person) and self._own.isdisjoint(sentence[start:end])
        )


def _report(
    rule: Rule, sentence: str, start: int, right: str, confidence: float, safe: bool
) -> Flag:
    end = start + len(right)
    message = _MESSAGES[rule].format(wrong=sentence[start:end], right=right)
    return Flag(start, end, rule.name, message, (Fix(right, confidence),), confidence, safe)
