"""Trains the context model within a token target and a time budget, and can resume."""

import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor

from training.context import vocabulary as vocabularies
from training.context.network import ChoiceLoss, Network, SampledLoss
from training.context.vocabulary import Vocabulary
from training.corpus import weighted_sentences
from zhubi.language.context import EDGE, NOTHING

CHECKPOINT = "context.pt"
_LENGTH, _BATCH = 64, 80
_GAP_SHARE, _CHOICE_WEIGHT = 0.12, 8
_MATRIX_RATE, _TABLE_RATE, _PAIR_RATE = 0.008, 0.003, 0.2
_SAVE_EVERY = 300


class Muon(torch.optim.Optimizer):
    """Orthogonalised momentum in fp32: PyTorch's own needs bf16, slow on most processors."""

    def __init__(self, matrices: list[Tensor]) -> None:
        super().__init__(matrices, {"lr": _MATRIX_RATE})

    @torch.no_grad()
    def step(self) -> None:
        rate = self.param_groups[0]["lr"]
        for matrix in self.param_groups[0]["params"]:
            momentum = self.state[matrix].setdefault("momentum", torch.zeros_like(matrix))
            update = matrix.grad.lerp(momentum.lerp_(matrix.grad, 0.07), 0.93)
            tall = matrix.shape[0] > matrix.shape[1]
            update = (update.T if tall else update) / (update.norm() + 1e-9)
            for _ in range(4):
                gram = update @ update.T
                polynomial = torch.addmm(gram, gram, gram, beta=-4.775, alpha=2.0315)
                update = torch.addmm(update, polynomial, update, beta=3.4445)
            scale = max(1, matrix.shape[0] / matrix.shape[1]) ** 0.5
            matrix.mul_(1 - rate * 0.02).add_(update.T if tall else update, alpha=-rate * scale)


def _batches(work: Path, vocabulary: Vocabulary, skip: int) -> Iterator[NDArray[np.int64]]:
    """Time by batch, with a margin of one character each side for the outermost pairs."""
    for epoch in range(1_000):
        stream = vocabulary.encode(EDGE.join(weighted_sentences(work, epoch)))
        step = _LENGTH - 2
        windows = np.lib.stride_tricks.sliding_window_view(stream, _LENGTH + 2)[::step]
        count = len(windows) // _BATCH
        for index in range(skip, count):
            yield windows[index * _BATCH : (index + 1) * _BATCH].T.astype(np.int64)
        skip = max(0, skip - count)


class Trainer:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self.vocabulary = vocabulary
        self.pair_table = vocabulary.pair_table()
        self.network = Network(vocabulary)
        self.loss = SampledLoss(vocabulary)
        self.choice_loss = ChoiceLoss(vocabulary)
        named = {n: p for n, p in self.network.named_parameters() if n != "pairs"}
        self.matrices = Muon([p for n, p in named.items() if "weight" in n])
        rest = [p for n, p in named.items() if "weight" not in n and n != "characters"]
        groups = [{"params": rest}, {"params": [named["characters"]]}]
        self.tables = torch.optim.AdamW(groups, betas=(0.9, 0.99), weight_decay=0.01, fused=True)
        self.pair_energy = torch.zeros(len(self.network.pairs))
        self.steps = 0

    def step(self, window: NDArray[np.int64], pace: float) -> tuple[float, float]:
        keys = window[:-1] * len(self.vocabulary.characters) + window[1:]
        rows, places = torch.from_numpy(self.pair_table[keys]).long().unique(return_inverse=True)
        pairs = self.network.pairs.detach()[rows].requires_grad_()
        ids = torch.from_numpy(np.ascontiguousarray(window[1:-1]))
        left, right = self.network.sides(ids, torch.nn.functional.embedding(places, pairs))
        gaps = int(_BATCH * _GAP_SHARE)
        joined = [left[:-2] + right[2:], left[:-1, :gaps] + right[1:, :gaps]]
        nothing = torch.full([(_LENGTH - 1) * gaps], self.vocabulary.characters.index(NOTHING))
        hidden = self.network.hidden(torch.cat([part.flatten(0, 1) for part in joined]))
        targets = torch.cat([ids[1:-1].flatten(), nothing])
        whole, alike = self.loss(self.network, hidden, targets)
        choices = self.choice_loss(self.network, hidden, targets)
        (whole + alike + _CHOICE_WEIGHT * choices).backward()
        self.matrices.param_groups[0]["lr"] = _MATRIX_RATE * pace
        self.tables.param_groups[0]["lr"] = _TABLE_RATE * pace
        self.tables.param_groups[1]["lr"] = _TABLE_RATE * pace * 4
        for optimiser in (self.matrices, self.tables):
            optimiser.step()
            optimiser.zero_grad()
        assert pairs.grad is not None
        # Adagrad by row touches only the pairs of this batch.
        energy = self.pair_energy[rows] * 0.998 + pairs.grad.square().mean(1)
        self.pair_energy[rows] = energy
        update = pairs.grad / (energy.sqrt()[:, None] + 2e-5)
        self.network.pairs.data.index_add_(0, rows, update, alpha=-_PAIR_RATE * pace)
        self.steps += 1
        return whole.item(), alike.item()

    def save(self, path: Path) -> None:
        state = {
            name: getattr(self, name).state_dict() for name in ("network", "matrices", "tables")
        }
        torch.save(
            state | {"energy": self.pair_energy, "steps": self.steps}, path.with_suffix(".new")
        )
        path.with_suffix(".new").replace(path)

    def restore(self, path: Path) -> None:
        state = torch.load(path)
        for name in ("network", "matrices", "tables"):
            getattr(self, name).load_state_dict(state[name])
        self.pair_energy, self.steps = state["energy"], state["steps"]


def train(work: Path, tokens: float, minutes: float, threads: int = 1) -> None:
    """Train until `tokens` have been seen in all, or for `minutes`, whichever comes first."""
    torch.set_num_threads(threads)
    torch.set_flush_denormal(True)
    torch.manual_seed(0)
    vocabulary = vocabularies.load(work)
    trainer = Trainer(vocabulary)
    if (work / CHECKPOINT).exists():
        trainer.restore(work / CHECKPOINT)
    per_step = (_LENGTH - 2) * _BATCH
    resumed_at = trainer.steps * per_step / tokens
    started, losses = time.monotonic(), []
    for window in _batches(work, vocabulary, trainer.steps):
        elapsed = (time.monotonic() - started) / 60
        by_time = resumed_at + (1 - resumed_at) * elapsed / minutes
        progress = max(trainer.steps * per_step / tokens, by_time)
        if progress >= 1:
            break
        pace = min(1, (trainer.steps + 1) / 50, 0.02 + (1 - progress) / 0.7)
        losses.append(trainer.step(window, pace))
        if trainer.steps % _SAVE_EVERY == 0:
            trainer.save(work / CHECKPOINT)
            whole, alike = np.mean(losses, axis=0)
            seen = trainer.steps * per_step / 1e6
            print(
                f"{elapsed:.2f} min, {seen:.2f}M tokens:"
                f" loss {whole:.3f}, {alike:.3f} among sound-alikes",
                flush=True,
            )
            losses.clear()
    trainer.save(work / CHECKPOINT)
    print(f"stopped after {trainer.steps * per_step:,} tokens")
