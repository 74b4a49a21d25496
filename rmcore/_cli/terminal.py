"""Writing to the terminal."""

import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from time import monotonic
from typing import TextIO


def say(lines: Iterable[str], stream: TextIO | None = None) -> None:
    """Print lines. File names may hold control characters, which must not reach a terminal."""
    for line in lines:
        safe = (c if c.isprintable() or c == "\n" else ascii(c)[1:-1] for c in line)
        write("".join(safe) + "\n", stream)


def write(text: str, stream: TextIO | None = None) -> None:
    stream = stream or sys.stdout
    try:
        stream.write(text)
    except UnicodeEncodeError:
        encoding, plain = stream.encoding, text.replace("ℓ", "l").replace("–", "..")
        stream.write(plain.encode(encoding, "replace").decode(encoding))


@contextmanager
def blocking_streams() -> Iterator[None]:
    """Python's text streams drop what a non-blocking pipe does not take at once."""
    with ExitStack() as restore:
        for stream in (sys.stdin, sys.stdout, sys.stderr):
            with suppress(OSError, ValueError, AttributeError):
                if not os.get_blocking(stream.fileno()):
                    os.set_blocking(stream.fileno(), True)
                    restore.callback(os.set_blocking, stream.fileno(), False)
        yield


class StatusLine:
    """Progress on one line of standard error, if that is a terminal."""

    def __init__(self) -> None:
        self._due = monotonic() + 0.1 if sys.stderr.isatty() else None
        self._width = 0

    def __call__(self, line: str) -> None:
        if self._due is not None and monotonic() >= self._due:
            from shutil import get_terminal_size

            self._due = monotonic() + 0.1
            self._show(line[-(get_terminal_size().columns - 1) :])

    def _show(self, line: str) -> None:
        write(f"\r{line.ljust(self._width)}\r", sys.stderr)
        sys.stderr.flush()
        self._width = len(line)

    def clear(self) -> None:
        if self._width:
            self._show("")


@contextmanager
def status_line() -> Iterator[StatusLine]:
    line = StatusLine()
    try:
        yield line
    finally:
        line.clear()
