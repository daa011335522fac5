"""Marks LaTeX in one pass, with a stack of its open groups."""

import re
from typing import NamedTuple

from zhubi.syntaxes.latex import commands
from zhubi.syntaxes.latex.commands import Definitions
from zhubi.text.marks import BREAK, HAN, MARKUP, OPAQUE, TEXT, WRAP, Marks

_TOKEN = re.compile(
    rf"\\(?:(?P<name>[A-Za-z@]++)\*?|[{HAN}]++|.)|[%{{}}\]&~]|\$\$?|#+\d|``?|''|---?"
    rf"|(?P<space>[ \t\r]*+\n[ \t\r\n]*+|(?<=[{HAN}])[ \t]++(?=[{HAN}]))|[ \t]{{2,}}+",
    re.DOTALL,
)
_LIGATURES = {"``": "“", "''": "”", "`": "‘", "--": "–", "---": "—", "~": " ", "\\ ": " "}
_LINE = re.compile(r"[^\r\n]*")
# A comment takes its line end and the next line's indent with it, unless a paragraph ends there.
_AFTER_COMMENT = re.compile(r"(?:\r?\n[ \t]*+(?![\r\n]))?")
_BEFORE_ARGUMENT = re.compile(r"[ \t]*+(?:(?:%[^\n]*+|\r)?\n[ \t]*+)?")
_SPACES = re.compile(r"[ \t]*+")
_PARAGRAPH_END = re.compile(r"\n[ \t\r]*+\n|\Z")
_GROUPING = re.compile(r"\\.|[{}\]]|(?<![\w/])%[^\n]*+", re.DOTALL)
_COMMAND = re.compile(rf"\\(?:[A-Za-z@{HAN}]++|.)")
_OVERLAY = re.compile(r"<[\d,+-]+>")
_ENVIRONMENT = re.compile(r"\s*\{([^{}\n]{1,60})\}")
# No formula goes on past the end of a paragraph.
_FORMULA = r"(?:[^\\$%\n]++|%[^\n]*+|\n(?![ \t\r]*\n)|(?!{0})(?:\\.|\$))*+(?:{0})?"
_FORMULA_ENDS = {
    opener: re.compile(_FORMULA.format(re.escape(closer)), re.DOTALL)
    for opener, closer in (("$", "$"), ("$$", "$$"), ("\\(", "\\)"), ("\\[", "\\]"))
}
_OPTIONS = r"(?:\[[^\]\n]{0,200}+\])?"
_DELIMITED = r"(?:\{(?:[^{}\n]|\{[^{}\n]*+\})*+\}?|(\S)[^\n]*?(?:\1|(?=\n)|\Z))"
# Commands whose argument TeX does not read in the usual way.
_VERBATIM = {
    **dict.fromkeys(
        ("verb", "Verb", "lstinline", "url", "path"), re.compile(_OPTIONS + _DELIMITED)
    ),
    **dict.fromkeys(
        ("mintinline", "mint"), re.compile(rf"{_OPTIONS}\{{[^{{}}\n]*+\}}{_DELIMITED}")
    ),
    "input": re.compile(r" +[^\s{}\\]+"),
}
_DEFINITION = re.compile(r"\s*\{?\\([^\s{}\[\\#]++)\}?[^{}\n]{0,80}+\s*+(?=\{)")
_DEFINERS = frozenset(("newcommand", "renewcommand", "providecommand", "def", "gdef", "edef"))
_CONDITIONAL = re.compile(r"\\(?:(if(?!f\b|thenelse)[A-Za-z@]*)|fi|(else))(?![A-Za-z])")
_TITLE_OPTION = re.compile(
    r"(?<![\w-])(?:title|subtitle|caption)\s*=\s*(?:\{([^{}\\$%\n]++)\}|([^{}\\$%\n,\]]++)(?=[,\]}]))"
)
_HAN = re.compile(f"[{HAN}]")
_SENTENCE_MARK = re.compile("[，。；：！？]")
_NAME = re.compile(r"\{(?:[A-Za-z-]+:[^\s{}，。]+|[\w.-]+(?:/[\w.-]+)+)\}")
_LONGEST_OPTION = 1000
# The arguments of a command that is in no table: any that look like prose, or only sentences.
_GUESS, _WARY = "?", "!"


class _Group(NamedTuple):
    start: int
    closer: str
    role: str  # a letter of `commands.Command.arguments`
    arguments: str  # those that come after it


class Scanner:
    def __init__(self, marks: Marks, definitions: Definitions) -> None:
        self._marks = marks
        self._source = marks.source
        self._defined = definitions
        self._groups: list[_Group] = []
        self._has_unclosed_group = False
        self._paragraph_end = -1

    def mark(self) -> None:
        marks, position = self._marks, 0
        marks.fill(0, len(self._source), TEXT)
        while token := _TOKEN.search(self._source, position):
            position = self._mark_token(token)
        marks.cut_short |= bool(self._groups)

    def _mark_token(self, token: re.Match[str]) -> int:
        marks, text, (start, end) = self._marks, token[0], token.span()
        if token["name"]:
            return self._mark_command(token["name"], start, end)
        if token["space"]:
            return marks.hide(start, end, BREAK if text.count("\n") > 1 else WRAP)
        if text in _LIGATURES:
            return marks.spell(start, end, _LIGATURES[text])
        if text in _FORMULA_ENDS:
            formula = _FORMULA_ENDS[text].match(self._source, end)
            return marks.hide(start, formula.end() if formula else end, OPAQUE)
        match text[0]:
            case "%":
                marks.comments.append((start, end := self._end_of(_LINE, start)))
                return marks.hide(start, self._end_of(_AFTER_COMMENT, end))
            case "{":
                self._groups.append(_Group(start, "}", "i", ""))
                return marks.hide(
                    start, end, BREAK if self._source[start - 1 : start] == "}" else MARKUP
                )
            case "}" | "]":
                return self._close(text, start)
            case "&":
                return marks.hide(start, end, BREAK)
            case " " | "\t":
                return marks.hide(start + 1, end)
        if text == "\\\\":
            return self._arguments(marks.hide(start, end, BREAK), "X")
        if text[1] in "#$%&_{}":
            return marks.spell(start, end, text[1])
        return marks.hide(start, end, MARKUP if text[1] in "-/" else OPAQUE)

    def _mark_command(self, name: str, start: int, end: int) -> int:
        marks, source = self._marks, self._source
        if name in ("begin", "end") and (environment := _ENVIRONMENT.match(source, end)):
            return self._mark_environment(name, environment[1], start, environment.end())
        if name in _VERBATIM and (verbatim := _VERBATIM[name].match(source, end)):
            return marks.hide(start, verbatim.end(), OPAQUE)
        if name in _DEFINERS and (definition := _DEFINITION.match(source, end)):
            return self._mark_definition(definition[1], start, definition.end())
        if name == "iffalse":
            return marks.hide(start, self._end_of_conditional(end))
        if name in commands.SYMBOLS:
            return marks.spell(start, end, commands.SYMBOLS[name])
        end = self._end_of(_OVERLAY, end)
        if command := commands.COMMANDS.get(name):
            end = marks.hide(start, self._end_of(_SPACES, end), command.seen_as)
            return self._arguments(end, command.arguments)
        marks.hide(start, end, OPAQUE)
        if commands.TAKES_NO_PROSE.fullmatch(name):
            return self._skip_arguments(end)
        is_wary = name in self._defined.wrappers or commands.TAKES_A_NAME.fullmatch(name)
        return self._arguments(end, _WARY if is_wary else _GUESS)

    def _mark_environment(self, command: str, name: str, start: int, end: int) -> int:
        marks, source = self._marks, self._source
        is_formula = commands.FORMULA.fullmatch(name)
        if command == "end":
            marks.cut_short |= name == "document"  # TeX reads no further
            return marks.hide(start, len(source) if name == "document" else end, BREAK)
        if is_formula or name in self._defined.listings or commands.LISTING.fullmatch(name):
            closer = re.compile(rf"\\end\s*\{{{re.escape(name)}\}}").search(source, end)
            marks.cut_short |= closer is None
            last = marks.hide(
                start, closer.end() if closer else len(source), OPAQUE if is_formula else BREAK
            )
            if source.startswith("[", end):
                self._mark_titles(end, min(self._end_of(_LINE, end), last))
            return last
        return self._arguments(
            marks.hide(start, end, BREAK), commands.ENVIRONMENTS.get(name.rstrip("*"), _GUESS)
        )

    def _mark_definition(self, name: str, start: int, body: int) -> int:
        """A macro's text is prose, unless the macro stands for a name or for half of something."""
        end = self._end_of_group(body)
        text = self._source[body:end]
        is_name = commands.TAKES_NO_PROSE.fullmatch(name) or (
            commands.TAKES_A_NAME.fullmatch(name) and not name.endswith("name")
        )
        if (
            is_name
            or "\\begin" in text
            or "\\def" in text
            or "command" in text
            or text.count("$") % 2
        ):
            return self._marks.hide(start, end, BREAK)
        return self._arguments(self._marks.hide(start, body, BREAK), "b")

    def _arguments(self, position: int, arguments: str) -> int:
        """Mark arguments up to the first that is prose, whose closer will bring back the rest."""
        marks, source = self._marks, self._source
        while arguments:
            role, guessing = arguments[0], arguments in (_GUESS, _WARY)
            start = position if guessing else self._end_of(_BEFORE_ARGUMENT, position)
            opener = source[start : start + 1]
            if guessing:
                if opener not in ("{", "["):
                    break
                role = self._guess(start, arguments == _WARY)
            else:
                arguments = arguments[1:]
            if role.isupper() and (opener != "[" or not self._is_option(start)):
                if guessing:
                    break
            elif opener not in ("{", "[") or (opener == "[" and role.islower()):
                if role != "x" or opener != "\\":
                    break
                position = marks.hide(position, max(self._end_of(_COMMAND, start), start + 1))
            elif role in "xX":
                position = self._skip_group(position, start)
            else:
                marks.hide(position, start)
                self._groups.append(
                    _Group(start, "}" if opener == "{" else "]", role.lower(), arguments)
                )
                return marks.hide(start, start + 1, BREAK if role in "bB" else MARKUP)
        return position

    def _guess(self, start: int, is_wary: bool) -> str:
        is_option = self._source[start] == "["
        closer = self._source.find("]" if is_option else "}", start, start + _LONGEST_OPTION)
        text = self._source[start : closer + 1 if closer > 0 else start + _LONGEST_OPTION]
        if is_option:
            return "N" if _HAN.search(text) and "=" not in text and not is_wary else "X"
        is_name = is_wary or _NAME.fullmatch(text) or text[1:-1] in self._defined.labels
        return "x" if is_name and not _SENTENCE_MARK.search(text) else "n"

    def _is_option(self, start: int) -> bool:
        return self._source.find("]", start, start + _LONGEST_OPTION) > 0

    def _skip_arguments(self, position: int) -> int:
        while True:
            if self._source.startswith(("{", "["), position):
                position = self._skip_group(position, position)
            elif (
                self._source.startswith("\\", position)
                and self._source.startswith(("{", "["), end := self._end_of(_COMMAND, position))
                and self._source.endswith("family", 0, position)
            ):
                position = self._marks.hide(position, end)  # as in \newfontfamily\song{宋体}
            else:
                return position

    def _skip_group(self, position: int, start: int) -> int:
        end = self._marks.hide(position, self._end_of_group(start))
        self._mark_titles(start, end)
        return end

    def _mark_titles(self, start: int, end: int) -> None:
        for option in _TITLE_OPTION.finditer(self._source, start, end):
            self._marks.mark_aside(*option.span(option.lastindex or 1))

    def _close(self, closer: str, position: int) -> int:
        marks, groups = self._marks, self._groups
        while closer == "}" and groups and groups[-1].closer == "]":
            groups.pop()
        if not groups or groups[-1].closer != closer:
            return position + 1 if closer == "]" else marks.hide(position, position + 1)
        group = groups.pop()
        if group.role == "n":
            marks.asides.append((group.start, position))
        end = marks.hide(position, position + 1, BREAK if group.role == "b" else MARKUP)
        return self._arguments(end, group.arguments)

    def _end_of_group(self, start: int) -> int:
        """A group that is never closed ends with its paragraph."""
        source, depth = self._source, 0
        if self._paragraph_end < start and (found := _PARAGRAPH_END.search(source, start)):
            self._paragraph_end = found.start()
        is_option = source[start] == "["
        # One search to the end is enough: a thousand would take quadratic time.
        limit = self._paragraph_end if self._has_unclosed_group else len(source)
        for mark in _GROUPING.finditer(source, start, limit):
            depth += (mark[0] == "{") - (mark[0] == "}")
            if depth < 0:
                return mark.start()
            if depth == 0 and mark[0] == ("]" if is_option else "}"):
                return mark.end()
        self._has_unclosed_group = self._marks.cut_short = True
        return max(self._paragraph_end, start + 1)

    def _end_of_conditional(self, start: int) -> int:
        depth = 1
        for command in _CONDITIONAL.finditer(self._source, start):
            depth += 1 if command[1] else -1 if not command[2] or depth == 1 else 0
            if depth == 0:
                return command.end()
        self._marks.cut_short = True
        return len(self._source)

    def _end_of(self, pattern: re.Pattern[str], position: int) -> int:
        match = pattern.match(self._source, position)
        return match.end() if match else position
