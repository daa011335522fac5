"""Spells text in a locale's script, one character for one."""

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
from zhubi.language.mainland import BLURRED, mainland_form, simplified
from zhubi.language.scripts import fold
from zhubi.language.words import Words

_CONTEXT = 8
_HONG_KONG = dict(zip("裡汙菸檯痺", "裏污煙枱痹", strict=True))


def write_in(locale: Locale, folded: str, before: str = "", after: str = "") -> str:
    """Folded text as the locale spells it. `before` and `after` are the original text around it."""
    if locale == "zh-CN" and BLURRED.isdisjoint(folded):
        return folded
    before = before[-_CONTEXT:]
    places = range(len(before), len(before) + len(folded))
    return respell(before + folded + after[:_CONTEXT], locale, places)[places.start : places.stop]


def respell(text: str, locale: Locale, places: Iterable[int], *, foreign: bool = True) -> str:
    """`text` with the characters at `places` in the locale's script.

    Characters that both scripts have (后, 著) are reconsidered only if the text is `foreign`,
    that is, in the other script.
    """
    write = {"zh-CN": simplified, "zh-TW": _traditional, "zh-HK": _hong_kong}[locale]
    listed, output = list(places), list(text)
    spelt = write(text.translate(_unified()), listed, foreign)
    for place in listed:
        output[place] = spelt[place]
    return "".join(output)


@cache
def _unified() -> dict[int, str]:
    return {ord(char): taiwan_forms()[char] for char in characters_of(Kind.DUPLICATE)}


def _traditional(text: str, places: list[int], foreign: bool) -> list[str]:
    forms, strays = taiwan_forms(), characters_of(Kind.SIMPLIFIED)
    draft = [forms.get(c, c) if c in strays or c in lookalikes() else c for c in text]
    undecided = [p for p in places if text[p] in choices() and (foreign or text[p] in strays)]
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
