"""Spells text in a locale's script, one character for one."""

import re
from collections.abc import Iterable
from functools import cache

from zhubi.findings import Locale
from zhubi.language.characters import (
    Kind,
    characters_of,
    choices,
    hong_kong_forms,
    lookalikes,
    taiwan_forms,
)
from zhubi.language.choices import choose
from zhubi.language.lexicon import Kind as WordKind
from zhubi.language.lexicon import lexicon
from zhubi.language.scripts import HAN, HAN_RANGES, fold
from zhubi.language.words import Words, spellings

_CONTEXT = 8
_HONG_KONG = dict(zip("裡汙菸檯痺", "裏污煙枱痹", strict=True))
# Folded characters that Simplified text spells in more than one way.
_BLURRED = frozenset("着干了藉覆彷征么伙")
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
    write = {"zh-CN": _simplified, "zh-TW": _traditional, "zh-HK": _hong_kong}[locale]
    listed, output = list(places), list(text)
    spelt = write(text.translate(_unified()), listed, foreign)
    for place in listed:
        output[place] = spelt[place]
    return "".join(output)


def mainland_form(words: Words, place: int) -> str:
    """The Simplified character for a place in folded text."""
    char = words.folded[place]
    if entry := words.entry_at(place, spellings("simplified")):
        start, _, listed = entry
        forms = [word[place - start] for word in listed]
        return char if char in forms else forms[0]
    if _AUTHORSHIP.match(words.folded, place):
        return "著"
    if char == "着" and place and not HAN.match(words.folded, place + 1):
        author = lexicon().get(words.folded[words.around(place - 1)[0] : place])
        if author and author.kind & WordKind.PERSON and not author.kind & WordKind.VERB:
            return "著"
    return char


@cache
def _unified() -> dict[int, str]:
    return {ord(char): taiwan_forms()[char] for char in characters_of(Kind.DUPLICATE)}


def _simplified(text: str, places: list[int], foreign: bool) -> list[str]:
    words, traditional = Words(fold(text)), characters_of(Kind.TRADITIONAL)
    spelt = list(text)
    for place in places:
        char = text[place]
        if foreign or char in traditional:
            blurred = words.folded[place] in _BLURRED and char != "幹"
            spelt[place] = mainland_form(words, place) if blurred else fold(char)
    return spelt


def _traditional(text: str, places: list[int], foreign: bool) -> list[str]:
    forms, simplified = taiwan_forms(), characters_of(Kind.SIMPLIFIED)
    draft = [forms.get(c, c) if c in simplified or c in lookalikes() else c for c in text]
    undecided = [p for p in places if text[p] in choices() and (foreign or text[p] in simplified)]
    return choose(draft, fold(text), undecided)


def _hong_kong(text: str, places: list[int], foreign: bool) -> list[str]:
    spelt, words = _traditional(text, places, foreign), Words(fold(text))
    for place in places:
        char = text[place]
        if not foreign and char in hong_kong_forms():
            spelt[place] = char
        elif words.folded[place] == "着":
            spelt[place] = mainland_form(words, place)
        else:
            spelt[place] = _HONG_KONG.get(spelt[place], spelt[place])
    return spelt
