"""How characters are read, and which readings writers mix up."""

import re
from enum import IntEnum
from functools import cache

import marisa_trie

from zhubi.findings import Locale
from zhubi.language.resources import loading, read_table
from zhubi.language.scripts import fold

TAIWAN_PREFIX = "tw:"

_SYLLABLE = re.compile(r"([zcs]h|[bpmfdtnlgkhjqxrzcsyw]?)(.*)")
# Accents, and neighbours on the zhuyin chart.
_NEAR_INITIALS = "z/zh c/ch s/sh n/l f/h r/l b/p d/t g/k j/q q/x j/x z/c zh/ch"
_NEAR_FINALS = (
    "an/ang en/eng in/ing ian/iang uan/uang eng/ong un/ong i/v ie/ve ie/ue o/uo ou/uo ei/ui"
)
_NEAR_WHOLE = "yi/yu yin/yun yan/yuan ji/ju qi/qu xi/xu jin/jun jian/juan qian/quan xian/xuan e/er"


class Sound(IntEnum):
    NONE = 0
    NEAR = 1
    NEAR_SAME_TONE = 2
    OTHER_TONE = 3
    SAME = 4


@cache
def _readings() -> dict[str, str]:
    return dict(read_table("readings.tsv", 2))


@cache
def _spellings() -> dict[str, tuple[str, str]]:
    return {key: (pinyin, zhuyin) for key, pinyin, zhuyin in read_table("syllables.tsv", 3)}


@cache
def _word_readings() -> marisa_trie.BytesTrie:
    with loading("word-readings.marisa") as path:
        return marisa_trie.BytesTrie().frombytes(path.read_bytes())


def readings(char: str) -> tuple[str, ...]:
    """Numbered pinyin such as `zhong4`, commonest first. 5 is the neutral tone and v is ü."""
    return tuple(_readings().get(char, "").split())


def split_syllable(syllable: str) -> tuple[str, str]:
    """The initial and the final of a toneless syllable."""
    parts = _SYLLABLE.match(syllable)
    assert parts is not None
    return parts[1], parts[2]


def _partners(part: str, pairs: str) -> list[str]:
    both = [pair.split("/") for pair in pairs.split()]
    return [pair[pair[0] == part] for pair in both if part in pair]


@cache
def near_syllables(syllable: str) -> frozenset[str]:
    """The toneless syllables that are one slip of accent away from this toneless one."""
    initial, final = split_syllable(syllable)
    near = [other + final for other in _partners(initial, _NEAR_INITIALS)]
    near += [initial + other for other in _partners(final, _NEAR_FINALS)]
    if initial in ("f", "h"):
        near += _partners(syllable, "fa/hua fei/hui fan/huan fang/huang fen/hun feng/hong")
    return frozenset(near + _partners(syllable, _NEAR_WHOLE))


def reading_relation(a: str, b: str) -> Sound:
    if a[:-1] == b[:-1]:
        return Sound.SAME if a == b else Sound.OTHER_TONE
    if b[:-1] in near_syllables(a[:-1]):
        return Sound.NEAR_SAME_TONE if a[-1] == b[-1] else Sound.NEAR
    return Sound.NONE


def sound_relation(a: str, b: str) -> Sound:
    """The closest relation between any reading of one character and any of the other."""
    relations = (reading_relation(x, y) for x in readings(a) for y in readings(b))
    return max(relations, default=Sound.NONE)


def pronounce(text: str, locale: Locale) -> str:
    """Pinyin with tone marks, or zhuyin for Taiwan. Characters without a reading are left out."""
    words, folded, taiwan = _word_readings(), fold(text), locale == "zh-TW"
    syllables: list[str] = []
    start = 0
    while start < len(text):
        word = max(words.prefixes(folded[start : start + 8]), key=len, default="")
        if word:
            listed = (taiwan and words.get(TAIWAN_PREFIX + word)) or words[word]
            syllables += listed[0].decode().split()
        else:
            syllables += readings(text[start])[:1]
        start += len(word) or 1
    return " ".join(_spellings()[syllable][taiwan] for syllable in syllables)
