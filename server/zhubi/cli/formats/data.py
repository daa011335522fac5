"""Findings as JSON."""

from collections.abc import Iterable, Iterator

from zhubi.cli.report import Located, Report
from zhubi.cli.terminal import to_json
from zhubi.findings import Fix
from zhubi.syntaxes.places import Place

VERSION = 1


def json(report: Report) -> Iterator[str]:
    findings = [_finding(place) for place in report.located()]
    errors = [failure._asdict() for failure in report.failures]
    yield to_json(
        {"version": VERSION, "findings": findings, "errors": errors, "files": report.files}
    )


def fix_objects(fixes: Iterable[Fix]) -> list[dict[str, object]]:
    return [{"text": fix.text, "confidence": round(fix.confidence, 3)} for fix in fixes]


def _finding(place: Located) -> dict[str, object]:
    finding = place.finding
    also = [{"start": start, "end": end, "text": text} for start, end, text in finding.also]
    return {
        "path": place.draft.source.name,
        "line": place.line,
        "column": place.column,
        "start": finding.start,
        "end": finding.end,
        "text": finding.text,
        "rule": finding.rule,
        "severity": finding.severity,
        "message": finding.message,
        "fixes": fix_objects(finding.fixes),
        "confidence": finding.confidence,
        "safe": finding.safe,
        **({"advisory": True} if finding.advisory else {}),
        **({"also": also} if also else {}),
        **(_paragraph(place.place) if place.place else {}),
    }


def _paragraph(place: Place) -> dict[str, object]:
    return {"part": place.story, "part_number": place.number, "paragraph": place.paragraph}
