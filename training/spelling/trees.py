"""Fits boosted trees, and writes them as ONNX so that the product needs no LightGBM."""

from collections import defaultdict
from typing import Any

import lightgbm
from onnx import TensorProto, helper

from training.spelling.channel import Array


def fit(
    features: Array,
    labels: Array,
    weights: Array,
    rounds: int,
    **parameters: object,
) -> lightgbm.Booster:
    settings = {"objective": "binary", "verbosity": -1, "num_threads": 1, "seed": 0, "max_bin": 127}
    settings |= {
        "min_data_in_leaf": 40,
        "lambda_l2": 20,
        "use_missing": False,
        "force_col_wise": True,
    }
    return lightgbm.train(
        settings | parameters,
        lightgbm.Dataset(features, labels, weight=weights),
        rounds,
    )


def to_onnx(booster: lightgbm.Booster, scale: float = 1.0, offset: float = 0.0) -> bytes:
    """A model whose output is the trees' log-odds, times `scale`, plus `offset`."""
    columns: dict[str, list[Any]] = defaultdict(list)

    def add(prefix: str, **cells: object) -> None:
        for name, cell in cells.items():
            columns[f"{prefix}_{name}"].append(cell)

    for tree, described in enumerate(booster.dump_model()["tree_info"]):
        nodes = [described["tree_structure"]]
        for number, node in enumerate(nodes):
            leaf = "leaf_value" in node
            add(
                "nodes",
                treeids=tree,
                nodeids=number,
                modes="LEAF" if leaf else "BRANCH_LEQ",
                featureids=node.get("split_feature", 0),
                values=float(node.get("threshold", 0)),
                truenodeids=0 if leaf else len(nodes),
                falsenodeids=0 if leaf else len(nodes) + 1,
            )
            if leaf:
                add(
                    "target",
                    treeids=tree,
                    nodeids=number,
                    ids=0,
                    weights=scale * node["leaf_value"],
                )
            else:
                nodes += [node["left_child"], node["right_child"]]
    ensemble = helper.make_node(
        "TreeEnsembleRegressor",
        ["features"],
        ["score"],
        domain="ai.onnx.ml",
        n_targets=1,
        base_values=[offset],
        **columns,
    )
    source = helper.make_tensor_value_info(
        "features", TensorProto.FLOAT, ["rows", booster.num_feature()]
    )
    score = helper.make_tensor_value_info("score", TensorProto.FLOAT, ["rows", 1])
    versions = [helper.make_opsetid("", 17), helper.make_opsetid("ai.onnx.ml", 3)]
    graph = helper.make_graph([ensemble], "trees", [source], [score])
    return bytes(helper.make_model(graph, ir_version=9, opset_imports=versions).SerializeToString())
