"""The prose of SubRip and WebVTT subtitles: the lines of each cue.

Subtitles break their lines where speech pauses and leave the punctuation out, so no line runs on.
"""

import re
from collections.abc import Iterator

from zhubi.syntaxes import references
from zhubi.syntaxes.language_tags import is_japanese_or_korean
from zhubi.syntaxes.passages import Part, Passage, Quoting, Span, Spot, prose_of
from zhubi.text.marks import BREAK, MARKUP, OPAQUE
from zhubi.text.prose import Prose, body_start

_BLOCK = re.compile(r"\S[^\n]*+(?:\n[ \t\r]*+\S[^\n]*+)*+")
_LINE = re.compile(r"\S(?:[^\r\n]*\S)?")
_TIMING = re.compile(r"[\d:.,，： ]++-{1,2}>")
_NOT_A_CUE = re.compile(r"(?:WEBVTT|NOTE|STYLE|REGION)(?!\S)")
_LANGUAGE = re.compile(r"^Language: *(\S+)", re.MULTILINE)
_DIRECTIVE = re.compile(r"NOTE\s+(zhubi-.*)", re.DOTALL)
_MARKUP = re.compile(
    r"<rt>[^<]*+|<lang +(?P<tag>[\w-]++)>[^<]*+|(?P<line>\\[Nn]|<br ?/?>)"
    r"|</?[A-Za-z0-9][^<>]*+>|\{(?:\\|[A-Za-z]:|/?[biu]\})(?:[^{}]*+\})?"
)
_SUBRIP = Quoting(unsafe=re.compile(r"<[A-Za-z/]|-->|\{\\|\\[Nn]"))
_WEBVTT = references.quoting()


def read(text: str, tag: str) -> Prose:
    start = body_start(text)
    is_webvtt = text.startswith("WEBVTT", start)
    passages, comments, units = [], [], list[Span]()
    for block in _BLOCK.finditer(text, start):
        lines = list(_LINE.finditer(text, *block.span()))
        first = next((n for n, line in enumerate(lines) if _TIMING.match(line[0])), None)
        if first is None and _NOT_A_CUE.match(block[0]):
            if directive := _DIRECTIVE.match(text, *block.span()):
                comments.append(directive.span(1))
            elif block.start() == start and (language := _LANGUAGE.search(block[0])):
                tag = language[1]
            continue
        spot = Spot(block.start(), "NOTE zhubi-disable-next-line", "\n\n")
        like = Part(0, 0, _WEBVTT, spot=spot) if is_webvtt else Part(0, 0, _SUBRIP)
        # Text without a timing is the rest of a cue that has a blank line in it.
        spoken = (line for line in lines[first or 0 :] if not _TIMING.match(line[0]))
        passages.append(Passage([part for line in spoken for part in _parts(line, like)]))
        units.append(block.span())
    return prose_of(text, passages, tag=tag, comments=comments, units=units)


def _parts(line: re.Match[str], like: Part) -> Iterator[Part]:
    done, gap = line.start(), BREAK
    for markup in _MARKUP.finditer(line.string, *line.span()):
        if done < markup.start():
            yield like._replace(start=done, end=markup.start(), gap=gap)
            gap = MARKUP
        done = markup.end()
        if markup["line"]:
            gap = BREAK
        elif is_japanese_or_korean(markup["tag"]):
            gap = max(gap, OPAQUE)
        elif markup["tag"]:
            done = markup.end("tag") + 1
    if done < line.end():
        yield like._replace(start=done, end=line.end(), gap=gap)
