"""Corrections for a word with no context, where the lexicon must stand in for it."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from zhubi.checks.spelling.check import SpellingCheck
from zhubi.checks.spelling.listed.misspellings import misspellings
from zhubi.checks.spelling.placing import respell
from zhubi.findings import MAX_FIXES, Fix, Locale
from zhubi.language.confusions import confusions
from zhubi.language.context import context_model
from zhubi.language.lexicon import LONGEST_WORD, Kind, lexicon
from zhubi.language.scripts import HAN_RUN, fold
from zhubi.settings import Settings

# ln P(slip) for a swap, a dropped or extra character, and another word with the same sound.
_OTHER_SLIP = -10.0
# Someone who asks about a word doubts it, so it is not given the benefit of the doubt.
_DOUBT = -6.0


def _neighbours(word: str) -> Iterator[tuple[str, float]]:
    """Every spelling one slip away, with the log rate of that slip."""
    table, characters = confusions(), context_model().characters
    rows = table.rows(word).tolist()
    for at, row in enumerate(rows):
        head, tail = word[:at], word[at + 1 :]
        for column in np.flatnonzero(np.isfinite(table.channel[row])).tolist():
            yield (
                head + characters[table.intended[row, column]] + tail,
                table.channel.item(row, column),
            )
        for before, after in table.partners[row].T.tolist():
            yield head + characters[before] + word[at:], _OTHER_SLIP
            yield head + word[at] + characters[after] + tail, _OTHER_SLIP
        yield head + tail, _OTHER_SLIP
        if tail:
            yield head + tail[0] + word[at] + tail[1:], _OTHER_SLIP
            for alike in table.homophones(row, rows[at + 1]):
                yield head + alike + tail[1:], _OTHER_SLIP


def _from_lexicon(word: str) -> list[tuple[str, float]]:
    errata = misspellings().errata
    if word in errata:
        return [(errata[word].right, 0.99)]
    known = lexicon().get(word)
    if len(word) < 2 or (known and known.kind & Kind.EDITED):
        return []
    weights: dict[str, float] = {}
    for other, channel in _neighbours(word):
        if len(other) > 1 and other != word and other in lexicon() and other not in errata:
            weights[other] = max(
                weights.get(other, 0), 10 ** lexicon().score(other) * math.exp(channel)
            )
    total = sum(weights.values()) + 10 ** lexicon().parse(word)[1] * math.exp(_DOUBT)
    ranked = sorted(weights, key=lambda other: -weights[other])[:MAX_FIXES]
    return [(other, weights[other] / total) for other in ranked if weights[other] > total / 200]


def suggest_word(text: str, settings: Settings, locale: Locale) -> list[Fix]:
    """A phrase that no single word is near gets the fixes that it would get as a sentence."""
    folded = fold(text)
    if HAN_RUN.fullmatch(text) and len(text) <= LONGEST_WORD:
        words = _from_lexicon(folded)
        if words or folded in lexicon():
            return [Fix(respell(text, 0, folded, word, locale), chance) for word, chance in words]
    flags = SpellingCheck(replace(settings, sensitivity="high"), locale).flag([text])[0]
    if len(flags) == 1:
        head, tail = text[: flags[0].start], text[flags[0].end :]
        return [Fix(head + fix.text + tail, fix.confidence) for fix in flags[0].fixes]
    for flag in reversed(flags):
        text = text[: flag.start] + flag.fixes[0].text + text[flag.end :]
    return [Fix(text, math.prod(flag.confidence for flag in flags))] if flags else []
