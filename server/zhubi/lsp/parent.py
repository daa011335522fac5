"""Ends the server with its editor, whose death need not close the server's input."""

import os
import threading
import time
from contextlib import suppress

import psutil

_POLL_SECONDS = 1.0


def exit_with(process_id: int | None) -> None:
    """A process that cannot be seen is not followed: the server may be in a container."""
    if process_id:
        with suppress(psutil.Error, ValueError, OverflowError):
            threading.Thread(target=_follow, args=[psutil.Process(process_id)], daemon=True).start()


def _follow(process: psutil.Process) -> None:
    while _is_alive(process):
        time.sleep(_POLL_SECONDS)
    # An orderly exit would wait for the thread that is reading the input.
    os._exit(1)


def _is_alive(process: psutil.Process) -> bool:
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False
    except psutil.AccessDenied:
        return True
