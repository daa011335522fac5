"""Folds both scripts into one, so that one model serves every locale."""

import re
from functools import cache

from zhubi.language.resources import read_table

HAN_RANGES = "〇\u3400-\u4dbf\u4e00-\u9fff\uf900-\ufaff\U00020000-\U000323af"
HAN = re.compile(f"[{HAN_RANGES}]")
HAN_RUN = re.compile(f"[{HAN_RANGES}]+")


@cache
def fold_table() -> dict[int, str]:
    """Each character that folding changes, for `str.translate`."""
    return {ord(form): folded for folded, forms in read_table("fold.tsv", 2) for form in forms}


def fold(text: str) -> str:
    """Map Traditional and variant forms to Simplified, one character for one.

    Pairs that only context can tell apart (著/着, 乾/干) are merged in both scripts,
    so folded text is for looking things up, never for showing.
    """
    return text.translate(fold_table())


def count_han(text: str) -> int:
    return sum(map(len, HAN_RUN.findall(text)))
