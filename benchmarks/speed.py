"""Times the real command, and pycorrector beside it, on the same text and model. Linux only.

python -m benchmarks.speed EVAL WORK [--parts ...]
"""

import argparse
import json
import os
import random
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Sequence
from pathlib import Path

from benchmarks import server
from zhubi import Proofreader
from zhubi.evaluation import Attempt, parse_pairs, score
from zhubi.language.scripts import count_han

_BOOK, _SCALING = 100_000, 50_000
_RUNS = 9
_ZHUBI = (sys.executable, "-m", "zhubi")


def _take(texts: Iterable[str], characters: int) -> list[str]:
    taken = []
    for text in texts:
        taken.append(text)
        characters -= count_han(text)
        if characters <= 0:
            return taken
    raise SystemExit("there is too little text for this benchmark")


def _prose(markdown: str) -> list[str]:
    return [line for line in Proofreader().read(markdown).prose.text.split("\n") if count_han(line)]


def _write_book(evaluation: Path, path: Path) -> list[str]:
    """Join published chapters, less their listings, to a book's length. Returns the prose."""
    files = sorted((evaluation / "clean" / "zh-CN").glob("*/*.md"))
    chapters = [
        file.read_text(encoding="utf-8") for file in random.Random(0).sample(files, len(files))
    ]
    chapters = [re.sub(r"(?ms)^```.*?^```[ \t]*$", "", chapter) for chapter in chapters]
    count = len(_take(("".join(_prose(chapter)) for chapter in chapters), _BOOK))
    path.write_text("\n\n".join(chapters[:count]), encoding="utf-8")
    return _prose(path.read_text(encoding="utf-8"))


def _run(command: Sequence[str], cores: int = 1, text: str = "") -> tuple[float, float, str]:
    """Seconds, peak megabytes and output."""
    allowed = sorted(os.sched_getaffinity(0))[:cores]
    with (
        tempfile.TemporaryFile("w+", encoding="utf-8") as given,
        tempfile.TemporaryFile("w+", encoding="utf-8") as output,
    ):
        given.write(text)
        given.seek(0)
        started = time.perf_counter()
        pinned = ["taskset", "-c", ",".join(map(str, allowed)), *command]
        process = subprocess.Popen(pinned, stdin=given, stdout=output, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - started
        output.seek(0)
        printed = output.read()
    if os.waitstatus_to_exitcode(status) not in (0, 1) or not printed:
        raise SystemExit(f"{' '.join(command)} failed")
    return seconds, usage.ru_maxrss * 1024 / 1e6, printed


def _check(path: Path, cores: int = 1) -> tuple[float, float, str]:
    return _run(
        [*_ZHUBI, "check", "--no-cache", "--format=json", f"--jobs={cores}", str(path)], cores
    )


def _peer(lines: Sequence[str]) -> tuple[float, float, float, list[str]]:
    """Seconds to start, seconds to check, peak megabytes and the corrected lines."""
    seconds, memory, printed = _run(
        [sys.executable, "-m", "benchmarks.peer"], text="\n".join(lines) + "\n"
    )
    start, *corrected = printed.split("\n")[:-1]
    return float(start), seconds - float(start), memory, corrected


def book_figures(book: Path, prose: list[str], peer_share: float) -> None:
    characters = sum(map(count_han, prose))
    version = statistics.median(_run([*_ZHUBI, "--version"])[0] for _ in range(5))
    # In turns, so that a slow spell of the machine weighs on both.
    turns = [(_check(book, 1), _check(book, 2)) for _ in range(_RUNS)]
    one, two = (sorted(runs)[_RUNS // 2] for runs in zip(*turns, strict=True))
    sample = random.Random(0).sample(prose, max(1, round(len(prose) * peer_share)))
    start, seconds, memory, _ = _peer(sample)
    peer = characters / (start + seconds * characters / sum(map(count_han, sample)))
    print(f"book: {characters:,} Han characters of prose; --version {version:.3f} s")
    print(
        f"one core: {one[0]:.2f} s, {characters / one[0]:,.0f} characters a second, {one[1]:.0f} MB"
    )
    gains = sorted(alone[0] / shared[0] for alone, shared in turns)
    print(
        f"two cores: {two[0]:.2f} s, {one[0] / two[0]:.2f} times one"
        f" ({gains[0]:.2f} to {gains[-1]:.2f} in single turns)"
    )
    print(f"pycorrector: {peer:.0f} characters a second, {start:.1f} s to start, {memory:.0f} MB")
    print(f"Zhubi is {characters / one[0] / peer:.1f} times as fast", flush=True)


def scaling_figures(work: Path, scratch: Path) -> None:
    """On distinct held-out sentences, so that the sentence cache cannot help."""
    files = sorted((work / "held").glob("*.hans.txt"))
    lines = [line for file in files for line in file.read_text(encoding="utf-8").split("\n")]
    random.Random(0).shuffle(lines)
    many = _take(lines, 10 * _SCALING)
    (scratch / "many").mkdir()
    for first in range(0, len(many), 50):
        (scratch / "many" / f"{first}.md").write_text(
            "\n\n".join(many[first : first + 50]), encoding="utf-8"
        )
    (scratch / "small.md").write_text("\n\n".join(_take(lines, _SCALING)), encoding="utf-8")
    (scratch / "large.md").write_text("\n\n".join(many), encoding="utf-8")
    small = _check(scratch / "small.md")[0]
    for name in ("large.md", "many"):
        seconds, memory, _ = _check(scratch / name)
        print(
            f"ten times {_SCALING:,} characters, {name}:"
            f" {seconds / small:.1f} times the time, {memory:.0f} MB"
        )


def peer_accuracy(evaluation: Path) -> None:
    pairs = parse_pairs(
        (evaluation / "spelling" / "pycorrector-sighan15.test.tsv").read_text(encoding="utf-8")
    )
    corrected = _peer([pair.source for pair in pairs])[3]
    scores = score(Attempt(*pair, text) for pair, text in zip(pairs, corrected, strict=True))
    print(f"pycorrector: strict F1 {scores.correction.f1:.1%}, lenient F1 {scores.lenient.f1:.1%}")


def main() -> None:
    parts = ("book", "server", "scaling", "peer-accuracy")
    parser = argparse.ArgumentParser(description="Measure speed and memory.")
    parser.add_argument("eval", type=Path, help="the folder that holds clean/ and spelling/")
    parser.add_argument("work", type=Path, help="a training run's work folder, for its held/")
    parser.add_argument("--parts", nargs="+", choices=parts, default=parts)
    parser.add_argument("--edits", type=int, default=10_000)
    parser.add_argument(
        "--peer-share", type=float, default=1.0, help="of the book, for pycorrector"
    )
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        book = Path(folder) / "book.md"
        prose = _write_book(given.eval, book)
        if "book" in given.parts:
            book_figures(book, prose, given.peer_share)
        if "server" in given.parts:
            figures = server.measure(book, given.edits)
            print(json.dumps({name: round(value, 2) for name, value in figures.items()}, indent=2))
        if "scaling" in given.parts:
            scaling_figures(given.work, Path(folder))
        if "peer-accuracy" in given.parts:
            peer_accuracy(given.eval)


if __name__ == "__main__":
    main()
