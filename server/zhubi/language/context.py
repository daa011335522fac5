"""The neural context model: which character belongs at a place, judged from both sides."""

from collections.abc import Iterator, Sequence
from enum import IntEnum
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from zhubi.language.points import points_of
from zhubi.language.resources import loading
from zhubi.language.sessions import Floats, shipped_session

Ids = NDArray[np.intp]

# A sentence's edge, a character outside the vocabulary, and "no character belongs here".
EDGE, UNKNOWN, NOTHING = "\n", "?", "_"

_COMMON = 768
_BATCH_TOKENS = 512
_TABLE_SIZE = 0x10000
_NO_VERDICT = -12.0
# The network's weights that run outside ONNX, on only the rows that need them.
HEADS = (
    *("project.weight", "project.bias", "expected.weight", "surprise"),
    *("weigh.weight", "weigh.bias", "verdict", "rarity"),
)


class Verdict(IntEnum):
    WRONG = 0
    EXTRA = 1
    GAP_BEFORE = 2
    GAP_AFTER = 3


def code_points(text: str) -> Ids:
    """Characters beyond the basic plane are all rare, and count as one."""
    return np.minimum(points_of(text), _TABLE_SIZE - 1).astype(np.intp)


def index_by_code_point(characters: str, absent: int) -> Ids:
    table = np.full(_TABLE_SIZE, absent, np.intp)
    table[code_points(characters)] = np.arange(len(characters))
    table[-1] = absent
    return table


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


class Reading(NamedTuple):
    """A row for each character read."""

    left: Floats  # what is known up to and including the character, from the left
    right: Floats
    at: Floats  # the state that predicts the character without seeing it
    logit: Floats  # of the written character, in that state
    verdicts: Floats  # log-odds, having seen it, by `Verdict`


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
            self._heads: dict[str, Floats] = {name: stored[name].T.copy() for name in HEADS}
        self.nothing, self.unknown, self._edge = map(
            self.characters.index, (NOTHING, UNKNOWN, EDGE)
        )
        self._ids = index_by_code_point(self.characters, self.unknown)
        # BLAS would rearrange `output` on every call, at twice the cost of a short product.
        self._columns = np.ascontiguousarray(self.output.T)
        order = np.argsort(-self.frequency)
        common = order[order != self.nothing][:_COMMON]
        self._common = (np.ascontiguousarray(self.output[common].T), self.bias[common])

    def encode(self, text: str) -> Ids:
        return self._ids[code_points(text)]

    def id_of(self, char: str) -> int:
        """One character's id; no character at all is `nothing`."""
        return self._ids.item(min(ord(char), _TABLE_SIZE - 1)) if char else self.nothing

    def read(self, ids: Ids, sizes: Ids) -> Reading:
        """Read sentences of these sizes, laid end to end, each between two `EDGE`s."""
        (left, right), heads = self._sides(ids, sizes), self._heads
        mixed = len(heads["project.weight"])
        at = np.zeros((len(ids), self.output.shape[1]), np.float32)
        at[1:-1] = self.state(left[:-2, :mixed], right[2:, :mixed])
        edges = ids == self._edge
        at[edges] = 0
        logit = np.einsum("ij,ij->i", at, self.output[ids]) + self.bias[ids]

        noticed = at @ heads["expected.weight"]
        for part in (left[:, mixed:], right[:, mixed:], logit[:, None] * heads["surprise"]):
            noticed += part
        noticed[edges] = 0
        np.maximum(noticed, 0, out=noticed)
        weighed = np.hstack([noticed[:-2], noticed[1:-1], noticed[2:]]) @ heads["weigh.weight"]
        weighed += heads["weigh.bias"]
        verdicts = np.zeros((len(ids), len(Verdict)), np.float32)
        verdicts[1:-1] = np.maximum(weighed, 0, out=weighed) @ heads["verdict"] + heads["rarity"]
        verdicts[edges] = _NO_VERDICT
        return Reading(left[:, :mixed], right[:, :mixed], at, logit, verdicts)

    def _sides(self, ids: Ids, sizes: Ids) -> Floats:
        keys = (ids[:-1] * len(self.characters) + ids[1:]).astype(self._pairs.dtype)
        rows = np.minimum(self._pairs.searchsorted(keys), len(self._pairs) - 1)
        pairs = np.append(np.where(self._pairs[rows] == keys, rows + 1, 0), 0)
        lasts = sizes.cumsum() - 1
        pairs[lasts] = 0
        width = len(self._heads["project.weight"]) + len(self._heads["surprise"])
        sides = np.empty((2, len(ids), width), np.float32)
        for group in _similar_lengths(sizes.tolist()):
            size, last = sizes[group], lasts[group]
            steps = np.arange(size.max())[:, None]
            real, steps = steps < size, np.minimum(steps, size - 1)
            rightward, leftward = last + 1 - size + steps, last - steps
            sides[0, rightward[real]], sides[1, leftward[real]] = self._session.run(
                left_ids=ids[rightward],
                left_pairs=pairs[rightward - 1],
                right_ids=ids[leftward],
                right_pairs=pairs[leftward],
                rows=np.flatnonzero(real),
            )
        return sides

    def state(self, left: Floats, right: Floats) -> Floats:
        """The state that predicts what stands between a left side and a right one."""
        joined = left + right
        np.maximum(joined, 0, out=joined)
        state: Floats = np.square(joined, out=joined) @ self._heads["project.weight"]
        state += self._heads["project.bias"]
        state -= state.sum(axis=1, keepdims=True) / state.shape[1]
        state /= np.sqrt(np.einsum("ij,ij->i", state, state) / state.shape[1] + 1e-5)[:, None]
        return state

    def logits(self, states: Floats, ids: Ids) -> Floats:
        """Unnormalised scores of a row of characters for each state."""
        scores: Floats = (self.output.take(ids, axis=0) @ states[:, :, None])[:, :, 0]
        scores += self.bias.take(ids)
        return scores

    def best_common(self, states: Floats) -> Floats:
        """The highest logit among the common characters: a cheap stand-in for the total."""
        logits = states @ self._common[0]
        logits += self._common[1]
        best: Floats = logits.max(axis=1)
        return best

    def all_logits(self, states: Floats) -> Floats:
        """Every character's unnormalised score for each state."""
        logits: Floats = states @ self._columns
        logits += self.bias
        return logits


@cache
def context_model() -> ContextModel:
    return ContextModel()
