"""Builds the lexicon from published word lists, then counts its words in the corpus."""

import json
import math
from collections import Counter, defaultdict
from pathlib import Path

import marisa_trie
import numpy as np

from training import sources, written
from training.corpus import read_part, weight
from training.ngrams import train_kenlm
from training.terms import Term, field_terms
from zhubi.language.lexicon import LONGEST_WORD, RECORD, Kind, Lexicon
from zhubi.language.scripts import HAN_RUN, fold

_TAG_KINDS = {
    "nr": Kind.PERSON,
    "nrt": Kind.PERSON,
    "nrfg": Kind.PERSON,
    "ns": Kind.PLACE,
    "nt": Kind.OTHER_NAME,
    "nz": Kind.OTHER_NAME,
    "v": Kind.VERB,
    "vn": Kind.VERB | Kind.NOUN,
    "n": Kind.NOUN,
    **dict.fromkeys(("a", "ad", "an", "d", "z", "i", "l"), Kind.MODIFIER),
}
_FIELD_KINDS = {"diming": Kind.PLACE, "lishimingren": Kind.PERSON}
_EDITED_FLOOR = 1e-7
# A longer term would hide the words in it from the word model. The index of terms has those.
_LONGEST_TERM, _LEAST_DOCUMENTS = 4, 3


def _word_lists(terms: list[Term]) -> list[tuple[float, list[tuple[str, float]]]]:
    """Each list's share of the mixture, and its words with their counts."""
    documents = (line.split("\t") for line in sources.jionlp_lines("idf"))
    return [
        (0.45, [(word, count) for word, count, _ in sources.jieba_words()]),
        (0.45, [json.loads(line) for line in sources.jionlp_lines("word_distribution")]),
        (0.08, [(row[0], math.exp(-float(row[1]))) for row in documents if len(row) == 2]),
        # Each field was counted in its own texts, so the counts are trusted only halfway.
        (0.02, [(term.text, term.documents**0.5) for term in terms]),
    ]


def build(corpus: Path, data: Path) -> None:
    terms = [
        term
        for term in field_terms(corpus)
        if len(term.text) <= _LONGEST_TERM and term.documents >= _LEAST_DOCUMENTS
    ]
    chance: dict[str, float] = defaultdict(float)
    kinds: dict[str, int] = defaultdict(int)
    for share, counted in _word_lists(terms):
        words = [(fold(word), count) for word, count in counted if HAN_RUN.fullmatch(word)]
        total = sum(count for _, count in words)
        for word, count in words:
            chance[word] += share * count / total
    for word, _, tag in sources.jieba_words():
        kinds[fold(word)] |= _TAG_KINDS.get(tag, 0)
    for term in terms:
        kinds[term.text] = kinds[term.text] or _FIELD_KINDS.get(term.field, Kind.NOUN)
        kinds[term.text] |= 0 if term.field in _FIELD_KINDS else Kind.TERM
    edited = set()
    for traditional, simplified, _, glosses in sources.cedict_entries():
        if HAN_RUN.fullmatch(simplified) and "erroneous" not in glosses:
            edited |= {fold(traditional), fold(simplified)}
    for word in edited:
        chance[word] += _EDITED_FLOOR
        kinds[word] |= Kind.EDITED
    trie = marisa_trie.Trie([word for word in chance if len(word) <= LONGEST_WORD])
    records = np.zeros(len(trie), RECORD)
    for word, index in trie.iteritems():
        records[index] = (max(math.log10(chance[word]), -8.5), kinds[word], 0, 0)
    trie.save(str(data / "lexicon.marisa"))
    np.save(data / "lexicon.npy", records)


def count_and_train(work: Path, data: Path) -> None:
    """Segment the corpus once, for the counts by script and for the word trigram."""
    records = np.load(data / "lexicon.npy")
    words = Lexicon(marisa_trie.Trie().load(str(data / "lexicon.marisa")), records)
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    segmented = [" ".join(words.segment(sentence)) for sentence in written.for_ngrams()]
    for path, sentences in read_part(work, "tokens"):
        for number, sentence in enumerate(sentences):
            if number % 20 < weight(path) * 20:
                parts = words.segment(sentence)
                counts[path.name.split(".")[1]].update(parts)
                segmented.append(" ".join(parts))
    for word, index in words.trie.iteritems():
        for script in ("hans", "hant"):
            records[script][index] = counts[script][word]
    np.save(data / "lexicon.npy", records)
    train_kenlm(segmented, [1, 1, 4], data / "words.klm", bits=5)
