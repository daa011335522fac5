"""Reads and writes the small numbers of dates, in Arabic, full-width and Chinese numerals."""

import re

ARABIC = "0-9０-９"
CHINESE_DIGITS = "〇零○一二三四五六七八九"
CHINESE = CHINESE_DIGITS + "十廿卅百千两兩"

_UNITS = "〇一二三四五六七八九"
_PLAIN = str.maketrans({"零": "〇", "○": "〇", "两": "二", "兩": "二", "廿": "二十", "卅": "三十"})
_TO_ARABIC = str.maketrans(_UNITS, "0123456789")
_TO_FULL_WIDTH = str.maketrans("0123456789", "０１２３４５６７８９")
_COUNTED = re.compile(r"(?:(\d)百0?)?(?:(\d?)(十))?(\d?)")


def read_number(text: str) -> int | None:
    """The value of 25, ２５, 二五, 二十五 or 廿五; None for a rough number such as 二十三四."""
    digits = text.translate(_PLAIN).translate(_TO_ARABIC)
    if digits.isdecimal():
        return int(digits)
    if not (parts := _COUNTED.fullmatch(digits)):
        return None
    tens = int(parts[2] or 1) if parts[3] else 0
    return int(parts[1] or 0) * 100 + tens * 10 + int(parts[4] or 0)


def is_rough(text: str) -> bool:
    """Whether `text` may name neighbouring numbers: 四五 is “the fourth or fifth”."""
    return len(text) > 1 and (text in "一二三四五六七八九十" or text == "三五")


def write_like(model: str, number: int) -> str:
    """A number below 100, in the numerals of `model`."""
    if model.isdecimal():
        return str(number) if model.isascii() else str(number).translate(_TO_FULL_WIDTH)
    tens, units = divmod(number, 10)
    head = ("", "十", "二十", "三十")[tens]
    if tens == 2 and units and model[0] == "廿":
        head = "廿"
    return head + (_UNITS[units] if units else "")
