"""Drops the misspellings that the source lists carry, and sorts what is left."""

from collections import defaultdict
from collections.abc import Iterator

from training.idioms.gather import Entry
from zhubi.checks.idiom.channel import Slip, substitution
from zhubi.checks.idiom.tables import misspellings
from zhubi.language.lexicon import lexicon

_IDIOM_LISTS = {"own", "jionlp", "cedict-idiom"}
_TRUSTED = {"own", "cedict", "cedict-idiom"}
_COMMON_WORD = -5.6
_EVERYDAY_WORD = -4.0


def _neighbours(entries: dict[str, Entry]) -> Iterator[tuple[str, str, int]]:
    """Each phrase with each idiom that differs from it in one character, and that place."""
    idioms: dict[str, list[str]] = defaultdict(list)
    for phrase, entry in entries.items():
        if entry.sources & _IDIOM_LISTS:
            for place in range(len(phrase)):
                idioms[f"{phrase[:place]}_{phrase[place + 1 :]}"].append(phrase)
    for phrase in entries:
        for place in range(len(phrase)):
            for idiom in idioms.get(f"{phrase[:place]}_{phrase[place + 1 :]}", ()):
                if idiom != phrase:
                    yield phrase, idiom, place


def _is_misspelling(entry: Entry, idiom: Entry, slip: Slip) -> bool:
    alike = slip is not Slip.WRONG
    if entry.sources & _TRUSTED:
        return False
    if "jionlp" in entry.sources:
        return alike and entry.uses < 3 and idiom.uses >= 4 + 3 * entry.uses
    return entry.uses < 2 or (alike and entry.uses * 4 < idiom.uses)


def weed(entries: dict[str, Entry]) -> dict[str, Entry]:
    """Without the known misspellings, and the rare forms that are one slip from a commoner one."""
    dropped = set(misspellings())
    for phrase, idiom, place in _neighbours(entries):
        slip, _ = substitution(idiom[place], phrase[place])
        if idiom not in misspellings() and _is_misspelling(entries[phrase], entries[idiom], slip):
            dropped.add(phrase)
    return {phrase: entry for phrase, entry in entries.items() if phrase not in dropped}


def _is_plain_wording(phrase: str) -> bool:
    """Whether four characters are two common words, or hold one everyday word."""
    head, middle, tail = (lexicon().score(phrase[place : place + 2]) for place in range(3))
    return min(head, tail) > _COMMON_WORD or max(head, middle, tail) > _EVERYDAY_WORD


def kind(phrase: str, entry: Entry) -> str | None:
    """`idiom` is sought in running text, `loose` is only suggested, and None is left out."""
    if entry.sources & {"own", "jionlp", "xiehouyu"}:
        return "idiom"
    if "cedict-idiom" in entry.sources:
        return "loose" if len(phrase) == 4 and _is_plain_wording(phrase) else "idiom"
    if len(phrase) != 4:
        return "loose" if entry.sources & {"jieba-idiom"} and entry.uses >= 2 else None
    if entry.sources & {"jieba-idiom", "jieba-phrase"} and entry.uses >= 4:
        is_idiom = "jieba-idiom" in entry.sources and not _is_plain_wording(phrase)
        return "idiom" if is_idiom else "loose"
    if entry.sources & {"jieba-idiom", "pypinyin", "cedict"} or entry.uses >= 20:
        return "loose" if entry.uses >= 1 or not _is_plain_wording(phrase) else None
    return None
