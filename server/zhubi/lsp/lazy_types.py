"""Imports `lsprotocol` without building the classes that a session never uses.

It defines over 500 `attrs` classes, which would take most of the time to the first squiggle.
Here each one is built when it is first instantiated or inspected.
"""

import sys
from importlib import import_module

import attrs

_TYPES = "lsprotocol.types"
_TRIGGERS = ("__init__", "__attrs_attrs__")


class _BuildOnUse:
    """Stands in for one attribute of a class that is not built yet."""

    def __init__(self, name: str) -> None:
        self._name = name

    def __get__(self, instance: object, owner: type) -> object:
        for name in _TRIGGERS:
            delattr(owner, name)
        attrs.define(owner, slots=False)  # slots would need a new class
        attrs.resolve_types(owner, sys.modules[_TYPES].ALL_TYPES_MAP, {})
        return getattr(owner if instance is None else instance, self._name)


def _define_later(cls: type) -> type:
    for name in _TRIGGERS:
        setattr(cls, name, _BuildOnUse(name))
    return cls


def import_protocol_types() -> None:
    if _TYPES in sys.modules:
        return
    define = attrs.define
    vars(attrs)["define"] = _define_later
    try:
        import_module(_TYPES)
    finally:
        attrs.define = define
    # Otherwise the first converter resolves the annotations of every class, and so builds it.
    vars(import_module("lsprotocol._hooks"))["_resolved_forward_references"] = True
