"""Reads and edits `zhubi.toml`, or `[tool.zhubi]` in `pyproject.toml`."""

import os
import re
import tomllib
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from zhubi.errors import ZhubiError
from zhubi.project.layers import Layer
from zhubi.project.storage import naming, read_if_present, replace_text
from zhubi.project.toml_slips import explain
from zhubi.project.validation import Validator, patterns
from zhubi.text.decoding import read_file
from zhubi.text.lines import LINE_END
from zhubi.translation import tr

SETTINGS_NAME = "zhubi.toml"
PYPROJECT_NAME = "pyproject.toml"

_DECLARED_ENCODING = re.compile(rb"""(?i)\bencoding *= *["'](gbk|gb18030|big5|big5-?hkscs)["']""")


@dataclass
class SettingsFile:
    path: Path
    layers: list[Layer] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)


def read_settings_in(
    folder: Path, encoding: str | None = None, only: str | None = None
) -> SettingsFile | None:
    """The settings that `folder` itself holds, if it holds any: all of them, or `only` one key."""
    for path in (folder / SETTINGS_NAME, folder / PYPROJECT_NAME):
        if not os.path.lexists(path):
            continue
        data = _peek(path)
        # Another tool's pyproject.toml is none of our business, even a broken one.
        ours = path.name == SETTINGS_NAME or b"tool.zhubi" in data.replace(b"\0", b"")
        declared = _DECLARED_ENCODING.search(data)
        try:
            text = read_file(path, encoding or (declared[1].decode() if declared else None)).text
            table = _our_table(path, _parse(LINE_END.sub("\n", text)))
        except (ZhubiError, RecursionError) as error:
            cause = (
                error
                if isinstance(error, ZhubiError)
                else tr("not valid TOML: {error}", error=error)
            )
            return SettingsFile(path, problems=[f"{path}: {cause}"]) if ours else None
        if only and isinstance(table, dict):
            table = {only: table.get(only)}
        if table is not None:
            return _validated(path, table)
    return None


def switch_rule_off(path: Path, rule: str, encoding: str | None = None) -> None:
    """Set a rule to "off", keeping the file's comments, encoding and line ends."""
    import tomlkit
    from tomlkit.exceptions import TOMLKitError

    with naming(path):
        decoded = read_if_present(path, encoding)
        old = decoded.text if decoded else ""
        try:
            document = tomlkit.parse(LINE_END.sub("\n", old))
        except TOMLKitError as error:
            raise ZhubiError(tr("not valid TOML: {error}", error=error)) from error
        table = _our_table(path, document)
        if not isinstance(table, dict) or not isinstance(table.get("rules", {}), dict):
            raise ZhubiError(tr("rules: expected a table"))
        if "rules" in table:
            table["rules"][rule] = "off"
        else:
            table["rules"] = {rule: "off"}
        line_end = LINE_END.search(old)
        new = tomlkit.dumps(document).replace("\n", line_end[0] if line_end else "\n")
        replace_text(path, decoded, new)


def _parse(text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise ZhubiError(explain(text, error)) from error


def _peek(path: Path) -> bytes:
    """What is ASCII in a file can be read before its encoding is known."""
    with suppress(OSError):
        if path.is_file():
            with path.open("rb") as file:
                return file.read(1 << 20)
    return b""


def _our_table(path: Path, document: Mapping[str, Any]) -> object:
    """`[tool.zhubi]`, which is also understood when it has been pasted into zhubi.toml."""
    tools = document.get("tool")
    table = tools.get("zhubi") if isinstance(tools, dict) else None
    if path.name == PYPROJECT_NAME or (table is not None and len(document) == 1):
        return table
    return document


def _validated(path: Path, table: object) -> SettingsFile:
    validator = Validator(str(path), path.parent)
    file = SettingsFile(path, problems=validator.problems)
    if not isinstance(table, dict):
        validator.complain("tool.zhubi", tr("expected a table"))
        return file
    table = {key: value for key, value in table.items() if key != "$schema"}
    file.layers.append(Layer(str(path), validator.table(table, also=["overrides"])))
    overrides = table.get("overrides", [])
    if not isinstance(overrides, list) or not all(isinstance(item, dict) for item in overrides):
        validator.complain("overrides", tr('write each as [[overrides]] with paths = ["…"]'))
        return file
    for number, override in enumerate(overrides, 1):
        label = f"overrides[{number}]"
        values = validator.table(override, f"{label}.", also=["paths"])
        try:
            if not override.get("paths"):
                raise ZhubiError(tr("missing; say which files this override is for"))
            paths = tuple(patterns(override["paths"]))
            file.layers.append(Layer(f"{path}: {label}", values, paths))
        except ZhubiError as error:
            validator.complain(f"{label}.paths", error)
    return file
