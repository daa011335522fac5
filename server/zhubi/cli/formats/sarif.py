"""Findings as SARIF 2.1.0, for code scanning services."""

import hashlib
import os
import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import quote

from zhubi import __version__
from zhubi.checks.base import Rule
from zhubi.checks.families import all_rules
from zhubi.cli.formats.github import name_in_checkout
from zhubi.cli.formats.text import fix_list
from zhubi.cli.report import Located, Report
from zhubi.cli.terminal import to_json
from zhubi.findings import Message, MessageLanguage
from zhubi.project.marks import Mark, mark_of
from zhubi.text.lines import LineIndex

_SCHEMA = (
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
)
_LEVELS = {"error": "error", "warning": "warning", "info": "note", "hint": "note"}
# GitHub reads only the second.
_FINGERPRINTS = ("zhubiContext/v1", "primaryLocationLineHash")
_EXAMPLE = Message("Example: {example}", "示例：{example}", "範例：{example}")
_HELP = Message(
    'If the text is right, add the word to .zhubi-words.txt, or set "{rule}" = "off" under'
    " rules in zhubi.toml.",
    '如果原文无误，可将该词加入 .zhubi-words.txt，或在 zhubi.toml 的 rules 中写 "{rule}" = "off"。',
    '如果原文無誤，可將該詞加入 .zhubi-words.txt，或在 zhubi.toml 的 rules 中寫 "{rule}" = "off"。',
)


def sarif(report: Report) -> Iterator[str]:
    rules = [_rule(rule, report.language) for rule in all_rules().values()]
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


def _rule(rule: Rule, language: MessageLanguage) -> dict[str, object]:
    """GitHub requires all three texts."""
    summary = rule.summary.render(language)
    example = f"{rule.wrong} -> {rule.right}" if rule.right else rule.wrong
    description = f"{summary}\n{_EXAMPLE.format(example=example).render(language)}"
    advice = _HELP.format(rule=rule.name).render(language)
    return {
        "id": rule.name,
        "shortDescription": {"text": summary},
        "fullDescription": {"text": description},
        "help": {"text": f"{description}\n{advice}"},
        "defaultConfiguration": {"level": _LEVELS[rule.severity]},
    }


def _result(place: Located, seen: Counter[Mark]) -> dict[str, object]:
    finding, source = place.finding, place.draft.source
    artifact = {"uri": _uri(source.path)}
    region = _region(place.line, place.column, place.end_line, place.end_column)
    location = {
        "artifactLocation": artifact,
        "region": region | {"snippet": {"text": finding.text}},
    }
    mark = mark_of(artifact["uri"], place.draft.text, finding)
    seen[mark] += 1
    fingerprint = hashlib.sha256(to_json(mark).encode()).hexdigest()[:16]
    also = list(_other_replacements(place))
    fixes = [
        {
            "description": _message(f"{finding.text} -> {text}"),
            "artifactChanges": [
                {
                    "artifactLocation": artifact,
                    "replacements": [_replacement(region, text), *also],
                }
            ],
        }
        for text in dict.fromkeys(fix.text for fix in finding.fixes)
        if not source.is_word  # a tool would apply it to the archive's bytes
    ]
    return {
        "ruleId": finding.rule,
        "ruleIndex": list(all_rules()).index(finding.rule),
        "level": _LEVELS[finding.severity],
        "message": _message(finding.message + fix_list(finding)),
        "locations": [{"physicalLocation": location}],
        "partialFingerprints": dict.fromkeys(_FINGERPRINTS, f"{fingerprint}:{seen[mark]}"),
        "fixes": fixes,
    }


def _region(*bounds: int) -> dict[str, object]:
    return dict(zip(("startLine", "startColumn", "endLine", "endColumn"), bounds, strict=True))


def _replacement(region: dict[str, object], text: str) -> dict[str, object]:
    return {"deletedRegion": region, "insertedContent": {"text": text}}


def _other_replacements(place: Located) -> Iterator[dict[str, object]]:
    if place.finding.also:
        position = LineIndex(place.draft.text).position
        for start, end, text in place.finding.also:
            yield _replacement(_region(*(n + 1 for n in position(start) + position(end))), text)


def _uri(path: Path) -> str:
    name = name_in_checkout(path)
    return Path(name).as_uri() if Path(name).is_absolute() else quote(os.fsencode(name))


def _message(text: str) -> dict[str, str]:
    """In a SARIF message, brackets would make a link and braces a placeholder."""
    return {"text": re.sub(r"[{}]", r"\g<0>\g<0>", re.sub(r"[\\\[\]]", r"\\\g<0>", text))}
