"""Turns the exported model back into a checkpoint, so that training can go on anywhere."""

from pathlib import Path

import numpy as np
import onnx
import torch
from onnx import numpy_helper

from training.context.export import Array
from training.context.network import LOWER
from training.context.train import CHECKPOINT, STEP_TOKENS, Trainer
from training.context.vocabulary import Vocabulary
from zhubi.language.context import HEADS

# Typical of a trained pair. With none, a pair's first step would undo what it has learnt.
_PAIR_ENERGY = 1e-7


def _gates(exported: Array) -> Array:
    entry, output, forget, cell = (gate[:-2] for gate in np.split(exported, 4))
    return np.concatenate([entry, forget, cell, output])


def _weights(path: Path) -> dict[str, Array]:
    stored = {c.name: numpy_helper.to_array(c) for c in onnx.load(path).graph.initializer}

    def real(name: str) -> Array:
        return np.asarray(np.squeeze(stored[name] * stored[f"{name}.scale"]))

    weights = {name: real(name)[:, :-2] for name in ("characters", "pairs")}
    for side in ("left", "right"):
        mix = real(f"{side}.mix.weight").T[:, :-2]
        weights[f"{side}.mix.weight"] = np.delete(mix, [LOWER, LOWER + 1], axis=1)
        weights[f"{side}.mix.bias"] = stored[f"{side}.mix.bias"]
        for layer in (f"{side}.lower", f"{side}.upper"):
            for part, bias in zip(
                ("ih", "hh"), np.split(stored[f"{layer}.bias"][0], 2), strict=True
            ):
                name = f"{layer}.weight_{part}_l0"
                weights[name] = _gates(real(name).T[:, :-2])
                weights[f"{layer}.bias_{part}_l0"] = _gates(bias)
    return weights


def reopen(data: Path, work: Path) -> None:
    if (work / CHECKPOINT).exists():
        raise SystemExit(f"{work / CHECKPOINT}: resume without --from-shipped, or remove this file")
    stored = np.load(data / "context.npz")
    counts = (np.exp(stored["frequency"].astype(float)) * 1e8).astype(np.int64)
    vocabulary = Vocabulary(str(stored["characters"]), counts, stored["pairs"])
    weights = _weights(data / "context.onnx") | {name: stored[name] for name in ("bias", *HEADS)}
    weights["output"] = stored["output"] * stored["scale"]
    trainer = Trainer(vocabulary)
    trainer.network.load_state_dict({name: torch.tensor(w) for name, w in weights.items()})
    trainer.steps = int(stored["tokens"]) // STEP_TOKENS
    trainer.pair_energy += _PAIR_ENERGY
    vocabulary.save(work)
    trainer.save(work / CHECKPOINT)
