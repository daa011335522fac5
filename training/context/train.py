"""Trains the context model within a token target and a time budget, and can resume."""

import random
import time
from collections.abc import Iterator
from itertools import count, cycle, islice
from pathlib import Path

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from training import written
from training.context import vocabulary as vocabularies
from training.context.lessons import LENGTH, Lesson, Teacher
from training.context.losses import ChoiceLoss, SampledLoss
from training.context.muon import Muon
from training.context.network import Network, Reading
from training.context.vocabulary import Vocabulary
from training.corpus import read_part, weighted_sentences
from training.spelling import habits
from zhubi.language.context import EDGE, NOTHING
from zhubi.language.tokens import token_text

CHECKPOINT = "context.pt"
_BATCH, _GAPS = 80, 9
STEP_TOKENS = (LENGTH - 2) * _BATCH
_CHOICE_WEIGHT, _VERDICT_WEIGHT = 8, 6
_MATRIX_RATE, _TABLE_RATE, _PAIR_RATE = 0.005, 0.0015, 0.1
_WARM_UP, _SAVE_EVERY, _WRITTEN_READINGS = 100, 400, 2
_SENTENCES_AT_ONCE, _HELD_OUT_SENTENCES = 50_000, 2_500


def _pass(work: Path, seed: int) -> list[str]:
    # A small network has no room to spare for official prose, so the weights are sharpened.
    return weighted_sentences(work, seed, most=5, power=1.5)


def _lessons(work: Path, vocabulary: Vocabulary, seed: int, tokens: float) -> Iterator[Lesson]:
    """The model-written text is spread over the next `tokens`, a few times over."""
    teacher, rng = Teacher(vocabulary, habits.load(work), seed), random.Random(seed)
    extra = [*written.sentences()]
    rng.shuffle(extra)
    coming = cycle(extra)
    for epoch in count(seed):
        sentences = _pass(work, epoch)
        for start in range(0, len(sentences), _SENTENCES_AT_ONCE):
            part = sentences[start : start + _SENTENCES_AT_ONCE]
            share = min(_WRITTEN_READINGS * sum(map(len, part)) / tokens, 1)
            part += islice(coming, int(share * len(extra)))
            rng.shuffle(part)
            lesson = teacher.lesson(part)
            for last in range(_BATCH, lesson.written.shape[1] + 1, _BATCH):
                yield lesson.columns(last - _BATCH, last)


def _held_out(work: Path, vocabulary: Vocabulary) -> Lesson:
    sentences = [sentence for _, part in read_part(work, "held") for sentence in part]
    chosen = random.Random(0).sample(sentences, min(len(sentences), _HELD_OUT_SENTENCES))
    return Teacher(vocabulary, habits.load(work), 0).lesson(map(token_text, chosen))


class Trainer:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self.vocabulary = vocabulary
        self.nothing = vocabulary.characters.index(NOTHING)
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

    def read(self, lesson: Lesson) -> tuple[Reading, Tensor, Tensor]:
        """The reading, with the rows of the pairs in it and their embeddings."""
        typed = lesson.written
        keys = typed[:-1] * len(self.vocabulary.characters) + typed[1:]
        known = torch.from_numpy(self.vocabulary.pair_rows[keys]).long()
        rows, places = known.unique(return_inverse=True)
        pairs = self.network.pairs.detach()[rows].requires_grad_()
        ids = torch.from_numpy(typed[1:-1].copy())
        return self.network(ids, functional.embedding(places, pairs), _GAPS), rows, pairs

    def faults(self, lesson: Lesson) -> Tensor:
        """The right verdicts."""
        typed, meant = lesson.written[2:-2], lesson.meant[2:-2]
        extra, gap = meant == self.nothing, lesson.missing != self.nothing
        kinds = [(typed != meant) & ~extra, extra, gap[2:-2], gap[3:-1]]
        return torch.from_numpy(np.stack(kinds, 2))

    def step(self, lesson: Lesson, pace: float) -> tuple[float, float, float]:
        reading, rows, pairs = self.read(lesson)
        hidden = torch.cat([reading.at.flatten(0, 1), reading.before.flatten(0, 1)])
        targets = torch.from_numpy(np.append(lesson.meant[2:-2], lesson.missing[2:-2, :_GAPS]))
        whole, alike = self.loss(self.network, hidden, targets)
        choices = self.choice_loss(self.network, hidden, targets)
        verdicts = functional.binary_cross_entropy_with_logits(
            reading.verdicts, self.faults(lesson).float(), reduction="sum"
        ) / len(targets)
        (whole + alike + _CHOICE_WEIGHT * choices + _VERDICT_WEIGHT * verdicts).backward()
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
        return whole.item(), alike.item(), verdicts.item()

    @torch.no_grad()
    def f1(self, lesson: Lesson) -> float:
        """How well its verdicts alone find the slips, at the best threshold."""
        parts = [lesson.columns(n, n + _BATCH) for n in range(0, lesson.written.shape[1], _BATCH)]
        scores = torch.cat([self.read(part)[0].verdicts for part in parts], 1)[:, :, :3]
        right = self.faults(lesson)[:, :, :3].flatten()[scores.flatten().argsort(descending=True)]
        flagged = torch.arange(1, len(right) + 1)
        return float((200 * right.cumsum(0) / (flagged + right.sum())).max())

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
    if not (work / vocabularies.FILE).exists():
        vocabularies.build(EDGE.join(_pass(work, 0))).save(work)
    vocabulary = vocabularies.load(work)
    trainer, held_out = Trainer(vocabulary), _held_out(work, vocabulary)
    if (work / CHECKPOINT).exists():
        trainer.restore(work / CHECKPOINT)
    first, started, losses = trainer.steps, time.monotonic(), []
    steps = max(tokens / STEP_TOKENS - first, 0.1)
    for lesson in _lessons(work, vocabulary, first + 1, steps * STEP_TOKENS):
        elapsed, done = (time.monotonic() - started) / 60, trainer.steps - first
        progress = max(done / steps, elapsed / minutes)
        if progress >= 1:
            break
        losses.append(trainer.step(lesson, min(1, (done + 1) / _WARM_UP, 1.26 - progress / 0.8)))
        if trainer.steps % _SAVE_EVERY == 0:
            trainer.save(work / CHECKPOINT)
            whole, alike, verdicts = np.mean(losses, axis=0)
            print(
                f"{elapsed:.1f} min, {trainer.steps * STEP_TOKENS / 1e6:.1f}M tokens:"
                f" loss {whole:.3f}, {alike:.3f} among sound-alikes, {verdicts:.4f} in verdicts;"
                f" held-out F1 {trainer.f1(held_out):.1f}",
                flush=True,
            )
            losses.clear()
    trainer.save(work / CHECKPOINT)
    print(f"{trainer.steps * STEP_TOKENS:,} tokens: held-out F1 {trainer.f1(held_out):.1f}")
