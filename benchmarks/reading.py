"""Times each format's reader: its first use, and a text against one ten times as long.

python -m benchmarks.reading FOLDER...

Each format's files are repeated to a common size. A time is the least CPU time of several runs.
"""

import argparse
import gc
import json
import subprocess
import sys
import time
from collections import defaultdict
from copy import deepcopy
from pathlib import Path

from zhubi.syntaxes import extract_prose, passages, syntax_of
from zhubi.syntaxes.docx.document import WordDocument
from zhubi.text import stretches

_SIZE = 30_000
_RUNS = 7
_FIRST_USE = """
import sys, time, numpy, zhubi.findings
text, started = sys.stdin.buffer.read().decode(), time.process_time()
from zhubi.syntaxes import extract_prose
extract_prose(text, sys.argv[1])
print(time.process_time() - started)
"""


def first_use(text: str, syntax: str) -> float:
    command = [sys.executable, "-c", _FIRST_USE, syntax]
    return min(float(subprocess.check_output(command, input=text.encode())) for _ in range(3))


def repeated(texts: list[str], syntax: str, times: int) -> str:
    """Copies that differ in every sentence, so that no cache helps."""
    if syntax == "notebook":
        cells = [cell for text in texts for cell in json.loads(text)["cells"]]
        copies = (json.dumps(cells, ensure_ascii=False)[1:-1] for _ in range(times))
        numbered = (copy.replace("。", f"{number:04}。") for number, copy in enumerate(copies))
        return f'{{"cells": [{", ".join(numbered)}]}}'
    text = "\n\n".join(texts).replace("\\end{document}", "") + "\n\n"
    return "".join(text.replace("。", f"{number:04}。") for number in range(times))


def repeated_word(data: bytes, times: int) -> bytes:
    document = WordDocument(data)
    body = document.package.change(document.main)[-1]
    body[:-1] = [deepcopy(block) for _ in range(times) for block in body[:-1]]
    return document.package.copy()


def reading_time(text: str | bytes, syntax: str) -> float:
    stretches._cache = stretches._Cache()
    gc.collect()
    started = time.process_time()
    extract_prose(WordDocument(text).text if isinstance(text, bytes) else text, syntax)
    return time.process_time() - started


def scaling(short: str | bytes, long: str | bytes, size: int, syntax: str) -> str:
    runs = [(reading_time(short, syntax), reading_time(long, syntax)) for _ in range(_RUNS)]
    once, tenfold = map(min, zip(*runs, strict=True))
    return (
        f"{tenfold / size * 1e6:.2f} s per million characters,"
        f" ten times the text takes {tenfold / once:.1f} times as long"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", type=Path, nargs="+")
    texts, words = defaultdict(list), []
    for path in sorted(p for folder in parser.parse_args().folders for p in folder.rglob("*")):
        if syntax_of(path.name) == "docx":
            words.append(path.read_bytes())
        elif path.is_file() and (syntax := syntax_of(path.as_posix())):
            try:
                texts[syntax].append(path.read_text(encoding="utf-8"))
            except UnicodeDecodeError:
                print(f"{path}: skipped, as it is not UTF-8 text", file=sys.stderr)
    gc.set_threshold(50_000)  # as the command does
    # Copies of a short string are alike, and would be read once.
    vars(passages)["_fragment"] = passages._fragment.__wrapped__
    for data in words:
        size = len(WordDocument(data).text)
        times = max(round(_SIZE / size), 1)
        sizes = repeated_word(data, times), repeated_word(data, 10 * times)
        print("docx:", scaling(*sizes, 10 * times * size, "docx"))
    for syntax, files in texts.items():
        times = max(round(_SIZE / sum(map(len, files))), 1)
        short, long = repeated(files, syntax, times), repeated(files, syntax, 10 * times)
        first = first_use(min(files, key=len), syntax) * 1000
        print(f"{syntax}: first use {first:.0f} ms,", scaling(short, long, len(long), syntax))


if __name__ == "__main__":
    main()
