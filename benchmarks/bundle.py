"""Times the first squiggle of the stand-alone program and of the Python package, in turns.

python -m benchmarks.bundle build/bundle/zhubi/zhubi
"""

import argparse
import statistics
import time
from collections.abc import Sequence
from contextlib import closing

import psutil

from benchmarks.lsp_client import PACKAGE, LspClient

_TURNS = 9
_DOCUMENT = {"uri": "untitled:1", "languageId": "markdown", "version": 0, "text": "请先按装软件。"}


def first_squiggle(program: Sequence[str]) -> tuple[float, float]:
    """Seconds on the clock, and the server's CPU seconds."""
    started = time.perf_counter()
    with closing(LspClient(program=program)) as client:
        client.initialize()
        client.notify("textDocument/didOpen", {"textDocument": _DOCUMENT})
        client.expect("textDocument/publishDiagnostics", lambda params: params["diagnostics"])
        spent = psutil.Process(client.process.pid).cpu_times()
        return time.perf_counter() - started, spent.user + spent.system


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    programs = {"package": PACKAGE, "bundle": (parser.parse_args().program,)}
    turns = [[first_squiggle(program) for program in programs.values()] for _ in range(_TURNS)]
    for name, starts in zip(programs, zip(*turns, strict=True), strict=True):
        clock, cpu = map(statistics.median, zip(*starts, strict=True))
        print(f"{name}: {clock:.2f} s, and {cpu:.2f} s of CPU time (medians)")


if __name__ == "__main__":
    main()
