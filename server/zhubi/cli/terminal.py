"""Prints any text on any terminal, and never lets that text command the terminal."""

import io
import json
import os
import re
import sys
from collections.abc import Iterable

import click

# Controls, line separators, and the marks that reorder the text around them.
_UNSAFE = re.compile("[\0-\x08\n-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]")


def prepare_streams() -> None:
    """Write UTF-8, except to a terminal whose own encoding holds Chinese."""
    for name in ("stdin", "stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:  # closed by the caller
            mode = "r" if name == "stdin" else "w"
            setattr(sys, name, open(os.devnull, mode, encoding="utf-8"))  # noqa: PTH123, SIM115
        elif isinstance(stream, io.TextIOWrapper):
            native = stream.isatty() and "朱".encode(stream.encoding, "ignore")
            stream.reconfigure(
                encoding=stream.encoding if native else "utf-8",
                errors="backslashreplace",
                newline=None if name == "stdin" or stream.isatty() else "\n",
            )


def from_system(text: str) -> str:
    """An argument or file name, read as UTF-8 where the locale could not read it."""
    return text.encode(errors="surrogateescape").decode(errors="backslashreplace")


def visible(text: str) -> str:
    """`text` on one line, with its control characters spelt out."""
    return _UNSAFE.sub(lambda match: match[0].encode("unicode_escape").decode(), text)


def to_json(value: object, indent: int | None = None) -> str:
    """JSON that keeps Chinese readable and is safe to print."""
    text = json.dumps(value, ensure_ascii=False, indent=indent)
    return _UNSAFE.sub(lambda m: m[0] if m[0] == "\n" else f"\\u{ord(m[0]):04x}", text)


def say(lines: Iterable[str], *, aside: bool = False, machine: bool = False) -> None:
    """Print lines, on standard error if `aside`. What a `machine` reads is always UTF-8."""
    stream = sys.stderr if aside else sys.stdout
    if machine and isinstance(stream, io.TextIOWrapper):
        stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    color = None
    if os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb":
        color = False
    elif os.environ.get("FORCE_COLOR"):
        color = True
    for line in lines:
        click.echo(line, file=stream, color=color)


def say_bytes(data: bytes) -> None:
    sys.stdout.flush()
    # An unbuffered stream may take only a part, and says so by nothing but its count.
    rest = memoryview(data)
    while rest:
        rest = rest[sys.stdout.buffer.write(rest) :]
    sys.stdout.buffer.flush()


def complain(message: str) -> None:
    say(
        [f"{click.style('zhubi:', fg='red', bold=True)} {visible(from_system(message))}"],
        aside=True,
    )
