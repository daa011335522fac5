"""What is not the spelling check's to judge, however the models would score it."""

import re
from collections.abc import Iterator
from functools import cache

from zhubi.checks.spelling.edits import Edit
from zhubi.findings import Locale
from zhubi.language.passages import Span, is_cantonese, japanese_spans
from zhubi.language.resources import read_table
from zhubi.language.scripts import count_han, fold

# A quotation, or a stretch between quotations.
_PART = re.compile("[^「『“」』”]+")
_CLASSICAL = re.compile(
    "[曰矣焉哉兮吾汝孰岂弗]|[也乎耳欤者](?=[，。！？；]|$)|之(?![前后间中一内外上下类所])|不亦|何以|是故"
)
_MODERN = re.compile("[的了们这那吗呢吧很]|什么|没有|一个|可以|就是")
_LEAST_MARKS, _HAN_PER_MARK = 2, 9
_PRONOUN_PAIRS = frozenset(("他她", "他它", "她它", "你您"))


def _is_classical(folded: str, quoted: bool) -> bool:
    marks = len(_CLASSICAL.findall(folded))
    enough = marks >= _LEAST_MARKS - quoted and marks * _HAN_PER_MARK >= count_han(folded)
    return enough and not _MODERN.search(folded)


def unreadable_spans(sentence: str) -> Iterator[Span]:
    """Classical Chinese, Cantonese and Japanese, which the models have not learnt."""
    yield from japanese_spans(sentence)
    for part in _PART.finditer(sentence):
        quoted = len(part[0]) < len(sentence)
        if is_cantonese(part[0]) or _is_classical(fold(part[0]), quoted):
            yield part.span()


@cache
def _accepted(locale: Locale) -> dict[str, list[str]]:
    """For each spelling that is right in the locale, the others that models may prefer."""
    rivals: dict[str, list[str]] = {}
    for listed, locales in read_table("spelling/accepted.tsv", 2):
        forms = fold(listed).split()
        for form in forms if not locales else forms[: locale in locales.split()]:
            rivals.setdefault(form, []).extend(other for other in forms if other != form)
    return rivals


def is_matter_of_taste(tokens: str, edit: Edit, locale: Locale) -> bool:
    """Whether the edit only swaps one accepted way of writing for another."""
    start, end, new, _ = edit
    # A sentence alone cannot say who or what a pronoun stands for.
    if "".join(sorted(tokens[start:end] + new)) in _PRONOUN_PAIRS:
        return True
    accepted = _accepted(locale)
    return any(
        tokens[first:start] + new + tokens[end:last] in accepted.get(tokens[first:last], ())
        for first in range(max(start - 3, 0), start + 1)
        for last in range(end, min(end + 3, len(tokens)) + 1)
    )
