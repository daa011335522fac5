"""The lists that live outside the table agree with it."""

import json
import re
from pathlib import Path

import pytest
import yaml

from zhubi.syntaxes import format_of, syntax_of
from zhubi.syntaxes.table import FORMATS
from zhubi.syntaxes.unread import why_not_rewritten

ROOT = Path(__file__).parents[2]
# A notebook is JSON to Neovim, and VS Code opens each of its cells as Markdown.
EDITED = [entry for entry in FORMATS if entry.languages and entry.name != "notebook"]


def quoted_in(path):
    return set(re.findall(r"""["']([\w.-]+)["']""", (ROOT / path).read_text(encoding="utf-8")))


@pytest.mark.parametrize("entry", EDITED, ids=lambda entry: entry.name)
def test_both_clients_attach_to_the_format(entry):
    languages = set(entry.languages.split())
    manifest = json.loads((ROOT / "clients/vscode/package.json").read_bytes())
    in_vscode = languages & quoted_in("clients/vscode/src/server.ts")
    assert languages & quoted_in("clients/neovim/lsp/zhubi.lua")
    assert in_vscode and {f"onLanguage:{name}" for name in in_vscode} <= {
        *manifest["activationEvents"]
    }


def test_the_hook_takes_the_types_that_a_folder_gives():
    (hook,) = yaml.safe_load((ROOT / ".pre-commit-hooks.yaml").read_bytes())
    for entry in FORMATS:
        for extension in entry.extensions.split():
            assert bool(re.search(hook["files"], f"a.{extension}")) == entry.in_folders, extension


def test_no_extension_or_language_is_claimed_twice():
    for field in ("extensions", "file_names", "languages"):
        keys = [key for entry in FORMATS for key in getattr(entry, field).split()]
        assert len(keys) == len(set(keys))


def test_no_type_is_both_read_and_listed_as_unread():
    names = [f"a.{extension}" for entry in FORMATS for extension in entry.extensions.split()]
    assert [name for name in names if why_not_rewritten(name)] == []


def test_a_syntax_goes_by_its_name_or_an_extension():
    assert format_of("tex") == format_of("latex") == format_of(syntax_of("C:\\书\\a.TEX"))
    with pytest.raises(ValueError, match="the syntaxes are markdown, mdx"):
        format_of("lateks")
