"""Collects candidate phrases from the packages, and counts them in the corpus."""

import json
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from ahocorasick_rs import AhoCorasick

from training import sources
from zhubi.language.scripts import HAN_RANGES, fold

LONGEST = 32
_PHRASE = re.compile(f"[{HAN_RANGES}]+(，[{HAN_RANGES}]+)*")
_IDIOM_GLOSS = re.compile(r"idiom|proverb|saying|\bfig\.|\blit\.")
_NAME_TAGS = ("nr", "nrt", "nrfg", "ns", "nt", "nz")


@dataclass
class Entry:
    hans: str
    hant: str = ""
    sources: set[str] = field(default_factory=set)
    listed: float = 0.0  # the packages' counts, scaled to about the corpus's size
    in_hans: int = 0
    in_hant: int = 0

    @property
    def uses(self) -> float:
        return self.listed + self.in_hans + self.in_hant


def _listings() -> Iterator[tuple[str, str, str, float]]:
    """Source, Simplified form, Traditional form if known, and count."""
    for traditional, simplified, pinyin, glosses in sources.cedict_entries():
        if len(simplified) >= 4 and "erroneous" not in glosses:
            if _IDIOM_GLOSS.search(glosses):
                yield "cedict-idiom", simplified, traditional, 0
            elif pinyin[0].islower():
                yield "cedict", simplified, traditional, 0
    for line in sources.jionlp_lines("chinese_idiom"):
        phrase, count = line.split("\t")
        yield "jionlp", phrase, "", int(count) / 10
    for line in sources.jionlp_lines("xiehouyu"):
        yield "xiehouyu", line.replace("\t", "，"), "", 0
    readings = (sources.package_dir("pypinyin") / "phrases_dict.json").read_text(encoding="utf-8")
    for phrase in json.loads(readings):
        if len(phrase) >= 4:
            yield "pypinyin", phrase, "", 0
    for word, frequency, tag in sources.jieba_words():
        if len(word) >= 4 and tag in ("i", "l", "z"):
            yield "jieba-idiom" if tag == "i" else "jieba-phrase", word, "", max(frequency - 3, 0)
        elif len(word) == 4 and tag not in _NAME_TAGS:
            yield "jieba", word, "", max(frequency - 3, 0)


def gather(own: Iterable[str]) -> dict[str, Entry]:
    """Every candidate, by its folded form."""
    entries: dict[str, Entry] = {}
    for source, hans, hant, count in (*(("own", phrase, "", 0) for phrase in own), *_listings()):
        if _PHRASE.fullmatch(hans) and len(hans) <= LONGEST:
            entry = entries.setdefault(fold(hans), Entry(hans))
            entry.sources.add(source)
            entry.hant = entry.hant or (hant if len(hant) == len(hans) else "")
            entry.listed += count
    return entries


def count_uses(entries: dict[str, Entry], work: Path) -> None:
    phrases = list(entries)
    search = AhoCorasick(phrases)
    paths = sorted((work / "tokens").glob("*.txt"))
    if not paths:
        raise SystemExit(f"{work}: no prepared corpus here; see docs/training.md")
    for path in paths:
        counts: Counter[int] = Counter()
        with path.open(encoding="utf-8") as file:
            while lines := file.readlines(1 << 20):
                found = search.find_matches_as_indexes("".join(lines), overlapping=True)
                counts.update(match[0] for match in found)
        for index, count in counts.items():
            if ".hant" in path.name:
                entries[phrases[index]].in_hant += count
            else:
                entries[phrases[index]].in_hans += count
