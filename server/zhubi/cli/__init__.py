"""The `zhubi` command."""

import os
import sys
from collections.abc import Sequence

from zhubi import __version__


def main(arguments: Sequence[str] | None = None) -> None:
    if list(sys.argv[1:] if arguments is None else arguments) == ["--version"]:
        # Importing the option parser would take longer than all the rest.
        print(f"zhubi {__version__}")
        sys.exit(0)
    # Work is shared among processes; a thread pool in each would only fight for their cores.
    for variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS"):
        os.environ.setdefault(variable, "1")
    try:
        from zhubi.cli.app import app
        from zhubi.cli.terminal import prepare_streams

        prepare_streams()
        app.main(arguments, prog_name="zhubi")
    except KeyboardInterrupt:
        sys.exit(130)
