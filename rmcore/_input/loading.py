"""Take in a file's bytes, within the limit."""

import os
import re
from contextlib import suppress
from typing import BinaryIO

from rmcore._text import MAX_RESULT_BYTES, RESULT_MARK, is_result

MAX_BYTES = 64 * 2**20
MAX_MODEL_BYTES = 256 * 2**20
_CHUNK = 2**18
# Stim writes an error model's errors first, or after some lines on its detectors.
_MODEL = re.compile(rb"(?m)^\s*(error|detector)[(\[ ]")


def contents(name: str, file: BinaryIO, for_a_result: bool = False) -> bytes:
    """Return an open file's bytes. A file past the limit is refused from its start alone."""
    raw = bytearray(file.read(_CHUNK))
    start = RESULT_MARK.encode() if for_a_result else bytes(raw)
    with suppress(OSError):
        check_size(name, os.fstat(file.fileno()).st_size, start)
    # One read of the whole limit would reserve that much memory, however short the file.
    while more := file.read(_CHUNK):
        raw += more
        if len(raw) > MAX_BYTES:
            check_size(name, len(raw), start, " or more")
    return bytes(raw)


def check_size(name: str, size: int, start: bytes = b"", or_more: str = "") -> None:
    """Refuse a file that is past the limit, which depends on what its `start` shows it to be."""
    limit, what = MAX_BYTES, "a matrix"
    if size > limit and is_result(start[:_CHUNK]):
        limit, what = MAX_RESULT_BYTES, "a result"
    elif size > limit and _MODEL.search(start, 0, _CHUNK):
        limit, what = MAX_MODEL_BYTES, "an error model"
    if size > limit:
        raise ValueError(
            f"{name} has {size:,} bytes{or_more}, over the limit of {limit >> 20} MiB for {what}"
        )
