"""Measures the punctuation rules beside AutoCorrect (`pip install autocorrect-py`).

python -m benchmarks.punctuation EVAL [--parts ...] [--every N] [--show]
"""

import argparse
import hashlib
import random
import re
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Iterator
from difflib import SequenceMatcher
from functools import partial
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

import autocorrect_py
import pyromark

from zhubi import Finding, Proofreader, Settings
from zhubi.checks.families import all_rules
from zhubi.language.scripts import HAN_RANGES, count_han
from zhubi.syntaxes import extract_prose
from zhubi.syntaxes.markdown.commonmark import OPTIONS
from zhubi.text.edits import Edit, apply_edits
from zhubi.text.lines import LineIndex

LABELS = Path(__file__).with_name("punctuation-labels.tsv")
# The rules were written from the findings in the other repositories. See docs/punctuation.md.
HELD_OUT = ("Snailclimb", "d2l-ai", "doocs", "likecoin", "pluralitybook", "reactjs")
STYLES = (
    "",
    'latin-spacing = "always"\nquotation-marks = "corner"\nletter-width = "half"',
    'latin-spacing = "never"\nquotation-marks = "curly"',
)

_OTHERS = sorted({name.partition("/")[0] for name in all_rules()} - {"punctuation"})
_OTHERS_OFF: Any = tuple((family, "off") for family in _OTHERS)
_ALL_OFF: Any = (*_OTHERS_OFF, ("punctuation", "off"))
_SAMPLE = 300
_LINES_BETWEEN_SLIPS = 12
_ROUNDS = 4
_TIMED_CHARACTERS = 60_000
_HAN = f"[{HAN_RANGES}]"
# Each kind of slip: what it replaces in right text, and the choices for its place.
_SLIPS: dict[str, tuple[str, Callable[[str], list[str]]]] = {
    "half-width comma or stop": (
        "[，。；：？！]",
        lambda mark: [(narrow := ",.;:?!"["，。；：？！".index(mark)]), narrow + " "],
    ),
    "half-width pair": (
        "（[^（）]+）|“[^“”]+”|「[^「」]+」",
        lambda pair: [f"({pair[1:-1]})" if pair[0] == "（" else f'"{pair[1:-1]}"'],
    ),
    "doubled or clashing": ("[，。、；]", lambda mark: [mark * 2, mark + "。", "，" + mark]),
    "ellipsis": (f"……|(?<={_HAN})。", lambda _: ["。。。", "...", "......"]),
    "dash": (f"——|(?<={_HAN})[，：](?={_HAN})", lambda _: ["--", " -- "]),
    "half of a pair lost": ("[“”「」（）《》]", lambda _: [""]),
    "reversed": (
        "“[^“”]+”|「[^「」]+」|《[^《》]+》",
        lambda p: [p[-1] + p[1:-1] + p[0], p[:-1] + p[0], p[-1] + p[1:]],
    ),
    "mixed width": ("[（）“”]", lambda mark: ['()""'["（）“”".index(mark)]]),
    "leading": (f"(?<=\n\n){_HAN}", lambda first: [mark + first for mark in "，。、："]),
}


class File(NamedTuple):
    path: Path
    text: str

    @property
    def is_held_out(self) -> bool:
        return self.path.parent.name.startswith(HELD_OUT)

    def findings(self) -> list[Finding]:
        locale: Any = self.path.parts[-3]
        return Proofreader(Settings(locale=locale, rules=_OTHERS_OFF)).check(self.text)


class Mark(NamedTuple):
    """A place at which a tool would change punctuation, or says that it is wrong."""

    file: File
    offset: int

    @property
    def key(self) -> str:
        text, offset = self.file.text, self.offset
        context = text[max(offset - 40, 0) : offset] + "\0" + text[offset : offset + 40]
        return hashlib.sha256(context.encode()).hexdigest()[:10]

    def __str__(self) -> str:
        text, at = self.file.text, self.offset
        shown = f"{text[max(at - 20, 0) : at]}⟦{text[at]}⟧{text[at + 1 : at + 13]}"
        return f"{self.key} {shown}".replace("\n", "⏎")


def marks_of(file: File, finding: Finding) -> list[Mark]:
    spans = [edit[:2] for edit in finding.edits] or [(finding.start, finding.end)]
    return [Mark(file, end - len(file.text[start:end].lstrip())) for start, end in spans]


def peer_marks(file: File, corrected: str) -> Iterator[Mark]:
    """What AutoCorrect changed besides spaces, which are a style."""
    lines = LineIndex(file.text)
    for number, (old, new) in enumerate(
        zip(file.text.split("\n"), corrected.split("\n"), strict=True)
    ):
        if (solid := "".join(old.split())) != (changed := "".join(new.split())):
            places = [place for place, character in enumerate(old) if not character.isspace()]
            for kind, start, *_ in SequenceMatcher(None, solid, changed, False).get_opcodes():
                if kind != "equal":
                    yield Mark(file, lines.line_start(number) + places[min(start, len(places) - 1)])


def peer(file: File) -> str:
    return str(autocorrect_py.format_for(file.text, "markdown"))


def precision(files: list[File], show: bool) -> None:
    labels = dict(line.split("\t") for line in LABELS.read_text(encoding="utf-8").splitlines())

    def report(name: str, marks: list[Mark], most: int | None = _SAMPLE) -> None:
        sample = sorted(marks, key=lambda mark: mark.key)[:most]
        counts = Counter(labels.get(mark.key, "unlabelled") for mark in sample)
        share = counts["real"] / max(counts["real"] + counts["false"], 1)
        print(f"{name}: {len(marks)}; of {len(sample)}, {dict(counts)}: {share:.1%} real")
        for mark in sample if show else ():
            if (label := labels.get(mark.key, "?")) != "real":
                print(f"  {label} {mark}")

    found = [(file, finding) for file in files for finding in file.findings()]
    han = sum(count_han(extract_prose(file.text, "markdown").text) for file in files)
    gathered = sum(bool(finding.also) for _, finding in found)
    print(f"{len(files)} files, {han} Han characters; {gathered} findings gather a file's marks")
    print(dict(Counter(finding.rule for _, finding in found).most_common()))
    firsts = [marks_of(*entry)[0] for entry in found]
    report("findings", firsts)
    report("findings, held out", [mark for mark in firsts if mark.file.is_held_out])
    ours = {mark for entry in found for mark in marks_of(*entry)}
    corrected = {file: peer(file) for file in files}
    theirs = {mark for file in files for mark in peer_marks(file, corrected[file])}
    report("marks, both tools", list(ours & theirs), _SAMPLE // 3)
    report("marks, Zhubi alone", list(ours - theirs), _SAMPLE // 2)
    report("marks, AutoCorrect alone", list(theirs - ours), _SAMPLE // 2)
    spaces = sum(corrected[file].count(" ") - file.text.count(" ") for file in files)
    print(f"AutoCorrect also adds {spaces} spaces")


def _flagged_lines(file: File) -> tuple[set[int], set[int]]:
    line = LineIndex(file.text).position
    ours = (mark for finding in file.findings() for mark in marks_of(file, finding))
    theirs = peer_marks(file, peer(file))
    return {line(m.offset)[0] for m in ours}, {line(m.offset)[0] for m in theirs}


def _sites(file: File) -> dict[str, list[tuple[int, re.Match[str]]]]:
    """Where each slip can go: in the prose of a Chinese line in which neither tool finds fault."""
    prose, lines = extract_prose(file.text, "markdown"), LineIndex(file.text)
    is_prose = bytearray(len(file.text))
    for _, start, length in prose.pieces:
        is_prose[start : start + length] = b"\1" * length
    flagged, texts = set().union(*_flagged_lines(file)), file.text.split("\n")
    return {
        kind: [
            (line, match)
            for match in re.finditer(pattern, file.text)
            if is_prose[match.start()] and is_prose[match.end() - 1] and "\n" not in match[0]
            if (line := lines.position(match.start())[0]) not in flagged and count_han(texts[line])
        ]
        for kind, (pattern, _) in _SLIPS.items()
    }


def planted(files: list[File], show: bool) -> None:
    chance = random.Random(1)
    total, ours, theirs = Counter[str](), Counter[str](), Counter[str]()
    for file in files:
        sites = {kind: places for kind, places in _sites(file).items() if places}
        for _ in range(_ROUNDS if sites else 0):
            slips: dict[int, tuple[str, Edit]] = {}
            for kind in chance.sample(list(sites), len(sites)):
                line, match = chance.choice(sites[kind])
                if all(abs(line - other) >= _LINES_BETWEEN_SLIPS for other in slips):
                    slip = chance.choice(_SLIPS[kind][1](match[0]))
                    slips[line] = kind, Edit(*match.span(), slip)
            text = apply_edits(file.text, [edit for _, edit in slips.values()])
            our_lines, their_lines = _flagged_lines(file._replace(text=text))
            for line, (kind, (start, end, slip)) in slips.items():
                total[kind] += 1
                ours[kind] += line in our_lines
                theirs[kind] += line in their_lines
                if show and line not in our_lines:
                    shown = f"{file.text[start - 20 : start]}⟦{slip}⟧{file.text[end : end + 12]}"
                    print(f"  missed {kind}: {shown}".replace("\n", "⏎"))
    for kind in _SLIPS:
        count = max(total[kind], 1)
        print(f"{kind}: {count}, Zhubi {ours[kind] / count:.1%}, peer {theirs[kind] / count:.1%}")
    count = total.total()
    print(f"all: {count}, Zhubi {ours.total() / count:.1%}, peer {theirs.total() / count:.1%}")


def _markup(text: str) -> object:
    """What the parser finds besides text, and all the source that is not prose."""
    events = [
        e
        for e in pyromark.events(text, options=OPTIONS)
        if not (isinstance(e, dict) and "Text" in e)
    ]
    pieces = extract_prose(text, "markdown").pieces
    rest = apply_edits(text, [Edit(start, start + length, "") for _, start, length in pieces])
    return len(events), "".join(rest.split())


def fixing(files: list[File], show: bool) -> None:
    """Runs the command twice under each style, with the default rules adopted."""
    off = "".join(f'{family} = "off"\n' for family in _OTHERS)
    for style in STYLES:
        with tempfile.TemporaryDirectory() as name:
            copies = {Path(name, f"{number}.md"): file for number, file in enumerate(files)}
            for path, file in copies.items():
                path.write_text(file.text, encoding="utf-8")
            settings = f'{style}\n[rules]\npunctuation = "info"\n{off}'
            Path(name, "zhubi.toml").write_text(settings, encoding="utf-8")
            runs = []
            for _ in range(2):
                command = [sys.executable, "-m", "zhubi", "check", "--fix", "--no-cache", "-j1"]
                subprocess.run([*command, name], stdout=subprocess.DEVNULL, check=True)
                runs.append({f: path.read_text(encoding="utf-8") for path, f in copies.items()})
        changed = [file for file in files if runs[0][file] != file.text]
        again = [file for file in files if runs[1][file] != runs[0][file]]
        broken = [file for file in changed if _markup(runs[0][file]) != _markup(file.text)]
        print(
            f"{style.splitlines() or 'no style'}: {len(changed)} files changed,"
            f" {len(again)} changed again, {len(broken)} with other markup"
        )
        for file in again + broken if show else ():
            print(f"  {file.path}")


def _seconds(work: Callable[[], object]) -> float:
    started = time.process_time()
    work()
    return time.process_time() - started


def timing(files: list[File], _show: bool) -> None:
    """Processor time. The family's is that of placing findings with it, less that without it."""
    book = ""
    for file in random.Random(1).sample(files, len(files)):
        if file.path.parts[-3] == "zh-CN" and count_han(book) < _TIMED_CHARACTERS:
            book += file.text + "\n\n"
    narrow = book.translate(str.maketrans("，。；：？！", ",.;:?!"))
    whole = Proofreader(Settings(rules=(("punctuation", "off"),)))
    whole.check("先加载模形，再开始计时。")
    rest = _seconds(lambda: whole.check(book))
    print(f"{count_han(book)} Han characters: the other families take {rest:.2f} s")
    cases: dict[str, tuple[str, dict[str, Any]]] = {
        "as published": (book, {}),
        "every mark half-width": (narrow, {}),
        "with a style that it does not follow": (book, {"latin_spacing": "never"}),
    }
    for name, (text, style) in cases.items():
        firsts, edits = [], []
        for number in range(5):
            times = []
            for rules in (_OTHERS_OFF, _ALL_OFF):
                proofreader = Proofreader(Settings(rules=rules, **style))
                middle = text.index("的", len(text) // 2)
                for version in (text, text[:middle] + "字" * (number + 1) + text[middle:]):
                    document = proofreader.read(version)
                    times.append(_seconds(partial(proofreader.findings, document)))
            firsts.append(times[0] - times[2])
            edits.append(times[1] - times[3])
        first, edit = median(firsts), median(edits)
        print(f"{name}: {first:.3f} s, or {first / rest:.1%}; {edit * 1000:.1f} ms for an edit")


PARTS = {"precision": precision, "planted": planted, "fixing": fixing, "timing": timing}


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("eval", type=Path, help="holds clean/LOCALE/REPOSITORY/*.md")
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=list(PARTS))
    parser.add_argument("--show", action="store_true", help="list what is wrong or unlabelled")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take every Nth file")
    arguments = parser.parse_args()
    paths = sorted((arguments.eval / "clean").glob("*/*/*.md"))
    if not paths:
        parser.error(f"no Markdown files in {arguments.eval / 'clean'}")
    files = [File(path, path.read_text(encoding="utf-8-sig")) for path in paths[:: arguments.every]]
    for part in arguments.parts:
        PARTS[part](files, arguments.show)


if __name__ == "__main__":
    main()
