"""Whatever is written in braces: Hugo, Hexo and Jekyll tags, MDX, attributes and ruby."""

import re
from functools import cache

from zhubi.syntaxes import revisions
from zhubi.syntaxes.addresses import PATH
from zhubi.syntaxes.markdown.scanner import BRACES, CLOSING_BRACE, Scanner
from zhubi.text.marks import BREAK, MARKUP
from zhubi.text.patterns import lazy

_ENDS = {"{{": re.compile(r"\}\}"), "{%": re.compile(r"%\}")}
# Paired tags whose content is not prose.
_RAW_TAG = lazy(
    r"\{(?:%-?|\{[<%])\s*"
    r"(chart|code|codeblock|comment|graphviz|highlight|katex|math|mathjax|mermaid|plantuml)\s"
)
_COMMENT = lazy(r"\{\s*/\*")
_COMMENT_END = lazy(r"\*/\s*\}")
_REVISION = lazy(revisions.OPENER)
_INCLUDED = lazy(r"\{![^{}\n]++\}|(?<=\$)\{[^{}\n]++\}")
_EXPRESSION = lazy(BRACES)
_ATTRIBUTES = lazy(r"\{(?:[ :]*[#.]|:| *[A-Za-z-]+=)[^{}\n]*+\}")
_RUBY = lazy(r"\{[^\x00-\x7f]++(\\?\|[^{}\n]*+\})")
_MODULE = lazy(rf"(?:[^{{\n]++|\n(?![ \t\r]*\n)|{BRACES})*+")


@cache
def _end_tag(name: str) -> re.Pattern[str]:
    return re.compile(rf"\{{%-?\s*end{name}\s*-?%\}}|\{{\{{[<%]\s*/\s*{name}\s*[>%]\}}\}}")


def mark_braces(scanner: Scanner, start: int) -> int | None:
    source, marks = scanner.source, scanner.marks
    if _COMMENT.match(source, start) and (closer := scanner.block_end(_COMMENT_END, start, start)):
        return scanner.hide_comment(start, closer.end())
    if _REVISION.match(source, start) and (end := revisions.mark_revision(marks, start)):
        return end
    if included := _INCLUDED.match(source, start):
        return scanner.hide_foreign(*included.span())
    raw = _RAW_TAG.match(source, start)
    if raw and (closer := scanner.block_end(_end_tag(raw[1]), start, raw.end())):
        return scanner.hide_foreign(start, closer.end())
    if ruby := _RUBY.match(source, start):
        marks.hide(start, start + 1)
        return marks.hide(*ruby.span(1), MARKUP)
    if attributes := _ATTRIBUTES.match(source, start):
        return marks.hide(*attributes.span(), MARKUP)
    if scanner.mdx:
        if expression := _EXPRESSION.match(source, start):
            return scanner.hide_foreign(*expression.span())
        marks.awaited.add(CLOSING_BRACE)
    ending = _ENDS.get(source[start : start + 2])
    if ending and (closer := scanner.inline_end(ending, start + 2)):
        # As in {{ site.url }}/a/b
        path = PATH.match(source, closer.end()) if source.startswith("/", closer.end()) else None
        return scanner.hide_foreign(start, (path or closer).end())
    return None


def mark_module(scanner: Scanner, start: int) -> int | None:
    """An MDX `import` or `export`, which runs to the first blank line outside its braces."""
    module = _MODULE.match(scanner.source, start) if scanner.mdx else None
    if module is None:
        return None
    if scanner.source.startswith("{", module.end()):
        scanner.marks.awaited.add(CLOSING_BRACE)
    return scanner.marks.hide(start, module.end(), BREAK)
