"""What LaTeX's commands and environments do with their arguments.

Arguments are written a letter each, a capital for one in square brackets:
`i` is prose within the sentence, `b` a block of prose, `n` a note that is read apart, `x` no prose.
"""

import re
from typing import NamedTuple

from zhubi.text.marks import BREAK, HAN, MARKUP, OPAQUE


class Command(NamedTuple):
    seen_as: int
    arguments: str


def _commands(seen_as: int, rows: dict[str, str]) -> dict[str, Command]:
    return {name: Command(seen_as, key) for key, names in rows.items() for name in names.split()}


COMMANDS = {
    **_commands(
        MARKUP,
        {
            "": "bf bfseries centering em fangsong footnotesize heiti huge Huge it itshape kaishu"
            " large Large LARGE lishu mdseries noindent indent normalfont normalsize protect"
            " raggedleft raggedright relax rm rmfamily scriptsize scshape selectfont sf sffamily"
            " slshape small songti tiny unskip upshape xspace yahei youyuan allowbreak nobreak",
            "i": "alert only uncover visible emph fbox hbox hl mbox text textbf textit textmd"
            " textnormal textrm textsc textsf textsl textup ul uline underline uuline uwave"
            " dotuline DIFadd",
            "Xi": "CJKunderdot CJKunderline CJKunderwave CJKunderdblline added hyperref",
            "XXi": "makebox framebox",
            "Xxi": "colorbox textcolor hyperlink hypertarget href foreignlanguage scalebox",
            "Xix": "ruby xpinyin texorpdfstring replaced",
            "Xn": "footnote footnotetext endnote marginpar marginnote sidenote thanks todo",
            "Xx": "label index color zihao CJKfamily fontspec CJKfontspec nocite vspace linespread",
            "X": "footnotemark",
        },
    ),
    **_commands(
        OPAQUE,
        {
            "Xx": "texttt ensuremath sout st xout deleted DIFdel CJKsout CJKxout hspace phantom"
            " hphantom ce si unit num",
            "Xxx": "SI qty",
            "Xn": "textsuperscript textsubscript enquote",
        },
    ),
    **_commands(
        BREAK,
        {
            "": "par newline linebreak newpage clearpage cleardoublepage hline toprule midrule"
            " bottomrule endhead endfirsthead endfoot endlastfoot maketitle tableofcontents and"
            " bigskip medskip smallskip vfill hfill tabularnewline",
            "Bb": "part chapter section subsection subsubsection paragraph subparagraph caption"
            " subcaption title subtitle frametitle framesubtitle keywords subfloat subfigure",
            "B": "item",
            "bXXb": "subcaptionbox",
            "BbBb": "bicaption",
            "xBb": "captionof",
            "xxb": "multicolumn addcontentsline resizebox",
            "XxXxXb": "multirow",
            "XXXxb": "parbox",
            "xXbX": "newtheorem",
            "XxX": "documentclass usepackage RequirePackage bibitem cline",
            "xXXxx": "newenvironment renewenvironment",
            "xxx": "NewDocumentCommand RenewDocumentCommand",
            "xxxx": "NewDocumentEnvironment",
            "xx": "let",
        },
    ),
}
# Commands that stand for a mark.
SYMBOLS = {"dots": "…", "ldots": "…", "quad": "\u3000", "qquad": "\u3000"}

# An environment's arguments, where it has some that are no prose.
ENVIRONMENTS = {
    name: arguments
    for arguments, names in {
        "Xx": "tabular longtable array subfigure subtable thebibliography multicols otherlanguage",
        "xXx": "tabularx tabulary",
        "XXXx": "minipage",
        "XxXx": "wrapfigure wraptable",
        "xx": "CJK",
    }.items()
    for name in names.split()
}
FORMULA = re.compile(
    r"(?:equation|align|alignat|flalign|gather|multline|eqnarray|displaymath|math|dmath|empheq"
    r"|IEEEeqnarray|numcases)\*?"
)
LISTING = re.compile(
    r"(?i).*(?:verbatim|verb|lst.*|listing(?<!^listing)|minted|code.*|console|shell|terminal"
    r"|picture|tikzcd|circuitikz)\*?|alltt|comment|filecontents\*?|algorithmic|forest|asy|python"
    r"|bash|latex|matlab|output|highlighting|s(?:input|output|chunk)|knitrout"
)
# Commands that no table could list, told by their names: those that take no prose at all, and
# those that take a name and perhaps a caption.
TAKES_NO_PROSE = re.compile(
    r"(?i).*(?:ref|refrange|environment|font|fontfamily|setup|set|style|path|url|color|counter)"
    r"|.*cite.*|gls.*|acr.*|ac[slfp]?|tikz|(?:sub)?(?:import|file)|bibliography"
)
TAKES_A_NAME = re.compile(
    r"(?i).*(?:label|file|dir|folder|fig|img|image|pic|graphic|photo|logo|code|cmd|verb|input"
    r"|include|link|bookmark|key(?!word)|tt$).*|(?:set|addto|define|declare|new|use|bib|addbib).*"
    r"|cs|env|pkg|cls|opt"
)

_DEFINED_LISTING = re.compile(
    r"\\(?:lstnewenvironment|DefineVerbatimEnvironment|newtcblisting)\s*\{([^{}]{1,40})\}"
    r"|\\newminted\[(\w+)\]"
)
_DEFINED_WRAPPER = re.compile(
    r"\\(?:re)?newcommand\*?\{?\\([A-Za-z]+)\}?\[\d\](?:(?!newcommand|\n\s*\n).){0,400}?"
    r"\\(?:[a-z]*ref|[a-z]*cite[a-z]*|label|input|include[a-z]*|lstinputlisting|texttt|url)"
    r"(?:\[[^\[\]]*\])?\{[^{}]*#\d",
    re.DOTALL,
)
_CHINESE_LABEL = re.compile(rf"\\label\{{([^{{}}{HAN}]{{0,80}}+[{HAN}][^{{}}]{{0,80}}+)\}}")


class Definitions(NamedTuple):
    """What a document says of its own names."""

    listings: frozenset[str]  # environments that hold code
    wrappers: frozenset[str]  # commands that pass an argument on as a label, a path or code
    labels: frozenset[str]


def definitions_in(text: str) -> Definitions:
    return Definitions(
        frozenset(map("".join, _DEFINED_LISTING.findall(text))),
        frozenset(_DEFINED_WRAPPER.findall(text)),
        frozenset(_CHINESE_LABEL.findall(text)),
    )
