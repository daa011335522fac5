"""Checks a document in short steps. All of this runs on the worker thread."""

import time
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from zhubi.engine import Document, Proofreader
from zhubi.errors import ZhubiError
from zhubi.findings import Finding, Locale, MessageLanguage
from zhubi.lsp.client_settings import Scope
from zhubi.lsp.watching import WatchedConfig, stamps
from zhubi.project.config import Config
from zhubi.project.ignores import drop_ignored
from zhubi.syntaxes import Syntax

# In characters. An edit waits for the running batch, and large batches are faster in all.
_FIRST_BATCH = 300
_BATCH = 800
# A check of fewer characters than this reports once, at its end.
LONG_CHECK = 4000
_REPORT_SECONDS = 0.25
# Each keystroke leaves a sentence behind, which only an undo would bring back.
_SPARE_SENTENCES = 2000


class Order(NamedTuple):
    """What to check, copied from an open document at one moment."""

    text: str
    scope: Scope
    chosen_locale: Locale | None
    shown: list[Finding]
    last_edit: int


class Report(NamedTuple):
    findings: list[Finding]
    locale: Locale | None  # None for a file that is not checked
    language: MessageLanguage
    share_done: float
    syntax: Syntax | None = None  # as the settings have it


class Checker:
    """One document's settings and sentence cache, which no other document can evict."""

    def __init__(self, path: Path | None, syntax: Syntax | None) -> None:
        self._path = path
        self._syntax = syntax
        self._proofreader = Proofreader()
        self._made_from: object = None
        self.watched: WatchedConfig | None = None
        self.problems: tuple[str, ...] = ()

    def steps(self, order: Order) -> Iterator[Report | None]:
        """Each step is one batch. The last gives a report, and so do some of a long check's."""
        config = self._configure(order.scope)
        syntax = (self._path and config.mapped_syntax_of(self._path)) or self._syntax
        if syntax is None or self._is_left_out(config, syntax):
            yield Report([], None, "en", 1.0)
            return
        try:
            yield from self._check(order, config, syntax)
        except ZhubiError as error:
            settings = self._proofreader.settings
            if not settings.domain_model and not settings.term_tables:
                raise
            # A file of the user's own is damaged: say so, and go on with the shipped ones.
            self.problems += (str(error),)
            self._proofreader = Proofreader(replace(settings, domain_model=None, term_tables=()))
            yield from self._check(order, config, syntax)

    def _configure(self, scope: Scope) -> Config:
        if self.watched is None or not self.watched.is_current(scope):
            self.watched = WatchedConfig.load(scope)
            config = self.watched.config
            self.problems = config.problems + config.doubts
            if (source := (config.settings, stamps(config.data_files))) != self._made_from:
                self._proofreader, self._made_from = Proofreader(config.settings), source
        return self.watched.config

    def _is_left_out(self, config: Config, syntax: Syntax) -> bool:
        return syntax != "commit" and self._path is not None and config.excludes(self._path)

    def _check(self, order: Order, config: Config, syntax: Syntax) -> Iterator[Report | None]:
        proofreader = self._proofreader
        document = proofreader.read(order.text, syntax)
        if order.chosen_locale:
            document = replace(document, locale=order.chosen_locale)
        language = proofreader.settings.language
        language = document.locale if language == "auto" else language

        def report(share_done: float, standing: list[Finding], survey: bool = True) -> Report:
            found = proofreader.findings(document, survey=survey)
            findings = sorted(found + standing, key=lambda f: f.start)
            findings = drop_ignored(config, self._path, order.text, findings)
            return Report(findings, document.locale, language, share_done, syntax)

        pending = proofreader.unchecked(document, _SPARE_SENTENCES)
        total = left = sum(map(len, pending))
        is_long = total > LONG_CHECK
        # Until its sentence is checked again a squiggle stays, unless its word is now accepted.
        # Punctuation waits for no sentence.
        shown = [
            (_sentence_at(document, finding.start), finding)
            for finding in (order.shown if is_long else ())
            if finding.is_word and finding.word not in proofreader.settings.words
        ]
        if is_long:
            edited, suspects = _sentence_at(document, order.last_edit), dict(shown)
            pending.sort(key=lambda sentence: (sentence != edited, sentence not in suspects))
        waiting, due = set(pending), 0.0
        for batch in _batches(pending):
            proofreader.remember(document.locale, batch, proofreader.flag(batch, document.locale))
            waiting.difference_update(batch)
            left -= sum(map(len, batch))
            if not left:
                break
            if not is_long or (started := time.monotonic()) < due:
                yield None
                continue
            standing = [finding for sentence, finding in shown if sentence in waiting]
            # Nor does a book's first squiggle wait for the punctuation of all of it.
            partial = report(1 - left / total, standing, survey=bool(due or order.shown))
            # Reporting takes a tenth of the time at most, but the first squiggle does not wait.
            cost = time.monotonic() - started
            due = started + max(10 * cost, _REPORT_SECONDS if partial.findings else 0)
            yield partial
        yield report(1.0, [])


def _batches(sentences: list[str]) -> Iterator[list[str]]:
    batch, room = [], _FIRST_BATCH
    for sentence in sentences:
        batch.append(sentence)
        room -= len(sentence)
        if room <= 0:
            yield batch
            batch, room = [], _BATCH
    if batch:
        yield batch


def _sentence_at(document: Document, source_offset: int) -> str:
    """The sentence at a place in the source, or the last one before it."""
    offset = document.prose.offset_near(source_offset)
    index = max(bisect_right(document.sentences, offset, key=lambda entry: entry[0]) - 1, 0)
    return document.sentences[index][1]
