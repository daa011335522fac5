"""Opens ONNX models, on one thread and with no telemetry."""

import os
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from zhubi.language.resources import loading

Floats = NDArray[np.float32]
# Features by name, in the order in which their model was fitted.
Columns = dict[str, NDArray[Any]]


def as_rows(columns: Columns) -> Floats:
    return np.array(list(columns.values()), np.float32).T.copy()


class Session:
    def __init__(self, model: bytes | str) -> None:
        os.environ["ORT_DISABLE_TELEMETRY"] = "1"
        import onnxruntime

        onnxruntime.disable_telemetry_events()
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = options.inter_op_num_threads = 1
        options.enable_cpu_mem_arena = options.enable_mem_pattern = False
        options.log_severity_level = 4
        self._session = onnxruntime.InferenceSession(model, options, ["CPUExecutionProvider"])

    def run(self, **inputs: NDArray[np.generic]) -> list[Floats]:
        outputs: list[Floats] = self._session.run(None, inputs)
        return outputs

    def score(self, features: Floats) -> Floats:
        """A tree ensemble's log-odds for each row."""
        if not len(features):
            return np.zeros(0, np.float32)
        return self.run(features=features)[0][:, 0]


@cache
def shipped_session(name: str) -> Session:
    with loading(name) as path:
        # ONNX Runtime encodes a path as UTF-8, whatever the file system's encoding is.
        return Session(str(path) if str(path).isascii() else path.read_bytes())
