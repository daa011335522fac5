"""Runs pycorrector's KenLM corrector on Zhubi's character model: a line in, its correction out."""

import importlib.util
import sys
import time

from zhubi.language.resources import data_dir


def main() -> None:
    started = time.perf_counter()
    spec = importlib.util.find_spec("pycorrector")
    if spec is None:
        raise SystemExit("pycorrector is not installed; see docs/performance.md")
    # Its __init__ imports every neural corrector, which this one does not need.
    sys.modules["pycorrector"] = importlib.util.module_from_spec(spec)
    from pycorrector.corrector import Corrector

    corrector = Corrector(language_model_path=str(data_dir() / "characters.klm"))
    corrector.correct("这句话只是为了加载模形。")
    print(time.perf_counter() - started, flush=True)
    for line in sys.stdin:
        print(corrector.correct(line.rstrip("\n"))["target"])


if __name__ == "__main__":
    main()
