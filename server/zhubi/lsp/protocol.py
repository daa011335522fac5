"""pygls, adjusted: it keeps no copy of the text, and every request gets an answer."""

import asyncio
import json
import logging
from collections.abc import Callable, Generator
from concurrent.futures import Future
from contextlib import suppress
from io import BufferedIOBase
from threading import Event
from typing import Any, BinaryIO, TypeVar

from cattrs import BaseValidationError, Converter, transform_error
from lsprotocol import types
from pygls.exceptions import JsonRpcException, JsonRpcInvalidParams
from pygls.io_ import StdoutWriter, run_async
from pygls.lsp.server import LanguageServer
from pygls.protocol import LanguageServerProtocol, lsp_method
from pygls.protocol.json_rpc import RPCMessage

from zhubi import __version__
from zhubi.lsp.converter import tolerant_converter
from zhubi.lsp.reading import Input

T = TypeVar("T")

# pygls's own handlers for these corrupt the text after U+2028, and keep an entry for each call.
_OWN_HANDLING = (
    types.TEXT_DOCUMENT_DID_OPEN,
    types.TEXT_DOCUMENT_DID_CHANGE,
    types.TEXT_DOCUMENT_DID_CLOSE,
    types.WORKSPACE_EXECUTE_COMMAND,
)


class StrictProtocol(LanguageServerProtocol):
    # Completes the server's capabilities once the client's are known.
    describe: Callable[[types.ServerCapabilities], None]

    def __init__(self, server: LanguageServer, converter: Converter) -> None:
        super().__init__(server, converter)
        self.converter = converter
        self.is_initialized = self.has_shut_down = False

    @lsp_method(types.INITIALIZE)
    def lsp_initialize(
        self, params: types.InitializeParams
    ) -> Generator[Any, Any, types.InitializeResult]:
        result = yield from super().lsp_initialize(params)
        self.describe(result.capabilities)
        self.is_initialized = True
        return result

    @lsp_method(types.SHUTDOWN)
    def lsp_shutdown(self, *args: object) -> Generator[Any, Any, None]:
        yield from super().lsp_shutdown(*args)
        self.has_shut_down = True

    def notify_json(self, method: str, params: dict[str, Any]) -> None:
        self._write(method=method, params=params)

    def parse(self, data: dict[str, Any], kind: type[T]) -> T:
        try:
            return self.converter.structure(data, kind)
        except BaseValidationError as error:
            raise JsonRpcInvalidParams("; ".join(transform_error(error))) from error

    def structure_message(self, data: dict[str, Any]) -> Any:
        try:
            return super().structure_message(data)
        except JsonRpcException:
            if "id" in data and "method" in data:
                self._refuse(data["id"], types.ErrorCodes.InvalidParams, "Malformed parameters")
            raise

    def handle_message(self, message: RPCMessage) -> None:
        method = getattr(message, "method", None)
        if self.has_shut_down and method not in (None, types.EXIT):
            refusal = types.ErrorCodes.InvalidRequest, "The server has shut down"
        elif not self.is_initialized and method not in (types.INITIALIZE, types.EXIT):
            refusal = types.ErrorCodes.ServerNotInitialized, "The server is not initialized"
        else:
            super().handle_message(message)
            return
        if (request := getattr(message, "id", None)) is not None:
            self._refuse(request, *refusal)

    def _refuse(self, request: int | str, code: int, reason: str) -> None:
        self._write(id=request, error={"code": code, "message": reason})

    def _write(self, **fields: object) -> None:
        """Send plain JSON, which pygls would convert entry by entry."""
        assert self.writer
        body = json.dumps({"jsonrpc": self.VERSION, **fields}).encode()
        self.writer.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))


class Connection(LanguageServer):
    """The server's end of the protocol. It never depends on an answer from the client."""

    protocol: StrictProtocol

    def __init__(self) -> None:
        super().__init__(
            "zhubi", __version__, protocol_cls=StrictProtocol, converter_factory=tolerant_converter
        )
        for method in _OWN_HANDLING:
            del self.protocol.fm.builtin_features[method]
        # pygls logs whole messages, and with them the manuscript.
        logging.getLogger("pygls").setLevel(logging.CRITICAL)
        self._questions: dict[object, Future[Any]] = {}

    def serve(self, source: BufferedIOBase, sink: BinaryIO) -> None:
        """Handle messages until the client exits or goes away."""
        self.protocol.set_writer(StdoutWriter(sink))
        with self.thread_pool as pool, suppress(BrokenPipeError, KeyboardInterrupt, SystemExit):
            reader = Input(source, pool)
            asyncio.run(run_async(Event(), reader, self.protocol, None, self.report_server_error))

    def supports(self, capability: str) -> bool:
        """Whether the client has a capability, named as in `workspace.configuration`."""
        value: object = self.client_capabilities
        for name in capability.split("."):
            value = value.get(name) if isinstance(value, dict) else getattr(value, name, None)
        return bool(value)

    @property
    def takes_code_actions(self) -> bool:
        """Otherwise the answer to `textDocument/codeAction` must be commands."""
        return self.supports("text_document.code_action.code_action_literal_support")

    @property
    def applies_edits(self) -> bool:
        return self.supports("workspace.apply_edit")

    def ask(
        self,
        method: str,
        params: object = None,
        then: Callable[[Any], None] | None = None,
        topic: object = None,
    ) -> Future[Any]:
        """Send a request, and call `then` if a result ever comes.

        It replaces an unanswered one with the same method and topic, so that none pile up.
        """
        key = method, topic
        if earlier := self._questions.get(key):
            earlier.cancel()

        def answered(question: Future[Any]) -> None:
            del self._questions[key]
            if then and not question.cancelled() and not question.exception():
                then(question.result())

        question = self._questions[key] = self.protocol.send_request(method, params)
        question.add_done_callback(answered)
        return question

    def show(self, text: str, kind: types.MessageType = types.MessageType.Warning) -> None:
        self.window_show_message(types.ShowMessageParams(kind, f"Zhubi: {text}"))

    def report_server_error(self, error: Exception, source: object) -> None:
        """A fault in one message is worth a line in the log, not a pop-up."""
        self.window_log_message(types.LogMessageParams(types.MessageType.Error, str(error)))


def later(seconds: float, action: Callable[[], object]) -> asyncio.TimerHandle:
    return asyncio.get_running_loop().call_later(seconds, action)
