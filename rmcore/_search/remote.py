"""Run a piece of a search on another machine, but only if its rmcore has the same source.

A call travels as bytes for `pickle.loads`. A worker that lacks rmcore can then still receive it,
and answers with an error, where a Dask worker would otherwise exit.
"""

import os
import pickle
from collections.abc import Callable, Hashable
from functools import cache, lru_cache
from hashlib import sha256
from pathlib import Path
from typing import Any

MISMATCH = "every worker needs the same rmcore as this machine, from the same clone or wheel"
_MOST_KEPT = 2  # a code and its dual take turns


@cache
def source_digest() -> str:
    """Return a digest of the package's Python files, whatever their line endings."""
    root, digest = Path(__file__).parents[1], sha256()
    for name in sorted(path.relative_to(root).as_posix() for path in root.rglob("*.py")):
        digest.update(name.encode() + b"\0" + (root / name).read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()


def call_if_same_source(digest: str, call: bytes) -> Any:
    if digest != source_digest():
        raise ImportError("its rmcore has other source")
    function, arguments = pickle.loads(call)
    return function(*arguments)


class _Call:
    """Unpickling this makes the call."""

    def __init__(self, call: bytes) -> None:
        self._call = call

    def __reduce__(self) -> tuple[Any, ...]:
        return call_if_same_source, (source_digest(), self._call)


def guarded(
    function: Callable[..., object], *arguments: object
) -> tuple[Callable[..., Any], bytes]:
    """Return a function and its argument, for `submit`. A wrong worker raises `ImportError`."""
    return pickle.loads, pickle.dumps(_Call(pickle.dumps((function, arguments))))


class Delivery:
    """Sends something large once to each worker. After that, a label stands for it."""

    def __init__(self, contents: object, workers: int) -> None:
        self._label, self._contents = os.urandom(16), contents
        self.copies_due = workers
        """Which worker gets a call is not known, so one that lacks the contents must say so."""

    def next_parcel(self) -> tuple[bytes, object]:
        """Return the arguments for `opened`."""
        if not self.copies_due:
            return self._label, None
        self.copies_due -= 1
        return self._label, self._contents


@lru_cache(maxsize=_MOST_KEPT)
def delivery_of(contents: Hashable, workers: int) -> Delivery:
    """Return the one delivery of these contents, which several stages may need."""
    return Delivery(contents, workers)


@lru_cache(maxsize=_MOST_KEPT)
def _place_for(label: bytes) -> list[object]:
    return []


def opened(label: bytes, contents: object) -> object:
    """On a worker, return the contents of a parcel, or None if it has only an unknown label."""
    place = _place_for(label)
    if not place and contents is not None:
        place.append(contents)
    return place[0] if place else None
