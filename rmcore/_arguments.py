"""How a message names an argument: as Python does, or as the front end in use spells it.

A message asks `named` when it is made. Nothing rewrites it later, so text that a person typed, such
as a file name, is never taken for an argument.
"""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar

Spelling = Mapping[str, str]
"""For each argument, its name in a message. A value goes where the braces are."""

_PYTHON: Spelling = {
    "allow_global": "allow_global=True",
    "assume": "assume='{}'",
    "bounds": "bounds()",
    "checks": "--h1 or --h2",
    "distance": "rmcore distance",
    "field": "-q {}",
    "fingerprint": "fingerprint argument",
    "force": "force=True",
    "gauge": "gauge=True",
    "gauge class": "StabilizerCode with gauge=True",
    "generators": "--c1 or --c2",
    "lift": "lift={}",
    "modulus": "the modulus argument",
    "output": "output={}",
    "row": "m",
    "without Stim": "Stim is not installed here. Install rmcore[stim], or give",
    "save": "rmcore.save",
    **{
        matrix: f"--{matrix}"
        for matrix in ["c1", "c2", "h1", "h2", "hx", "hz", "logicals", "stabilizers", "dem"]
    },
}
_spelling: ContextVar[Spelling] = ContextVar("spelling", default=_PYTHON)


def named(argument: str, value: object = None) -> str:
    """Return an argument, perhaps with a value, as the reader of the message would give it."""
    spelling = _spelling.get().get(argument, argument)
    if value is None:
        return argument if "{}" in spelling else spelling
    return spelling.replace("{}", str(value))


@contextmanager
def spelled_as(spelling: Spelling) -> Iterator[None]:
    """Spell these arguments in a front end's own way, inside a block."""
    token = _spelling.set({**_spelling.get(), **spelling})
    try:
        yield
    finally:
        _spelling.reset(token)
