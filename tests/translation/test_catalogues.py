"""No message reaches a user untranslated. `make translations` mends most failures here."""

import ast
import re
from string import Formatter

import polib
import pytest

from tests.translation.catalogues import CLICKS, PACKAGE, PATHS, messages, modules

# Two words, of which one is a word that lists of tags, extensions and commands do not have.
ENGLISH = re.compile(
    r"(?i)(?<![\w./<=-])(?:an|and|are|be|been|can|cannot|could|did|does|expected|for|from|has|have"
    r"|in|invalid|is|it|must|needs|no|not|of|only|or|out|should|that|the|this|to|too|unknown|was"
    r"|with|[a-z]{3,}ed)(?![\w./>=-])"
)
# Whatever is given to these is shown.
SHOWING = re.compile(r"(?:Zhubi|Data|Git|Usage)Error$|^Failure$|complain$|^say$|\.show$|\.echo$")
# These are translated, or are for programmers, or hold lists of names.
EXEMPT_CALLS = re.compile(
    r"(?:tr|marked|Message|_wrong_character|click\.\w*option|Key"
    r"|(?:Value|Attribute|Type|Key|Runtime)Error|JsonRpcInvalidParams|_?log\w*\.\w+"
    r"|re\.\w+|names|_commands|Format)"
)
EXEMPT_FILES = {
    "errors.py",  # what other libraries say
    "lsp/protocol.py",  # faults of a client's programmer
    "project/schema.py",  # one JSON schema for everyone
    "cli/formats/diff.py",  # the patch format's own words
}


def untranslated(node, is_shown=False):
    """The English in a syntax tree that no catalogue would get."""
    if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
        return
    children = list(ast.iter_child_nodes(node))
    if isinstance(node, ast.Call):
        name = ast.unparse(node.func)
        if name in ("tr", "marked") and isinstance(node.args[0], ast.Constant):
            children = node.keywords
        elif name not in ("tr", "marked") and EXEMPT_CALLS.fullmatch(name):
            return
        is_shown = bool(SHOWING.search(name))
    elif isinstance(node, ast.JoinedStr | ast.Constant):
        parts = node.values if isinstance(node, ast.JoinedStr) else [node]
        text = "".join(p.value if isinstance(p.value, str) else "0" for p in parts)
        if " " in text and (
            re.search("[a-z]{2} [a-z]|0 [a-z]{2}", text) if is_shown else ENGLISH.search(text)
        ):
            yield text
        children = [part for part in parts if isinstance(part, ast.FormattedValue)]
    for child in children:
        yield from untranslated(child, is_shown)


@pytest.mark.parametrize(
    "code",
    [
        'raise ZhubiError("bad header")',
        'advice = f"{name} is too large"',
        'tr(f"cannot read {name}")',
        'tr("{cause}", cause="it has no cells")',
    ],
)
def test_a_message_that_bypasses_the_catalogues_is_noticed(code):
    assert list(untranslated(ast.parse(code)))


def test_no_message_bypasses_the_catalogues():
    found = [
        f"{name}: {text}"
        for path, tree in modules()
        if (name := path.relative_to(PACKAGE).as_posix()) not in EXEMPT_FILES
        for text in untranslated(tree)
    ]
    assert found == []


@pytest.fixture(scope="module")
def wanted():
    return messages()


@pytest.mark.parametrize("path", PATHS.values(), ids=PATHS)
def test_each_catalogue_is_complete_and_compiled(path, wanted):
    catalogue = polib.pofile(path)
    assert wanted - {entry.msgid for entry in catalogue.translated_entries()} == set()
    assert {entry.msgid for entry in catalogue if entry.comment != CLICKS} - wanted == set()
    assert path.with_suffix(".mo").read_bytes() == catalogue.to_binary()


@pytest.mark.parametrize("path", PATHS.values(), ids=PATHS)
def test_translations_keep_their_fields_and_options(path):
    def kept(text):
        fields = {(name, spec) for _, name, spec, _ in Formatter().parse(text) if name}
        return fields | set(re.findall(r"--[a-z-]+", text))

    for entry in polib.pofile(path):
        if entry.comment != CLICKS:
            assert kept(entry.msgstr) == kept(entry.msgid)
