"""`make translations`: adds new messages to the .po files, drops unused ones, and compiles them."""

import ast
from collections.abc import Iterator
from pathlib import Path

import click
import polib

from zhubi import translation
from zhubi.cli.app import app
from zhubi.cli.helping import paragraphs

PACKAGE = translation.FOLDER.parent
PATHS = {
    language: translation.FOLDER / name / "LC_MESSAGES" / f"{translation.DOMAIN}.po"
    for language, name in translation.CATALOGUES.items()
}
# The comment on an entry that translates one of click's own messages. These are kept as written.
CLICKS = "click"


def modules() -> Iterator[tuple[Path, ast.Module]]:
    for path in sorted(PACKAGE.rglob("*.py")):
        yield path, ast.parse(path.read_text(encoding="utf-8"))


def commands() -> list[click.Command]:
    context = click.Context(app)
    return [app, *(app.get_command(context, name) for name in app.list_commands(context))]


def messages() -> set[str]:
    """What is given to `tr` or `marked`, and all of the help."""
    found = {
        node.args[0].value
        for _, tree in modules()
        for node in ast.walk(tree)
        if isinstance(node, ast.Call)
        and getattr(node.func, "id", "") in ("tr", "marked")
        and isinstance(node.args[0], ast.Constant)
    }
    for command in commands():
        found.update(paragraphs(command), (getattr(p, "help", None) for p in command.params))
    return found - {None, ""}


def update(path: Path, wanted: set[str]) -> None:
    catalogue = polib.pofile(path, wrapwidth=0)
    kept = {e.msgid: e for e in catalogue if e.msgid in wanted or e.comment == CLICKS}
    entries = [*kept.values(), *(polib.POEntry(msgid=text) for text in wanted - kept.keys())]
    catalogue[:] = sorted(entries, key=lambda entry: (entry.comment, entry.msgid))
    catalogue.save(newline="\n")
    catalogue.save_as_mofile(path.with_suffix(".mo"))
    print(f"{path}: {len(catalogue.untranslated_entries())} to translate")


if __name__ == "__main__":
    for path in PATHS.values():
        update(path, messages())
