"""The prose of JSON, also with comments or as JSON5 or JSON Lines: its values, never its keys."""

import re

from zhubi.syntaxes.json_strings import ESCAPE, STRING, escaper, unescape
from zhubi.syntaxes.messages import hide_placeholders
from zhubi.syntaxes.passages import Part, Quoting, Span, Spot, may_be_chinese, prose_of
from zhubi.syntaxes.values import Values
from zhubi.text.prose import Prose

_TOKEN = re.compile(
    rf"(?P<string>{STRING}|'(?:[^'\\\n]++|\\.)*+'?)(?P<colon>\s*+:)?"
    r"|(?P<comment>//[^\r\n]*+|/\*(?s:.*?)(?:\*/|\Z))|(?P<word>[\w$]++)|[{}\[\]:,]"
)
_INDENT = re.compile(r"[ \t]*")
_LONGEST_KEY = 200


def read(text: str, tag: str) -> Prose:
    escape = escaper(text)
    quotings = {
        '"': Quoting(ESCAPE, unescape, escape),
        "'": Quoting(ESCAPE, unescape, lambda new, old: escape(new, old).replace("'", "\\'")),
    }
    values = Values(tag)
    # Each open scope, and whether it is a list.
    stack, key, is_value = [(values.root, True)], "", True
    comments: list[Span] = []
    has_comments = False
    for token in _TOKEN.finditer(text) if may_be_chinese(text) else ():
        scope, is_list = stack[-1]
        if token["comment"]:
            has_comments = True
            comments += [token.span()] * ("zhubi-" in token[0])
        elif written := token["string"]:
            start, end = token.span("string")
            start, end = start + 1, end - text.endswith(written[0], start + 1, end)
            string = ESCAPE.sub(lambda found: unescape(found[0]), text[start:end])
            if token["colon"] or not is_value:
                key, is_value = string, bool(token["colon"])
            else:
                # Most programs that read JSON refuse a comment, so the file must have one already.
                spot = _spot(text, start) if has_comments else None
                values.add(scope, key, string, [Part(start, end, quotings[written[0]], spot=spot)])
                is_value = is_list
        elif token["word"]:
            key, is_value = key if is_value else token[0], is_list
        elif token[0] in "{[":
            stack.append((values.open(scope, key), token[0] == "["))
            is_value = token[0] == "["
        elif token[0] == ":":
            is_value = True
        else:
            if token[0] != "," and len(stack) > 1:
                stack.pop()
            key, is_value = stack[-1][0].key, stack[-1][1]
    return prose_of(text, values.passages(), hide_placeholders, tag=tag, comments=comments)


def _spot(text: str, start: int) -> Spot | None:
    line = text.rfind("\n", max(start - _LONGEST_KEY, 0), start) + 1
    indent = _INDENT.match(text, line)
    return Spot(line, f"{indent[0]}// zhubi-disable-next-line", "\n") if line and indent else None
