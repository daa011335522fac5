"""Half-width brackets and straight quotation marks that belong to a Chinese sentence."""

from collections.abc import Iterator

from zhubi.checks.base import Flag
from zhubi.checks.punctuation import rules
from zhubi.checks.punctuation.paragraph import CHINESE, Paragraph, flag
from zhubi.language.passages import Span
from zhubi.language.scripts import HAN_RANGES
from zhubi.text.patterns import lazy

_ASSIGNED = lazy(r"(?:[A-Za-z_]\(|=) ?\Z")
_GREETING = lazy("[A-Za-z]+, ")
_GLOSS = lazy(r"[A-Za-z][A-Za-z\d &/-]+")
_SPELT_OUT = lazy(r"(?<=\w)\([A-Z]\S* ")
_LATIN_OR_SPACE = lazy("[A-Za-z0-9 ]")
_ANGLES = lazy(rf"(?<!<)<<(?=[{HAN_RANGES}])[^<>，。]{{1,40}}(?<! )>>(?!>)")
_APOSTROPHES = lazy(rf"(?<![!-~])'[{HAN_RANGES}][^'，。]{{0,20}}(?<![ -~])'(?![!-~])")


def narrow_brackets(paragraph: Paragraph, start: int, end: int) -> Iterator[Flag]:
    # d2lbook marks the text of a slide with (** and **).
    is_markup = paragraph.markup_before(start + 1) == paragraph.markup_before(end) == "**"
    if not is_markup and _is_chinese(paragraph, start, end):
        yield from _widened(paragraph, (start, start + 1), (end, end + 1), "（）")


def straight_quotes(
    paragraph: Paragraph, doubles: list[int], quotes: str, *, is_style: bool
) -> Iterator[Flag]:
    """`doubles` are the places of the double marks that no other kind of mark pairs with."""
    view = paragraph.view
    pairs = list(zip(doubles[::2], doubles[1::2], strict=True)) if len(doubles) % 2 == 0 else []
    if any(paragraph.surely_opens(end) for _, end in pairs):
        pairs = []
    singles = [(match.start(), match.end() - 1) for match in _APOSTROPHES.finditer(view)]
    why = rules.WANTS_QUOTES.format(marks=quotes)
    for start, end in pairs + singles:
        in_chinese = CHINESE.search(paragraph.before(start) + paragraph.after(end + 1))
        is_chinese = _is_chinese(paragraph, start, end) or (is_style and in_chinese)
        if is_chinese and not _is_literal(paragraph, start, end):
            depth = sum(
                view.count(a, 0, start) - view.count(b, 0, start) for a, b in ("“”", "「」")
            )
            inner = depth > 0 or any(first < start < last for first, last in pairs)
            marks = quotes[2:] if inner else quotes[:2]
            for found in _widened(paragraph, (start, start + 1), (end, end + 1), marks):
                yield found._replace(rule=rules.QUOTES.name, message=why) if is_style else found


def angle_brackets(paragraph: Paragraph) -> Iterator[Flag]:
    for match in _ANGLES.finditer(paragraph.view) if "<<" in paragraph.view else ():
        start, end = match.span()
        yield from _widened(paragraph, (start, start + 2), (end - 2, end), "《》")


def _is_chinese(paragraph: Paragraph, start: int, end: int) -> bool:
    """Whether a pair holds Chinese, or holds Latin words and is set tight in Chinese.

    Around Latin text, half-width marks with spaces outside them are a style.
    """
    view = paragraph.view
    if paragraph.has_han(start, end):
        return True
    is_gloss = start and _GLOSS.fullmatch(view, start + 1, end)
    if not is_gloss or _LATIN_OR_SPACE.match(view, end + 1):
        return False
    is_spelt_out = _SPELT_OUT.match(view, start, end) and paragraph.has_han(end, end + 4)
    return bool(CHINESE.match(view, start - 1) or is_spelt_out)


def _is_literal(paragraph: Paragraph, start: int, end: int) -> bool:
    """Whether straight marks hold a program's string, as in name="张三" and "Hello, 世界"."""
    is_greeting = _GREETING.match(paragraph.view, start + 1, end) and paragraph.has_han(start, end)
    return bool(is_greeting or _ASSIGNED.search(paragraph.view, max(start - 4, 0), start))


def _widened(paragraph: Paragraph, opener: Span, closer: Span, marks: str) -> Iterator[Flag]:
    if paragraph.touches_address(opener[0]) or paragraph.touches_address(closer[0]):
        return
    for (start, end), right in zip((opener, closer), marks, strict=True):
        why = rules.NARROW.format(wrong=paragraph.view[start:end], right=right)
        span = paragraph.with_spaces(start, end) if right in "（）" else (start, end)
        yield flag(span, rules.HALF_WIDTH, why, [right], safe=True)
