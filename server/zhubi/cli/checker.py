"""Checks many documents at once, so that their sentences fill the same batches."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache

from zhubi.cli.cache import Task, Verdict
from zhubi.cli.workers import Batch, Workers
from zhubi.engine import Document, Proofreader
from zhubi.settings import Settings

# With less text than this each, a helper would spend longer loading than checking.
CHARACTERS_PER_PROCESS = 6_000

# Larger batches take more memory and are no quicker.
_LARGEST_BATCH = 1_200
_SMALLEST_BATCH = 600


class Checker:
    def __init__(self, jobs: int) -> None:
        self._jobs = jobs
        self._workers = Workers()
        self._proofreader = cache(Proofreader)

    def check(self, tasks: Sequence[Task], progress: Callable[[float], None]) -> list[Verdict]:
        processes = min(self._jobs, sum(len(t.text) for t in tasks) // CHARACTERS_PER_PROCESS)
        if processes > 1:
            self._workers.hire(processes - 1, tasks[0].settings)
        documents = [
            (t.settings, self._proofreader(t.settings).read(t.text, t.syntax)) for t in tasks
        ]
        batches = list(self._batches(documents))
        total, done = sum(_size(batch.sentences) for batch in batches), 0
        for batch, flags in self._workers.run(batches, self._proofreader):
            self._proofreader(batch.settings).remember(batch.locale, batch.sentences, flags)
            done += _size(batch.sentences)
            progress(done / total)
        return [
            Verdict(d.locale, self._proofreader(settings).findings(d)) for settings, d in documents
        ]

    def close(self) -> None:
        self._workers.dismiss()

    def _batches(self, documents: Iterable[tuple[Settings, Document]]) -> Iterator[Batch]:
        """The same batches for any number of processes, so that the output is the same too.

        Sentences of like length go together, and the last batches are small so that all
        processes finish at once.
        """
        alike: dict[Settings, list[Document]] = {}
        for settings, document in documents:
            alike.setdefault(settings, []).append(document)
        groups = {
            (settings, locale): sentences
            for settings, same in alike.items()
            for locale, sentences in self._proofreader(settings).unchecked_together(same).items()
        }
        left = sum(map(_size, groups.values()))
        for (settings, locale), group in groups.items():
            pending = sorted(group, key=len)
            while pending:
                room = min(max(left // 4, _SMALLEST_BATCH), _LARGEST_BATCH)
                sentences = []
                while pending and room > 0:
                    sentences.append(pending.pop())
                    room -= len(sentences[-1])
                left -= _size(sentences)
                yield Batch(settings, locale, sentences)


def _size(sentences: Iterable[str]) -> int:
    return sum(map(len, sentences))
