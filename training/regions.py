"""Checks the regional term tables against the corpus: python -m training.regions WORK

It lists the unmarked terms that turn up in the region they are said not to belong to,
with how often that region writes its own term, so that they can be given a mark or a veto.
"""

import random
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from training.corpus import read_part
from zhubi.findings import Locale
from zhubi.language.regionalisms import TermFinder
from zhubi.language.scripts import fold
from zhubi.language.search import PhraseSearch
from zhubi.language.terms import Use, load_glossary

_SCRIPTS: dict[Locale, str] = {"zh-CN": "hans", "zh-TW": "hant"}
# Writers from both regions contribute to these, or they predate the split.
_MIXED = ("wikipedia", "scp", "tatoeba", "voa", "mdn.hant", "luxun", "pd-literature")
_SAMPLE = 10
_NOTABLE = 4


def strays(work: Path, locale: Locale) -> Iterator[tuple[str, int, int, str]]:
    """Term, estimated matches, occurrences of the locale's own term, and an example."""
    glossary = load_glossary(locale, frozenset(), ())
    search = PhraseSearch([*glossary.foreign, *glossary.native])
    holders: dict[str, list[str]] = defaultdict(list)
    for path, sentences in read_part(work, "tokens", f"*.{_SCRIPTS[locale]}"):
        for sentence in () if path.name.startswith(_MIXED) else sentences:
            for start, end in search.spans(sentence):
                holders[sentence[start:end]].append(sentence)
    finder, rng = TermFinder(locale, glossary), random.Random(0)
    for key, (term, *_) in sorted(glossary.foreign.items()):
        if term.use != Use.FOREIGN or len(holders[key]) < _NOTABLE:
            continue
        sample = rng.sample(holders[key], min(_SAMPLE, len(holders[key])))
        examples = [
            sentence[max(start - 2, 0) : end + 2]
            for sentence in sample
            for start, end, _ in finder.find(sentence)[:1]
            if sentence[start:end] == key
        ]
        matches = len(holders[key]) * len(examples) // len(sample)
        if matches >= _NOTABLE:
            yield key, matches, len(holders[fold(term.rights[0])]), examples[0]


if __name__ == "__main__":
    if len(sys.argv) != 2:
        raise SystemExit(__doc__)
    for audited in _SCRIPTS:
        for stray in strays(Path(sys.argv[1]), audited):
            print(audited, *stray, sep="\t")
