"""A project's house style: spaces, quotation marks, and the width of letters and digits."""

import re
from collections import defaultdict
from collections.abc import Iterator

from zhubi.checks.base import Flag
from zhubi.checks.punctuation import rules
from zhubi.checks.punctuation.paragraph import Paragraph, flag
from zhubi.language.passages import Span, is_within
from zhubi.language.scripts import HAN, HAN_RANGES
from zhubi.settings import Settings
from zhubi.text.patterns import lazy

QUOTES = {"curly": "“”‘’", "corner": "「」『』"}

_LETTER = "A-Za-z0-9À-ÖØ-öø-ɏ"
_WORD = lazy(
    rf"(?:[$¥€£](?=\d)|\.(?=NET))?[{_LETTER}](?:[!-~À-ÖØ-öø-ɏ]*[{_LETTER}])?"
    r"(?:[%‰℃]|°[CF]?|\+\+|(?<=[A-Z])#|\(\))?"
)
_REST_OF_FILE_NAME = lazy(rf"[{HAN_RANGES}]{{1,3}}\.[a-z][a-z\d]{{1,3}}(?![A-Za-z])")
# The number of a heading, an item or a figure, which a space sets apart from its title.
_NUMBER = lazy(
    r"\s*(?:[\d.-]+|[A-Z][\d.]*|(?:[图圖表例]|附[录錄]|步[骤驟]) ?[A-Z\d][\d.-]*"
    r"|第 ?\w{1,5} ?[章节節篇部课課条條步]) "
)
_WIDE_WORD = lazy(
    "[０-９Ａ-Ｚａ-ｚ]+(?:(?:(?<=[０-９])[．：](?=[０-９]))[０-９Ａ-Ｚａ-ｚ]+)*(?:(?<=[０-９])％)?"
)
_NARROW_WORD = lazy(
    rf"(?:^|(?<=[{HAN_RANGES}，。、；：（「“]))[A-Za-z0-9]+(?=[{HAN_RANGES}，。、；：）」”])"
)
_WIDTH_STEP = ord("Ａ") - ord("A")

# Markup that ends or starts a span of text, in any format.
_CLOSES = lazy(r"[\]}]|</|\s*<[^<>]*>`")
_OPENS = lazy(r"(?:[\[{|]|<[^/<>][^<>]*(?<!/)>)\Z")
_DELIMITER = lazy(r"([*_~=`^])\1*|#+(?![A-Za-z])")
# Markup that works without a space beside it. A single * or _ needs one in some formats.
_SETS_TIGHT = lazy(r"(?:\*\*|[\[\]{}]|\([^()]*\)|</?\w[^<>]*>|\\[A-Za-z]+\{)*")
_LIST_MARKER = lazy(r"^[\s>]*[*#=]+ ")


def house_style(paragraph: Paragraph, settings: Settings) -> Iterator[Flag]:
    if settings.quotation_marks != "any":
        yield from _quotes(paragraph, settings.quotation_marks)
    if settings.letter_width != "any":
        yield from _letters(paragraph, settings.letter_width)
    if settings.latin_spacing == "always":
        yield from _missing_spaces(paragraph)
    elif settings.latin_spacing == "never":
        yield from _surplus_spaces(paragraph)


def _quotes(paragraph: Paragraph, style: str) -> Iterator[Flag]:
    from zhubi.conversion.quotes import quotation_marks  # late: few projects need the converter

    why = rules.WANTS_QUOTES.format(marks=QUOTES[style])
    for place, mark in quotation_marks(paragraph.text, "zh-CN" if style == "curly" else "zh-TW"):
        if not is_within(paragraph.accepted, place):
            yield flag((place, place + 1), rules.QUOTES, why, [mark], safe=True)


def _letters(paragraph: Paragraph, width: str) -> Iterator[Flag]:
    words, step, why = (
        (_WIDE_WORD, -_WIDTH_STEP, rules.WANTS_HALF)
        if width == "half"
        else (_NARROW_WORD, _WIDTH_STEP, rules.WANTS_FULL)
    )
    for word in words.finditer(paragraph.text):
        kept = is_within(paragraph.accepted, word.start())
        if not kept and (width == "half" or not paragraph.is_foreign(word.start())):
            right = "".join(chr(ord(character) + step) for character in word[0])
            yield flag(word.span(), rules.LETTER_WIDTH, why, [right], safe=True)


def _words(paragraph: Paragraph) -> Iterator[Span]:
    for word in _WORD.finditer(paragraph.text):
        in_file_name = word[0].isalnum() and _REST_OF_FILE_NAME.match(paragraph.text, word.end())
        if not in_file_name and not paragraph.is_foreign(word.start()):
            yield word.span()


def _is_accepted(paragraph: Paragraph, place: int) -> bool:
    return any(start < place < end for start, end in paragraph.accepted)


def _missing_spaces(paragraph: Paragraph) -> Iterator[Flag]:
    """Each space joins the text that lies outside any markup there, so no fix spans markup."""
    text = paragraph.text
    spaces: dict[Span, list[str]] = defaultdict(lambda: ["", ""])
    for start, end in _words(paragraph):
        for place, han in ((start, start - 1), (end, end)):
            if han < 0 or not HAN.match(text, han) or _is_accepted(paragraph, place):
                continue
            if (markup := paragraph.markup_before(place)) is None:
                continue
            # A writer would escape the marks of a word such as C#, so they stay out of the fix.
            if markup:
                goes_after = _closes(markup, paragraph.source_before(place))
            else:
                goes_after = (
                    place == start if text[place - (han == place)].isalnum() else han == place
                )
            beside = place if goes_after else place - 1
            if goes_after is None or not text[beside].isalnum():
                continue
            is_plain = text[start:end].isalnum() and paragraph.markup_within(start, end) == ""
            span = (start, end) if is_plain and beside != han else (beside, beside + 1)
            spaces[span][not goes_after] = " "
    for (start, end), (before, after) in spaces.items():
        right = before + text[start:end] + after
        yield flag((start, end), rules.SPACING, rules.WANTS_SPACE, [right], safe=True)


def _closes(markup: str, source: str) -> bool | None:
    """Whether the markup at the end of `source` closes a span or opens one. None if unclear."""
    markup = markup.replace("\\ ", "")  # how reStructuredText sets markup tight
    closes, opens = bool(_CLOSES.match(markup)), bool(_OPENS.search(markup))
    line = source.rpartition("\n")[2].removesuffix("\\ ").removesuffix(markup)
    for delimiter in _DELIMITER.finditer(markup):
        # A delimiter that is the same at both ends closes if an odd number came before it.
        if delimiter.start() == 0 or delimiter.end() == len(markup):
            is_open = _LIST_MARKER.sub("", line).count(delimiter[0]) % 2 == 1
            closes, opens = closes or is_open, opens or not is_open
    return None if closes == opens else closes


def _surplus_spaces(paragraph: Paragraph) -> Iterator[Flag]:
    text = paragraph.text
    number = _NUMBER.match(text)
    # Unlike “3 个人”, a heading or a caption has no pause in it.
    is_title = number and (not re.search("[，。；]", text) or not number[0].strip().isdigit())
    kept = number.end() - 1 if number and is_title else None
    for start, end in _words(paragraph):
        if text[start - 1 : start] in ("#", "@"):
            continue  # the space is what ends a tag or a handle
        for space, han in ((start - 1, start - 2), (end, end + 1)):
            if han < 0 or space == kept or text[space : space + 1] != " ":
                continue
            markup = paragraph.markup_within(space - 1, space + 2)
            is_free = markup is not None and _SETS_TIGHT.fullmatch(markup)
            if is_free and HAN.match(text, han) and not _is_accepted(paragraph, space):
                yield flag((space, space + 1), rules.SPACING, rules.WANTS_NO_SPACE, [""], safe=True)
