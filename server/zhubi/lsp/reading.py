"""Reads the client's messages without blocking the protocol's thread."""

import asyncio
from concurrent.futures import Executor
from io import BufferedIOBase

_CHUNK_BYTES = 1 << 16


class Input:
    """A reader for pygls, whose own changes threads three times for each message."""

    def __init__(self, source: BufferedIOBase, executor: Executor) -> None:
        self._source = source
        self._executor = executor
        self._buffer = bytearray()

    async def readline(self) -> bytes:
        while (end := self._buffer.find(b"\n")) < 0 and await self._fill():
            pass
        return self._take(end + 1 or len(self._buffer))

    async def readexactly(self, n: int) -> bytes:
        # A request that was read ahead must start before the next message changes its document.
        await asyncio.sleep(0)
        while len(self._buffer) < n and await self._fill():
            pass
        return self._take(n)

    async def _fill(self) -> bool:
        """Wait for more input. False at its end."""
        loop = asyncio.get_running_loop()
        chunk = await loop.run_in_executor(self._executor, self._source.read1, _CHUNK_BYTES)
        self._buffer += chunk
        return bool(chunk)

    def _take(self, size: int) -> bytes:
        taken = bytes(self._buffer[:size])
        del self._buffer[:size]
        return taken
