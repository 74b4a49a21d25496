"""Find the compiled kernel: a module built from `c/`, or in the browser its WebAssembly."""

import os
import sys
from collections.abc import Callable
from functools import cache
from importlib import import_module
from typing import Any, NamedTuple

from rmcore._fields.vectors import Space
from rmcore._kernel.digest import source_digest

_LARGEST_FIELD = 256
_HOW_TO_BUILD = (
    "with a C compiler and Python's headers, run "
    "`pip install --force-reinstall --no-cache-dir --no-binary rmcore rmcore`"
)


class Kernel(NamedTuple):
    """The implementation of the inner loops that is in use."""

    name: str
    run: Callable[[bytes, bytearray], bytes] | None = None
    """Answers a request, with memory that lasts between calls. Plain Python has none."""
    remedy: str = ""
    """How to get the compiled kernel, if this is not it."""


@cache
def kernel() -> Kernel:
    """Return the kernel in use. It is looked for once."""
    if os.environ.get("RMCORE_KERNEL", "").lower() == "off":
        return Kernel("plain Python, since RMCORE_KERNEL=off", remedy="unset RMCORE_KERNEL")
    return _in_the_browser() if sys.platform == "emscripten" else _native()


def is_in_use() -> bool:
    """Say whether the inner loops are compiled."""
    return kernel().run is not None


def takes(space: Space) -> bool:
    """Say whether the compiled kernel is in use, and has the arithmetic of this field."""
    return space.field.q <= _LARGEST_FIELD and is_in_use()


def _native() -> Kernel:
    try:
        module = import_module("rmcore._kernel._native")
    except ModuleNotFoundError:
        return Kernel("plain Python, since the C kernel was not built", remedy=_HOW_TO_BUILD)
    except ImportError as error:
        name = f"plain Python, since the C kernel does not load ({error})"
        return Kernel(name, remedy=_HOW_TO_BUILD)
    if source_digest() != module.SOURCE_DIGEST:
        return Kernel("plain Python, since the C kernel is out of date", remedy=_HOW_TO_BUILD)
    return Kernel(
        "C, with AVX2" if module.HAS_AVX2 else "C",
        lambda request, memory: module.run(request, memory, module.HAS_AVX2),
    )


def _in_the_browser() -> Kernel:
    """The site's worker registers this JavaScript module."""
    try:
        host: Any = import_module("rmcore_wasm")
    except ImportError:
        return Kernel("plain Python")
    if not host.load():
        return Kernel("plain Python, since the WebAssembly did not load")

    def run(request: bytes, memory: bytearray) -> bytes:
        if (reply := host.run(request, memory)) is False:
            raise MemoryError
        return bytes(reply.to_bytes())

    return Kernel("WebAssembly", run)


@cache
def suggest_compiling() -> None:
    """Say, once in a process, how to get the compiled kernel if it is not in use."""
    if remedy := kernel().remedy:
        import logging

        logging.getLogger("rmcore").warning(
            "rmcore: this search runs in %s. Most are many times as fast in C: %s.",
            kernel().name,
            remedy,
        )
