"""The words that writers habitually get wrong, and what they write for them."""

import json
from collections import Counter, defaultdict
from collections.abc import Iterable
from pathlib import Path

from training.spelling.labelled import Example, substitutions
from zhubi.language.resources import read_table
from zhubi.language.scripts import HAN_RUN
from zhubi.language.words import Words

FILE = "habits.json"
# For each right word, its wrong forms and how readily each is written.
Habits = dict[str, dict[str, float]]

# A slip seen once stays out, so that the ranker meets it as the models would meet a new one.
_LEAST_SEEN = 2
_SEEN_WEIGHT, _ERRATUM_WEIGHT = 0.7, 2.0
# Learners' and machine-made slips are not the habits of native writers.
_NOT_NATIVE = ("sighan", "ecspell", "written")


def word_slips(examples: Iterable[Example]) -> Counter[tuple[str, str]]:
    """Wrong and right words of like length. A word of one character has the next one with it."""
    slips: Counter[tuple[str, str]] = Counter()
    for example in examples:
        if len(example.written) == len(example.meant) and example.written != example.meant:
            words = Words(example.meant)
            for start, end in {words.around(there) for _, there in substitutions(example)}:
                end = max(end, start + 2)
                if HAN_RUN.fullmatch(right := example.meant[start:end]) and len(right) > 1:
                    slips[example.written[start:end], right] += 1
    return slips


def learn(examples: Iterable[Example], work: Path) -> None:
    habits: Habits = defaultdict(lambda: defaultdict(float))
    for right, wrongs in read_table("spelling/misspellings.tsv", 2):
        for place, wrong in enumerate(wrongs.split(), 1):
            habits[right][wrong] += 1 / place
    for wrong, right, _ in read_table("spelling/errata.tsv", 3):
        if len(wrong) == len(right):
            habits[right][wrong] += _ERRATUM_WEIGHT
    native = (example for example in examples if not example.source.startswith(_NOT_NATIVE))
    for (wrong, right), count in word_slips(native).items():
        if count >= _LEAST_SEEN and wrong != right:
            habits[right][wrong] += _SEEN_WEIGHT * count
    (work / FILE).write_text(json.dumps(habits, ensure_ascii=False), encoding="utf-8")


def load(work: Path) -> Habits:
    habits: Habits = json.loads((work / FILE).read_bytes())
    return habits
