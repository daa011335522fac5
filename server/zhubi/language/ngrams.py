"""KenLM models. Their input is space-separated tokens and their scores are log10."""

from functools import cache
from pathlib import Path

import kenlm

from zhubi.errors import DataError
from zhubi.language.resources import loading

_BINARY_MAGIC = b"mmap lm "


def _open(path: Path) -> kenlm.Model:
    config = kenlm.Config()
    config.show_progress = False
    config.arpa_complain = kenlm.ARPALoadComplain.NONE
    config.load_method = kenlm.LoadMethod.LAZY
    return kenlm.Model(str(path), config)


@cache
def shipped_model(name: str) -> kenlm.Model:
    with loading(name) as path:
        with path.open("rb") as file:
            if file.read(len(_BINARY_MAGIC)) != _BINARY_MAGIC:
                raise ValueError("not a KenLM binary")
        return _open(path)


def character_model() -> kenlm.Model:
    """The 5-gram over `zhubi.language.tokens`; score `" ".join(tokens)`."""
    return shipped_model("characters.klm")


def word_model() -> kenlm.Model:
    """The trigram over the lexicon's words."""
    return shipped_model("words.klm")


def user_model(path: str) -> kenlm.Model:
    """A character model of the user's own field, binary or ARPA."""
    try:
        return _open(Path(path))
    except OSError as error:
        cause = "not a KenLM model, or damaged" if Path(path).is_file() else "no such file"
        raise DataError(f"{path}: {cause}") from error
