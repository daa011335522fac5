"""The prose of Markdown and MDX: CommonMark first, then what site generators add to it."""

from functools import lru_cache

from zhubi.syntaxes.identifiers import hide_names
from zhubi.syntaxes.markdown.commonmark import CommonMark, normal_label
from zhubi.syntaxes.markdown.extensions import mark_extensions
from zhubi.syntaxes.markdown.front_matter import front_matter_prose, read_front_matter
from zhubi.syntaxes.markdown.scanner import Scanner
from zhubi.syntaxes.markdown.writer import MarkdownWriter
from zhubi.text.glosses import hide_glosses
from zhubi.text.marks import SENTENCE_ENDS, TEXT, Marks
from zhubi.text.patterns import lazy
from zhubi.text.prose import Fragment, Prose, body_start
from zhubi.text.stretches import Reader, read_stretches

# Where a block may end: before an unindented line that follows a blank one or starts an item or
# a heading, and between two lines of Chinese if the first ends a sentence.
BOUNDARY = lazy(
    r"\n(?:[ \t\r]*+\n(?=[^ \t\r\n])|(?=[-*+] [^ \t\r\n]|#{1,6} )"
    rf"|(?:(?<=[{SENTENCE_ENDS}]\n)|(?<=[{SENTENCE_ENDS}]\r\n))(?=[^\x00-\x7f]))"
)

_DEFINITION = lazy(r"\[([^\[\]\n]{1,999})\]:")
_ENDS_BLANK = lazy(r"\n[ \t\r]*+\n\Z")
_INLINE_OPENER = lazy(r"[`$*]|~~|%%|<[A-Za-z!/]|\[[^\[\]]*+(?!\])|\{[^{}]*+(?!\})")
# An opener further back than this is taken for a stray mark.
_LONGEST_INLINE = 500


def read(text: str, _variant: str) -> Prose:
    return read_document(text, mdx=False)


def read_document(text: str, *, mdx: bool) -> Prose:
    opening = body_start(text)
    start, tag = read_front_matter(text, opening)
    starts, fragments = read_stretches(text, start, BOUNDARY, reader_for(text, mdx=mdx))
    if start > opening:
        starts, fragments = (
            [opening, *starts],
            [front_matter_prose(text[opening:start]), *fragments],
        )
    return Prose(text, fragments, starts, tag, MarkdownWriter(start))


def reader_for(text: str, *, mdx: bool) -> Reader:
    """The reader of this document's stretches, which knows the links defined anywhere in it."""
    labels = _DEFINITION.findall(text) if "]:" in text else ()
    return _reader(tuple(label for label in labels if label[0] != "^"), mdx)


@lru_cache(maxsize=16)
def _reader(labels: tuple[str, ...], mdx: bool) -> Reader:
    defined = frozenset(map(normal_label, labels))

    def read_stretch(stretch: str, following: str) -> Fragment:
        in_paragraph = not following.isascii() and not _ENDS_BLANK.search(stretch)
        marks = Marks(stretch)
        parser = CommonMark(marks, defined)
        parser.mark(mdx=mdx, in_paragraph=in_paragraph)
        if not (marks.cut_short and following):
            mark_extensions(Scanner(marks, parser.tag_ends, mdx))
        if in_paragraph:
            # Markup that is still open may close on the next line.
            openers = _INLINE_OPENER.finditer(stretch, max(len(stretch) - _LONGEST_INLINE, 0))
            marks.cut_short |= any(marks.kinds[opener.start()] == TEXT for opener in openers)
        hide_names(marks)
        hide_glosses(marks)
        return marks.fragment()

    return read_stretch
