"""The JSON schema of `zhubi.toml`, for editors that complete and check TOML."""

from typing import Any

from zhubi.project.keys import KEYS, RULE_LEVELS, Key, domain_names

_TEXT = {"type": "string", "minLength": 1}
_TEXTS = {"anyOf": [{"type": "array", "items": _TEXT}, _TEXT]}


def settings_schema() -> dict[str, Any]:
    keys = {name: _property(key) for name, key in KEYS.items()}
    paths = {"description": "The files that this override is for, written as in .gitignore."}
    override = {
        "type": "object",
        "properties": {"paths": paths | _TEXTS}
        | {name: {"$ref": f"#/properties/{name}"} for name in keys},
        "required": ["paths"],
        "additionalProperties": False,
    }
    overrides = {
        "description": "Other settings for some files. Later overrides win.",
        "type": "array",
        "items": override,
    }
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "Zhubi settings",
        "description": "zhubi.toml, or [tool.zhubi] in pyproject.toml",
        "type": "object",
        "properties": {"$schema": _TEXT, **keys, "overrides": overrides},
        "additionalProperties": False,
    }


def _property(key: Key) -> dict[str, Any]:
    shapes: dict[str, dict[str, Any]] = {
        "choice": {"enum": list(key.choices)},
        "encoding": _TEXT,
        "file": _TEXT,
        "domains": {"type": "array", "items": {"enum": list(domain_names())}},
        "corrections": {"type": "object", "additionalProperties": _TEXTS},
        "types": {"type": "object", "additionalProperties": {"type": ["boolean", "string"]}},
        "rules": {
            "type": "object",
            "propertyNames": {"pattern": "^[a-z]+(/[a-z-]+)?$"},
            "additionalProperties": {"enum": [*RULE_LEVELS, False]},
        },
    }
    default = {} if key.default is None else {"default": key.default}
    return {"description": key.description} | shapes.get(key.kind, _TEXTS) | default
