"""Drives the real language server over stdio on a book. Linux only: it reads /proc.

python -m benchmarks.server BOOK [--edits N]
"""

import argparse
import json
import random
import re
import statistics
import time
from contextlib import closing
from pathlib import Path

from benchmarks.lsp_client import Json, LspClient
from zhubi.language.scripts import HAN

_PUBLISH = "textDocument/publishDiagnostics"
_CREATE_PROGRESS = "window/workDoneProgress/create"
_CAPABILITIES = {
    "general": {"positionEncodings": ["utf-32"]},
    "textDocument": {
        "publishDiagnostics": {"versionSupport": True},
        "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}},
    },
    "workspace": {"applyEdit": True},
    "window": {"workDoneProgress": True},
}
# Opens the book, so that the first squiggle does not depend on where its first typo is.
_FIRST_LINE = "请先按装软件。\n\n"
_SECONDS_BETWEEN_REQUESTS = 0.02
_STARTS = 9


class _Book:
    """The book as an editor holds it."""

    def __init__(self, client: LspClient, path: Path, text: str) -> None:
        self._client = client
        self._random = random.Random(0)
        self._lines = re.split(r"\r\n?|\n", text)
        self._prose = [n for n, line in enumerate(self._lines) if n and len(HAN.findall(line)) > 9]
        self._alphabet = HAN.findall(text)
        self._undo: Json = None
        self._version = 0
        self.id = {"uri": path.resolve().as_uri()}
        if not self._prose:
            raise SystemExit(f"{path}: no Chinese prose to edit")
        item = {**self.id, "languageId": "markdown", "version": 0, "text": text}
        client.notify("textDocument/didOpen", {"textDocument": item})

    def edit(self) -> None:
        """Make a sentence that the server has never seen, and wait for its diagnostics.

        It types a character, in place of another or before it. The same change mends the
        previous typo, so the book does not fill up with findings.
        """
        line = self._random.choice(self._prose)
        column = self._random.choice([m.start() for m in HAN.finditer(self._lines[line])])
        end = column + self._random.randrange(2)
        typed = {"range": _span(line, column, end), "text": self._random.choice(self._alphabet)}
        changes = [self._undo, typed] if self._undo else [typed]
        old = self._lines[line][column:end]
        self._undo = {"range": _span(line, column, column + 1), "text": old}
        self._version += 1
        document = {**self.id, "version": self._version}
        self._client.received.clear()
        self._client.notify(
            "textDocument/didChange", {"textDocument": document, "contentChanges": changes}
        )
        self._client.expect(_PUBLISH, lambda params: params["version"] == self._version)


def measure(book: Path, edits: int) -> dict[str, float]:
    """Each figure's name ends in its unit. Computing is the server's CPU time, on all threads."""
    text = _FIRST_LINE + book.read_text(encoding="utf-8-sig")
    starts = []
    for _ in range(_STARTS):
        started = time.perf_counter()
        with closing(LspClient()) as client:
            _open(client, book, text)
            starts.append(time.perf_counter() - started)
    figures = {"first_squiggle_s": statistics.median(starts), "slowest_start_s": max(starts)}
    started = time.perf_counter()
    with closing(LspClient()) as client:
        opened, squiggle = _open(client, book, text)
        figures |= _while_checking(client, opened, squiggle)
        figures["first_check_s"] = time.perf_counter() - started
        return figures | _while_editing(client, opened, edits)


def _open(client: LspClient, book: Path, text: str) -> tuple[_Book, Json]:
    """The open book and its first squiggle."""
    client.answers[_CREATE_PROGRESS] = lambda _: None
    client.initialize(_CAPABILITIES)
    opened = _Book(client, book, text)
    return opened, client.expect(_PUBLISH, lambda params: params["diagnostics"])["diagnostics"][0]


def _while_checking(client: LspClient, book: _Book, squiggle: Json) -> dict[str, float]:
    where, context = squiggle["range"], {"diagnostics": [squiggle]}
    requests = {
        "code_action": ("textDocument/codeAction", {"range": where, "context": context}),
        "hover": ("textDocument/hover", {"position": where["start"]}),
    }
    seconds: dict[str, list[float]] = {name: [] for name in requests}
    while True:
        for name, (method, params) in requests.items():
            started = time.perf_counter()
            if not client.request(method, {"textDocument": book.id, **params}):
                raise SystemExit(f"{method} found nothing at a squiggle")
            seconds[name].append(time.perf_counter() - started)
            time.sleep(_SECONDS_BETWEEN_REQUESTS)
        kinds = [params["value"]["kind"] for params in client.all_of("$/progress")]
        if "end" in kinds or not client.all_of(_CREATE_PROGRESS):
            figures = {f"{name}_p95_ms": _p95_ms(times) for name, times in seconds.items()}
            return figures | {"requests_while_checking": sum(map(len, seconds.values()))}


def _while_editing(client: LspClient, book: _Book, edits: int) -> dict[str, float]:
    process = Path("/proc", str(client.process.pid))
    before = _megabytes(process, "VmRSS")
    waits, computing = [], []
    for _ in range(edits):
        cpu, started = _cpu_seconds(process), time.perf_counter()
        book.edit()
        waits.append(time.perf_counter() - started)
        computing.append(_cpu_seconds(process) - cpu)
    return {
        "edit_to_squiggle_p95_ms": _p95_ms(waits),
        "edit_computing_median_ms": 1000 * statistics.median(computing),
        "edit_computing_p95_ms": _p95_ms(computing),
        "memory_before_edits_mb": before,
        "memory_after_edits_mb": _megabytes(process, "VmRSS"),
        "peak_memory_mb": _megabytes(process, "VmHWM"),
    }


def _span(line: int, start: int, end: int) -> Json:
    return {"start": {"line": line, "character": start}, "end": {"line": line, "character": end}}


def _p95_ms(seconds: list[float]) -> float:
    if len(seconds) == 1:
        return 1000 * seconds[0]
    return 1000 * statistics.quantiles(seconds, n=20, method="inclusive")[-1]


def _cpu_seconds(process: Path) -> float:
    return sum(int(path.read_text().split()[0]) for path in process.glob("task/*/schedstat")) / 1e9


def _megabytes(process: Path, field: str) -> float:
    status = dict(line.split(":", 1) for line in (process / "status").read_text().splitlines())
    return int(status[field].split()[0]) * 1024 / 1e6


def main() -> None:
    parser = argparse.ArgumentParser(description="Measure the language server on a book.")
    parser.add_argument("book", type=Path, help="a long Markdown file in UTF-8")
    parser.add_argument("--edits", type=int, default=10_000)
    arguments = parser.parse_args()
    if arguments.edits < 1:
        parser.error("--edits must be at least 1")
    figures = measure(arguments.book, arguments.edits)
    print(json.dumps({name: round(value, 2) for name, value in figures.items()}, indent=2))


if __name__ == "__main__":
    main()
