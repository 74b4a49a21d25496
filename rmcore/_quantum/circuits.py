"""Circuits, through Stim where it is installed."""

import json
import re
import sys
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from itertools import accumulate
from typing import Any

from rmcore._arguments import named
from rmcore._monitor import check_time, now, set_up_until
from rmcore._quantum import stim_calls
from rmcore._quantum.dem import MAX_ERRORS, MAX_TARGETS, Error, parse_errors, tags_by_line
from rmcore._quantum.faults import Cause, plain_noise

MAX_DEPTH, MAX_QUBITS = 64, 2**20
# While targets times checks is less, Stim needs too little time and memory to be watched.
_SMALL = 2**22
_SECONDS_BETWEEN_LOOKS, _SECONDS_FOR_CAUSES = 0.02, 3.0
CONVERSION = "stim analyze_errors --approximate_disjoint_errors --in circuit.stim --out model.dem"


class StimCircuit:
    """A circuit that is within the limits, from its text or from Stim's object."""

    def __init__(self, circuit: Any) -> None:
        self._circuit = circuit = _parsed(circuit) if isinstance(circuit, str) else circuit
        targets, checks = _unrolled_targets(circuit), circuit.num_detectors
        checks += circuit.num_observables
        for count, limit, what in (
            (targets, MAX_TARGETS, "targets of gates"),
            (checks, MAX_ERRORS, "detectors and observables"),
            (circuit.num_qubits, MAX_QUBITS, "qubits"),
        ):
            if count > limit:
                raise ValueError(
                    f"unrolled, the circuit has {count:,} {what}, and the limit is {limit:,}"
                )
        self._is_small = targets * checks <= _SMALL
        self._causes: dict[str, dict[str, object] | None] = {}
        self.channels: list[Cause] = []
        """Those whose outcomes exclude each other, once `errors` has found them."""

    def errors(self) -> list[Error]:
        """Return an error for each effect that an outcome of some channel has."""
        text, self.channels = plain_noise(self._circuit)
        model = self._call(stim_calls.model_text, text)
        errors = parse_errors(model)
        return _merged(errors, tags_by_line(model)) if self.channels else errors

    def causes(self, errors: list[str]) -> list[dict[str, object] | None]:
        """Return, for each error, a gate that can cause it and its tick, if Stim finds one soon."""
        if missing := [error for error in errors if error not in self._causes]:
            self._causes |= dict.fromkeys(missing)
            with suppress(TimeoutError, ValueError), set_up_until(now() + _SECONDS_FOR_CAUSES):
                found = self._call(stim_calls.causes, str(self._circuit), missing)
                self._causes.update(zip(missing, found))
        return [self._causes[error] for error in errors]

    def _call(self, call: Callable[..., Any], *arguments: object) -> Any:
        return call(*arguments) if self._is_small else _in_a_process(call.__name__, arguments)


def _parsed(text: str) -> Any:
    try:
        stim = import_module("stim")
    except ImportError:
        raise ValueError(
            f"this is a circuit, and {named('without Stim')} its error model: {CONVERSION}"
        ) from None
    lines = text.strip("\ufeff\x1a\0").splitlines()
    braces = re.findall("[{}]", re.sub(r"\[[^\]\n]*\]|#.*", "", "\n".join(lines)))
    if max(accumulate(1 if brace == "{" else -1 for brace in braces), default=0) > MAX_DEPTH:
        raise ValueError(f"the circuit nests more loops than the limit of {MAX_DEPTH}")
    try:
        return stim.Circuit("\n".join(lines))
    except (ValueError, IndexError) as error:
        raise ValueError(f"Stim cannot read this circuit: {error}") from None


def _unrolled_targets(circuit: Any) -> int:
    return sum(
        part.repeat_count * _unrolled_targets(part.body_copy())
        if hasattr(part, "repeat_count")
        else len(part.targets_copy()) or 1
        for part in circuit
    )


def _in_a_process(name: str, arguments: object) -> Any:
    """Make one of `stim_calls` where a time limit or Ctrl-C can stop it."""
    # A browser has no Stim, so its library is spared these two.
    subprocess, scratch_file = import_module("subprocess"), import_module("tempfile").TemporaryFile
    command, paths = [sys.executable, "-I", stim_calls.__file__], list(map(str, sys.path))
    with scratch_file() as request, scratch_file() as reply:
        request.write(json.dumps([name, arguments, paths]).encode())
        request.seek(0)
        process = subprocess.Popen(command, stdin=request, stdout=reply, stderr=subprocess.DEVNULL)
        try:
            while process.returncode is None:
                check_time()
                with suppress(subprocess.TimeoutExpired):
                    process.wait(_SECONDS_BETWEEN_LOOKS)
        finally:
            process.kill()
            process.wait()
        if process.returncode:
            raise ValueError(
                f"Stim stopped on this circuit, whose error model may need more than "
                f"{stim_calls.MAX_MEMORY >> 30} GiB of memory"
            )
        reply.seek(0)
        answer = json.load(reply)
    if "error" in answer:
        raise ValueError(answer["error"])
    return answer["result"]


def _merged(errors: list[Error], tags: dict[int, str]) -> list[Error]:
    """Return each effect once. It has its channels, unless one that excludes nothing gives it."""
    alike: dict[str, list[Error]] = {}
    for error in errors:
        alike.setdefault(str(error), []).append(error)
    merged = []
    for copies in alike.values():
        is_free = any(copy.line not in tags for copy in copies)
        channels = () if is_free else tuple(sorted({int(tags[copy.line]) for copy in copies}))
        merged.append(copies[0]._replace(channels=channels))
    return merged
