"""Tells which Chinese a text is written in."""

import re

from zhubi.findings import Locale
from zhubi.language.characters import count_marks
from zhubi.language.scripts import HAN

_SLICES = 48
_SLICE = 40
_ENOUGH = 5
_QUOTATION = re.compile("「[^「」\n]*」")
_HIRAGANA = re.compile("[ぁ-ねは-ゖ]")
# Both scripts have these, but one of them far more often.
_MOSTLY_SIMPLIFIED = re.compile("[后于么几里着“”]")
_MOSTLY_TRADITIONAL = re.compile("[著「」]")
_CANTONESE = re.compile("[嘅咗喺唔佢哋嘢啲冇嚟噉咁嗰啱睇攞搵揾喎㗎]|點解|而家|鍾意")
_HONG_KONG = re.compile(
    "質素|私隱|港幣|港元|港鐵|本港|全港|來港|立法會|區議會|行政長官|八達通|強積金|屋苑|屋邨|差餉|雪櫃"
    "|流動(?:電話|應用|裝置|網絡)|手提電[話腦]|智能電話|的士(?![兵氣官林大])|電郵|短訊(?!息)|泊車"
    "|數碼|視像|讚好|連繫|[衞綫]"
)
# Taiwan text that came from the mainland, or is about Hong Kong, has these too.
_PERHAPS_HONG_KONG = re.compile("香港|[着裏]|甚麼|巴士|互聯網|網絡|軟件|身份|賬|計劃|項目|用戶")
_TAIWAN = re.compile(
    "[裡臺]|台灣|網路|軟體|計程車|捷運|身分|品質|專案|立法院|行政院|新台幣|數位|使用者"
)
_REGIONS: dict[str, Locale] = {
    **dict.fromkeys(("cn", "sg", "my", "chs"), "zh-CN"),
    **dict.fromkeys(("tw", "cht"), "zh-TW"),
    **dict.fromkeys(("hk", "mo"), "zh-HK"),
}


def locale_of_tag(tag: str | None) -> Locale | None:
    """The locale of a language tag such as `zh-Hant-HK` or `zh_TW`; None if it names none."""
    language, *parts = re.split(r"[-_.]", (tag or "").strip().lower())
    if language not in ("zh", "cmn", "yue"):
        return None
    region = next((_REGIONS[part] for part in parts if part in _REGIONS), None)
    if "hans" in parts:
        return "zh-CN"
    if language == "yue":
        return region or "zh-HK"
    if "hant" in parts:
        return "zh-HK" if region == "zh-HK" else "zh-TW"
    return region


def detect_locale(prose: str) -> Locale:
    """The locale of most of the text, from a bounded sample. Without evidence it is zh-CN."""
    sample = (
        "\n".join(part for part in _slices(prose) if not _HIRAGANA.search(part)) or prose[:2000]
    )
    simplified, traditional = count_marks(sample, "zh-CN")
    if simplified == traditional:
        # Stray Simplified characters are the commoner slip, so a real tie goes to Traditional.
        traditional += len(_MOSTLY_TRADITIONAL.findall(sample)) + bool(simplified)
        simplified += len(_MOSTLY_SIMPLIFIED.findall(sample))
    if simplified > traditional:
        return "zh-CN"
    if _is_from_hong_kong(sample):
        return "zh-HK"
    return "zh-TW" if traditional > simplified else "zh-CN"


def _slices(prose: str) -> list[str]:
    if len(prose) <= _SLICES * _SLICE:
        return re.split("[\n。「」『』“”]", prose) if _HIRAGANA.search(prose) else [prose]
    stride = len(prose) // _SLICES
    starts = (HAN.search(prose, at, at + stride) for at in range(0, stride * _SLICES, stride))
    return [prose[found.start() : found.start() + _SLICE] for found in starts if found]


def _is_from_hong_kong(sample: str) -> bool:
    # A quoted remark says nothing about the writer, unless there is little else.
    own = _QUOTATION.sub("", sample)
    own = own if len(own) * 3 > len(sample) else sample
    spoken, local = _CANTONESE.findall(own), _HONG_KONG.findall(own)
    weak = _PERHAPS_HONG_KONG.findall(own)
    if len(spoken) * 100 < len(own):
        spoken = []
    evidence = 2 * len({*spoken, *local}) + min(len(set(weak)), 3)
    against = 2 * len(_TAIWAN.findall(sample))
    return evidence >= _ENOUGH and 2 * len(spoken + local) + len(weak) > 2 * against
