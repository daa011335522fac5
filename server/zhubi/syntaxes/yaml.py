"""The prose of YAML: its values, never its keys, anchors or comments."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

import yaml

from zhubi.errors import ZhubiError
from zhubi.syntaxes.json_strings import escaper
from zhubi.syntaxes.messages import hide_placeholders
from zhubi.syntaxes.passages import (
    Part,
    Quoting,
    Span,
    Spot,
    may_be_chinese,
    prose_of,
    running_lines,
)
from zhubi.syntaxes.values import Scope, Values
from zhubi.text.escapes import Escape
from zhubi.text.lines import LineIndex
from zhubi.text.marks import BREAK, MARKUP, WRAP
from zhubi.text.prose import PLACEHOLDER, Prose, body_start
from zhubi.translation import tr

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_REFUSED = re.compile(
    "[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufeff\ufffe\uffff]"
)
_BEFORE_A_VALUE = (
    yaml.ValueToken,
    yaml.BlockEntryToken,
    yaml.FlowEntryToken,
    yaml.FlowSequenceStartToken,
)
_FLOW_STARTS = (yaml.FlowMappingStartToken, yaml.FlowSequenceStartToken)
_FLOW_ENDS = (yaml.FlowMappingEndToken, yaml.FlowSequenceEndToken)
# The scanner's time grows with the square of the depth.
_DEEPEST = 200
_CHUNK = 1024
_LONGEST_KEY = 200
_TEXT = re.compile(r"[^ \t\r\n](?:[^\r\n]*[^ \t\r\n])?")
_INDENT = re.compile(" *")
_COMMENT = re.compile(r"(?<!\S)#.*")
_DIRECTIVE = re.compile(r"(?<!\S)#[ \t]*zhubi-[^\r\n]*")
_ESCAPE = re.compile(r"\\(?:x[0-9A-Fa-f]{2}|u[0-9A-Fa-f]{4}|U000[0-9A-Fa-f]{5}|.)")
_LETTERS = {"n": "\n", "r": "\n", "N": "\n", "L": "\n", "P": "\n", "t": "\t", "_": "\xa0"}
_PLAIN = Quoting(unsafe=re.compile(r"""\A[-?:#&*!|>'"%@` ]|:(?:\s|\Z)|\s#|[,\[\]{}]"""))
_SINGLE = Quoting(re.compile("''"), lambda _: "'", lambda text, _: text.replace("'", "''"))
_BLOCK = Quoting(unsafe=re.compile(r"\A\s"))


def read(text: str, tag: str) -> Prose:
    reader = _Reader(text, tag)
    for token, start, end in _tokens(text, []) if may_be_chinese(text) else ():
        reader.take(token, start, end)
    reader.pass_over(len(text), len(text))
    passages, comments = reader.values.passages(), reader.comments
    return prose_of(
        text, passages, hide_placeholders, tag=tag, comments=comments, units=reader.units
    )


def verify(text: str, _tag: str) -> None:
    """A fault matters only if it hides Chinese, so most templates pass."""
    faults: list[_Fault] = []
    for _ in _tokens(text, faults) if may_be_chinese(text) else ():
        pass
    for start, end, problem in faults:
        if may_be_chinese(_COMMENT.sub("", text[start:end])):
            line = LineIndex(text).position(end - 1)[0] + 1
            raise ZhubiError(
                tr("line {line}: not valid YAML: {problem}", line=line, problem=problem)
            )


class _Fault(NamedTuple):
    """A range that could not be read."""

    start: int
    end: int
    problem: str


class _Rest:
    """A text from some offset on, as a stream, which costs nothing to start."""

    def __init__(self, text: str, start: int) -> None:
        self._text, self._at = text, start

    def read(self, size: int = _CHUNK, /) -> str:
        size = min(size, _CHUNK)
        self._at += size
        return self._text[self._at - size : self._at]


def _tokens(text: str, faults: list[_Fault]) -> Iterator[tuple[Any, int, int]]:
    """Each with its range. After a fault, as templates have, they go on from the next line."""
    view, base = _REFUSED.sub(PLACEHOLDER, text), body_start(text)
    while True:
        done, depth = base, 0
        stop, problem = base, tr("it is nested too deeply")
        try:
            for token in yaml.scan(_Rest(view, base), _LOADER):
                done = base + token.end_mark.index
                yield token, base + token.start_mark.index, done
                depth += isinstance(token, _FLOW_STARTS) - isinstance(token, _FLOW_ENDS)
                if depth > _DEEPEST:
                    break
            else:
                return
        except yaml.MarkedYAMLError as error:
            if mark := error.context_mark or error.problem_mark:
                stop, problem = base + mark.index, str(error.problem)
        base = view.find("\n", max(done, stop)) + 1 or len(view)
        faults.append(_Fault(done, base, problem))
        if base == len(view):
            return


class _Reader:
    def __init__(self, text: str, tag: str) -> None:
        self.values = Values(tag)
        self.comments: list[Span] = []
        self.units: list[Span] = []
        self._text = text
        self._double = Quoting(_ESCAPE, _unescape, _double_escaper(text))
        # Blocks go by their columns, so that they still nest rightly after a fault.
        self._blocks = [(-1, self.values.root)]
        self._flows: list[Scope] = []
        self._key, self._last, self._done = "", yaml.Token, 0

    def take(self, token: Any, start: int, end: int) -> None:
        kind, column, blocks, flows = (
            type(token),
            token.start_mark.column,
            self._blocks,
            self._flows,
        )
        if kind in (yaml.AnchorToken, yaml.TagToken):
            return
        if kind in (yaml.StreamStartToken, yaml.DocumentStartToken):
            flows.clear()
            self._key = ""
        elif kind in (yaml.BlockMappingStartToken, yaml.BlockSequenceStartToken):
            while blocks[-1][0] >= column:
                self._key = blocks.pop()[1].key
            blocks.append((column, self.values.open(blocks[-1][1], self._key)))
        elif kind in (yaml.KeyToken, yaml.BlockEntryToken) and not flows:
            while blocks[-1][0] > column:
                self._key = blocks.pop()[1].key
        elif kind in _FLOW_STARTS:
            flows.append(self.values.open(flows[-1] if flows else blocks[-1][1], self._key))
        elif kind in _FLOW_ENDS and flows:
            self._key = flows.pop().key
        elif kind is yaml.ScalarToken:
            self._scalar(token, start, end)
        self._last = kind

    def pass_over(self, start: int, end: int) -> None:
        """Note the comments between the last scalar and one that has this range."""
        self.comments += (c.span() for c in _DIRECTIVE.finditer(self._text, self._done, start))
        self._done = end

    def _scalar(self, token: Any, start: int, end: int) -> None:
        text, style, spot = self._text, token.style or "", self._spot(start)
        first, last = (start + 1, end - 1) if style in ("'", '"') else (start, end)
        if style in ("|", ">"):
            first = text.find("\n", start, end) + 1 or end
        self.pass_over(first, end)
        if self._last is yaml.KeyToken:
            self._key = token.value
        elif self._last in _BEFORE_A_VALUE:
            parts = [] if token.value.isascii() else list(self._parts(style, first, last, spot))
            scope = self._flows[-1] if self._flows else self._blocks[-1][1]
            self.values.add(scope, self._key, token.value, parts)
            if parts:
                self.units.append((start, parts[-1].end))

    def _parts(self, style: str, start: int, end: int, spot: Spot | None) -> Iterator[Part]:
        quoting = {"": _PLAIN, "'": _SINGLE, '"': self._double}.get(style, _BLOCK)
        lines = _lines(self._text, start, end, Part(start, end, quoting, spot=spot), style == '"')
        return running_lines(self._text, lines) if style == "|" else lines

    def _spot(self, start: int) -> Spot | None:
        """Above the value's line, unless that line starts inside the value before."""
        line = self._text.rfind("\n", max(start - _LONGEST_KEY, 0), start) + 1
        if not line or (self.units and self.units[-1][1] > line > self.units[-1][0]):
            return None
        indent = _INDENT.match(self._text, line)
        return Spot(line, f"{indent[0] if indent else ''}# zhubi-disable-next-line", "\n")


def _lines(text: str, start: int, end: int, like: Part, has_escapes: bool) -> Iterator[Part]:
    """A scalar's lines, which wrap. An empty part stands for blank ones."""
    gap = WRAP
    for line in _TEXT.finditer(text, start, end):
        if text.count("\n", start, line.start()) > 1:
            yield like._replace(start=start, end=start, gap=BREAK)
            gap = BREAK
        start = line.end()
        is_continued = has_escapes and (len(line[0]) - len(line[0].rstrip("\\"))) % 2 == 1
        yield like._replace(start=line.start(), end=line.end() - is_continued, gap=gap)
        gap = MARKUP if is_continued else WRAP


def _unescape(escape: str) -> str:
    if len(escape) > 2:
        return chr(int(escape[2:], 16))
    return escape[1] if escape[1] in '"\\/ ' else _LETTERS.get(escape[1], PLACEHOLDER)


def _double_escaper(file: str) -> Escape:
    """JSON's escapes are YAML's too, but for the pairs that stand for rare characters."""
    escape = escaper(file)

    def spell(character: str, written: str) -> str:
        spelt = escape(character, written)
        return f"\\U{ord(character):08X}" if spelt.count("\\u") == 2 else spelt

    return lambda text, written: "".join(spell(character, written) for character in text)
