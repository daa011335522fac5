"""Names written bare in prose, which something else refers to: paths, addresses, tags and keys.

Chinese puts no space around such a name, so where it starts is often a guess. The guess leans to
taking too much: a missed typo costs less than a broken reference.
"""

import re
from collections.abc import Iterator

from zhubi.syntaxes.addresses import ADDRESS_START, address_at
from zhubi.text.glosses import hide_glosses
from zhubi.text.marks import OPAQUE, TEXT, Marks
from zhubi.text.patterns import lazy

Span = tuple[int, int]

_LETTER = r"[^\W\0-\x7f]"  # Chinese, for the most part
_CHINESE = lazy(_LETTER)
_ADDRESS_START = lazy(ADDRESS_START)
# Text, with any escapes inside it.
_RUN = re.compile(rb"\x02++(?:\x06?\x00\x02++)*+")
_SIGN = lazy(r"[@#/]|\.[A-Za-z0-9]")
_WORD = lazy(r"(?<![\w@#./\\+~%:-])[\w+~%:-]*+[@#./\\][\w@#./\\+~%:-]++")
_LONGEST_WORD = 300
_OPENERS, _CLOSERS = "“‘「『《（(\"'[【<", "”’」』》）)\"']】>"

_EXTENSION = lazy(
    r"\.(?i:7z|adoc|aac|apk|avi|bat|bib|bmp|cfg|conf|cpp|css|csv|db|dmg|docx?|dot[xm]|drawio|dwg|eps"
    r"|epub|exe|flac|gif|go|gz|html?|ini|ipynb|iso|jar|java|jpe?g|jsonl?|jsx?|log|markdown|mdx?|mkv"
    r"|mobi|mov|mp[34]|od[pst]|ofd|pdf|php|png|po|pptx?|psd|py|qmd|rar|rmd|rs|rst|rtf|sh|sql|srt"
    r"|svg|tar|tex|tiff?|toml|tsv|tsx?|ttf|txt|typ|vtt|vue|wav|webp|wps|xls[mx]?|xmind|xml|ya?ml|zip)"
    r"(?![A-Za-z0-9])"
)
# Words that lead up to a name and are hardly ever part of one.
_LEAD_IN = lazy(
    "[详詳参參请請另][见見]|[参參][阅閱]|[请請][参參]考|[请請]看|打[开開]|[开開][启啟]|查看|位[于於]|名[为為叫]"
    "|存[为為到在成]|放[在到进進入]|[写寫][在到进進入]|以及|或者"
)
_ADDRESSEE = lazy(".*(?:[给給至到]|[箱址件][是为為]|[联聯][系繫絡])")
_LATIN_TAIL = lazy(rf"(?<={_LETTER})[A-Za-z][A-Za-z0-9_.+-]*\Z")
_ROOT = lazy(rf"(?<={_LETTER})/(?:etc|usr|var|opt|home|tmp|root|bin|dev|mnt|proc)/")
# An extension after one of these names a type of file, as in 下载好的.iso文件.
_BEFORE_A_TYPE = tuple("的为為和或是以")
_VERSION = lazy(r"[Vv]\d.*")
_LONGEST_NAME = 16
_LONGEST_PERSON = 4
_FOLDERS = lazy(rf"/[^/]+/.+|[^/]+/.+/|[a-z_.][A-Za-z0-9_.-]{{2,}}/(?:{_LETTER}.*)")
_EMAIL = lazy(
    r"(?<=\w)@(?:[\w-]+\.)+?(?:[A-Za-z]{2,}(?![A-Za-z0-9]|\.[A-Za-z])|中[国國]|公司|[网網][络絡]|台[湾灣]|香港)"
)
_KEY = lazy(r"(?<![A-Za-z0-9])@(\w+(?:[:./+-]\w+)*)")
_LABEL = lazy(r"(?i:fig|tbl|tab|sec|eqn?|lst|thm|lem|cor|prp|def|exm|exr|ch|chap|app)[:-]")
_UP_TO_YEAR = lazy(r"\w{1,12}?(?:1[5-9]|20)\d\d[a-z]?")
# The words for the sign itself, as in 用 @符号 提到别人.
_NAME_OF_SIGN = lazy("[符记記]?[号號]|字[符元]|[开開][头頭]|之?[后後]面?[的是跟]|表示")
_TAG = lazy(rf"#(?:{_LETTER}|[A-Za-z][A-Za-z0-9]*[/_-])[\w/-]*")
_TOPIC = lazy(rf"(?<![A-Za-z#])#{_LETTER}\w{{0,24}}#")


def hide_non_prose(marks: Marks) -> None:
    """Take out of the text what is no prose in any format."""
    source, kinds = marks.source, marks.kinds
    position = 0
    while sign := _ADDRESS_START.search(source, position):
        position = sign.end()
        if kinds[sign.start()] == TEXT and (span := address_at(source, sign.start())):
            position = max(position, _hide_text(marks, sign.start(), *span))
    hide_names(marks)
    hide_glosses(marks)


def hide_names(marks: Marks) -> None:
    source = marks.source
    for first, last in [run.span() for run in _RUN.finditer(marks.kinds)]:
        if _SIGN.search(source, first, last):
            for start, end in _names(source[first:last]):
                marks.hide(first + start, first + end, OPAQUE)


def _hide_text(marks: Marks, inside: int, start: int, end: int) -> int:
    """Hide a range as far as the text around `inside` goes."""
    while marks.kinds[start] != TEXT:
        start += 1
    run = _RUN.match(marks.kinds, inside, max(end, inside + 1))
    return marks.hide(start, run.end() if run else end, OPAQUE)


def _names(text: str) -> Iterator[Span]:
    for match in _WORD.finditer(text):
        word, start = match[0].rstrip(".:"), match.start()
        if len(word) > _LONGEST_WORD or not _CHINESE.search(word):
            continue
        before, after = text[max(start - 1, 0) : start], text[match.end() : match.end() + 1]
        # The writer has shown where it starts and ends.
        is_set_off = bool(before and after) and (
            (before.isspace() and (after.isspace() or after in "，。；、"))
            or (before in _OPENERS and after in _CLOSERS)
        )
        for first, last in (
            *_signed_names(word, before, after),
            *_file_names(word, is_set_off),
            *_folders(word, before, after),
        ):
            if _CHINESE.search(word, first, last):
                yield start + first, start + last


def _signed_names(word: str, before: str, after: str) -> Iterator[Span]:
    """E-mail addresses, citation keys, mentions and tags."""
    if email := _EMAIL.search(word):
        yield _mailbox_start(word[: email.start()], before), email.end()
    elif (key := _KEY.search(word)) and not _NAME_OF_SIGN.match(key[1]):
        name, stands_apart = key[1], key.start() == 0 or word[key.start() - 1] == "-"
        dated = _UP_TO_YEAR.match(name)
        if _LABEL.match(name) or (stands_apart and (dated or before in ("[", ";"))):
            yield key.span()
        elif dated:
            yield key.start(), key.start(1) + dated.end()
        elif _CHINESE.match(name) and (stands_apart or after.isspace()):
            yield key.start(), min(key.end(), key.start(1) + _LONGEST_NAME)
    yield from (topic.span() for topic in _TOPIC.finditer(word))
    tag = None if _NAME_OF_SIGN.match(word, 1) else _TAG.match(word)
    if tag and len(tag[0]) <= 2 * _LONGEST_NAME and not word.startswith("#", tag.end()):
        yield tag.span()


def _mailbox_start(head: str, before: str) -> int:
    if latin := _LATIN_TAIL.search(head):
        return latin.start()
    if addressee := _ADDRESSEE.match(head):
        return addressee.end()
    return 0 if before.isspace() else max(len(head.rstrip("0123456789")) - _LONGEST_PERSON, 0)


def _file_names(word: str, is_set_off: bool) -> Iterator[Span]:
    done = 0
    for extension in _EXTENSION.finditer(word):
        start = _path_start(
            word[done : extension.start()], is_set_off and extension.end() == len(word)
        )
        if start is not None:
            yield done + start, extension.end()
        done = extension.end()


def _path_start(head: str, is_whole: bool) -> int | None:
    """Where a path starts in the text before its extension, unless it is all in Latin letters."""
    start = 0
    if not is_whole and (lead_in := _LEAD_IN.search(head, 0, len(head) - 1)):
        start = lead_in.end()
    if root := _ROOT.search(head, start):
        return root.start()
    if head.endswith(_BEFORE_A_TYPE):
        return None
    first, *others = re.split(r"[/\\]", head[start:])
    latin = _LATIN_TAIL.search(first)
    if not others and latin and not _VERSION.fullmatch(latin[0]):
        return None  # as in 安装Node.js
    if is_whole:
        return 0
    if others and latin:
        # After TCP/IP comes prose, and after docs/ a path.
        return None if latin[0].isupper() else start + latin.start()
    return start + max(len(first) - _LONGEST_NAME, 0)


def _folders(word: str, before: str, after: str) -> Iterator[Span]:
    """Without an extension, only spaces or quotes around it tell a path from 输入/输出."""
    opens, closes = before.isspace() or before in _OPENERS, after in _CLOSERS or after.isspace()
    if _FOLDERS.fullmatch(word) and before and opens and (closes or after in "，。；、"):
        yield 0, len(word)
