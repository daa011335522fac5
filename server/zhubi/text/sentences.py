"""Splits prose into sentences of bounded length."""

import re
from collections.abc import Iterator

MAX_SENTENCE = 240

_SENTENCE = re.compile(r"[^。！？!?\s][^。！？!?\n]*[。！？!?]*[”’」』）)]*")
_LAST_PAUSE = re.compile(r".*[，；：、,;:\s]", re.DOTALL)


def sentence_spans(prose: str) -> Iterator[tuple[int, int]]:
    """Start and end of each sentence. A line feed ends one; a long one is cut at a pause."""
    for match in _SENTENCE.finditer(prose):
        start, end = match.span()
        while end - start > MAX_SENTENCE:
            pause = _LAST_PAUSE.match(prose, start + MAX_SENTENCE // 4, start + MAX_SENTENCE)
            cut = pause.end() if pause else start + MAX_SENTENCE
            yield start, cut
            start = cut
        yield start, end
