"""Runs `zhubi learn --write` and then `--fix` on histories rebuilt from typo commits.

python -m benchmarks.learning EVAL WORK

Each repository that EVAL/spelling/commits-han?.tsv names is rebuilt in WORK. Its rows stand in
files beside its book from EVAL/clean, if there is one, and each commit corrects its own rows.
Prints the entries, and every place that they then change or report, there and in unseen/.
"""

import argparse
import json
import lzma
import shutil
import subprocess
from collections.abc import Iterator
from pathlib import Path

from click.testing import CliRunner

from zhubi import Proofreader, Settings
from zhubi.checks.families import all_rules
from zhubi.cli.app import app
from zhubi.language.search import PhraseSearch

_ROWS_PER_FILE = 20
_OTHERS = sorted({name.partition("/")[0] for name in all_rules()} - {"user"})
Row = list[str]  # the sentence before and after, the repository and the commit


def _versions(rows: list[Row]) -> Iterator[dict[int, str]]:
    """The files that each commit writes, by their number."""
    sentences = [row[0] for row in rows]

    def files(numbers: list[int]) -> dict[int, str]:
        firsts = {number - number % _ROWS_PER_FILE for number in numbers}
        return {at: "\n\n".join(sentences[at : at + _ROWS_PER_FILE]) + "\n" for at in firsts}

    yield files(list(range(len(rows))))
    for commit in dict.fromkeys(row[3] for row in rows):
        numbers = [number for number, row in enumerate(rows) if row[3] == commit]
        for number in numbers:
            sentences[number] = rows[number][1]
        yield files(numbers)


def build(folder: Path, book: Path | None, rows: list[Row]) -> None:
    folder.mkdir(parents=True)
    stream = b""
    for files in _versions(rows):
        stream += b"commit refs/heads/main\ncommitter - <> 0 +0000\ndata 0\n"
        for number, text in files.items():
            data = text.encode()
            stream += b"M 100644 inline edited-%d.md\ndata %d\n%s\n" % (number, len(data), data)
    for command in ("init -q -b main", "fast-import --quiet", "checkout -q main -- ."):
        subprocess.run(["git", "-C", folder, *command.split()], input=stream, check=True)
    if book:
        shutil.copytree(book, folder / "book", copy_function=shutil.copyfile)
    settings = "[rules]\n" + "".join(f'{family} = "off"\n' for family in _OTHERS)
    (folder / "zhubi.toml").write_text(settings, encoding="utf-8")


def _zhubi(*arguments: str | Path) -> str:
    return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False).stdout


def measure(folder: Path) -> list[str]:
    # No name is used this often, so the time goes to the corrections.
    learnt = _zhubi("learn", "--write", "--format", "json", "--min-count", "99999", folder)
    entries = [proposal["entry"] for proposal in json.loads(learnt)["proposals"]]
    print(f"\n{folder.name}: {len(entries)} entries\n{' '.join(entries)}")
    check = "check", "--no-cache", "--jobs", "1", "--format", "json", folder

    def findings(*options: str) -> dict[tuple[str, int, str], str]:
        found = json.loads(_zhubi(*check, *options))["findings"]
        return {
            (f["path"], f["line"], f["text"]): _shown(
                Path(f["path"]).read_bytes().decode(), f["start"], f["end"], f["fixes"][0]["text"]
            )
            for f in found
        }

    before, after = findings(), findings("--fix")
    for place, shown in before.items():
        print(" ", "reported" if place in after else "changed ", shown)
    return entries


def try_elsewhere(entries: list[str], evaluation: Path) -> None:
    """All the entries at once, on text that none was learnt from."""
    pairs = tuple((wrong, right) for wrong, _, right in (e.partition("#") for e in entries))
    search = PhraseSearch(wrong for wrong, _ in pairs)
    reader = Proofreader(Settings(corrections=pairs, rules=tuple((f, "off") for f in _OTHERS)))
    print(f"\nAll {len(pairs)} entries, in unseen/")
    for path in sorted((evaluation / "unseen").glob("*.txt.xz")):
        for line in filter(search.spans, lzma.decompress(path.read_bytes()).decode().split("\n")):
            for f in reader.check(line, "plain"):
                shown = _shown(line, f.start, f.end, f.fixes[0].text)
                print(" ", "changed " if f.safe else "reported", shown)


def _shown(text: str, start: int, end: int, right: str) -> str:
    change = f"⟦{text[start:end]}→{right}⟧"
    return " ".join(f"{text[max(start - 15, 0) : start]}{change}{text[end : end + 15]}".split())


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("eval", type=Path)
    parser.add_argument("work", type=Path, help="a folder that does not exist yet")
    given = parser.parse_args()
    histories: dict[str, list[Row]] = {}
    for path in sorted((given.eval / "spelling").glob("commits-han?.tsv")):
        for line in path.read_text(encoding="utf-8").splitlines():
            row = line.split("\t")
            histories.setdefault(row[2].replace("/", "+"), []).append(row)
    entries = set()
    for name, rows in histories.items():
        build(given.work / name, next((given.eval / "clean").glob(f"*/{name}"), None), rows)
        entries.update(measure(given.work / name))
    try_elsewhere(sorted(entries), given.eval)


if __name__ == "__main__":
    main()
