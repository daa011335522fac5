"""What holds in every format. To cover one, put a file in `samples/FORMAT/`.

In a sample, 按装 is a typo in prose and 帐蓬 one outside it. `NAME.expected` lists the findings,
and ZHUBI_UPDATE_EXPECTED=1 writes it anew.
"""

import json
import os
import random
import re
from pathlib import Path

import pytest

from zhubi import Proofreader, Settings, convert
from zhubi.checks.families import all_rules
from zhubi.syntaxes import extract_prose, format_of, syntax_of
from zhubi.text import stretches
from zhubi.text.edits import Edit, apply_edits
from zhubi.text.lines import LineIndex

FOLDER = Path(__file__).with_name("samples")
SAMPLES = sorted(p for p in FOLDER.glob("*/**/*") if p.is_file() and p.suffix != ".expected")
SETTINGS = Settings(
    corrections=(("按装", "安装"), ("帐蓬", "帐篷")),
    rules=tuple((rule, "off") for rule in all_rules() if not rule.startswith("user/")),
)
HAN_RUN = re.compile("[一-鿿]{2,}")

pytestmark = pytest.mark.parametrize("path", SAMPLES, ids=lambda p: f"{p.parent.name}/{p.name}")


def load(path):
    syntax = syntax_of(path.relative_to(FOLDER).as_posix())
    assert format_of(syntax).name == path.relative_to(FOLDER).parts[0]
    return path.read_text(encoding="utf-8"), syntax


def count(word, text):
    return text.count(word) + text.count(json.dumps(word)[1:-1])


def markup(prose):
    """The source without its prose."""
    return apply_edits(prose.source, (Edit(at, at + size, "") for _, at, size in prose.pieces))


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_findings_are_as_expected(path, line_end):
    text, syntax = load(path)
    text = text.replace("\n", line_end)
    lines, listing = LineIndex(text), ""
    for finding in Proofreader(SETTINGS).check(text, syntax):
        assert text[finding.start : finding.end] == finding.text
        line, column = lines.position(finding.start)
        change = f"{finding.text} -> {finding.fixes[0].text}".replace(line_end, "⏎")
        listing += f"{line + 1}:{column + 1} {change}\n"
    expected = path.with_name(path.name + ".expected")
    if os.environ.get("ZHUBI_UPDATE_EXPECTED") and line_end == "\n":
        expected.write_text(listing, encoding="utf-8")
    assert listing == expected.read_text(encoding="utf-8")


def test_fixing_leaves_what_is_not_prose(path):
    text, syntax = load(path)
    findings = Proofreader(SETTINGS).check(text, syntax)
    fixed = apply_edits(text, (Edit(f.start, f.end, f.fixes[0].text) for f in findings))
    assert findings and count("帐蓬", fixed) == count("帐蓬", text) > 0
    assert Proofreader(SETTINGS).check(fixed, syntax) == []


def test_converting_changes_all_the_prose_and_nothing_else(path):
    text, syntax = load(path)
    converted = convert(text, "zh-TW", syntax=syntax)
    before, after = extract_prose(text, syntax), extract_prose(converted, syntax)
    assert count("帐蓬", converted) == count("帐蓬", text)
    assert "装" in before.text and "装" not in after.text
    assert markup(after) == markup(before)


def test_any_fix_changes_only_its_own_prose(path):
    text, syntax = load(path)
    prose, dice, written = extract_prose(text, syntax), random.Random(1), 0
    runs = list(HAN_RUN.finditer(prose.text))
    for _ in range(120):
        run = dice.choice(runs)
        start = dice.randrange(run.start(), run.end() - 1)
        end = min(start + dice.randint(2, 4), run.end())
        old, at = prose.text[start:end], dice.randrange(end - start)
        new = old[:at] + dice.choice(["改", "", "增" + old[at], old[at] + "增"]) + old[at + 1 :]
        if (places := prose.places(start, end)) is None:
            continue
        edit = prose.in_file(Edit(places[0], places[-1] + 1, prose.rewrite(places, new)))
        if (fixed := apply_edits(text, [edit])) != text:
            written += 1
            again = extract_prose(fixed, syntax)
            # A fix may change what reads as a wrapped line or a stray space, and no more.
            wanted = prose.text[:start] + new + prose.text[end:]
            assert "".join(again.text.split()) == "".join(wanted.split()), edit
            assert markup(again).split() == markup(prose).split(), edit
    assert written > 90


def broken(text, dice):
    for _ in range(dice.randint(1, 6)):
        start = dice.randrange(len(text) + 1)
        end = start + dice.choice([1, 1, 3, 30, 300])
        other = dice.randrange(len(text) + 1)
        piece = dice.choice(["", text[other : other + dice.choice([1, 2, 20])], "\n\n", "𠮷"])
        text = text[:start] + piece + text[dice.choice([start, end]) :]
    return text[: dice.choice([None, dice.randrange(len(text) + 1)])]


def test_broken_markup_is_read_with_true_places(path):
    text, syntax = load(path)
    dice, proofreader = random.Random(2), Proofreader(SETTINGS)
    for _ in range(150):
        source = broken(text, dice)
        prose, done = extract_prose(source, syntax), 0
        for at, source_at, size in sorted(prose.pieces, key=lambda piece: piece[1]):
            assert source_at >= done
            done = source_at + size
            assert prose.text[at : at + size] == prose.source[source_at:done]
        findings = proofreader.check(source, syntax)
        assert all(source[f.start : f.end] == f.text for f in findings)
        apply_edits(source, (Edit(f.start, f.end, f.text) for f in findings))  # none overlap


def test_where_the_text_is_cut_changes_no_prose(path, monkeypatch):
    text, syntax = load(path)
    readings = []
    for shortest in (0, len(text)):
        monkeypatch.setattr(stretches, "SHORTEST", shortest)
        monkeypatch.setattr(stretches, "_cache", stretches._Cache())
        readings.append(sorted(extract_prose(text, syntax).text.split("\n")))
    assert readings[0] == readings[1]
