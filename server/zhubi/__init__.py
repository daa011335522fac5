"""Zhubi (朱笔), an offline proofreader for Simplified and Traditional Chinese."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from zhubi.conversion import convert
    from zhubi.engine import Proofreader
    from zhubi.errors import ZhubiError
    from zhubi.findings import Finding, Fix
    from zhubi.settings import Settings

__version__ = "0.1.0"
__all__ = ["Finding", "Fix", "Proofreader", "Settings", "ZhubiError", "convert"]

# Imported on first use, so that `zhubi --version` loads no model library.
_HOMES = {
    "Finding": "findings",
    "Fix": "findings",
    "Proofreader": "engine",
    "Settings": "settings",
    "ZhubiError": "errors",
    "convert": "conversion",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'zhubi' has no attribute {name!r}")
    return getattr(import_module(f"zhubi.{_HOMES[name]}"), name)
