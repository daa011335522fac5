"""Finds real characters that stand where another form of the same one belongs."""

import re
from collections.abc import Iterator
from functools import cache

from zhubi.findings import Locale
from zhubi.language.characters import choices
from zhubi.language.choices import DOUBTING, listed_forms, model_scores, model_text, points
from zhubi.language.lexicon import Kind, lexicon
from zhubi.language.mainland import mainland_form
from zhubi.language.scripts import fold
from zhubi.language.words import Words, spellings
from zhubi.settings import Sensitivity

Leftover = tuple[int, str, float]  # place, right form, confidence

# How far, in log10, another form must lead: in the model alone, then with the dictionaries.
_GATE = 0.3
_LISTED = 0.8
_LEADS: dict[Sensitivity, float] = {"low": 7.0, "normal": 5.0, "high": 3.5}
# Writers use either of these for the other, or only a spelling check can tell them apart.
_INTERCHANGEABLE = (
    "占佔 布佈 周週 雇僱 了瞭 注註 托託 盡儘 嘗嚐 凶兇 飢饑 淒悽 嘩譁 煙菸 念唸 背揹 梁樑 欲慾 "
    "扣釦 搜蒐 伙夥 家傢 台檯 拼拚 酸痠 鏟剷 熏燻薰 蕩盪 跡蹟 回迴 局侷 咨諮 哄鬨 彩綵 挨捱 桿杆 "
    "傑杰 崑昆 崙侖 莊庄 霉黴 鑑鑒 借藉 折摺 泛氾 恤卹 席蓆 扇搧 仿彷 煉鍊 鏈鍊 復覆 贊讚 "
    "志誌 抵牴 岳嶽 游遊 喂餵 咽嚥 刮颳 困睏 朱硃 克剋 徑逕 傭佣 鹵滷 厘釐 向嚮 愈癒 吊弔 "
    "奸姦 合閤 杯盃 泄洩 晒曬 肴餚 檐簷 痹痺 棱稜 冢塚"
)
# The segmenter reads 一隻能飛的 as 只能.
_COUNTED = re.compile("(?<=[一兩三幾])(?<!唯一)隻")
# Left unconverted, or converted where it should have stayed.
_SIMPLIFIED_SUSPECTS = re.compile("[著乾瞭藉]|(?<=[显土卓昭巨])着|着(?=[名作称述])|干(?=[隆坤])")


@cache
def _rivals() -> dict[str, str]:
    """For each form, the others that it may have been put for."""
    groups = _INTERCHANGEABLE.split()
    rivals: dict[str, str] = {}
    for char, forms in choices().items():
        for form in (form for form in forms if fold(form) == char):
            allowed = "".join(group for group in groups if form in group) + form
            others = "".join(other for other in forms if other not in allowed)
            if others:
                rivals[form] = others
    return rivals


@cache
def _suspects() -> re.Pattern[str]:
    return re.compile(f"[{''.join(_rivals()).replace('台', '')}]|[台臺](?=風)")


def leftovers(
    sentence: str, words: Words, locale: Locale, sensitivity: Sensitivity
) -> Iterator[Leftover]:
    if locale == "zh-CN":
        return _in_simplified(sentence, words)
    return _in_traditional(sentence, words, _LEADS[sensitivity])


def _in_traditional(sentence: str, words: Words, least: float) -> Iterator[Leftover]:
    shown = ""
    for suspect in _suspects().finditer(sentence):
        shown = shown or model_text(sentence).replace("臺", "台").replace("裏", "裡")
        place, written = suspect.start(), shown[suspect.start()]
        rivals = _rivals()[written]
        own, *scores = model_scores(shown, place, written + rivals)
        if max(scores) - own < _GATE or _COUNTED.match(sentence, place):
            continue
        earned = dict(
            zip(choices()[words.folded[place]], points(words, place, DOUBTING), strict=True)
        )
        lead, form = max(
            (score - own + earned[form] - earned[written], form)
            for form, score in zip(rivals, scores, strict=True)
        )
        # A dictionary may have the written form too, for another sense: 台風 and 颱風.
        if lead >= least + _LISTED * (written in listed_forms(words, place)[0]):
            yield place, form, round(min(0.1 + lead / 10, 0.95), 2)


def _in_simplified(sentence: str, words: Words) -> Iterator[Leftover]:
    for suspect in _SIMPLIFIED_SUSPECTS.finditer(sentence):
        place, written = suspect.start(), suspect[0]
        form = mainland_form(words, place)
        start, end = words.around(place)
        if form == written:
            continue
        if words.entry_at(place, spellings("simplified")) or (written == "瞭" and end - start > 1):
            yield place, form, 0.85
        elif written == "著" and place and _is_verb(words, place - 1):
            yield place, form, 0.7


def _is_verb(words: Words, place: int) -> bool:
    word = lexicon().get(words.folded[words.around(place)[0] : place + 1])
    return word is not None and bool(word.kind & Kind.VERB) and not word.kind & Kind.NAME
