"""`zhubi serve`."""

import sys

import click


@click.command("serve")
@click.option("--stdio", is_flag=True, expose_value=False, help="Ignored; some editors add it.")
@click.option(
    "--clientProcessId", "client", type=int, metavar="PID", help="Exit when this process ends."
)
def command(client: int | None) -> None:
    """Run the language server on standard input and output."""
    from zhubi.lsp import serve

    sys.exit(serve(client))
