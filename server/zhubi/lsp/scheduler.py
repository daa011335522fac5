"""Decides what the one worker thread does next, and drops work that an edit has outdated."""

import asyncio
import time
import traceback
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import TypeVar

from lsprotocol import types

from zhubi.errors import ZhubiError
from zhubi.lsp.checking import Checker, Order, Report
from zhubi.lsp.client_settings import ClientSettings
from zhubi.lsp.documents import OpenDocument
from zhubi.lsp.protocol import Connection, later
from zhubi.lsp.warming import warm_up
from zhubi.lsp.watching import POLL_SECONDS
from zhubi.translation import tr

T = TypeVar("T")


@dataclass
class _Job:
    """A check that is wanted, or under way."""

    not_before: float
    steps: Iterator[Report | None] | None = None
    last_turn: float = 0.0


class Scheduler:
    def __init__(
        self, connection: Connection, deliver: Callable[[OpenDocument, Report], None]
    ) -> None:
        self.settings = ClientSettings(connection, self.notice_changes)
        self._connection = connection
        self._deliver = deliver
        self._worker = ThreadPoolExecutor(1, "checker")
        self._checkers: dict[OpenDocument, Checker] = {}
        self._jobs: dict[OpenDocument, _Job] = {}
        self._failures: dict[OpenDocument, str] = {}
        self._shown_problems: set[str] = set()
        self._wake = asyncio.Event()
        self._tasks: list[asyncio.Task[None]] = []

    def start(self) -> None:
        self._worker.submit(warm_up)
        self._tasks = [asyncio.create_task(self._work()), asyncio.create_task(self._watch())]

    def stop(self) -> None:
        """Wait for the running step: a model must not be torn down in use."""
        self._worker.shutdown(cancel_futures=True)

    def check(self, document: OpenDocument, delay: float = 0.0) -> None:
        """Check a document afresh, in place of any check of it that is under way."""
        if document not in self._checkers:
            self._checkers[document] = Checker(document.path, document.syntax)
        document.settled.clear()
        document.reported.clear()
        self._jobs[document] = _Job(time.monotonic() + delay)
        self._wake.set()

    def hurry(self, document: OpenDocument) -> None:
        """Someone is waiting for this document's findings, so skip the debounce."""
        if job := self._jobs.get(document):
            job.not_before = 0.0
            self._wake.set()

    def forget(self, document: OpenDocument) -> None:
        for table in (self._checkers, self._jobs, self._failures):
            table.pop(document, None)

    def notice_changes(self, _params: object = None) -> None:
        """Check again wherever settings, dictionaries or ignored findings have changed."""
        for document, checker in self._checkers.items():
            watched = checker.watched
            if watched and not watched.is_current(self.settings.scope(document.path)):
                self.check(document)
        self._wake.set()

    async def compute(self, work: Callable[[], T]) -> T:
        """Run `work` on the worker thread, between two steps of a check."""
        return await asyncio.wrap_future(self._worker.submit(work))

    async def _watch(self) -> None:
        while True:
            await asyncio.sleep(POLL_SECONDS)
            self.notice_changes()

    async def _work(self) -> None:
        while True:
            self._wake.clear()
            now = time.monotonic()
            jobs = [
                (d, job) for d, job in self._jobs.items() if not self.settings.is_awaited(d.path)
            ]
            if ready := [(d, job) for d, job in jobs if job.not_before <= now]:
                # A new job goes first; long ones take turns.
                await self._step(*min(ready, key=lambda entry: entry[1].last_turn))
                continue
            waits = [job.not_before - now for _, job in jobs]
            alarm = later(min(waits), self._wake.set) if waits else None
            await self._wake.wait()
            if alarm:
                alarm.cancel()

    async def _step(self, document: OpenDocument, job: _Job) -> None:
        if job.steps is None:
            order = Order(
                document.snapshot.text,
                self.settings.scope(document.path),
                document.chosen_locale,
                document.findings,
                document.last_edit,
            )
            job.steps = self._checkers[document].steps(order)
        failure = None
        try:
            report = await self.compute(job.steps.__next__)
        except asyncio.CancelledError:
            raise
        # One document's failure must not stop the others, and a Rust panic is no `Exception`.
        except BaseException as error:
            failure = self._explain(error, document)
            report = Report([], None, document.language, 1.0)
        job.last_turn = time.monotonic()
        if self._jobs.get(document) is not job or report is None:
            return
        if report.share_done == 1:
            del self._jobs[document]
            self._failures[document] = failure or ""
        self._show_new_problems()
        self._deliver(document, report)

    def _explain(self, error: BaseException, document: OpenDocument) -> str:
        if isinstance(error, ZhubiError):
            return str(error)
        details = "".join(traceback.format_exception(error))
        self._connection.window_log_message(
            types.LogMessageParams(types.MessageType.Error, details)
        )
        return tr(
            "{path}: could not be checked; the log has the details",
            path=document.path or document.uri,
        )

    def _show_new_problems(self) -> None:
        """A problem is shown once, and again only if it went away in between."""
        problems = {
            problem: types.MessageType.Warning
            for checker in self._checkers.values()
            for problem in checker.problems
        }
        problems |= {text: types.MessageType.Error for text in self._failures.values() if text}
        for text, kind in problems.items():
            if text not in self._shown_problems:
                self._connection.show(text, kind)
        self._shown_problems = set(problems)
