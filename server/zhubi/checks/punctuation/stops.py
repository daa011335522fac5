"""Ellipses, dashes, and commas or stops that are doubled or out of place."""

from collections.abc import Iterator

from zhubi.checks.base import Flag
from zhubi.checks.punctuation import rules
from zhubi.checks.punctuation.paragraph import CHINESE, Paragraph, flag
from zhubi.checks.punctuation.widths import widen
from zhubi.language.scripts import HAN
from zhubi.text.patterns import lazy
from zhubi.text.prose import PLACEHOLDER

_DOTS = lazy(r"[.。．·・‧•…⋯]{2,}|[…⋯]|、{3,}|，{3,}")
_GOOD_DOTS = lazy(r"[。.]?(?:……|⋯⋯)+[。.]?|[…⋯]{5,}|[。.][…⋯]|[…⋯][。.]")
_LABEL = lazy(r"(?<![：:])[“「\"【>→] ?[\w ]{1,10}\Z")
_LEADER = 9  # so many dots lead the eye to a page number
_HYPHENS = lazy(r"(?<![-<!|+=])(?:-{2,4}|－{2,4}|–{2})(?![->|+=])")
_CODE = lazy(r"[-－–]+[A-Za-z]|(?<=[A-Za-z])(?<![A-Za-z]{2})")  # an option, or a decrement
_PAUSES = lazy(r"[,.;:?!，。、；：？！](?:[,.;:?!，。、；：？！]| (?=[，。、；]))+")
_EMPHATIC = lazy(r"[?!？！]+[、：]?")
_STRENGTH = "、，：；。！？"
_STOPPED_TWICE = lazy("。[”」]。")
_BEFORE_CLOSER = lazy("[，、；](?=）)|(?<=（)[，、；。]")
_LEADING = lazy(r"\s*([，。、；：？！]|[,;](?![!-~]))(?![，。、；：？！]) *")
# The source before a paragraph of its own, unlike one that an image or a formula interrupts.
_PARAGRAPH_START = lazy(
    r"(?:\A\ufeff?|\n[ \t>]*\r?\n|[。！？][”」]?\r?\n)[ \t\u3000>]*\Z"
    r"|(?:\A|\n)[ \t>]*(?:[-*+]|#+|\d+[.)]) +\Z"
)


def ellipses(paragraph: Paragraph) -> Iterator[Flag]:
    for match in _DOTS.finditer(paragraph.view):
        dots, (start, end) = match[0], match.span()
        if len(dots) == 2 and not set(dots) & set("…⋯"):
            continue  # a doubled stop
        if not _GOOD_DOTS.fullmatch(dots) and _is_ellipsis(paragraph, start, end):
            start += dots[0] == "。" != dots[1]
            end -= dots[-1] == "。" != dots[-2:-1]
            mark = "⋯⋯" if "⋯" in dots else "……"
            if dots[0] in "、，":
                yield flag((start, end), rules.ELLIPSIS, rules.SIX_DOTS, [mark, dots[0]])
            else:
                safe = bool(HAN.match(paragraph.before(start)))
                yield flag((start, end), rules.ELLIPSIS, rules.SIX_DOTS, [mark], safe=safe)
        paragraph.hide(start, end)


def _is_ellipsis(paragraph: Paragraph, start: int, end: int) -> bool:
    view = paragraph.view
    before, after = paragraph.before(start), paragraph.after(end)
    if paragraph.is_foreign(start) or paragraph.markup_within(start, end) != "":
        return False
    if end - start >= _LEADER and (view[start] != "。" or after.isdigit()):
        return False
    if view[start] in "。、，":
        return True
    if view[start - 1 : start] == " " == view[end : end + 1] or view[end : end + 1] == "/":
        return False  # it is shown as a symbol
    if _is_label(paragraph, start, end):
        return False
    if before and before in "，、：“「" and not HAN.match(after):
        return bool(HAN.match(paragraph.before(start - 1)))
    return bool(CHINESE.match(before) or (HAN.match(after) and not (before and before.isascii())))


def _is_label(paragraph: Paragraph, start: int, end: int) -> bool:
    """Whether the dots end the name of a menu item or a status, as in “另存为...”."""
    closes = paragraph.view[end : end + 1] in tuple('”」"】') or paragraph.markup_before(end)
    words = _LABEL.search(paragraph.view, max(start - 12, 0), start)
    short = words or any(map(paragraph.markup_before, range(max(start - 10, 1), start)))
    return bool(closes and short and paragraph.view[start:end] in ("...", "…"))


def dashes(paragraph: Paragraph) -> Iterator[Flag]:
    for match in _HYPHENS.finditer(paragraph.view):
        start, end = match.span()
        before, after = paragraph.before(start), paragraph.after(end)
        is_code = _CODE.match(paragraph.view, start)
        is_ornament = len(_HYPHENS.findall(paragraph.view)) == 2 and not (before and after)
        chinese = HAN.match(after) or (CHINESE.match(before) and not after.isdigit())
        if chinese and not (is_code or is_ornament or paragraph.is_foreign(start)):
            yield flag(paragraph.with_spaces(start, end), rules.DASH, rules.LONG_DASH, ["——", "—"])


def doubled(paragraph: Paragraph) -> Iterator[Flag]:
    for match in _PAUSES.finditer(paragraph.view):
        start, end = _own_marks(paragraph.view, *match.span())
        marks = paragraph.view[start:end].replace(" ", "")
        if len(marks) < 2 or _EMPHATIC.fullmatch(marks):
            continue
        chinese = not marks.isascii() or (HAN.match(paragraph.before(start)) and marks != "::")
        # The mark at the end of a link's title is the title's own.
        markup = paragraph.markup_within(start, end)
        if chinese and markup is not None and not markup.strip("*_"):
            if not paragraph.is_foreign(start):
                yield _one_mark(marks, start, end, ends_paragraph=not paragraph.after(end))
            paragraph.hide(start, end)
        elif marks.isascii():
            paragraph.hide(start, end)
    for match in _STOPPED_TWICE.finditer(paragraph.view):
        if paragraph.markup_within(*match.span()) == "":
            fixes = match[0][:2], match[0][1:]
            yield flag(match.span(), rules.DOUBLED, rules.STOPPED_TWICE, fixes)
    for match in _BEFORE_CLOSER.finditer(paragraph.view):
        start, end = match.span()
        pair = (start, end + 1) if paragraph.view[end : end + 1] == "）" else (start - 1, end)
        if paragraph.markup_within(*pair) == "":
            why = rules.CLASHING.format(marks=paragraph.view[slice(*pair)])
            yield flag((start, end), rules.DOUBLED, why, [""])


def _own_marks(view: str, start: int, end: int) -> tuple[int, int]:
    """A run of marks without those of a word beside it, as in “etc.，” and “，.NET”."""

    def is_latin(place: int) -> bool:
        beside = view[max(place, 0) : place + 1]
        return bool(beside) and (beside.isascii() or beside == PLACEHOLDER)

    if is_latin(start - 1):
        while start < end and view[start] in ".;:?! ":
            start += 1
    if is_latin(end):
        while start < end and view[end - 1] in ".;:?! ":
            end -= 1
    return start, end


def _one_mark(marks: str, start: int, end: int, *, ends_paragraph: bool) -> Flag:
    kinds = list(dict.fromkeys(widen(marks)))
    if len(kinds) == 1:
        why = rules.REPEATED.format(mark=kinds[0])
        if kinds == ["。"]:
            return flag((start, end), rules.DOUBLED, why, ["。", "……"])
        return flag((start, end), rules.DOUBLED, why, kinds, safe=True)
    kinds.sort(key=_STRENGTH.index, reverse=True)
    if not ends_paragraph and set(kinds) == {"。", "，"}:
        kinds = [widen(marks)[-1], *kinds]
    return flag((start, end), rules.DOUBLED, rules.CLASHING.format(marks=marks), kinds)


def leading(paragraph: Paragraph) -> Iterator[Flag]:
    match = _LEADING.match(paragraph.view)
    if not match or paragraph.is_foreign(match.start(1)):
        return
    start, end = match.start(1), match.end()
    # A mark that is set apart is being explained.
    is_subject = paragraph.view[start + 1 : start + 2] == " " and match[1] not in ",;"
    if not is_subject and _PARAGRAPH_START.search(paragraph.source_before(start)):
        why = rules.STARTS_PARAGRAPH.format(mark=match[1])
        yield flag((start, end), rules.LEADING, why, [""])
    paragraph.hide(start, start + 1)
