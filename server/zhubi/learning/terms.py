"""Finds a project's own names and terms: strings it repeats that general Chinese hardly has."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from functools import cache
from itertools import groupby
from typing import NamedTuple

import numpy as np

from zhubi.engine import Proofreader
from zhubi.language.lexicon import Kind, lexicon
from zhubi.language.readings import Sound, sound_relation
from zhubi.language.scripts import HAN_RUN, fold
from zhubi.language.shapes import shape_similarity
from zhubi.learning.words import GRAMMAR, is_ordinary_word, log_frequency, word_spans
from zhubi.text.sentences import sentence_spans

_LONGEST = 6
# No term starts or ends with one of these.
_NOT_AT_AN_EDGE = frozenset(
    "以之于为不没有而则将会能要可到去来上下中内前后时说道问答叫想看听走笑请用做再才已只却便并但若即其此各"
    "较更最地得等跟同住带拿一二两三四五六七八九十第"
)
# A word likelier than this stands beside a term, not in it.
_COMMON_WORD = -5.6
# A string belongs to a longer one that accounts for this share of its uses.
_ABSORBED = 0.75
# A string used this many times less than another that sounds the same is a slip for it.
_SLIP_RATIO = 3
_TWIN_SHAPE = 0.8
_COMMON_USES = 100
_SURE_TYPO = 0.9


class Term(NamedTuple):
    text: str
    uses: int
    example: str


def find_terms(
    texts: Iterable[str], proofreader: Proofreader, wrong: Collection[str], least: int
) -> list[Term]:
    """The terms used at least `least` times in prose, commonest first, except any misspelling."""
    counts: Counter[str] = Counter()
    examples: dict[str, str] = {}
    for text in texts:
        for start, end in sentence_spans(text):
            sentence = text[start:end]
            for candidate in _candidates(sentence):
                counts[candidate] += 1
                examples.setdefault(candidate, sentence)
    repeated = {text: uses for text, uses in counts.items() if uses >= least and _is_novel(text)}
    whole = _whole_terms(repeated)
    spellings = _by_blank(whole)
    known = [word for word in (*proofreader.settings.words, *wrong) if len(word) > 1]
    terms = [
        Term(text, uses, examples[text])
        for text, uses in whole.items()
        if not any(word in text or text in word for word in known)
        and not any(whole[twin] >= _SLIP_RATIO * uses for twin in _twins(text, spellings))
        and not any(_twins(fold(text), _common_words()))
    ]
    terms = [term for term in terms if not _is_sure_typo(term, proofreader)]
    return sorted(terms, key=lambda term: (-term.uses, term.text))


def _candidates(sentence: str) -> Iterator[str]:
    """Every short series of the odd characters and rare words between common words."""
    for run in HAN_RUN.findall(sentence):
        folded = fold(run)
        marked = [(_is_loose(folded[start:end]), start, end) for start, end in word_spans(run)]
        for loose, group in groupby(marked, key=lambda word: word[0]):
            words = list(group) if loose else []
            for index, (_, start, _) in enumerate(words):
                for _, _, end in words[index : index + _LONGEST]:
                    edges = {folded[start], folded[end - 1]}
                    if 2 <= end - start <= _LONGEST and not edges & _NOT_AT_AN_EDGE:
                        yield run[start:end]


def _is_loose(word: str) -> bool:
    return word not in GRAMMAR and (len(word) == 1 or lexicon().score(word) < _COMMON_WORD)


def _is_novel(text: str) -> bool:
    return not is_ordinary_word(text) and log_frequency(text) < -2.8 * len(text) - 1.2


def _whole_terms(counts: dict[str, int]) -> dict[str, int]:
    """Of 以铭, 萧以铭 and 萧以铭摇, keep the longest that the text nearly always writes in full."""
    dropped = set()
    for text, uses in counts.items():
        parts = {text[a:b] for a in range(len(text)) for b in range(a + 2, len(text) + 1)}
        for part in (parts - {text}) & counts.keys():
            if uses >= _ABSORBED * counts[part]:
                dropped.add(part)
    kept = {text: uses for text, uses in counts.items() if text not in dropped}
    # A term and the word that sometimes follows it are not a second term.
    return {
        text: uses
        for text, uses in kept.items()
        if not any(text[:cut] in kept or text[-cut:] in kept for cut in range(2, len(text)))
    }


def _by_blank(words: Iterable[str]) -> dict[tuple[str, str], list[str]]:
    """Words by what stands before and after each of their characters."""
    index: dict[tuple[str, str], list[str]] = {}
    for word in words:
        for at in range(len(word)):
            index.setdefault((word[:at], word[at + 1 :]), []).append(word)
    return index


def _twins(text: str, index: dict[tuple[str, str], list[str]]) -> Iterator[str]:
    """The words that differ from `text` in one character, and sound or look the same."""
    for at, char in enumerate(text):
        for word in index.get((text[:at], text[at + 1 :]), ()):
            other = word[at]
            if other != char and (
                sound_relation(char, other) == Sound.SAME
                or shape_similarity(char, other) >= _TWIN_SHAPE
            ):
                yield word


@cache
def _common_words() -> dict[tuple[str, str], list[str]]:
    words = lexicon()
    uses, kinds = words.records["hans"] + words.records["hant"], words.records["kind"]
    common = np.flatnonzero((uses >= _COMMON_USES) & (kinds & int(Kind.EDITED) > 0))
    return _by_blank(map(words.trie.restore_key, common.tolist()))


def _is_sure_typo(term: Term, proofreader: Proofreader) -> bool:
    start = term.example.index(term.text)
    return any(
        finding.start < start + len(term.text)
        and start < finding.end
        and (finding.safe or finding.confidence >= _SURE_TYPO)
        for finding in proofreader.check(term.example, "plain")
    )
