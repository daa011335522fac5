"""Prose that a file keeps in separate strings, cues or comments, each with its own escapes.

A reader lists the passages by their ranges in the file. The prose's source is then the whole file
with the escapes in those ranges undone, and with its lines as they were.
"""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from zhubi.findings import Locale
from zhubi.language.locales import locale_of_tag
from zhubi.syntaxes.identifiers import hide_non_prose
from zhubi.syntaxes.language_tags import is_japanese_or_korean
from zhubi.syntaxes.plain import is_wrapped
from zhubi.text.edits import Edit
from zhubi.text.escapes import Escape, Unescaped
from zhubi.text.marks import BREAK, HAN, MARKUP, TEXT, WRAP, Marks
from zhubi.text.prose import Fragment, Prose
from zhubi.text.rewriting import Writer

Span = tuple[int, int]
# Takes out of a passage, with its escapes undone, whatever else is not prose.
Mask = Callable[[Marks], None]

# Ends a sentence, but not a line as suppression comments count them.
_SOFT_LINE_END = "\u2028"
_SEPARATOR = re.compile(f"[\t{_SOFT_LINE_END}]")
_LINE_END = re.compile("[\r\n]")
_NEVER = re.compile("(?!)")
_MAY_BE_CHINESE = re.compile(rf"[{HAN}]|\\[uU]|&#")
_HAN = re.compile(f"[{HAN}]")
_FENCE = re.compile("```[^`]*$|~~~")
_CONTEXT = 3


class Quoting(NamedTuple):
    """How text is kept in one kind of place."""

    escapes: re.Pattern[str] = _NEVER
    unescape: Callable[[str], str] = str  # gives one character
    escape: Escape = lambda text, _written: text
    unsafe: re.Pattern[str] = _NEVER  # what has no escape here, so that no fix may add it


class Spot(NamedTuple):
    """Where an editor puts a suppression comment, and how it reads before and after the rule."""

    offset: int
    before: str
    after: str


class Part(NamedTuple):
    start: int
    end: int
    quoting: Quoting
    gap: int = MARKUP  # the mark for what lies between it and the part before
    spot: Spot | None = None
    is_aside: bool = False


class Passage(NamedTuple):
    parts: Sequence[Part]
    tag: str | None = None  # its language, if the file gives it one of its own


def may_be_chinese(text: str) -> bool:
    return bool(_MAY_BE_CHINESE.search(text))


def running_lines(text: str, lines: Iterable[Part]) -> Iterator[Part]:
    """Lines as people type them: some wrap, some stand alone, and some are fenced as code."""
    previous, is_code = "", False
    for part in lines:
        line = text[part.start : part.end]
        if _FENCE.match(line):
            line, is_code = "", not is_code
        if line and not is_code:
            yield part._replace(gap=WRAP if previous and is_wrapped(previous, line) else BREAK)
        previous = line


def prose_of(
    file: str,
    passages: Iterable[Passage],
    mask: Mask | None = None,
    *,
    tag: str | None = None,
    comments: Sequence[Span] = (),
    units: Iterable[Span] = (),
) -> Prose:
    """All come in the order of the file. To a suppression comment, each unit is one line."""
    kept = [
        passage
        for passage in passages
        if any(_MAY_BE_CHINESE.search(file, part.start, part.end) for part in passage.parts)
        and not is_japanese_or_korean(passage.tag or tag)
    ]
    text = _Strings(file, [p for passage in kept for p in passage.parts], units if comments else ())
    source, place = text.text, text.offset_near
    groups: dict[Locale | None, list[tuple[int, Fragment]]] = {}
    for passage in kept:
        start, end = place(passage.parts[0].start), place(passage.parts[-1].end)
        layout = tuple(
            (place(part.start) - start, place(part.end) - start, part.gap, part.is_aside)
            for part in passage.parts
        )
        fragment = _fragment(source[start:end], layout, mask)
        if _HAN.search(fragment.text):
            groups.setdefault(locale_of_tag(passage.tag), []).append((start, fragment))
    # The comments ride on an empty fragment before all the others.
    spans = tuple((place(start), place(end)) for start, end in comments)
    head, writer = Fragment("", [], spans, False, frozenset()), PassageWriter(text)

    def assembled(locale: Locale | None, placed: list[tuple[int, Fragment]]) -> Prose:
        placed = [(0, head), *sorted(placed, key=lambda entry: entry[0])]
        return Prose(source, [f for _, f in placed], [at for at, _ in placed], locale, writer, text)

    untagged, own = groups.pop(None, []), locale_of_tag(tag)
    if own is None and len(groups) == 1:
        ((only, placed),) = groups.items()
        own = only if _size(placed) >= _size(untagged) else None
    untagged += groups.pop(own, [])
    prose = assembled(own if untagged else next(iter(groups), own), untagged)
    prose.others = [assembled(locale, placed) for locale, placed in groups.items()]
    return prose


def _size(placed: list[tuple[int, Fragment]]) -> int:
    return sum(len(fragment.text) for _, fragment in placed)


@lru_cache(maxsize=8192)
def _fragment(
    source: str, layout: tuple[tuple[int, int, int, bool], ...], mask: Mask | None
) -> Fragment:
    marks, done = Marks(source), 0
    for start, end, gap, is_aside in layout:
        marks.hide(done, start, gap)
        marks.fill(start, done := end, TEXT)
        if is_aside:
            marks.asides.append((start, end))
    for separator in _SEPARATOR.finditer(source):
        if marks.kinds[separator.start()] == TEXT:
            marks.kinds[separator.start()] = BREAK
    if mask:
        mask(marks)
    hide_non_prose(marks)
    return marks.fragment()


class _Strings(Unescaped):
    """New text is escaped as the part that it goes into demands."""

    def __init__(self, file: str, parts: list[Part], units: Iterable[Span]) -> None:
        super().__init__(file, Quoting().escape)
        self._quoted = parts
        characters = {
            escape.span(): _LINE_END.sub(_SOFT_LINE_END, part.quoting.unescape(escape[0]))
            for part in parts
            for escape in part.quoting.escapes.finditer(file, part.start, part.end)
        }
        for unit in units:
            characters |= {end.span(): _SOFT_LINE_END for end in _LINE_END.finditer(file, *unit)}
        done = 0
        for (start, end), character in sorted(characters.items()):
            self.copy(done, start)
            self.decode(character, start, done := end)
        self.copy(done, len(file))
        self.decode("\n", len(file), len(file))

    def part_at(self, file_offset: int) -> Part:
        index = bisect_right(self._quoted, file_offset, key=lambda part: part.start)
        return self._quoted[max(index - 1, 0)]

    def part_of(self, edit: Edit) -> Part:
        return self.part_at(self._character(edit.start).start)

    def in_file(self, edit: Edit) -> Edit:
        self._escape = self.part_of(edit).quoting.escape
        return super().in_file(edit)


class PassageWriter(Writer):
    def __init__(self, text: _Strings) -> None:
        self._text = text

    def fits(self, source: str, edit: Edit) -> bool:
        part, place = self._text.part_of(edit), self._text.offset_near
        before = source[max(edit.start - _CONTEXT, place(part.start)) : edit.start]
        after = source[edit.end : min(edit.end + _CONTEXT, place(part.end))]
        old, new = (before + text + after for text in (source[edit.start : edit.end], edit.text))
        unsafe = part.quoting.unsafe.findall
        return bool(new.strip()) and len(unsafe(new)) <= len(unsafe(old))

    def disabling(self, file_offset: int, rule: str) -> Edit | None:
        if spot := self._text.part_at(file_offset).spot:
            line_end = "\r\n" if "\r\n" in self._text.file else "\n"
            comment = f"{spot.before} {rule}{spot.after}".replace("\n", line_end)
            return Edit(spot.offset, spot.offset, comment)
        return None
