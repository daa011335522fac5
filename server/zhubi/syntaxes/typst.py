"""The prose of Typst: its markup, also where a content block stands inside code."""

import re
from dataclasses import dataclass
from enum import Enum, auto
from functools import cache

from zhubi.syntaxes.identifiers import hide_non_prose
from zhubi.text.edits import Edit
from zhubi.text.marks import BREAK, CODE, MARKUP, OPAQUE, TEXT, WRAP, Marks, names
from zhubi.text.prose import Fragment, Prose, body_start
from zhubi.text.rewriting import Writer
from zhubi.text.stretches import BLANK_LINES, read_stretches

_NAME = r"[^\W\d][\w-]*+"
_STRING = r'"(?:[^"\\]++|\\.)*+"?'
_ANYWHERE = r"(?P<comment>//[^\r\n]*+|/\*)|(?P<raw>`++)|(?P<formula>\$)|(?P<label><[\w:.-]++>)"
_MARKUP = re.compile(
    r"(?P<link>https?://[!#-'*-;=?-Z_a-z~]*+)|" + _ANYWHERE + r"|(?P<escape>\\(?:u\{\w{1,8}\}|\S)?)"
    r"|(?P<reference>@[\w-]++(?:[:.]++[\w-]++)*+)|(?P<line>[ \t\r]*+\n[ \t\r\n]*+)"
    r"""|(?P<shorthand>---?|-\?|\.\.\.|[~"'])|(?<![A-Za-z0-9])[*_]|[*_](?![A-Za-z0-9])"""
    r"""|[#\[\]]|[ \t]{2,}+""",
    re.DOTALL,
)
_CODE = re.compile(
    rf"{_ANYWHERE}|(?P<string>{_STRING})|[()\[\]{{}};\n]|(?P<name>{_NAME})", re.DOTALL
)
_OPERAND = re.compile(
    rf"(?:context +)?(?:(?P<name>{_NAME})|{_STRING}|\d[\w.%]*+|(?=[(\[{{`$]))", re.DOTALL
)
_FIELD = re.compile(rf"\.{_NAME}")
_ELSE = re.compile(r"\s{0,80}+else\b")
_MARKER = re.compile(r"[ \t]*+(?:(?:(=++)|[-+]|\d++\.|(/))(?:[ \t]++|(?=\r?\n)))++")
_FORMULA_END = re.compile(r'(?:[^$\\"]++|\\.|"(?:[^"\\\n]++|\\.)*+"|")*+\$', re.DOTALL)
_DOLLAR = re.compile(r"\$")
_COMMENT_MARK = re.compile(r"/\*|\*/")
_TITLE = re.compile(r'(?:title|subtitle|caption|alt|description|abstract)\s*:\s*"([^"\\\n]*+)"')
_SPECIAL = re.compile(r"""[\\#*_`$<@\[\]~"]|/(?=[/*])""")
_SHORTHANDS = {"--": "–", "---": "—", "...": "…", "~": " ", "-?": "\xad"}
_STATEMENTS = frozenset(("let", "set", "show", "import", "include", "return"))
_LOOPS = frozenset(("if", "for", "while"))
# Functions whose content stays within the sentence.
_INLINE = names("box emph highlight link overline smallcaps strong text underline")
_SHOWS_A_STRING = _INLINE - {"link"} | {"footnote", "heading", "quote"}
_ONE_STRING = re.compile(r'\("([^"\\\n]*+)"\)(?!\[)')


class _Mode(Enum):
    MARKUP = auto()
    CALL = auto()  # a name after #, with its arguments and fields
    STATEMENT = auto()  # to the end of the line
    LOOP = auto()  # to the end of its last block
    BRACKETS = auto()  # code in round or curly ones


@dataclass
class _Frame:
    mode: _Mode
    start: int
    function: str = ""  # the one that is called, or whose content this is
    open_brackets: int = 0  # that are text
    line_kind: str = ""  # "=" in a heading, and "/" in a term


class TypstWriter(Writer):
    hollow = re.compile(r"\*\*|__|\[\]|^[ \t=+/-]*\r?$", re.MULTILINE)
    hollow_pair = re.compile(r"\*\*|__")

    def escape(self, text: str) -> str:
        return _SPECIAL.sub(r"\\\g<0>", text)

    def fits(self, source: str, edit: Edit) -> bool:
        """A bracket must not join the call before it, and a string has other escapes."""
        line = source[source.rfind("\n", 0, edit.start) + 1 : edit.start]
        if line.endswith(("]", ")")) and edit.text.startswith(("(", ".", ";")):
            return source[edit.start] == edit.text[0]
        return not ("\\" in edit.narrowed(source).text and line.count('"') % 2)


def read(text: str, _variant: str) -> Prose:
    starts, fragments = read_stretches(text, body_start(text), BLANK_LINES, _read_stretch)
    return Prose(text, fragments, starts, writer=TypstWriter())


def _read_stretch(stretch: str, _following: str) -> Fragment:
    marks = Marks(stretch)
    _Scanner(marks).mark()
    hide_non_prose(marks)
    return marks.fragment()


@cache
def _backticks(count: int) -> re.Pattern[str]:
    return re.compile("`" * count)


class _Scanner:
    """One pass, with a stack of modes in the place of recursion."""

    def __init__(self, marks: Marks) -> None:
        self._marks = marks
        self._source = marks.source
        self._frames = [_Frame(_Mode.MARKUP, 0)]

    def mark(self) -> None:
        position = self._start_line(0)
        while position < len(self._source):
            match self._frames[-1].mode:
                case _Mode.MARKUP:
                    position = self._step_in_markup(position)
                case _Mode.CALL:
                    position = self._step_in_call(position)
                case _:
                    position = self._step_in_code(position)
        self._marks.cut_short = len(self._frames) > 1

    def _step_in_markup(self, position: int) -> int:
        marks, frame = self._marks, self._frames[-1]
        token = _MARKUP.search(self._source, position)
        start, end = token.span() if token else (len(self._source),) * 2
        marks.fill(position, start, TEXT)
        if frame.line_kind == "/" and (colon := self._source.find(":", position, start)) >= 0:
            marks.kinds[colon], frame.line_kind = BREAK, ""
        if token is None:
            return end
        text = token[0]
        match token.lastgroup or text[0]:
            case "line":
                ends_block = text.count("\n") > 1 or frame.line_kind == "="
                frame.line_kind = ""
                return self._start_line(marks.hide(start, end, BREAK if ends_block else WRAP))
            case "comment" | "label":
                return self._skip(token)
            case "raw" | "formula":
                is_block = len(text) > 2
                return marks.hide(
                    start,
                    self._skip(token),
                    BREAK if is_block and self._starts_line(start) else OPAQUE,
                )
            case "link":
                marks.fill(start, end, TEXT)  # it may go on in Chinese, like any bare address
            case "escape":
                if len(text) == 2:
                    return marks.spell(start, end, text[1])
                return marks.hide(start, end, BREAK if text == "\\" else OPAQUE)
            case "shorthand":
                return marks.spell(start, end, _SHORTHANDS.get(text, text))
            case "reference":
                marks.hide(start, end, OPAQUE)
                if self._source.startswith("[", end):
                    return self._open(end, "")
            case "#":
                return self._start_code(start)
            case "]" if not frame.open_brackets and len(self._frames) > 1:
                return self._close(start)
            case "[" | "]":
                frame.open_brackets = max(frame.open_brackets + (1 if text == "[" else -1), 0)
                marks.kinds[start] = TEXT
            case " " | "\t":
                marks.kinds[start] = TEXT
        return end

    def _start_line(self, position: int) -> int:
        if marker := _MARKER.match(self._source, position):
            self._frames[-1].line_kind = "=" if marker[1] else marker[2] or ""
            return self._marks.hide(*marker.span(), BREAK)
        return position

    def _starts_line(self, position: int) -> bool:
        return self._source[max(position - 40, 0) : position].rstrip(" \t")[-1:] in ("", "\n")

    def _start_code(self, start: int) -> int:
        operand = _OPERAND.match(self._source, start + 1)
        if operand is None:
            self._marks.kinds[start] = TEXT
            return start + 1
        name = operand["name"] or ""
        mode = (
            _Mode.STATEMENT if name in _STATEMENTS else _Mode.LOOP if name in _LOOPS else _Mode.CALL
        )
        self._frames.append(_Frame(mode, start, name))
        seen_as = BREAK if mode == _Mode.STATEMENT else MARKUP if name == "footnote" else OPAQUE
        end = self._marks.hide(start, operand.end(), seen_as)
        literal = _CODE.match(self._source, end) if operand[0] in ("", "context ") else None
        if literal and literal.lastgroup:
            return self._skip(literal)
        return self._open(end, name) if literal and literal[0] == "{" else end

    def _step_in_call(self, position: int) -> int:
        source, frame = self._source, self._frames[-1]
        if frame.function in _SHOWS_A_STRING and (shown := _ONE_STRING.match(source, position)):
            self._marks.mark_aside(*shown.span(1))
            return shown.end()
        if source[position] in "([":
            if source[position] == "[" and frame.function in _INLINE:
                self._marks.kinds[frame.start] = MARKUP
            return self._open(position, frame.function)
        if field := _FIELD.match(source, position):
            frame.function = ""
            return field.end()
        self._frames.pop()
        return position + (source[position] == ";")

    def _step_in_code(self, position: int) -> int:
        frame = self._frames[-1]
        token = _CODE.search(self._source, position)
        if token is None:
            return len(self._source)
        if token["name"]:
            if title := _TITLE.match(self._source, token.start()):
                self._marks.mark_aside(*title.span(1))
                return title.end()
            if self._source.startswith("[", token.end()) and token[0] == "strike":
                return self._open(token.end(), "strike")
            return token.end()
        if token.lastgroup:
            return self._skip(token)
        if token[0] in "([{":
            return self._open(token.start(), "")
        if frame.mode == _Mode.BRACKETS:
            return self._close(token.start()) if token[0] in ")]}" else token.end()
        self._frames.pop()
        return token.end() if token[0] == ";" else token.start()

    def _open(self, position: int, function: str) -> int:
        is_content = self._source[position] == "["
        self._frames.append(
            _Frame(_Mode.MARKUP if is_content else _Mode.BRACKETS, position, function)
        )
        return self._start_line(position + 1) if is_content else position + 1

    def _close(self, position: int) -> int:
        marks, frame, end = self._marks, self._frames.pop(), position + 1
        if frame.function == "strike":
            marks.fill(frame.start, end, CODE)
        elif frame.mode == _Mode.MARKUP and frame.function not in _INLINE:
            marks.asides.append((frame.start, end))
        if self._frames[-1].mode == _Mode.LOOP and self._source[position] != ")":
            if otherwise := _ELSE.match(self._source, end):
                return otherwise.end()
            if not self._source.startswith((" {", " ["), end):  # else that was the condition
                self._frames.pop()
        return end

    def _skip(self, token: re.Match[str]) -> int:
        """The end of the comment, raw text, formula, string or label that a token starts."""
        source, (start, end) = self._source, token.span()
        if token["comment"]:
            end = self._end_of_comment(start) if token[0] == "/*" else end
            self._marks.comments.append((start, end))
        elif token["formula"] or (token["raw"] and len(token[0]) != 2):
            closer = _DOLLAR if token["formula"] else _backticks(len(token[0]))
            if closer not in self._marks.awaited:
                found = (
                    _FORMULA_END.match(source, end)
                    if token["formula"]
                    else closer.search(source, end)
                )
                if found:
                    return found.end()
                self._marks.awaited.add(closer)
        return end

    def _end_of_comment(self, start: int) -> int:
        depth = 0
        for mark in _COMMENT_MARK.finditer(self._source, start):
            depth += 1 if mark[0] == "/*" else -1
            if depth == 0:
                return mark.end()
        self._frames.append(_Frame(_Mode.BRACKETS, start))  # so that the stretch is cut short
        return len(self._source)
