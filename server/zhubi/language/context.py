"""The neural context model: which character belongs at a place, judged from both sides."""

from collections.abc import Iterator, Sequence
from functools import cache

import numpy as np
from numpy.typing import NDArray

from zhubi.language.resources import loading
from zhubi.language.sessions import Floats, shipped_session

Ids = NDArray[np.intp]

# A sentence's edge, a character outside the vocabulary, and "no character belongs here".
EDGE, UNKNOWN, NOTHING = "\n", "?", "_"

_COMMON = 768
_BATCH_TOKENS = 1024
_TABLE_SIZE = 0x10000


def code_points(text: str) -> Ids:
    """Characters beyond the basic plane are all rare, and count as one."""
    points = np.frombuffer(text.encode("utf-32-le", "surrogatepass"), np.uint32)
    return np.minimum(points, _TABLE_SIZE - 1).astype(np.intp)


def index_by_code_point(characters: str, absent: int) -> Ids:
    table = np.full(_TABLE_SIZE, absent, np.intp)
    table[code_points(characters)] = np.arange(len(characters))
    table[-1] = absent
    return table


def _log_total(logits: Floats) -> Floats:
    top = logits.max(axis=1, keepdims=True)
    shifted = logits - top
    total: Floats = np.log(np.exp(shifted, out=shifted).sum(axis=1)) + top[:, 0]
    return total


def _similar_lengths(lengths: Sequence[int]) -> Iterator[list[int]]:
    """Groups of indices that waste little on padding."""
    group: list[int] = []
    for index in sorted(range(len(lengths)), key=lengths.__getitem__):
        size = lengths[index]
        if group and (size * len(group) > _BATCH_TOKENS or size > lengths[group[0]] * 1.3 + 4):
            yield group
            group = []
        group.append(index)
    if group:
        yield group


class ContextModel:
    """Scores are natural logarithms."""

    def __init__(self) -> None:
        self._session = shipped_session("context.onnx")
        with loading("context.npz") as path, np.load(path) as stored:
            self.characters = str(stored["characters"])
            self.frequency: Floats = stored["frequency"]
            self.output: Floats = stored["output"] * stored["scale"]
            self.bias: Floats = stored["bias"]
            self._pairs = stored["pairs"]
        self.nothing, self.unknown = map(self.characters.index, (NOTHING, UNKNOWN))
        self._ids = index_by_code_point(self.characters, self.unknown)
        order = np.argsort(-self.frequency)
        common = order[order != self.nothing][:_COMMON]
        self._common = (np.ascontiguousarray(self.output[common].T), self.bias[common])

    def encode(self, text: str) -> Ids:
        return self._ids[code_points(text)]

    def id_of(self, char: str) -> int:
        """One character's id; no character at all is `nothing`."""
        return self._ids.item(min(ord(char), _TABLE_SIZE - 1)) if char else self.nothing

    def states(self, texts: Sequence[str]) -> tuple[Floats, Floats]:
        """The hidden state at each character of the joined texts, and at the gap before it.

        A text's first and last characters are context only, and their own states are zero.
        """
        ids = self.encode("".join(texts))
        keys = ids[:-1] * len(self.characters) + ids[1:]
        rows = np.searchsorted(self._pairs, keys).clip(max=len(self._pairs) - 1)
        pairs = np.append(np.where(self._pairs[rows] == keys, rows + 1, 0), 0)
        lengths = np.array([len(text) for text in texts])
        starts = lengths.cumsum() - lengths
        pairs[starts + lengths - 1] = 0
        at, before = np.zeros((2, len(ids), self.output.shape[1]), np.float32)
        for group in _similar_lengths(lengths.tolist()):
            sizes = lengths[group]
            steps = np.arange(sizes.max())[:, None]
            places = starts[group] + np.minimum(steps, sizes - 1)
            inside, gaps = self._session.run(
                ids=ids[places],
                left_pairs=pairs[places - 1],
                right_pairs=pairs[places],
                lengths=sizes.astype(np.int32),
            )
            real = steps < sizes
            at[places[1:-1][real[2:]]] = inside[real[2:]]
            before[places[1:][real[1:]]] = gaps[real[1:]]
        return at, before

    def logits(self, states: Floats, ids: Ids) -> Floats:
        """Unnormalised scores of a row of characters for each state."""
        scores: Floats = (self.output[ids] @ states[:, :, None])[:, :, 0] + self.bias[ids]
        return scores

    def best_common(self, states: Floats) -> Floats:
        """The highest logit among the common characters: a cheap stand-in for the total."""
        logits = states @ self._common[0]
        logits += self._common[1]
        best: Floats = logits.max(axis=1)
        return best

    def rough_scores(self, states: Floats, ids: Ids) -> Floats:
        """One character's log probability for each state, against the common ones only."""
        own = self.logits(states, ids[:, None])[:, 0]
        scores: Floats = own - np.maximum(
            own, _log_total(states @ self._common[0] + self._common[1])
        )
        return scores

    def distribution(self, states: Floats) -> Floats:
        """Every character's log probability for each state."""
        logits: Floats = states @ self.output.T
        logits += self.bias
        logits -= _log_total(logits)[:, None]
        return logits


@cache
def context_model() -> ContextModel:
    return ContextModel()
