"""Judges a document's punctuation a paragraph at a time, and remembers it by fragment."""

from collections.abc import Iterator
from typing import NamedTuple

from zhubi.checks.base import Check, Flag
from zhubi.checks.punctuation import rules, stops
from zhubi.checks.punctuation.loose import Loose, unpaired
from zhubi.checks.punctuation.pairs import read_pairs
from zhubi.checks.punctuation.paragraph import Paragraph
from zhubi.checks.punctuation.style import QUOTES, house_style
from zhubi.checks.punctuation.widths import half_width
from zhubi.findings import Finding, Fix, Locale
from zhubi.language.search import PhraseSearch
from zhubi.settings import Settings
from zhubi.text.edits import Edit
from zhubi.text.patterns import lazy
from zhubi.text.prose import Fragment, Prose
from zhubi.text.suppression import drop_suppressed

# A very long one is read in parts that end with a sentence, so that the time stays linear.
_PARAGRAPH = lazy(r"[^\n]{1,3000}(?:(?=\n|\Z)|(?<=。)(?![”」）。，]))|[^\n]{1,3000}")
_ESCAPED = lazy(r"(?<=\\)(?<!\\\\)[!-/:-@]")
# Half-width marks become one finding from the first number on if they outnumber their full-width
# forms, and from the second in any case.
_HABIT, _FLOOD = 8, 50


class _Reading(NamedTuple):
    """What a fragment holds, with offsets from its own start."""

    flags: list[Flag]  # in the source
    narrow: list[Flag]  # the same, for the half-width marks whose fix is sure
    loose: list[Loose]


class PunctuationCheck(Check):
    def __init__(self, settings: Settings, locale: Locale) -> None:
        super().__init__(settings, locale)
        self._accepted = PhraseSearch(settings.words)
        self._readings: dict[Fragment, _Reading] = {}
        usual = "curly" if locale == "zh-CN" else "corner"
        self._quotes = QUOTES.get(settings.quotation_marks, QUOTES[usual])

    def survey(self, prose: Prose) -> list[Flag]:
        known, self._readings = self._readings, {}
        flags: list[Flag] = []
        narrow: list[tuple[int, Flag]] = []
        loose: list[Loose] = []
        for fragment, start, at in zip(
            prose.fragments, prose.starts, prose.source_starts, strict=True
        ):
            reading = known.get(fragment) or self._read(prose, fragment, start, at)
            self._readings[fragment] = reading
            if any(reading):
                flags += [flag.moved(at) for flag in reading.flags]
                narrow += [(at, flag) for flag in reading.narrow]
                loose += [half._replace(place=half.place + start) for half in reading.loose]
        return [*_gathered(prose, narrow), *flags, *unpaired(prose, loose)]

    def _read(self, prose: Prose, fragment: Fragment, start: int, at: int) -> _Reading:
        reading = _Reading([], [], [])
        for line in _PARAGRAPH.finditer(fragment.text):
            accepted = self._accepted.spans(line[0]) if self.settings.words else []
            paragraph = Paragraph(prose, start + line.start(), line[0], accepted)
            taken: set[int] = set()
            pairs = read_pairs(
                paragraph, self._quotes, is_style=self.settings.quotation_marks != "any"
            )
            for place in pairs.loose:
                half = Loose.at(paragraph, place)
                reading.loose.append(half._replace(place=half.place - start))
            for flag in self._flags(paragraph, pairs.flags):
                if not taken.isdisjoint(range(flag.start, flag.end)):
                    continue
                if written := _written(prose, flag.moved(paragraph.start)):
                    taken.update(range(flag.start, flag.end))
                    is_narrow = written.safe and written.rule == rules.HALF_WIDTH.name
                    (reading.narrow if is_narrow else reading.flags).append(written.moved(-at))
        reading.narrow.sort()
        return reading

    def _flags(self, paragraph: Paragraph, of_pairs: list[Flag]) -> Iterator[Flag]:
        """Of two that overlap, the first is kept."""
        yield from house_style(paragraph, self.settings)
        yield from of_pairs
        for rule in (stops.ellipses, stops.dashes, stops.leading, stops.doubled, half_width):
            yield from rule(paragraph)


def _written(prose: Prose, flag: Flag) -> Flag | None:
    """A flag in the prose as one in the source, unless its fix would break the markup."""
    places = prose.places(flag.start, flag.end)
    if places is None:
        return None
    start, end = places[0], places[-1] + 1
    fixes = [Fix(prose.rewrite(places, fix.text), fix.confidence) for fix in flag.fixes]
    usable = tuple(fix for fix in fixes if fix.text != prose.source[start:end])
    if flag.safe and not usable:
        return None
    # The backslash of an escaped mark would show before a full-width one.
    if _ESCAPED.match(prose.source, start) and prose.source_offset(flag.start - 1) != start - 1:
        start -= 1
    return flag._replace(start=start, end=end, fixes=usable)


def _gathered(prose: Prose, narrow: list[tuple[int, Flag]]) -> list[Flag]:
    """A flag for each half-width mark, or one for them all if they are the document's habit."""
    if len(narrow) >= _HABIT and any("zhubi-" in prose.source[s:e] for s, e in prose.comments):
        marks = (
            Finding(at + f.start, at + f.end, "", f.rule, "info", "", (), 0) for at, f in narrow
        )
        kept = {finding.start for finding in drop_suppressed(marks, prose)}
        narrow = [(at, flag) for at, flag in narrow if at + flag.start in kept]
    if len(narrow) < _HABIT or (len(narrow) < _FLOOD and _are_slips(prose, narrow)):
        return [flag.moved(at) for at, flag in narrow]
    (at, first), *rest = narrow
    # Each keystroke makes a book's worth, and the constructor would double the time.
    also = tuple([tuple.__new__(Edit, (at + f[0], at + f[1], f.fixes[0].text)) for at, f in rest])
    why = rules.NARROW_THROUGHOUT.format(count=len(narrow))
    return [first.moved(at)._replace(message=why, also=also)]


def _are_slips(prose: Prose, narrow: list[tuple[int, Flag]]) -> bool:
    wide = {flag.fixes[0].text for _, flag in narrow}
    return sum(map(prose.text.count, wide)) > len(narrow)
