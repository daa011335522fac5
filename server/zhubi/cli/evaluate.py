"""`zhubi eval`."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, replace
from pathlib import Path

import click
from wcwidth import wcswidth

from zhubi.cli.options import config_here, setting_options
from zhubi.cli.progress import Progress
from zhubi.cli.sources import STDIN, read_stdin
from zhubi.cli.terminal import say, to_json
from zhubi.evaluation import Attempt, Pair, Scores, attempt_of, parse_pairs, score
from zhubi.project.storage import naming
from zhubi.settings import Settings
from zhubi.text.decoding import decode, read_file
from zhubi.translation import tr

_BATCH = 256


@click.command("eval")
@click.argument("file", metavar="FILE.tsv")
@setting_options("locale", "sensitivity", "encoding")
@click.option(
    "--format", "style", type=click.Choice(["pretty", "json"]), default="pretty", help="The output."
)
def command(file: str, style: str, **flags: str | None) -> None:
    """Score the engine on labelled sentences.

    Each line is a sentence, a tab and its right form.
    """
    config = config_here(flags)
    with naming(tr("standard input") if file == STDIN else file):
        if file == STDIN:
            decoded = decode(read_stdin(), config.encoding)
        else:
            decoded = read_file(Path(file), config.encoding)
        pairs = parse_pairs(decoded.text)
    scores = score(_attempts(pairs, config.settings))
    if style == "json":
        fields = {
            name: value._asdict() if hasattr(value, "_asdict") else value
            for name, value in asdict(scores).items()
        }
        say([to_json({"version": 1, **fields})], machine=True)
    else:
        say(_table(scores))


def _attempts(pairs: Sequence[Pair], settings: Settings) -> Iterator[Attempt]:
    """Check each sentence as a document of its own, so that no row sways another."""
    from zhubi.engine import Proofreader
    from zhubi.language.characters import count_marks
    from zhubi.language.locales import detect_locale

    proofreader, progress = Proofreader(settings), Progress()
    usual = detect_locale("\n".join(pair.source for pair in pairs))
    try:
        for first in range(0, len(pairs), _BATCH):
            batch = pairs[first : first + _BATCH]
            documents = [proofreader.read(pair.source) for pair in batch]
            if settings.locale == "auto":
                # One sentence says little: it has the file's locale unless its script differs.
                marks = [count_marks(document.prose.text, usual) for document in documents]
                documents = [
                    document
                    if other > own + 1 or (other and not own)
                    else replace(document, locale=usual)
                    for document, (own, other) in zip(documents, marks, strict=True)
                ]
            progress.show(first / len(pairs))
            for pair, findings in zip(batch, proofreader.check_together(documents), strict=True):
                yield attempt_of(*pair, findings)
    finally:
        progress.clear()


def _table(scores: Scores) -> Iterator[str]:
    yield (
        tr(
            "{sentences} sentences: {wrong_sentences} with errors, {flagged_sentences} flagged",
            sentences=scores.sentences,
            wrong_sentences=scores.wrong_sentences,
            flagged_sentences=scores.flagged_sentences,
        )
    )
    yield ""
    yield _row("", [tr("Precision"), tr("Recall"), "F1", tr("Accuracy")])
    for label, measures in (
        (tr("Sentence detection"), scores.detection),
        (tr("Sentence correction, strict"), scores.correction),
        (tr("Sentence correction, lenient"), scores.lenient),
        (tr("Character detection"), scores.character_detection),
        (tr("Character correction"), scores.character_correction),
    ):
        yield _row(label, [f"{share:.1%}" for share in measures])
    yield ""
    yield _row(tr("False-positive rate"), [f"{scores.false_positive_rate:.1%}"])
    yield _row(tr("Top-5 accuracy"), [f"{scores.top5_accuracy:.1%}"])


def _row(label: str, cells: list[str]) -> str:
    padded = (" " * (11 - wcswidth(cell)) + cell for cell in cells)
    return label + " " * (28 - wcswidth(label)) + "".join(padded)
