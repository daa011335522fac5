"""Trains KenLM models with the `lmplz` and `build_binary` found on PATH."""

import shutil
import subprocess
import tempfile
from collections.abc import Iterable
from pathlib import Path

from training import written
from training.corpus import weighted_sentences


def train_kenlm(lines: Iterable[str], prune: list[int], target: Path, bits: int = 8) -> None:
    """Write a quantised trie model of order `len(prune)`, from space-separated tokens."""
    if not (shutil.which("lmplz") and shutil.which("build_binary")):
        raise SystemExit("lmplz and build_binary are not on PATH; see docs/training.md")
    with tempfile.TemporaryDirectory() as folder:
        text, arpa = Path(folder) / "text", Path(folder) / "arpa"
        with text.open("w", encoding="utf-8") as output:
            output.writelines(line + "\n" for line in lines)
        options = ["-o", str(len(prune)), "-S", "4G", "-T", folder, "--discount_fallback"]
        files = ["--text", str(text), "--arpa", str(arpa)]
        subprocess.run(["lmplz", *options, *files, "--prune", *map(str, prune)], check=True)
        packing = ["-q", str(bits), "-b", str(bits - 1), "-a", "64", "-v", "trie"]
        subprocess.run(["build_binary", *packing, arpa, Path(folder) / "binary"], check=True)
        # Replaced whole, since a running server has the old file mapped.
        shutil.move(Path(folder) / "binary", target.with_suffix(".new"))
        target.with_suffix(".new").replace(target)


def build_characters(work: Path, data: Path) -> None:
    # Repeats would distort Kneser-Ney's counts, so sources are only ever weighted down.
    sentences = weighted_sentences(work, seed=0, most=1) + written.for_ngrams()
    # The wheel's room goes to rare trigrams, which clear names and terms, not to a fifth order.
    train_kenlm((" ".join(s) for s in sentences), [0, 0, 1, 3], data / "characters.klm", bits=6)
