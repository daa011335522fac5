"""File types whose structure Zhubi does not read: as plain text, their keys look like prose."""

from pathlib import PurePosixPath

from zhubi.translation import marked, tr

_KINDS = {
    marked(
        "markup"
    ): "ass creole dita docbook ejs erb fb2 haml hbs j2 jinja jinja2 liquid lrc mediawiki"
    " mustache ncx njk opf opml org pod pug qml rdoc resx rnw sgml shtml ssa svelte svg"
    " texi texinfo textile tmx ttml twee twig vue wiki wxml xaml xlf xliff xml xsl xslt"
    " astro",
    marked(
        "data"
    ): "bib cfg conf csl csv env geojson ics ini ndjson plist properties rc ris strings"
    " tab toml tsv vcf xcstrings ftl dot gv mmd puml",
    marked(
        "code"
    ): "asm bat bbx bst cbx clj cls cmake cmd def dtx el erl ex exs f90 fish fs gd gradle"
    " graphql groovy hs ins jl less lisp m mk ml mm nim nix pl pm proto ps1 rkt rpy sass"
    " scm scss sol sty tf tikz v vb vbs vim zig",
    marked("changes"): "diff patch",
}
_BY_EXTENSION = {key: kind for kind, keys in _KINDS.items() for key in keys.split()}


def why_not_rewritten(name: str) -> str | None:
    """Why no file of this name is rewritten unasked, given that no format claims it."""
    extension = PurePosixPath(name).suffix[1:].lower()
    if extension not in _BY_EXTENSION:
        return None
    return tr(
        "a .{extension} file holds {kind} whose structure Zhubi does not read, so keys, paths and"
        ' code could change; to treat it as plain text, set types.{extension} = "plain"',
        extension=extension,
        kind=tr(_BY_EXTENSION[extension]),
    )
