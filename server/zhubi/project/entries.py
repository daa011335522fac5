"""Reads one line of a dictionary, in its own form or as people tend to type it."""

import re
from typing import NamedTuple

from zhubi.language.scripts import HAN, HAN_RUN
from zhubi.translation import tr

_HASH = re.compile(r"(?<!\\)[#＃]")
_COMMENT = re.compile(r"\s[#＃]")
# C# and F# are words, not halves of corrections.
_SHARP = re.compile(r"(?<![A-Za-z\\])([A-G])#")
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u2060\x1a"))
_ARROW = r"[→⇒⟶⟹➔➜➝➞➡⇨]\ufe0f?|[-=－＝—]+[>＞》]"
_LIST = re.compile(r"\s*[、，,；;\t]\s*")
# A word with its count and part of speech, as in jieba's dictionaries.
_TAGGED = re.compile(rf"({HAN_RUN.pattern})\s+\d+(?:\s+[a-z]{{1,4}})?")
_JOINED = re.compile(
    rf"(.+?)\s*(?:{_ARROW}|(?<={HAN.pattern})\s*[=＝:：/／|｜>＞]\s*(?={HAN.pattern}))\s*(.+)"
)


class Entry(NamedTuple):
    words: tuple[str, ...] = ()  # to accept, or to flag if there are right spellings
    rights: tuple[str, ...] = ()  # an empty one is a mistake
    doubt: str = ""  # why the line may not do what was meant


def read_entry(line: str) -> Entry:
    line = line.translate(_INVISIBLE).strip()
    if not line or line[0] in "#＃":
        return Entry()
    if HAN_RUN.fullmatch(line):
        return Entry((line,))
    entry, *remarks = (part.strip() for part in _COMMENT.split(line))
    parts = _HASH.split(_SHARP.sub(r"\1\\#", entry))
    if len(parts) == 1 and remarks and _is_respelling(entry, remarks[0]):
        parts.append(remarks[0])
    wrong, *rights = (part.strip().replace("\\#", "#") for part in parts)
    if rights:
        return _correction(wrong, rights)
    return _words(wrong)


def _correction(wrong: str, rights: list[str]) -> Entry:
    """`丁青#丁腈、丁香` offers a choice, but `甲乙#甲、乙` puts in a mark."""
    wrongs = _alternatives(wrong, rights[0])
    return Entry(wrongs, tuple(one for right in rights for one in _alternatives(right, wrongs[0])))


def _alternatives(side: str, other: str) -> tuple[str, ...]:
    pieces = _pieces(side)
    return tuple(pieces) if all(len(piece) == len(other) for piece in pieces) else (side,)


def _words(text: str) -> Entry:
    """The whole line stays a word too: a saying has a comma in it."""
    if tagged := _TAGGED.fullmatch(text):
        return Entry((text, tagged[1]))
    pieces = _pieces(text)
    pair = joined.groups() if (joined := _JOINED.fullmatch(text)) else pieces
    # Either guess could do harm: 文件→打开 is no correction, and 按装 安装 is no list.
    if HAN.search(text) and (joined or (len(pair) == 2 and _is_respelling(*pair))):
        doubt = tr(
            '"{text}" is read as one word; write {entry} for a correction, or each'
            " word on a line of its own",
            text=text,
            entry="#".join(pair),
        )
        return Entry((text,), doubt=doubt)
    return Entry(tuple(dict.fromkeys([text, *pieces])))


def _pieces(text: str) -> list[str]:
    """A space parts only Chinese words, and not those of `Visual Studio 代码`."""
    pieces: list[str] = []
    for item in filter(None, _LIST.split(text)):
        words = item.split()
        pieces += words if all(map(HAN.search, words)) else [item]
    return pieces or [text]


def _is_respelling(word: str, remark: str) -> bool:
    """Tells `按装 # 安装`, a correction typed with spaces, from `栖雾里 # 地名`, a comment."""
    same = sum(a == b for a, b in zip(word, remark, strict=False))
    return len(word) == len(remark) and len(word) / 2 <= same < len(word)
