"""The language server."""

import gc
import os
import sys

# While a check runs, the protocol's threads wait this long for each turn at the interpreter.
_SWITCH_SECONDS = 0.0005
# An edit makes thousands of objects that its end frees anyway.
_OBJECTS_BETWEEN_COLLECTIONS = 20_000


def serve(client_process: int | None = None) -> int:
    """Run the server on standard input and output, and return the exit status."""
    from zhubi.lsp.parent import exit_with

    exit_with(client_process)
    gc.disable()  # importing makes many objects and no garbage
    from zhubi.lsp.warming import start_loading

    start_loading()
    from zhubi.lsp.wiring import build_server

    server = build_server()
    gc.freeze()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    gc.enable()
    sys.setswitchinterval(_SWITCH_SECONDS)

    # Whatever a library prints must not get into the protocol's stream.
    output = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    return server.run(os.fdopen(sys.stdin.fileno(), "rb", closefd=False), output)
