"""Predicts each character from both sides without seeing it, then judges what is written."""

from typing import NamedTuple

import torch
from torch import Tensor, nn
from torch.nn import functional

from training.context.vocabulary import Vocabulary
from zhubi.language.context import EDGE, Verdict

EMBEDDING, LOWER, UPPER, MIXED, OUTPUT = 96, 160, 160, 320, 128
_NOTICED, _WEIGHED = 96, 64


class Reading(NamedTuple):
    """Each is time by batch. The first and last characters are context only."""

    at: Tensor  # the state that predicts each character
    before: Tensor  # and the gap before it, for the first few columns
    verdicts: Tensor  # log-odds, by `Verdict`


class Side(nn.Module):
    """Two LSTM layers that read one way."""

    def __init__(self) -> None:
        super().__init__()
        self.lower = nn.LSTM(EMBEDDING, LOWER)
        self.upper = nn.LSTM(LOWER, UPPER)
        self.mix = nn.Linear(LOWER + UPPER, MIXED + _NOTICED)

    def forward(self, inputs: Tensor) -> Tensor:
        lower = self.lower(inputs)[0]
        return self.mix(torch.cat([lower, self.upper(lower)[0]], 2))


class Network(nn.Module):
    """Pair embeddings give it a sense of words at no cost in arithmetic."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        super().__init__()
        size = len(vocabulary.characters)
        self.edge = vocabulary.characters.index(EDGE)
        self.characters = nn.Parameter(torch.randn(size, EMBEDDING) * 0.5)
        self.pairs = nn.Parameter(torch.zeros(len(vocabulary.pairs) + 1, EMBEDDING))
        self.left, self.right = Side(), Side()
        self.project = nn.Linear(MIXED, OUTPUT)
        self.output = nn.Parameter(torch.randn(size, OUTPUT) * 0.02)
        counts = torch.tensor(vocabulary.counts) + 1.0
        self.bias = nn.Parameter((counts / counts.sum()).log())
        self.expected = nn.Linear(OUTPUT, _NOTICED, bias=False)
        self.surprise = nn.Parameter(torch.randn(_NOTICED) * 0.1)
        self.weigh = nn.Linear(3 * _NOTICED, _WEIGHED)
        self.verdict = nn.Parameter(torch.randn(len(Verdict), _WEIGHED) * 0.05)
        self.rarity = nn.Parameter(torch.full([len(Verdict)], -4.5))

    def forward(self, ids: Tensor, pairs: Tensor, gaps: int) -> Reading:
        """`ids` is time by batch; `pairs` has the embeddings of the pairs around them."""
        characters = functional.embedding(ids, self.characters)
        parts = [MIXED, _NOTICED]
        left, seen_left = self.left(characters + pairs[:-1]).split(parts, 2)
        right, seen_right = self.right((characters + pairs[1:]).flip(0)).flip(0).split(parts, 2)
        at = self._state(left[:-2] + right[2:])
        before = self._state(left[:-2, :gaps] + right[1:-1, :gaps])
        written = ids[1:-1]
        logit = (at.detach() * self.output.detach()[written]).sum(2) + self.bias.detach()[written]
        noticed = (
            (seen_left + seen_right)[1:-1] + self.expected(at) + logit[:, :, None] * self.surprise
        )
        noticed = noticed.relu() * (written != self.edge)[:, :, None]
        padded = functional.pad(noticed, (0, 0, 0, 0, 1, 1))
        weighed = self.weigh(torch.cat([padded[:-2], noticed, padded[2:]], 2)).relu()
        return Reading(at, before, functional.linear(weighed, self.verdict, self.rarity))

    def _state(self, joined: Tensor) -> Tensor:
        return functional.layer_norm(self.project(joined.relu().square()), (OUTPUT,))
