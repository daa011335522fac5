"""Pinyin and zhuyin written after the characters whose reading they give."""

from zhubi.text.marks import HAN, MARKUP, TEXT, Marks
from zhubi.text.patterns import lazy

_TONED = "āáǎàēéěèīíǐìōóǒòūúǔùǖǘǚǜńňǹḿĀÁǍÀĒÉĚÈŌÓǑÒ\u0300\u0301\u0304\u030c"
_LETTERS = f"A-Za-züêɑɡ{_TONED}"
_INITIAL = "(?:[zcs]h|[bpmfdtnlgɡkhjqxrzcsyw])"
_SYLLABLE = rf"(?i:{_INITIAL}?[aeiouüvɑ{_TONED}]{{1,4}}+(?:n[gɡ]?|r)?)"
_JOINT = r"[ '’·-]?"
# Tones tell pinyin from an English word, but the commonest particles have none.
_TONED_PINYIN = (
    rf"(?=[{_LETTERS} '’·-]{{0,24}}?[{_TONED}]){_SYLLABLE}(?:{_JOINT}{_SYLLABLE}){{0,11}}"
)
_PINYIN = (
    rf"{_TONED_PINYIN}|(?:{_INITIAL}[aeiouüv]{{1,3}}(?:ng?)?[1-5] ?){{1,12}}"
    "|ba|bo|de|ge|la|le|ma|me|men|ne|tou|ya|zhe|zi"
)
# An initial alone, as in 我ㄉ書, stands for a word and is no reading.
_ZHUYIN_SYLLABLE = (
    "˙?(?:[ㄅ-ㄙ]?[ㄧㄨㄩ]?[ㄚ-ㄦ]|[ㄅ-ㄙ]?[ㄧㄨㄩ]"
    "|[ㄅ-ㄙ]一(?:[ㄚ-ㄥ]|(?=[ˊˇˋ]))|[ㄓ-ㄙ])[ˉˊˇˋ˙]?+"
)
_ZHUYIN = rf"(?>{_ZHUYIN_SYLLABLE})(?: ?(?>{_ZHUYIN_SYLLABLE})){{0,11}}+"
_READING = rf"(?:{_PINYIN}|{_ZHUYIN})"
_GLOSS = lazy(
    rf"(?<=[{HAN}])(?: ?[(（《\[【〔] ?{_READING} ?[)）》\]】〕]"
    rf"|{_ZHUYIN}(?![ㄅ-ㄩ])"
    rf"|(?:(?={_INITIAL}?[aeiouü]{{0,2}}[{_TONED}]){_SYLLABLE}){{1,4}}(?![{_LETTERS}]))"
)
_MAY_HAVE_ONE = lazy(rf"[{_TONED}ㄅ-ㄩ]|[(（][a-z ]{{2,6}}[1-5)）]")
# Aozora Bunko's bar, which says where the glossed word starts.
_BAR = lazy(rf"[｜|][{HAN}]{{1,12}}\Z")
_RUBY_TAG = lazy("<r[pt]>")


def hide_glosses(marks: Marks) -> None:
    source = marks.source
    spans = (
        [gloss.span() for gloss in _GLOSS.finditer(source)] if _MAY_HAVE_ONE.search(source) else []
    )
    edges = {edge for span in spans for edge in span}
    for start, end in spans:
        # One symbol far from any other is a word or a slip, as ㄧ often is for 一.
        if end - start == 1 and edges.isdisjoint((start - 1, end + 1)):
            continue
        if marks.kinds[start - 1] == marks.kinds[start] == marks.kinds[end - 1] == TEXT:
            marks.hide(start, end, MARKUP)
            if source[start] == "《" and (bar := _BAR.search(source, max(start - 13, 0), start)):
                marks.hide(bar.start(), bar.start() + 1, MARKUP)


def is_glossed(source: str, start: int, end: int) -> bool:
    """Whether a character in the range has its reading after it."""
    after = range(start + 1, end + 1)
    return any(_GLOSS.match(source, at) or _RUBY_TAG.match(source, at) for at in after)
