"""File types whose structure Zhubi does not read: as plain text, their keys look like prose."""

from pathlib import PurePosixPath

_KINDS = {
    "markup": "ass creole dita docbook ejs erb fb2 haml hbs htm html j2 jinja jinja2 liquid lrc"
    " mediawiki mustache ncx njk opf opml org pod pug qml rdoc resx rnw sgml shtml srt ssa"
    " svelte svg texi texinfo textile tmx ttml twee twig vtt vue wiki wxml xaml xhtml xlf xliff"
    " xml xsl xslt astro",
    "data": "arb bib cfg conf csl csv env geojson ics ini json json5 jsonc jsonl ndjson plist"
    " po pot properties rc ris strings tab toml tsv vcf xcstrings yaml yml ftl dot gv mmd puml",
    "code": "asm bash bat bbx bst c cbx cc cjs clj cls cmake cmd cpp cs css cxx dart def dtx el erl"
    " ex exs f90 fish fs gd go gradle graphql groovy h hh hpp hs ins java jl js jsx kt kts less"
    " lisp lua m mjs mk ml mm nim nix php pl pm proto ps1 py pyi r rb rkt rpy rs sass scala scm"
    " scss sh sol sql sty swift tf tikz ts tsx v vb vbs vim zig zsh",
    "changes": "diff patch",
}
_BY_EXTENSION = {key: kind for kind, keys in _KINDS.items() for key in keys.split()}


def why_not_rewritten(name: str) -> str | None:
    """Why no file of this name is rewritten unasked, given that no format claims it."""
    extension = PurePosixPath(name).suffix[1:].lower()
    if extension not in _BY_EXTENSION:
        return None
    return (
        f"a .{extension} file holds {_BY_EXTENSION[extension]} whose structure Zhubi does not read,"
        " so keys, paths and code could change; to treat it as plain text, set"
        f' types.{extension} = "plain"'
    )
