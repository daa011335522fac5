"""A bare LSP client over stdio, for the server's benchmark and its end-to-end tests."""

import json
import subprocess
import sys
import threading
from collections.abc import Callable, Mapping, Sequence
from itertools import count
from typing import Any

Json = Any

PACKAGE = (sys.executable, "-m", "zhubi")

# Only a hung server takes this long, however busy the machine.
_TIMEOUT_SECONDS = 120


class RequestError(Exception):
    def __init__(self, error: Json) -> None:
        super().__init__(error["message"])
        self.code = error["code"]


class LspClient:
    """Starts `zhubi serve`. Requests from the server are answered only if `answers` says how."""

    def __init__(
        self,
        environment: Mapping[str, str] | None = None,
        *options: str,
        program: Sequence[str] = PACKAGE,
    ) -> None:
        self.process = subprocess.Popen(
            [*program, "serve", *options],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=environment,
        )
        self.answers: dict[str, Callable[[Json], Json]] = {}
        self.received: list[Json] = []
        self._ids = count(1)
        self._news = threading.Condition()
        self._writing = threading.Lock()
        self._has_ended = False
        self._reader = threading.Thread(target=self._read, daemon=True)
        self._reader.start()

    def initialize(self, capabilities: Json = None, **params: Json) -> Json:
        basics = {"processId": None, "rootUri": None, "capabilities": capabilities or {}}
        result = self.request("initialize", basics | params)
        self.notify("initialized", {})
        return result["capabilities"]

    def notify(self, method: str, params: Json = None) -> None:
        self._send({"method": method, "params": params})

    def request(self, method: str, params: Json = None) -> Json:
        number, since = next(self._ids), len(self.received)
        self._send({"id": number, "method": method, "params": params})
        reply = self.wait(lambda m: m.get("id") == number and "method" not in m, since)
        if "error" in reply:
            raise RequestError(reply["error"])
        return reply["result"]

    def wait(self, wanted: Callable[[Json], object], since: int = 0) -> Json:
        """The first message, from number `since` on, that is wanted."""
        with self._news:
            while True:
                for message in self.received[since:]:
                    if wanted(message):
                        return message
                since = len(self.received)
                if self._has_ended or not self._news.wait(_TIMEOUT_SECONDS):
                    raise TimeoutError(f"the last messages were {self.received[-3:]}")

    def expect(
        self, method: str, wanted: Callable[[Json], object] = lambda _: True, since: int = 0
    ) -> Json:
        """The parameters of the first such message that is wanted."""
        message = self.wait(lambda m: m.get("method") == method and wanted(m.get("params")), since)
        return message.get("params")

    def all_of(self, method: str) -> list[Json]:
        return [m.get("params") for m in self.received if m.get("method") == method]

    def close(self) -> int:
        """Hang up, and return the server's exit status."""
        assert self.process.stdin
        assert self.process.stdout
        with self._writing:
            self.process.stdin.close()
        try:
            return self.process.wait(_TIMEOUT_SECONDS)
        finally:
            self.process.kill()
            self._reader.join()
            self.process.stdout.close()

    def _send(self, message: Json) -> None:
        assert self.process.stdin
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        with self._writing:
            if not self.process.stdin.closed:
                self.process.stdin.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
                self.process.stdin.flush()

    def _read(self) -> None:
        assert self.process.stdout
        length = 0
        for header in self.process.stdout:
            if header.startswith(b"Content-Length:"):
                length = int(header.partition(b":")[2])
            elif not header.strip():
                self._take(json.loads(self.process.stdout.read(length)))
        with self._news:
            self._has_ended = True
            self._news.notify_all()

    def _take(self, message: Json) -> None:
        if "id" in message and (answer := self.answers.get(message.get("method"))):
            self._send({"id": message["id"], "result": answer(message.get("params"))})
        with self._news:
            self.received.append(message)
            self._news.notify_all()
