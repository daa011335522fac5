"""Code points that the eye takes for the locale's standard character."""

import re
from collections.abc import Iterator

from zhubi.checks.base import Flag, Rule
from zhubi.checks.script.safety import is_plain_slip
from zhubi.findings import Fix, Locale, Message
from zhubi.language.characters import Kind, characters_of, lookalike_forms
from zhubi.language.lexicon import Kind as WordKind
from zhubi.language.lexicon import lexicon
from zhubi.language.passages import is_within
from zhubi.language.scripts import HAN, fold
from zhubi.language.verbatim import verbatim_spans
from zhubi.language.words import Words

LOOKALIKE = Rule(
    "variant/lookalike",
    Message(
        "A look-alike from another standard, such as 内 for 內 or 説 for 說",
        "其他标准中的形近字，如把“内”写成“內”",
        "其他標準中的形近字，如把「內」寫成「内」",
    ),
    "這本書的内容很豐富。",
    "這本書的內容很豐富。",
    "zh-TW",
)
CODE_POINT = Rule(
    "variant/code-point",
    Message(
        "A radical, compatibility ideograph or phonetic sign in place of a character",
        "用部首、兼容汉字或注音符号代替了汉字",
        "以部首、相容漢字或注音符號代替了漢字",
    ),
    "这是\u2f00个问题。",
    "这是一个问题。",
)
JAPANESE = Rule(
    "variant/japanese",
    Message(
        "A Japanese form, such as 図 or 発", "日本字形，如“図”“発”", "日本字形，如「図」「発」"
    ),
    "我们去図书馆看书。",
    "我们去图书馆看书。",
)
LOOKALIKE_RULES = (LOOKALIKE, CODE_POINT, JAPANESE)

_MESSAGES = {
    LOOKALIKE: Message(
        "{wrong} only looks like the standard {right}",
        "{wrong}不是规范字形，应作{right}",
        "{wrong}不是標準字形，應作{right}",
    ),
    CODE_POINT: Message(
        "{wrong} is a different code point from {right}, and searches will miss it",
        "{wrong}与{right}编码不同，搜索时会漏掉",
        "{wrong}與{right}編碼不同，搜尋時會漏掉",
    ),
    JAPANESE: Message(
        "{wrong} is the Japanese form of {right}",
        "{wrong}是日本字形，应作{right}",
        "{wrong}是日本字形，應作{right}",
    ),
}
# Zhuyin and katakana that input methods offer beside the character.
_SIGNS = dict(zip("ㄧーカロニタトエ", "一一力口二夕卜工", strict=True))
_ABOUT_CHARACTERS = re.compile("部首|偏旁|字[形型旁]|[异简繁新旧]字?体字|注音|假名|U\\+|Unicode")


class Lookalikes:
    def __init__(self, locale: Locale) -> None:
        self._locale = locale
        self._standard = lookalike_forms(locale) | _SIGNS
        self._suspects = frozenset(self._standard)

    def flag(self, sentence: str, words: Words) -> Iterator[Flag]:
        if self._suspects.isdisjoint(sentence) or _ABOUT_CHARACTERS.search(words.folded):
            return
        places = [place for place, char in enumerate(sentence) if char in self._suspects]
        mended = "".join(self._standard.get(char, char) for char in sentence)
        words, done = Words(fold(mended)), 0
        verbatim = verbatim_spans(sentence, self._locale)
        for place in places:
            start, end = words.around(place)
            char, rule = sentence[place], _rule_for(sentence[place])
            word = lexicon().get(words.folded[start:end])
            is_common = end - start > 1 and word is not None and not word.kind & WordKind.NAME
            # Japanese names keep their own forms, and a sign is usually just that.
            doubtful = rule == JAPANESE or char in _SIGNS
            if char == "ㄧ":
                doubtful = not (HAN.match(sentence, place + 1) and HAN.match(sentence, place - 1))
            if place < done or (doubtful and not is_common):
                continue
            if rule != CODE_POINT and is_within(verbatim, place):
                continue
            if rule == LOOKALIKE and words.is_given_name(place):
                continue
            done = end
            names = {"wrong": _name(char), "right": _name(mended[place])}
            fixes = (Fix(mended[start:end], 0.97),)
            # Another code point for the same character changes nothing that a reader sees.
            safe = not doubtful and (
                rule == CODE_POINT or is_plain_slip(sentence, start, fixes[0].text, self._locale)
            )
            yield Flag(start, end, rule.name, _MESSAGES[rule].format(**names), fixes, 0.97, safe)


def _rule_for(char: str) -> Rule:
    if char in _SIGNS or char in characters_of(Kind.DUPLICATE):
        return CODE_POINT
    return JAPANESE if char in characters_of(Kind.JAPANESE) else LOOKALIKE


def _name(char: str) -> str:
    return f"{char} (U+{ord(char):04X})"
