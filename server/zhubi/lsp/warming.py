"""Loads the models while the server and its client are still starting."""

import gc
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

from zhubi.checks.spelling.corrector import shipped_corrector
from zhubi.checks.spelling.listed.misspellings import misspellings
from zhubi.engine import Proofreader
from zhubi.errors import ZhubiError
from zhubi.language.confusions import confusions
from zhubi.language.context import context_model
from zhubi.language.readings import pronounce

_SAMPLE = "请先按装软件。"
_loader = ThreadPoolExecutor(1, "loader")


def start_loading() -> None:
    """The spelling models open mostly outside the interpreter, so another core can help."""
    for load in (shipped_corrector, context_model, misspellings, confusions):
        _loader.submit(load)


def warm_up() -> None:
    """Load the rest. A check will report any failure."""
    _loader.shutdown()
    with suppress(ZhubiError):
        Proofreader().check(_SAMPLE, "plain")
        pronounce("安装", "zh-CN")
    gc.freeze()  # the tables are many objects, and a collection that walks them delays an edit
