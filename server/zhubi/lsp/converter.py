"""Turns JSON into the protocol's classes."""

from enum import Enum

from cattrs import Converter
from lsprotocol import types
from pygls.protocol import default_converter


def tolerant_converter() -> Converter:
    """LSP forbids failing on a value that a later version has added to an enumeration."""
    converter: Converter = default_converter()  # type: ignore[no-untyped-call]
    for kind in vars(types).values():
        if isinstance(kind, type) and issubclass(kind, Enum):
            converter.register_structure_hook(kind, _member_or_value)
    return converter


def _member_or_value(value: object, kind: type[Enum]) -> object:
    try:
        return kind(value)
    except ValueError:
        if isinstance(value, int | str):
            return value
        raise
