"""Remembers each sentence's flags, for the command, the server and the API alike."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from zhubi.checks.base import Flag
from zhubi.text.prose import Fragment, Prose

# Each flag with the rank of the check that raised it.
SentenceFlags = tuple[tuple[int, Flag], ...]

SPARE_SENTENCES = 20_000


class SentenceCache:
    """The flags under one locale and one set of settings."""

    def __init__(self) -> None:
        self._sentences: dict[str, SentenceFlags] = {}
        # Wholly checked fragments, so that an edit visits the sentences of its own fragment alone.
        self._fragments: dict[Fragment, SentenceFlags] = {}
        self._size_when_pruned = 0

    def missing(self, texts: Sequence[Prose], spare: int = SPARE_SENTENCES) -> list[str]:
        """The distinct sentences of these texts that have yet to be checked, in order.

        Each time the cache has grown by over `spare` entries, it keeps these texts' alone.
        """
        fragments = [fragment for prose in texts for fragment in prose.fragments]
        if self._size() > self._size_when_pruned + spare:
            self._keep(fragments)
        return list(
            dict.fromkeys(
                sentence
                for fragment in fragments
                if fragment not in self._fragments
                for _, sentence in fragment.sentences
                if sentence not in self._sentences
            )
        )

    def remember(self, sentences: Sequence[str], flags: Sequence[SentenceFlags]) -> None:
        self._sentences.update(zip(sentences, flags, strict=True))

    def flags_by_rank(self, prose: Prose) -> dict[int, list[Flag]]:
        """The flags of the sentences that have been checked, at their places in the prose."""
        by_rank: dict[int, list[Flag]] = defaultdict(list)
        for start, fragment in zip(prose.starts, prose.fragments, strict=True):
            if (flags := self._fragments.get(fragment)) is None:
                flags = tuple(self._gather(fragment))
                if all(sentence in self._sentences for _, sentence in fragment.sentences):
                    self._fragments[fragment] = flags
            for rank, flag in flags:
                by_rank[rank].append(flag.moved(start))
        return by_rank

    def _gather(self, fragment: Fragment) -> Iterator[tuple[int, Flag]]:
        for start, sentence in fragment.sentences:
            for rank, flag in self._sentences.get(sentence, ()):
                yield rank, flag.moved(start)

    def _size(self) -> int:
        return max(len(self._sentences), len(self._fragments))

    def _keep(self, fragments: list[Fragment]) -> None:
        sentences = (sentence for fragment in fragments for _, sentence in fragment.sentences)
        self._sentences = {s: self._sentences[s] for s in sentences if s in self._sentences}
        self._fragments = {f: self._fragments[f] for f in fragments if f in self._fragments}
        self._size_when_pruned = self._size()
