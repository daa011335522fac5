"""Writes a checkpoint as context.onnx, the LSTMs in int8, and context.npz, the rest.

ONNX Runtime scales an LSTM's inputs and states by their range in the batch, which would make a
sentence's findings depend on the sentences checked with it. So each layer gets two more units
that stand at the ends of the range for ever.
"""

from pathlib import Path
from typing import Any

import numpy as np
import torch
from numpy.typing import NDArray
from onnx import TensorProto, helper, numpy_helper

from training.context import vocabulary as vocabularies
from training.context.network import LOWER
from training.context.train import CHECKPOINT, STEP_TOKENS
from zhubi.language.context import HEADS

Array = NDArray[Any]

_ENDS = np.array([1, -1], np.float32)
_LARGEST_INPUT, _SATURATED = np.float32(5), np.float32(30)
# AVX2 adds two products in 16 bits, where full-sized weights would overflow.
_LARGEST_WEIGHT = 63


def _quantise(weights: Array, largest: int = 127) -> tuple[Array, Array]:
    """Whole numbers, and a scale for each row."""
    scale = np.abs(weights).max(axis=-1, keepdims=True).clip(min=1e-6) / largest
    return np.round(weights / scale).astype(np.int8), scale.astype(np.float32)


class _Graph:
    def __init__(self) -> None:
        self.nodes: list[Any] = []
        self.constants: list[Any] = []

    def op(self, kind: str, *inputs: str | Array, name: str = "", **attributes: Any) -> str:
        names = [value if isinstance(value, str) else self.constant(value) for value in inputs]
        name = name or f"node{len(self.nodes)}"
        self.nodes.append(helper.make_node(kind, names, [name], **attributes))
        return name

    def constant(self, value: Array, name: str = "") -> str:
        name = name or f"constant{len(self.constants)}"
        self.constants.append(numpy_helper.from_array(value, name))
        return name

    def matrix(self, weights: Array, name: str, shape: tuple[int, ...] = ()) -> tuple[str, str]:
        """A matrix for multiplying, by columns, and each column's scale."""
        codes, scale = _quantise(weights, _LARGEST_WEIGHT)
        return (
            self.constant(codes.T.reshape(*shape, *codes.T.shape), name),
            self.constant(scale.reshape(*shape, -1), f"{name}.scale"),
        )

    def scaled(self, codes: str, scale: str | Array) -> str:
        return self.op("Mul", self.op("Cast", codes, to=TensorProto.FLOAT), scale)


def _pinned(weights: Array) -> Array:
    """With columns that ignore the two units at the ends of the range."""
    return np.pad(weights, ((0, 0), (0, len(_ENDS))))


def _gates(weights: Array, pins: Array) -> Array:
    """In ONNX's order of gates, each with rows for the two more units."""
    entry, forget, cell, output = np.split(weights, 4)
    return np.concatenate([entry, pins, output, pins, forget, pins, cell, pins * 0])


def _lstm(graph: _Graph, inputs: str, batch: str, weights: dict[str, Array], name: str) -> str:
    matrices = {part: _pinned(weights[f"{name}.weight_{part}_l0"]) for part in ("ih", "hh")}
    size = matrices["hh"].shape[1]
    (entering, entering_scale), (recurring, recurring_scale) = (
        graph.matrix(_gates(matrix, matrix[:2] * 0), f"{name}.weight_{part}_l0", (1,))
        for part, matrix in matrices.items()
    )
    bias = weights[f"{name}.bias_ih_l0"] + weights[f"{name}.bias_hh_l0"]
    bias = np.pad(_gates(bias, np.repeat(_SATURATED, 2)), (0, 4 * size))
    cells = np.pad(_ENDS * _SATURATED, (size - 2, 0))
    zero = np.zeros((1, 4 * size), np.int8)
    operands: tuple[str | Array, ...] = (
        *(inputs, entering, recurring, graph.constant(bias[None], f"{name}.bias"), "", ""),
        *(graph.op("Expand", cells, batch), ""),
        *(entering_scale, zero, recurring_scale, zero),
    )
    states = graph.op("DynamicQuantizeLSTM", *operands, hidden_size=size, domain="com.microsoft")
    return graph.op("Squeeze", states, np.array([1]))


def _side(graph: _Graph, side: str, tables: list[list[str]], weights: dict[str, Array]) -> None:
    characters, pairs = (
        graph.scaled(*(graph.op("Gather", part, f"{side}_{rows}") for part in table))
        for table, rows in zip(tables, ("ids", "pairs"), strict=True)
    )
    ends = np.pad(_ENDS * _LARGEST_INPUT, (weights["pairs"].shape[1], 0))
    inputs = graph.op("Add", graph.op("Add", characters, pairs), ends)
    inputs = graph.op("Clip", inputs, np.array(-_LARGEST_INPUT), np.array(_LARGEST_INPUT))
    batch = graph.op("Shape", f"{side}_ids", start=1)
    batch = graph.op("Concat", np.array([1]), batch, np.array([1]), axis=0)
    lower = _lstm(graph, inputs, batch, weights, f"{side}.lower")
    upper = _lstm(graph, lower, batch, weights, f"{side}.upper")
    states = graph.op("Flatten", graph.op("Concat", lower, upper, axis=2), axis=2)
    step, middle = np.array(1 / 127, np.float32), np.array(128, np.uint8)
    wanted = graph.op("QuantizeLinear", graph.op("Gather", states, "rows"), step, middle)
    layers = np.split(weights[f"{side}.mix.weight"], [LOWER], axis=1)
    mix, scale = graph.matrix(np.hstack([*map(_pinned, layers)]), f"{side}.mix.weight")
    mixed = graph.scaled(
        graph.op("MatMulInteger", wanted, mix, middle), graph.op("Mul", scale, step)
    )
    graph.op(
        "Add", mixed, graph.constant(weights[f"{side}.mix.bias"], f"{side}.mix.bias"), name=side
    )


def _model(weights: dict[str, Array]) -> bytes:
    graph, port = _Graph(), helper.make_tensor_value_info
    tables = [
        [*map(graph.constant, _quantise(_pinned(weights[name])), (name, f"{name}.scale"))]
        for name in ("characters", "pairs")
    ]
    # `rows` picks the steps that are not padding.
    inputs, outputs = [port("rows", TensorProto.INT64, [None])], []
    for side in ("left", "right"):
        _side(graph, side, tables, weights)
        inputs += [port(f"{side}_{n}", TensorProto.INT64, [None, None]) for n in ("ids", "pairs")]
        outputs.append(port(side, TensorProto.FLOAT, [None, None]))
    body = helper.make_graph(graph.nodes, "context", inputs, outputs, graph.constants)
    versions = [helper.make_opsetid("", 17), helper.make_opsetid("com.microsoft", 1)]
    return bytes(helper.make_model(body, ir_version=9, opset_imports=versions).SerializeToString())


def export(work: Path, data: Path) -> None:
    checkpoint = torch.load(work / CHECKPOINT)
    weights = {name: tensor.numpy() for name, tensor in checkpoint["network"].items()}
    vocabulary = vocabularies.load(work)
    (data / "context.onnx").write_bytes(_model(weights))
    output, scale = _quantise(weights["output"])
    np.savez(
        data / "context.npz",
        tokens=checkpoint["steps"] * STEP_TOKENS,
        characters=vocabulary.characters,
        frequency=np.log((vocabulary.counts + 1) / vocabulary.counts.sum()).astype(np.float32),
        output=output,
        scale=scale,
        pairs=vocabulary.pairs.astype(np.int32),
        **{name: weights[name] for name in ("bias", *HEADS)},
    )
