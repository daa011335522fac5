"""Spells text in a locale's script, one character for one."""

import re
from collections.abc import Iterable
from functools import cache

from zhubi.findings import Locale
from zhubi.language.characters import Kind, characters_of, choices, hong_kong_forms, taiwan_forms
from zhubi.language.choices import choose
from zhubi.language.scripts import HAN_RANGES, fold
from zhubi.language.words import Words, spellings

_CONTEXT = 8
_HONG_KONG = dict(zip("裡汙菸檯痺", "裏污煙枱痹", strict=True))
# Folded characters that Simplified text spells in more than one way.
_BLURRED = frozenset("着干了藉覆彷徵征沈么伙像")
# 著 as a word of its own means "to write"; anywhere else it is the particle 着.
_AUTHORSHIP = re.compile(
    rf"(?<=[所编合译撰专原巨名论遗拙新旧])着(?![手想急火重])|(?<![{HAN_RANGES}])着(?=有|[^{HAN_RANGES}]|$)"
    r"|着(?=有?《)(?<![看读拿捧写唱听翻抱带哼念放着]着)|(?<=[等人])着(?=[）)])"
)


def write_in(locale: Locale, folded: str, before: str = "", after: str = "") -> str:
    """Folded text as the locale spells it. `before` and `after` are the original text around it."""
    if locale == "zh-CN" and _BLURRED.isdisjoint(folded):
        return folded
    before = before[-_CONTEXT:]
    places = range(len(before), len(before) + len(folded))
    return respell(before + folded + after[:_CONTEXT], locale, places)[places.start : places.stop]


def respell(text: str, locale: Locale, places: Iterable[int], *, foreign: bool = True) -> str:
    """`text` with the characters at `places` in the locale's script.

    Characters that both scripts have (后, 著) are reconsidered only if the text is `foreign`,
    that is, in the other script.
    """
    plain = text.translate(_unified())
    write = _simplified if locale == "zh-CN" else _traditional
    output = list(text)
    for place, char in write(plain, locale, list(places), foreign):
        output[place] = char
    return "".join(output)


def mainland_form(words: Words, place: int) -> str:
    """The Simplified character for a place in folded text."""
    char = words.folded[place]
    if entry := words.entry_at(place, spellings("simplified")):
        start, _, listed = entry
        forms = [word[place - start] for word in listed]
        return char if char in forms else forms[0]
    return "著" if _AUTHORSHIP.match(words.folded, place) else char


@cache
def _unified() -> dict[int, str]:
    return {ord(char): taiwan_forms()[char] for char in characters_of(Kind.DUPLICATE)}


def _simplified(text: str, _: Locale, places: list[int], foreign: bool) -> list[tuple[int, str]]:
    words, traditional = Words(fold(text)), characters_of(Kind.TRADITIONAL)
    spelt = []
    for place in places:
        char, folded = text[place], words.folded[place]
        if char in traditional or (foreign and (folded != "?")):
            # 幹 and 著 fold to the same as 乾 and 着, but only a blurred form needs its word.
            blurred = folded in _BLURRED and char not in "幹"
            char = mainland_form(words, place) if blurred else folded
        spelt.append((place, char))
    return spelt


def _traditional(text: str, locale: Locale, places: list[int], foreign: bool) -> list[tuple[int, str]]:
    forms, simplified, several = taiwan_forms(), characters_of(Kind.SIMPLIFIED), choices()
    japanese = characters_of(Kind.JAPANESE)
    draft = [char if char in japanese else forms.get(char, char) for char in text]
    folded = fold(text)
    open_places = [p for p in places if text[p] in several and (foreign or text[p] in simplified)]
    chosen = choose(draft, folded, open_places)
    if locale == "zh-HK":
        words = Words(folded)
        for place in places:
            char = text[place]
            if char == "着" or (char in hong_kong_forms() and char not in simplified) or (
                char in hong_kong_forms() and not foreign
            ):
                chosen[place] = char
            if folded[place] == "着":
                chosen[place] = mainland_form(words, place) if char == "著" or foreign else char
            chosen[place] = _HONG_KONG.get(chosen[place], chosen[place])
    return [(place, chosen[place]) for place in places]
