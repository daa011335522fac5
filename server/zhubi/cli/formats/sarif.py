"""Findings as SARIF 2.1.0, for code scanning services."""

import hashlib
import os
import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import quote

from zhubi import __version__
from zhubi.checks.families import all_rules
from zhubi.cli.formats.text import fix_list
from zhubi.cli.report import Located, Report
from zhubi.cli.terminal import to_json
from zhubi.project.marks import Mark, mark_of, name_within

_SCHEMA = (
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
)
_LEVELS = {"error": "error", "warning": "warning", "info": "note", "hint": "note"}


def sarif(report: Report) -> Iterator[str]:
    rules = [
        {
            "id": rule.name,
            "shortDescription": {"text": rule.summary.render(report.language)},
            "defaultConfiguration": {"level": _LEVELS[rule.severity]},
        }
        for rule in all_rules().values()
    ]
    failures = [{"level": "error", "message": _message(str(f))} for f in report.failures]
    seen: Counter[Mark] = Counter()
    run = {
        "tool": {"driver": {"name": "zhubi", "version": __version__, "rules": rules}},
        "invocations": [
            {"executionSuccessful": not failures, "toolExecutionNotifications": failures}
        ],
        "columnKind": "unicodeCodePoints",
        "newlineSequences": ["\r\n", "\n", "\r"],
        "results": [_result(place, seen) for place in report.located()],
    }
    yield to_json({"$schema": _SCHEMA, "version": "2.1.0", "runs": [run]}, indent=2)


def _result(place: Located, seen: Counter[Mark]) -> dict[str, object]:
    finding, source = place.finding, place.draft.source
    artifact = {"uri": _uri(source.path)}
    region = {
        "startLine": place.line,
        "startColumn": place.column,
        "endLine": place.end_line,
        "endColumn": place.end_column,
    }
    location = {
        "artifactLocation": artifact,
        "region": region | {"snippet": {"text": finding.text}},
    }
    mark = mark_of(artifact["uri"], place.draft.text, finding)
    seen[mark] += 1
    fingerprint = hashlib.sha256(to_json(mark).encode()).hexdigest()[:16]
    fixes = [
        {
            "description": _message(f"{finding.text} -> {text}"),
            "artifactChanges": [
                {
                    "artifactLocation": artifact,
                    "replacements": [{"deletedRegion": region, "insertedContent": {"text": text}}],
                }
            ],
        }
        for text in dict.fromkeys(fix.text for fix in finding.fixes)
    ]
    return {
        "ruleId": finding.rule,
        "ruleIndex": list(all_rules()).index(finding.rule),
        "level": _LEVELS[finding.severity],
        "message": _message(finding.message + fix_list(finding)),
        "locations": [{"physicalLocation": location}],
        "partialFingerprints": {"zhubiContext/v1": f"{fingerprint}:{seen[mark]}"},
        "fixes": fixes,
    }


def _uri(path: Path) -> str:
    name = name_within(path, Path.cwd())
    return Path(name).as_uri() if Path(name).is_absolute() else quote(os.fsencode(name))


def _message(text: str) -> dict[str, str]:
    """In a SARIF message, brackets would make a link and braces a placeholder."""
    return {"text": re.sub(r"[{}]", r"\g<0>\g<0>", re.sub(r"[\\\[\]]", r"\\\g<0>", text))}
