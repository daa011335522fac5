"""Shares batches of sentences between this process and others."""

import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from queue import SimpleQueue
from typing import NamedTuple

from zhubi.cache import SentenceFlags
from zhubi.engine import Proofreader
from zhubi.findings import Locale
from zhubi.settings import Settings

_WARM_UP = "他们今天下午已经把所有的问题都讨论完了。"


class Batch(NamedTuple):
    settings: Settings
    locale: Locale
    sentences: list[str]


Done = tuple[Batch, list[SentenceFlags]]


class Workers:
    """This process and its helpers.

    A helper that fails in any way is dropped, and its batch is done here, where the same
    failure, if it was not the helper's alone, is raised once.
    """

    def __init__(self) -> None:
        self._processes: list[BaseProcess] = []
        self._connections: list[Connection] = []

    def hire(self, count: int, settings: Settings) -> None:
        """Have `count` helpers. They load the models while this process parses."""
        # A fork starts with the imports done, but only on Linux is it safe.
        if sys.platform == "linux":
            context = multiprocessing.get_context("fork")
        else:
            context = multiprocessing.get_context("spawn")
        # Helpers inherit this, so Ctrl-C reaches only the process that then ends them.
        handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
        try:
            while len(self._processes) < count:
                ours, theirs = context.Pipe()
                process = context.Process(target=_help, args=(theirs, ours, settings), daemon=True)
                process.start()
                theirs.close()
                self._processes.append(process)
                self._connections.append(ours)
        except OSError:
            pass  # no more processes are allowed; those there are will do
        finally:
            signal.signal(signal.SIGINT, handler)

    def run(
        self, batches: Sequence[Batch], proofreader: Callable[[Settings], Proofreader]
    ) -> Iterator[Done]:
        """Each batch with its flags, in the order in which they are finished."""
        waiting = deque(batches)
        answers: SimpleQueue[tuple[Batch, list[SentenceFlags] | None]] = SimpleQueue()
        if len(batches) > 1 and self._connections:
            # A helper is idle for as long as its feeder waits for the interpreter.
            sys.setswitchinterval(0.0005)
            for connection in self._connections:
                arguments = connection, waiting, answers
                threading.Thread(target=self._feed, args=arguments, daemon=True).start()
        for _ in batches:
            mine = _take(waiting) if answers.empty() else None
            batch, flags = (mine, None) if mine else answers.get()
            if flags is None:
                flags = proofreader(batch.settings).flag(batch.sentences, batch.locale)
            yield batch, flags

    def dismiss(self) -> None:
        for process in self._processes:
            process.kill()
        for process in self._processes:
            process.join()

    @staticmethod
    def _feed(
        connection: Connection,
        waiting: deque[Batch],
        answers: SimpleQueue[tuple[Batch, list[SentenceFlags] | None]],
    ) -> None:
        told = None
        while batch := _take(waiting):
            try:
                # A large dictionary is sent once, not with every batch.
                news = None if batch.settings is told else batch.settings
                connection.send((news, batch.locale, batch.sentences))
                told = batch.settings
                answers.put((batch, connection.recv()))
            except Exception:
                answers.put((batch, None))
                return


def _take(waiting: deque[Batch]) -> Batch | None:
    try:
        return waiting.popleft()
    except IndexError:
        return None


def _help(connection: Connection, parents_end: Connection, settings: Settings) -> None:
    # With the other end closed here, the death of the parent ends this loop.
    parents_end.close()
    proofreader = cache(Proofreader)
    with suppress(Exception):
        locale = "zh-CN" if settings.locale == "auto" else settings.locale
        proofreader(settings).flag([_WARM_UP], locale)
        while True:
            news, locale, sentences = connection.recv()
            settings = news or settings
            connection.send(proofreader(settings).flag(sentences, locale))
    os._exit(0)
