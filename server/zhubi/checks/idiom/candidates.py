"""Turns the index's hits into stretches of text that may be a phrase, miswritten."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate
from operator import ne
from typing import NamedTuple

from zhubi.checks.idiom.index import index_of
from zhubi.checks.idiom.phrases import PAUSES, PhraseList
from zhubi.language.lexicon import lexicon

# log10 probabilities: of a character that often stands alone, and of a word in real use.
_FREE_WORD = -3.0
_COMMON_WORD = -6.0


class Candidate(NamedTuple):
    """A range of a sentence's tokens, and the phrase that may have been meant."""

    start: int
    end: int
    written: str
    phrase: str
    phrases: PhraseList
    row: int


def _lacks_one(written: str, phrase: str) -> bool:
    place = next((i for i, char in enumerate(written) if char != phrase[i]), len(written))
    return written[place:] == phrase[place + 1 :]


def _is_padded(written: str, phrase: str) -> bool:
    remaining = iter(written)
    return written[-1] == phrase[-1] and all(char in remaining for char in phrase)


def _ranges(text: str, near: int, phrase: str) -> Iterator[tuple[int, int]]:
    """The ranges that start about `near` and differ from the phrase by few slips."""
    size = len(phrase)
    for start in range(max(near - 1, 0), near + 2):
        stretch = text[start : start + size + 2]
        if len(stretch) >= size and sum(map(ne, stretch, phrase)) <= size // 2:
            yield start, start + size
        if (
            len(stretch) >= size - 1
            and stretch[0] in phrase[:2]
            and _lacks_one(stretch[: size - 1], phrase)
        ):
            yield start, start + size - 1
        if stretch[:1] == phrase[0]:
            for length in range(size + 1, len(stretch) + 1):
                if _is_padded(stretch[:length], phrase):
                    yield start, start + length


def _has_own_use(char: str, pair: str) -> bool:
    return lexicon().score(char) > _FREE_WORD or (
        len(pair) == 2 and lexicon().score(pair) > _COMMON_WORD
    )


def _stutters(text: str, start: int, phrase: str) -> Iterator[tuple[int, int]]:
    """A whole phrase may have its first or last character doubled, unlike in 死心塌地地."""
    end = start + len(phrase)
    if (
        start
        and text[start - 1] == phrase[0]
        and not _has_own_use(phrase[0], text[max(start - 2, 0) : start])
    ):
        yield start - 1, end
    if text[end : end + 1] == phrase[-1] and not _has_own_use(phrase[-1], text[end : end + 2]):
        yield start, end + 1


def _in_sentence(text: str, hits: list[tuple[int, PhraseList, int]]) -> list[Candidate]:
    found: set[Candidate] = set()
    correct: list[tuple[int, int, str]] = []
    for near, phrases, row in hits:
        phrase = phrases.folded(row)
        if near >= 0 and text.startswith(phrase, near):
            correct.append((near, near + len(phrase), phrase))
            ranges = _stutters(text, near, phrase) if phrases.sought[row] else iter(())
        elif phrase in text[max(near - 2, 0) : near + len(phrase) + 2]:
            continue
        else:
            ranges = _ranges(text, near, phrase)
        found.update(
            Candidate(start, end, text[start:end], phrase, phrases, row) for start, end in ranges
        )
    # A correct phrase is never changed, though it may be the sound half of a longer one.
    return [
        candidate
        for candidate in sorted(found, key=lambda candidate: candidate[:4])
        if all(
            end <= candidate.start or candidate.end <= start or phrase in candidate.phrase
            for start, end, phrase in correct
        )
        and candidate.written != candidate.phrase
    ]


def find_candidates(
    texts: Sequence[str], lists: Sequence[PhraseList]
) -> dict[int, list[Candidate]]:
    """The candidates in each of the token texts that has any, by its number."""
    texts = [text.translate(PAUSES) for text in texts]
    # The gap keeps one sentence's phrases out of the next.
    gap = "\n" * 4
    starts = list(accumulate((len(text) + len(gap) for text in texts), initial=0))
    joined = gap.join(texts)
    hits: dict[int, list[tuple[int, PhraseList, int]]] = {}
    for phrases in lists:
        for near, row in index_of(phrases).search(joined):
            number = max(bisect_right(starts, near + 2) - 1, 0)
            hits.setdefault(number, []).append((near - starts[number], phrases, row))
    return {number: _in_sentence(texts[number], near) for number, near in hits.items()}
