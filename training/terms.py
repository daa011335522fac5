"""Terms of special fields: THUOCL's, and a model-written glossary of those that it lacks."""

import lzma
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import marisa_trie

from zhubi.checks.spelling.listed.glossary import SHORTEST_TERM, as_heard
from zhubi.checks.spelling.listed.misspellings import misspellings
from zhubi.language.lexicon import LONGEST_WORD, Kind, lexicon
from zhubi.language.scripts import HAN_RUN, fold

GLOSSARY = Path(__file__).parent / "glossary.tsv"
_GLOSSARY_DOCUMENTS = 300
# The idiom family has its own, weeded lists.
_PHRASES = ("chengyu", "poem")
# Names, and the animals' binomials, are many and mostly never met.
_LEAST_DOCUMENTS = {"diming": 60, "lishimingren": 60, "animal": 8}
_LEAST_USES = 8


class Term(NamedTuple):
    text: str
    documents: int
    field: str


def _rows(lines: list[str]) -> Iterator[list[str]]:
    return (line.split("\t") for line in lines if line and not line.startswith("#"))


def glossary_terms() -> list[Term]:
    rows = _rows(GLOSSARY.read_text(encoding="utf-8").splitlines())
    return [Term(text, _GLOSSARY_DOCUMENTS, field) for field, row in rows for text in row.split()]


def field_terms(corpus: Path) -> list[Term]:
    """With those of each `*.words.tsv.xz` in the corpus: a word, its documents and its field."""
    terms = glossary_terms()
    for path in sorted(corpus.glob("*.words.tsv.xz")):
        rows = _rows(lzma.decompress(path.read_bytes()).decode().splitlines())
        terms += [
            Term(fold(text), int(documents), field)
            for text, documents, field in rows
            if HAN_RUN.fullmatch(text) and documents.isdigit() and field not in _PHRASES
        ]
    return terms


def build_index(corpus: Path, data: Path) -> None:
    """The terms and the lexicon's longer words, by their sound."""
    terms = {
        term.text
        for term in field_terms(corpus)
        if term.documents >= _LEAST_DOCUMENTS.get(term.field, 1)
    }
    for text in lexicon().trie:
        word = lexicon().get(text)
        if word and (word.kind & Kind.EDITED or word.hans + word.hant >= _LEAST_USES):
            terms.add(text)
    kept = (
        term
        for term in sorted(terms)
        if SHORTEST_TERM <= len(term) <= LONGEST_WORD and not misspellings().has_erratum(term)
    )
    index = marisa_trie.BytesTrie((as_heard(term), term.encode()) for term in kept)
    index.save(str(data / "spelling" / "glossary.marisa"))
