"""Differences from a listed phrase that are no error."""

import re

from zhubi.checks.idiom.tables import misspellings
from zhubi.findings import Locale

# Characters that stand for each other in any phrase, and those that do so in Traditional text.
_EVERYWHERE = "唯惟 他她 他它 她它 你您 你妳 账帐 那哪 的地 二两 撅噘"
_IN_TRADITIONAL = (
    "词辞 分份 借藉 沉沈 画划 象像 什甚 宏弘 唯维 惟维 复覆 利俐 熏薰 糊胡 蒙矇 耿梗 琅瑯 餐飧"
)


def _pairs(listed: str) -> frozenset[frozenset[str]]:
    return frozenset(map(frozenset, listed.split()))


# Writers loosen a phrase with these on purpose: 曲高而和寡.
_LINKING = "而也又之的了且却就都还着"
_LINKS = str.maketrans("", "", _LINKING)
_DOUBLED_LINK = re.compile(f"([{_LINKING}])\\1")
_FREE = _pairs(_EVERYWHERE)
_FREE_IN_TRADITIONAL = _FREE | _pairs(_IN_TRADITIONAL)


def is_variant(written: str, phrase: str, locale: Locale) -> bool:
    """Whether the locale accepts the folded text `written` as a form of `phrase`."""
    traditional = locale != "zh-CN"
    if known := misspellings().get(written):
        return traditional and known.accepted_in_hant
    if len(written) > len(phrase):
        return written.translate(_LINKS) == phrase.translate(_LINKS) and not _DOUBLED_LINK.search(
            written
        )
    free = _FREE_IN_TRADITIONAL if traditional else _FREE
    return len(written) == len(phrase) and all(
        a == b or frozenset((a, b)) in free for a, b in zip(written, phrase, strict=True)
    )
