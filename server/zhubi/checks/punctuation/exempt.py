"""Finds what keeps its own punctuation: formulas, code, citations, faces and other languages."""

import re
from typing import NamedTuple

from zhubi.language.passages import Span, japanese_spans
from zhubi.language.scripts import HAN, HAN_RANGES, count_han
from zhubi.text.patterns import lazy
from zhubi.text.prose import PLACEHOLDER

_HAN = f"[{HAN_RANGES}]"
_MARKS = r"[ !-/:-@\[-`{-~，。、；：？！．…—·“”‘’「」『』（）《》〈〉【】]"
_MENTIONED = "|".join(
    rf"{re.escape(opener)}{_MARKS}{{1,8}}{re.escape(closer)}"
    for opener, closer in ("“”", "‘’", "「」", "『』", "（）", "()", "【】", "[]")
)
_BOUND = rf"(?:[^{HAN_RANGES}\[\]（）,，]{{1,24}}?| ?{_HAN}{{1,6}})"
_FACE_PARTS = "°゜ﾟ´｀∀▽∇□Д∩︿﹏╯╰￣ˉ＾^⊙≧≦◕●•・･ω╥з∠ง๑｡＿"
_FUNCTIONS = "abs|avg|cos|count|exp|len|ln|log|max|min|print|printf|sin|sqrt|sum|tan"
_GROUP = r"\((?:[^()，。]|\([^()，。]*\)){1,60}+\)"
_EVERY_MARK = lazy(r"[^\w\s]")
_ASCII_MARK = lazy(r"[!-/:-@\[-`{-~]")
_ASCII_PAUSE = lazy(r"""[,.;:?!"']""")


class _Exemption(NamedTuple):
    signs: re.Pattern[str]  # only a paragraph with one of these is searched
    pattern: re.Pattern[str]
    marks: re.Pattern[str]  # those within a match that are exempt


def _exemption(signs: str, pattern: str, marks: re.Pattern[str] = _ASCII_MARK) -> _Exemption:
    return _Exemption(lazy(f"[{re.escape(signs)}]"), lazy(pattern), marks)


_EXEMPTIONS = (
    # Marks that are talked about.
    _exemption("“‘「『（(【[", _MENTIONED, _EVERY_MARK),
    _exemption("'\"", r"""(?<![!-~])(["'])[,.;:?!()（）"'-]{1,3}?\1(?![!-~])"""),
    _exemption(
        "号號", r"逗[号號] ?,|[句点點][号號] ?\.|分[号號] ?;|冒[号號] ?:|[问問叹嘆歎][号號] ?[?!]"
    ),
    _exemption("号號", r"[左右开開闭閉][圆圓小]?[括引][号號] ?[()（）“”]", _EVERY_MARK),
    # Intervals.
    _exemption("[", rf"\[{_BOUND}[,，]{_BOUND}[)）](?![^\[]*\])", _EVERY_MARK),
    _exemption("]", rf"[(（]{_BOUND}[,，]{_BOUND}\]", _EVERY_MARK),
    # Lists, records and calls as programs write them.
    _exemption("[{<", r"\[[^\[\]，。]{1,30}\]|\{[^{}。]{1,200}\}|(?<=\w)<[\w ,?]+>", _ASCII_PAUSE),
    _exemption(
        "(",
        rf"(?<![A-Za-z0-9])(?:[A-Za-z]|(?i:{_FUNCTIONS})|[a-z]+[._][A-Za-z_]+){_GROUP}"
        rf"""|[A-Za-z](?=\([^()，。]*(?:[="']|,[^()]{{0,8}}\))){_GROUP}""",
    ),
    # The definition of an abbreviation or of a link, in dialects of Markdown.
    _exemption("]", r"(?:\*|^)\[[^\[\]]+\]:"),
    _exemption("*", rf"\*{PLACEHOLDER}:"),
    # The type and scope of a commit, and a key as a program reads it.
    _exemption(":", r"^\s*(?:[A-Za-z][A-Za-z\d_-]+|BREAKING CHANGE)(?:\([^()]*\))?!?:(?= )"),
    _exemption("&", r"&#?[A-Za-z\d]{2,8};"),
    # Formulas.
    _exemption("=＝≈*×÷/^", rf"{_GROUP} ?[=＝≈*×÷^/]|[=＝≈*×÷^] ?{_GROUP}|(?<=[)\d])/{_GROUP}"),
    # Citations by author and year.
    _exemption(
        "(（",
        r"[(（][^()（）。]{2,80}, ?(?:1[6-9]|20)\d\d[a-z]?(?:[:,][ \dp.-]+)?[)）]",
    ),
    # Faces, upright and sideways, and the names of emoji.
    _exemption(
        _FACE_PARTS + "_",
        rf"[(（](?=[^()（）]{{0,8}}(?:[{_FACE_PARTS}]|(?<![A-Za-z\d]{{2}})_))"
        rf"[^()（）{HAN_RANGES}]{{2,14}}[)）][」〉]?",
        _EVERY_MARK,
    ),
    _exemption(":;", rf"[:;](?:-[()DPp]|[DP](?![A-Za-z\d{HAN_RANGES}]))|:[a-z][a-z\d_+-]+:"),
    # Formats such as 时:分:秒, and the ratio in 男:女为3:2.
    _exemption(
        ":", rf"{_HAN}(?::\w{{1,3}})+:{_HAN}|{_HAN}:[\w =]{{1,8}}?(?<=[为為是= ])\d ?: ?\d(?!\d)"
    ),
    _exemption(":", r"(?<=[“「\"<])\w{1,5}:\w{1,5}(?=[”」\">])|\w:\w{1,6}@", lazy(":")),
)
# An entry of a bibliography has half-width marks by GB/T 7714.
_REFERENCE = lazy(
    r"[\[［](?:[A-DGJMNPRSZ]|EB|DB|CP)(?:/(?:OL|CD))?[\]］] ?[./．]"
    r"|\d{4} ?[,，] ?\d* ?\(\d+\) ?[:：] ?\d|出版社, ?\d{4}"
)
_SENTENCE = lazy(r"(?:[^。！？.!?]++|[.!?](?! +[A-Z]))*+[。！？.!?]?")
_WORD = lazy("[A-Za-z]+")
_ENGLISH_WORD = lazy(
    r"(?<![\w.-])(?i:the|is|are|was|were|an|of|and|or|to|in|for|with|that|this|it|as|means|"
    r"called|you|we|he|she|they|my|not|from|by|on|at|have|has|said|says?|see|please)(?![\w-])"
)
_WIDE_PAUSE = lazy("[，。、；：？！]")
_QUOTED = lazy('“[^“”]*”|「[^「」]*」|"[^"]*"|（[^（）]*）|\\([^()]*\\)|《[^《》]*》')


def without_exempt_marks(paragraph: str) -> str:
    """The paragraph with a placeholder for each mark that is not the sentence's own."""
    if _REFERENCE.search(paragraph) and paragraph.count("。") < 2:
        return _ASCII_MARK.sub(PLACEHOLDER, paragraph)
    for signs, pattern, marks in _EXEMPTIONS:
        for match in pattern.finditer(paragraph) if signs.search(paragraph) else ():
            hidden = marks.sub(PLACEHOLDER, match[0])
            paragraph = paragraph[: match.start()] + hidden + paragraph[match.end() :]
    return paragraph


def foreign_spans(paragraph: str) -> list[Span]:
    """The sentences in English or Japanese, though they may quote some Chinese."""
    if not HAN.search(paragraph):
        return [(0, len(paragraph))]
    japanese = japanese_spans(paragraph)
    if japanese or not _ENGLISH_WORD.search(paragraph):
        return japanese
    return [match.span() for match in _SENTENCE.finditer(paragraph) if _is_english(match[0])]


def _is_english(sentence: str) -> bool:
    frame = _QUOTED.sub("", sentence).strip()
    if _WIDE_PAUSE.search(frame) or not _ENGLISH_WORD.search(frame):
        return False
    words, han = len(_WORD.findall(frame)), count_han(frame)
    return han <= (2 * words if frame[0].isascii() else words // 2 + 1)
