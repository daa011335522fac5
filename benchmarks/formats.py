"""Plants typos in files of each format, and converts them.

python -m benchmarks.formats FOLDER

Another parser says what is prose (`benchmarks.parsers`). A typo planted there should be found as
often as in Markdown, one planted elsewhere never, and conversion should change nothing elsewhere.
Markdown files stand for Word: pandoc makes one of each, after the typos are planted.
"""

import argparse
import random
import re
import subprocess
from bisect import bisect
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

from benchmarks.parsers import PARSERS, prose_runs
from zhubi import Proofreader, Settings
from zhubi.checks.families import all_rules
from zhubi.conversion import conversion_edits
from zhubi.syntaxes import extract_prose, syntax_of
from zhubi.syntaxes.docx.document import WordDocument
from zhubi.text.edits import Edit, apply_edits

# Each character with the one that is typed for it.
_PAIRS = (
    "安按 以已 已以 在再 再在 式试 需须 须需 象像 像象 即既 既即 应因 部布 布部 接结 据具 置制"
    " 制治 件见 度渡 题提 究就 例列 示式 法发 务物 类累 建见 定订 码马 数树 个各 理里 文问 实时"
)
_SLIPS = {pair[0]: pair[1] for pair in _PAIRS.split()}
_BAIT = "请先按装软件"
# Where labels, paths and code start, which in published files are mostly in Latin letters.
_NAMES = {
    "latex": r"\\(?:label|ref|eqref|cite\w*|includegraphics(?:\[.*?\])?|file)\{"
    r"|\\begin\{equation\}",
    "typst": r"<(?=[\w-]+>)|#(?:import|include) \"|image\(\"|```typ\n(?!//)",
    "rst": r"(?m)^\.\. _| <(?=[\w-]+>`)|\.\. (?:image|figure):: |(?<=\s)``(?=\w)",
    "asciidoc": r"(?m)^\[#|^(?:image|include)::|^----\n(?=\w)",
    "html": r' (?:class|href|id|src)="|<code>',
    "subtitles": r"(?m)^NOTE |<v ",
    "gettext": r'(?m)^msgid "(?!"\nmsgstr)|^#',
    "json": r'(?m)^ *"(?=.*": )',
    "yaml": r"(?m)^(?=\w+:)",
    "code:python": r"(?m)^ *def |^\w+ = [\"'](?![\"'])",
}
_SENTENCE_END = re.compile("[。！？\n]")
_NO_MARKUP = re.compile(r"[^\\{}`*_#<>\[\]$|&~\n]+")


def slips(text: str, runs: list[tuple[int, int]], dice: random.Random) -> Iterator[Edit]:
    """At most one in a sentence."""
    sentences: dict[int, list[int]] = defaultdict(list)
    ends = [match.start() for match in _SENTENCE_END.finditer(text)]
    for start, end in runs:
        sentence = bisect(ends, start)
        sentences[sentence] += (at for at in range(start, end) if text[at] in _SLIPS)
    for places in filter(None, sentences.values()):
        at = dice.choice(places)
        yield Edit(at, at + 1, _SLIPS[text[at]])


def caught(proofreader: Proofreader, text: str, syntax: str, places: list[int]) -> int:
    flagged = {at for f in proofreader.check(text, syntax) for at in range(f.start, f.end)}
    return len(flagged.intersection(places))


def as_markdown(text: str, places: list[int]) -> tuple[str, list[int]]:
    """Each stretch between markup that holds a typo, as a paragraph."""
    markdown, moved = "", []
    for stretch in _NO_MARKUP.finditer(text):
        start = stretch.end() - len(stretch[0].lstrip())
        if inside := [at for at in places if start <= at < stretch.end()]:
            moved += [len(markdown) + at - start for at in inside]
            markdown += text[start : stretch.end()] + "\n\n"
    return markdown, moved


def measure(text: str, syntax: str, proofreader: Proofreader, dice: random.Random) -> Counter[str]:
    prose, others = prose_runs(text, syntax)
    planted = list(slips(text, prose, dice))
    places, with_typos = [edit.start for edit in planted], apply_edits(text, planted)
    markdown, moved = as_markdown(with_typos, places)

    sites = {start for start, _ in others} | {m.end() for m in re.finditer(_NAMES[syntax], text)}
    baited = apply_edits(text, (Edit(at, at, _BAIT) for at in sites))
    baits = [at + number * len(_BAIT) for number, at in enumerate(sorted(sites))]
    bait_places = {at + step for at in baits for step in range(len(_BAIT))}
    edits = conversion_edits(baited, "zh-TW", syntax=syntax)

    converted = {at for e in conversion_edits(text, "zh-TW", syntax=syntax) for at in range(*e[:2])}
    return Counter(
        {
            "planted in prose": len(places),
            "found": caught(proofreader, with_typos, syntax, places),
            "found in Markdown": caught(proofreader, markdown, "markdown", moved),
            "planted elsewhere": len(sites),
            "found there": caught(proofreader, baited, syntax, [at + 2 for at in baits]),
            "converted there": sum(edit.start in bait_places for edit in edits)
            + sum(not converted.isdisjoint(range(*run)) for run in others),
        }
    )


def measure_word(markdown: str, proofreader: Proofreader, dice: random.Random) -> Counter[str]:
    def in_word(text: str) -> str:
        command = ["pandoc", "--quiet", "--from=gfm", "--to=docx", "--output=-"]
        return WordDocument(subprocess.check_output(command, input=text.encode())).text

    runs = [(at, at + size) for _, at, size in extract_prose(markdown, "markdown").pieces]
    planted = list(slips(markdown, runs, dice))
    with_typos = apply_edits(markdown, planted)
    text = in_word(with_typos)
    pairs = enumerate(zip(in_word(markdown), text, strict=True))
    # Into code, and into links' targets.
    baited, sites = re.subn(
        r"`(?=\w[^`\n]*`)(?<!\w`)(?<!``)|\]\(http.*?/(?=\w)", rf"\g<0>{_BAIT}", markdown
    )
    return Counter(
        {
            "planted in prose": len(planted),
            "found": caught(proofreader, text, "docx", [at for at, (a, b) in pairs if a != b]),
            "found in Markdown": caught(proofreader, with_typos, "md", [e.start for e in planted]),
            "planted elsewhere": sites,
            "read there": in_word(baited).count(_BAIT),
        }
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    others = {rule.partition("/")[0] for rule in all_rules()} - {"spelling", "idiom"}
    proofreader = Proofreader(Settings(rules=tuple((family, "off") for family in others)))
    totals: dict[str, Counter[str]] = defaultdict(Counter)
    for path in sorted(parser.parse_args().folder.rglob("*")):
        if (syntax := syntax_of(path.name) or "") in PARSERS:
            text = path.read_text(encoding="utf-8")
            totals[syntax].update(measure(text, syntax, proofreader, random.Random(path.name)))
        elif syntax == "markdown":
            text = path.read_text(encoding="utf-8")
            totals["docx"].update(measure_word(text, proofreader, random.Random(path.name)))
    for syntax, counts in totals.items():
        print(f"{syntax}:", ", ".join(f"{count} {name}" for name, count in counts.items()))


if __name__ == "__main__":
    main()
