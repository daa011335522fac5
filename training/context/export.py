"""Writes a checkpoint as context.onnx and context.npz.

Weights are stored as int8, and the arithmetic is float: dynamic quantisation would scale by
the batch, and so make a sentence's findings depend on the sentences checked with it.
"""

from pathlib import Path
from typing import Any

import numpy as np
import torch
from numpy.typing import NDArray
from onnx import TensorProto, helper, numpy_helper

from training.context import vocabulary as vocabularies
from training.context.network import OUTPUT, STATE
from training.context.train import CHECKPOINT

Array = NDArray[Any]


def _quantise(weights: Array) -> tuple[Array, Array]:
    scale = np.abs(weights).max(axis=-1, keepdims=True).clip(min=1e-6) / 127
    return np.round(weights / scale).astype(np.int8), scale.astype(np.float32)


class _Graph:
    def __init__(self) -> None:
        self.nodes: list[Any] = []
        self.constants: list[Any] = []

    def op(self, kind: str, *inputs: str | Array, name: str = "", **attributes: object) -> str:
        names = [value if isinstance(value, str) else self.constant(value) for value in inputs]
        name = name or f"node{len(self.nodes)}"
        self.nodes.append(helper.make_node(kind, names, [name], **attributes))
        return name

    def constant(self, value: Array) -> str:
        self.constants.append(numpy_helper.from_array(value, f"constant{len(self.constants)}"))
        return str(self.constants[-1].name)

    def scaled(self, codes: str | Array, scale: str | Array) -> str:
        return self.op("Mul", self.op("Cast", codes, to=TensorProto.FLOAT), scale)

    def linear(self, value: str, weights: Array) -> str:
        return self.op("MatMul", value, self.op("Transpose", self.scaled(*_quantise(weights))))

    def steps(self, value: str, first: int, last: int) -> str:
        return self.op("Slice", value, np.array([first]), np.array([last]), np.array([0]))


def _gate_order(weights: Array) -> Array:
    entry, forget, cell, output = np.split(weights, 4)
    return np.concatenate([entry, output, forget, cell])[None]


def _model(weights: dict[str, Array]) -> bytes:
    graph = _Graph()
    tables = {n: [*map(graph.constant, _quantise(weights[n]))] for n in ("characters", "pairs")}

    def embed(table: str, rows: str) -> str:
        return graph.scaled(*(graph.op("Gather", part, rows) for part in tables[table]))

    characters, sides = embed("characters", "ids"), []
    for side, lstm, direction in (
        ("left", "rightward", "forward"),
        ("right", "leftward", "reverse"),
    ):
        inputs = graph.op("Add", characters, embed("pairs", f"{side}_pairs"))
        matrices = [_quantise(_gate_order(weights[f"{lstm}.weight_{p}_l0"])) for p in ("ih", "hh")]
        bias = np.hstack([_gate_order(weights[f"{lstm}.bias_{p}_l0"]) for p in ("ih", "hh")])
        operands: tuple[str | Array, ...] = (
            inputs,
            *(graph.scaled(*matrix) for matrix in matrices),
            bias,
            "lengths",
        )
        states = graph.op("LSTM", *operands, hidden_size=STATE, direction=direction)
        states = graph.op("Squeeze", states, np.array([1]))
        sides.append(graph.linear(states, weights[f"from_{side}.weight"]))
    left, right = graph.op("Add", sides[0], weights["from_left.bias"]), sides[1]
    for name, distance in (("at", 2), ("before", 1)):
        joined = graph.op(
            "Add", graph.steps(left, 0, -distance), graph.steps(right, distance, 2**31)
        )
        active = graph.op("Relu", joined)
        projected = graph.linear(graph.op("Mul", active, active), weights["project.weight"])
        projected = graph.op("Add", projected, weights["project.bias"])
        graph.op("LayerNormalization", projected, np.ones(OUTPUT, np.float32), name=name)
    port = helper.make_tensor_value_info
    ports = [
        port(n, TensorProto.INT64, ["time", "batch"]) for n in ("ids", "left_pairs", "right_pairs")
    ]
    ports.append(port("lengths", TensorProto.INT32, ["batch"]))
    outputs = [port(n, TensorProto.FLOAT, [n, "batch", OUTPUT]) for n in ("at", "before")]
    body = helper.make_graph(graph.nodes, "context", ports, outputs, graph.constants)
    model = helper.make_model(body, ir_version=9, opset_imports=[helper.make_opsetid("", 17)])
    return bytes(model.SerializeToString())


def export(work: Path, data: Path) -> None:
    weights = {name: t.numpy() for name, t in torch.load(work / CHECKPOINT)["network"].items()}
    vocabulary = vocabularies.load(work)
    (data / "context.onnx").write_bytes(_model(weights))
    output, scale = _quantise(weights["output"])
    np.savez(
        data / "context.npz",
        characters=vocabulary.characters,
        frequency=np.log((vocabulary.counts + 1) / vocabulary.counts.sum()).astype(np.float32),
        output=output,
        scale=scale,
        bias=weights["bias"],
        pairs=vocabulary.pairs.astype(np.int64),
    )
