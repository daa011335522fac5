"""One paragraph of prose, with what the punctuation rules ask about it."""

from collections.abc import Iterable

from zhubi.checks.base import Flag, Rule
from zhubi.checks.punctuation.exempt import foreign_spans, without_exempt_marks
from zhubi.findings import Fix, Message
from zhubi.language.passages import Span, is_within
from zhubi.language.scripts import HAN, HAN_RANGES
from zhubi.text.patterns import lazy
from zhubi.text.prose import PLACEHOLDER, Prose

# A character that only Chinese text has beside a mark.
CHINESE = lazy(f"[{HAN_RANGES}（）《》〈〉「」『』【】〔〕]")

_MARK = lazy(r"[^\w\s]")
_ADDRESS_START = lazy(r"[a-z]{2,10}://|www\.")
_ADDRESS_END = lazy(r"(?:://|www\.)[^\s`<>()\[\]{}，。]*\Z")
_LOOK_BACK = 200
_SURE, _LIKELY = 0.97, 0.8


class Paragraph:
    """Offsets count from its own start."""

    def __init__(self, prose: Prose, start: int, text: str, accepted: list[Span]) -> None:
        self.text = text
        self.start = start
        self.accepted = accepted
        self._prose = prose
        self._foreign = foreign_spans(text)
        # The text without the marks that are exempt, or that a rule has already dealt with.
        self.view = without_exempt_marks(text)
        for first, last in accepted:
            self._show(first, _MARK.sub(PLACEHOLDER, self.view[first:last]))

    def hide(self, start: int, end: int) -> None:
        self._show(start, PLACEHOLDER * (end - start))

    def _show(self, start: int, text: str) -> None:
        self.view = self.view[:start] + text + self.view[start + len(text) :]

    def is_foreign(self, place: int) -> bool:
        return is_within(self._foreign, place)

    def has_han(self, start: int, end: int) -> bool:
        return bool(HAN.search(self.text, start, end))

    def before(self, place: int) -> str:
        """The last character before a place that is not a space, if there is one."""
        while place and self.view[place - 1] == " ":
            place -= 1
        return self.view[max(place - 1, 0) : place]

    def after(self, place: int) -> str:
        """The first character from a place on that is not a space, if there is one."""
        while self.view[place : place + 1] == " ":
            place += 1
        return self.view[place : place + 1]

    def surely_opens(self, place: int) -> bool:
        """Whether a quotation mark stands between a colon and a word."""
        return self.before(place) in tuple("：:") and self.after(place + 1).isalnum()

    def markup_before(self, place: int) -> str | None:
        """The source between two characters. None if one of them is not there as itself."""
        places = self._prose.places(self.start + place - 1, self.start + place + 1)
        return self._prose.source[places[0] + 1 : places[1]] if place and places else None

    def markup_within(self, start: int, end: int) -> str | None:
        gaps = [self.markup_before(place) for place in range(start + 1, end)]
        return None if None in gaps else "".join(filter(None, gaps))

    def source_before(self, place: int) -> str:
        offset = self._prose.source_offset(self.start + place) or 0
        return self._prose.source[max(offset - _LOOK_BACK, 0) : offset]

    def touches_address(self, place: int) -> bool:
        """Whether a bare address is beside a mark. A renderer would take a wide mark into it."""
        return bool(_ADDRESS_END.search(self.source_before(place))) or self._leads_to_address(place)

    def _leads_to_address(self, place: int) -> bool:
        offset = self._prose.source_offset(self.start + place)
        return offset is not None and bool(_ADDRESS_START.match(self._prose.source, offset + 1))

    def with_spaces(self, start: int, end: int) -> Span:
        """A mark with the spaces around it, which a full-width mark has no need of."""
        text, first, last = self.text, start, end
        while first and text[first - 1] == " " and self.markup_before(first) == "":
            first -= 1
        while text[last : last + 1] == " " and self.markup_before(last) == "":
            last += 1
        # A space may be what ends a command, or what sets an address apart.
        return (
            first if first == start or self.markup_before(first) == "" else start,
            end if last > end and self._leads_to_address(last - 1) else last,
        )


def flag(span: Span, rule: Rule, why: Message, fixes: Iterable[str], *, safe: bool = False) -> Flag:
    """The first fix is the likeliest, and `safe` says that it is the only sensible one."""
    confidence = _SURE if safe else _LIKELY
    ranked = (Fix(text, confidence / 4**rank) for rank, text in enumerate(dict.fromkeys(fixes)))
    return Flag(*span, rule.name, why, tuple(ranked), confidence, safe)
