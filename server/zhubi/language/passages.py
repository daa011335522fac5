"""Recognises passages that are not in the document's own Chinese."""

import re

from zhubi.findings import Locale
from zhubi.language.characters import count_marks

Span = tuple[int, int]

# の alone is a common flourish in Chinese, and katakana is usually a gloss.
_JAPANESE = re.compile("[ぁ-ねは-ゖ]|[ァ-ヺ]{2}.*の|の.*[ァ-ヺ]{2}")
_KANA = re.compile("[ぁ-ゖァ-ヺ]")
_CANTONESE = re.compile("[嘅咗喺佢哋嘢啲冇嚟噉嗰啱睇攞喎㗎]|唔[係系好知使該该得]")
_QUOTED = re.compile(
    "[「『“][^「『“」』”]*(?:[」』”]|$)|^[^「『“」』”]*[」』”]|[《〈（(][^《〈（(》〉）)]*[》〉）)]"
)
_TITLE = re.compile("《[^《》]*》|〈[^〈〉]*〉")
_WHOLE_PASSAGE = 4
_QUOTED_PASSAGE = 3
_LONGEST_QUOTATION = 2000


def is_cantonese(text: str) -> bool:
    return bool(_CANTONESE.search(text))


def japanese_spans(sentence: str) -> list[Span]:
    """The quotations that are Japanese, or the whole sentence if it is."""
    if not _KANA.search(sentence):
        return []
    if _JAPANESE.search(_QUOTED.sub("", sentence)):
        return [(0, len(sentence))]
    quotations = _QUOTED.finditer(sentence)
    return [quoted.span() for quoted in quotations if _KANA.search(quoted[0])]


def is_other_script(text: str, locale: Locale, least: int = _WHOLE_PASSAGE) -> bool:
    """Whether a text is written in the other script throughout, rather than by a slip."""
    own, other = count_marks(text, locale)
    return other >= least and other > 5 * own


def quoted_spans(sentence: str, locale: Locale) -> list[Span]:
    """What a sentence quotes in Japanese, in Cantonese or in the other script."""
    spans = japanese_spans(sentence)
    if locale != "zh-HK" and is_cantonese(_QUOTED.sub("", sentence)):
        return [(0, len(sentence))]
    for quoted in _QUOTED.finditer(sentence):
        least = 1 if quoted[0][0] in "《〈" else _QUOTED_PASSAGE
        if is_other_script(quoted[0], locale, least) or (
            locale != "zh-HK" and is_cantonese(quoted[0])
        ):
            spans.append(quoted.span())
    return spans


def is_in_open_quotation(prose: str, place: int) -> bool:
    """Whether a quotation mark earlier in the paragraph has yet to be closed."""
    before = prose[max(place - _LONGEST_QUOTATION, 0) : place].rpartition("\n")[2]
    return max(map(before.rfind, "「『“")) > max(map(before.rfind, "」』”"))


def is_in_quotation(sentence: str, place: int) -> bool:
    """Whether a place is inside quotation marks, which may open or close in another sentence."""
    return any(
        quoted.start() <= place < quoted.end() and quoted[0][0] not in "（("
        for quoted in _QUOTED.finditer(sentence)
    )


def title_spans(sentence: str) -> list[Span]:
    return [title.span() for title in _TITLE.finditer(sentence)]


def is_within(spans: list[Span], place: int) -> bool:
    return any(start <= place < end for start, end in spans)
