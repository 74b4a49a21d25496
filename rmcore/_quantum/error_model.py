"""Errors, the detectors that notice them, and the observables that they flip."""

import os
from collections import defaultdict
from collections.abc import Iterable
from itertools import combinations
from pathlib import Path
from typing import Any, SupportsIndex

from rmcore._checks import bounded, brief
from rmcore._fields.arithmetic import field
from rmcore._fields.foreign import checked_rows
from rmcore._fields.primes import field_size
from rmcore._fields.rows import Rows
from rmcore._fields.span import span_of
from rmcore._fields.subspace import Subspace
from rmcore._frozen import Frozen
from rmcore._lazy import lazy
from rmcore._monitor import check_time, reading_until, watcher
from rmcore._quantum.circuits import StimCircuit
from rmcore._quantum.dem import Error, is_circuit, parse_errors
from rmcore._quantum.exclusions import WithExclusions, matching
from rmcore._quantum.formulations import Entries, Formulation, pair_of, plain_word, require
from rmcore._quantum.least_weight import FirstWeight, LeastOf, LeastWeight
from rmcore._quantum.question import Question
from rmcore._quantum.results import Word
from rmcore._quantum.sectors import Column, Sector, logical_count, sector_of, sectors
from rmcore._text import decoded

MAX_CHECKS = 2**18
_MOST_SECTORS = 16
_HEAVIEST_COMBINED = 200
_ERRORS_BETWEEN_LOOKS = 4096  # at the clock


class ErrorModel(Frozen):
    r"""A circuit, as a detector error model in [Stim's](https://github.com/quantumlib/Stim) format.

    Its [`distance`][rmcore.distance] is the least number of errors that together flip an
    observable and no detector. Errors count from 0, in the order of the unrolled model. One of
    probability 0 keeps its number, and never happens. In a circuit, each outcome that has a chance
    is an error, and two outcomes of one use of a channel never happen together.

    Args:
        model: The text, a path, or Stim's `DetectorErrorModel` or `Circuit`. Unrolled, it may have
            1,048,576 errors. A circuit's text or file needs Stim, which `rmcore[stim]` installs.

    Examples:
        >>> model = ErrorModel("error(0.1) D0 L0\nerror(0.1) D0 D1\nerror(0.1) D1")
        >>> model.n, model.error(1)
        (3, 'D0 D1')
    """

    q: int
    """The size of the field."""
    n: int
    """The number of errors."""
    _checks: Rows
    _logicals: Rows
    """Only a model that came as matrices has these."""
    _errors: list[Error]

    _circuit: StimCircuit | None = None
    _observable: int | None = None

    def __init__(self, model: "str | os.PathLike[str] | Any") -> None:
        text = model if callable(getattr(model, "detector_error_model", None)) else _text_of(model)
        with reading_until(watcher().deadline):
            circuit = None if isinstance(text, str) and not is_circuit(text) else StimCircuit(text)
            errors = circuit.errors() if circuit else parse_errors(str(text))
        if circuit and not errors:
            raise ValueError("the circuit has no noise that flips a detector or an observable")
        self._define(errors)
        self._set(_circuit=circuit)

    def _define(self, errors: list[Error]) -> None:
        if not errors:
            raise ValueError("the model has no error, and so no distance")
        if not any(error.observables for error in errors):
            raise ValueError(
                "the model has no observable that an error flips, and so no distance; a circuit "
                "declares one with OBSERVABLE_INCLUDE"
            )
        detectors = {detector for error in errors for detector in error.detectors}
        observables = {observable for error in errors for observable in error.observables}
        if (count := len(detectors) + len(observables)) > MAX_CHECKS:
            raise ValueError(
                f"the model has {count:,} detectors and observables, "
                f"and the limit is {MAX_CHECKS:,}"
            )
        self._set(q=2, n=len(errors), _errors=errors)

    @classmethod
    def from_checks(
        cls,
        q: SupportsIndex,
        checks: Iterable[Iterable[SupportsIndex]],
        logicals: Iterable[Iterable[SupportsIndex]],
    ) -> "ErrorModel":
        """Return the model with a column for each error, and a row for each check and logical.

        Examples:
            >>> ErrorModel.from_checks(2, [[1, 1, 0], [0, 1, 1]], [[1, 0, 0]])
            <ErrorModel of 3 errors>
        """
        arithmetic = field(field_size(q))
        h = checked_rows(arithmetic, checks, "checks")
        tags = checked_rows(arithmetic, logicals, "logicals")
        if h.space.length != tags.space.length:
            raise ValueError(
                f"the checks have {h.space.length} columns and the logicals have "
                f"{tags.space.length}: they must agree"
            )
        model = cls._unchecked()
        model._set(q=arithmetic.q, n=h.space.length, _checks=h, _logicals=tags, _errors=[])
        return model

    def error(self, position: SupportsIndex) -> str:
        """Return the detectors and observables that one error flips, as in `D0 D1 L0`."""
        at = bounded("position", position, 0, self.n - 1)
        if self._errors:
            return str(self._errors[at])
        rows = (list(rows.transposed.supports[at]) for rows in (self._checks, self._logicals))
        return str(Error(0, next(rows), next(rows), True))

    def observable(self, number: SupportsIndex) -> "ErrorModel":
        """Return the model in which only flips of this observable do harm.

        Examples:
            >>> from rmcore import distance
            >>> model = ErrorModel("error(0.1) L0\\nerror(0.1) D0 L1\\nerror(0.1) D0")
            >>> distance(model).lower, distance(model.observable(1)).lower
            (1, 2)
        """
        model, at = ErrorModel._unchecked(), bounded("observable", number, 0, None)
        if not self._errors:
            model._set(q=self.q, n=self.n, _checks=self._checks, _logicals=self._logicals)
            model._set(
                _errors=[], _observable=bounded("observable", at, 0, len(self._logicals) - 1)
            )
            return model
        if at not in (flipped := {own for error in self._errors for own in error.observables}):
            raise ValueError(f"no error flips L{at}; they flip {brief(sorted(flipped))}")
        model._set(q=2, n=self.n, _errors=self._errors, _circuit=self._circuit, _observable=at)
        return model

    def _counted(self, observables: Iterable[int]) -> tuple[int, ...]:
        """Return those of some observables that count."""
        return tuple(own for own in observables if self._observable in (None, own))

    @lazy
    def _columns(self) -> list[Column | None]:
        """The effect of each binary error, or None if it has none or cannot happen."""
        if self._errors:
            effects = (
                (e.detectors, e.observables) if e.is_possible else ([], []) for e in self._errors
            )
        else:
            both = zip(self._checks.transposed.supports, self._logicals.transposed.supports)
            effects = ((list(detectors), list(observables)) for detectors, observables in both)
        columns: list[Column | None] = []
        for detectors, observables in effects:
            if len(columns) % _ERRORS_BETWEEN_LOOKS == 0:
                check_time()
            column = tuple(detectors), self._counted(observables)
            columns.append(column if any(column) else None)
        return columns

    @lazy
    def _distinct(self) -> dict[Column, int]:
        """The first error with each effect."""
        distinct: dict[Column, int] = {}
        for at, column in enumerate(self._columns):
            if column:
                distinct.setdefault(column, at)
        return distinct

    @lazy
    def _channels(self) -> dict[int, tuple[int, ...]]:
        return {at: error.channels for at, error in enumerate(self._errors) if error.channels}

    @lazy
    def _sectors(self) -> tuple[list[Sector], int]:
        """Those with a harmful word, and the number of independent logicals."""
        return _harmful_sectors(self._distinct)

    def _without(self, left_out: frozenset[int]) -> LeastWeight | None:
        """Return the distance of the other errors, if they have one."""
        kept = {c: at for at, c in enumerate(self._columns) if c and at not in left_out}
        parts, k = _harmful_sectors(kept)
        return LeastOf(FirstWeight(self._formulation(part)) for part in parts) if k else None

    @lazy
    def _question(self) -> Question:
        if self.q == 2:
            parts, k = self._sectors
            side: LeastWeight = LeastOf(FirstWeight(self._formulation(part)) for part in parts)
        else:
            span = span_of(self._checks)
            logicals = self._logicals.chosen(self._counted(range(len(self._logicals))))
            outer, inner = Subspace(span, True), Subspace(span.with_rows(logicals), True)
            if k := outer.dimension - inner.dimension:
                side = FirstWeight(Formulation(pair_of(outer, inner), plain_word))
        if not k:
            raise ValueError(
                "no errors flip a logical observable unnoticed, so there is no distance"
            )
        if self._channels:
            side = WithExclusions(side, self._without, self._errors)
        return Question(self.n, k, {"": side})

    def _formulation(self, sector: Sector) -> Formulation:
        def witness(entries: Entries) -> Word:
            return self._checked(self._combined([sector.errors[at] for at in entries]))

        return Formulation(pair_of(sector.outer, sector.inner), witness, 1, True)

    def _combined(self, errors: list[int]) -> list[int]:
        """Put one error in place of two, which in a circuit may be outcomes of one channel."""
        while self._circuit and len(errors) <= _HEAVIEST_COMBINED:
            for first, second in combinations(errors, 2):
                both = zip(self._columns[first] or (), self._columns[second] or ())
                detectors, observables = (tuple(sorted({*a} ^ {*b})) for a, b in both)
                single = self._distinct.get((detectors, observables))
                if single is not None and single not in self._channels:
                    errors = list({*errors} - {first, second} ^ {single})
                    break
            else:
                break
        return errors

    def _checked(self, errors: list[int]) -> Word:
        """Return some errors as a witness, after adding them up on the model as it was given."""
        flipped: set[str] = set()
        for at in errors:
            flipped ^= set(self.error(at).split())
        harmful = {t for t in flipped if self._observable is None or t == f"L{self._observable}"}
        are_possible = all(self._errors[at].is_possible for at in errors if self._errors)
        require(are_possible and bool(harmful) and all(target[0] == "L" for target in flipped))
        return Word(sorted(errors), [1] * len(errors))

    def _identity(self) -> tuple[object, ...]:
        if not self._errors:
            matrices = tuple(self._checks.words), tuple(self._logicals.words)
            return "model", self.q, self.n, self._observable, *matrices
        errors = ((str(e), e.is_possible, e.channels) for e in self._errors)
        return "errors", self._observable, *errors

    def _arguments(self) -> tuple[object, ...]:
        if not self._errors:
            return self.q, self._checks, self._logicals
        return ("\n".join(f"error({error.is_possible / 2}) {error}" for error in self._errors),)

    def __reduce__(self) -> tuple[Any, ...]:
        make = ErrorModel if self._errors else ErrorModel.from_checks
        exclusions = {"_errors": self._errors} if self._channels else {}
        return make, self._arguments(), {"_observable": self._observable, **exclusions}

    def __repr__(self) -> str:
        return f"<ErrorModel of {self.n} errors>"


def _harmful_sectors(columns: dict[Column, int]) -> tuple[list[Sector], int]:
    parts = sectors(columns)
    if len(parts) > _MOST_SECTORS:
        parts = [{column: at for part in parts for column, at in part.items()}]
    pairs = list(map(sector_of, parts))
    harmful = [pair for pair in pairs if pair.outer.dimension > pair.inner.dimension]
    return harmful, logical_count(parts, pairs)


def line_of(model: ErrorModel, position: int) -> int | None:
    """Return the line of the model's text that gave an error, if there was a text."""
    return (model._errors[position].line or None) if model._errors else None


def observable_of(model: ErrorModel) -> int | None:
    """Return the one observable that counts, if not all do."""
    return model._observable


def causes_of(model: ErrorModel, errors: list[int]) -> list[dict[str, object] | None]:
    """Return a gate and its tick for each of some errors, if the model came from a circuit."""
    if model._circuit is None:
        return []
    causes = dict(zip(errors, model._circuit.causes(list(map(model.error, errors)))))
    for error, channel in matching(errors, model._channels)[0].items():
        causes[error] = model._circuit.channels[channel]._asdict()
    return list(causes.values())


def can_happen(model: ErrorModel, errors: Iterable[int]) -> bool:
    """Say whether no outcomes among these errors exclude each other."""
    return not matching(errors, model._channels)[1]


def has_exclusions(model: object) -> bool:
    """Say whether this is a model with outcomes that exclude each other."""
    return isinstance(model, ErrorModel) and bool(model._channels)


def detectors_of_sectors(model: ErrorModel) -> list[list[int]]:
    """Return the detectors of each sector, in the order of the model's formulations."""
    return [sector.detectors for sector in model._sectors[0]]


def unreduced(model: ErrorModel) -> tuple[Formulation, list[list[int]]]:
    """Return a binary model as one pair, with the errors that each position stands for."""
    alike: dict[Column, list[int]] = defaultdict(list)
    for at, column in enumerate(model._columns):
        if column:
            alike[column].append(at)
    sector = sector_of({column: errors[0] for column, errors in alike.items()})
    return model._formulation(sector), list(alike.values())


def errors_of(model: ErrorModel) -> list[Error]:
    """Return the errors of a model that came as a text, and otherwise none."""
    return model._errors


def model_of(
    targets: list[str], impossible: set[int], channels: dict[int, list[int]]
) -> ErrorModel:
    """Return the model whose errors flip these targets, each as in `D0 D1 L0`."""
    text = "\n".join(f"error({int(at not in impossible)}) {own}" for at, own in enumerate(targets))
    errors = [
        error._replace(line=0, channels=tuple(channels.get(at, ())))
        for at, error in enumerate(parse_errors(text))
    ]
    if list(map(str, errors)) != targets:
        raise ValueError("an error is not written as its detectors and observables, in order")
    model = ErrorModel._unchecked()
    model._define(errors)
    return model


def _text_of(model: Any) -> str:
    is_name = isinstance(model, str) and (
        os.path.isfile(model) or model.endswith((".dem", ".stim"))
    )
    if isinstance(model, os.PathLike) or (is_name and "\n" not in model):
        return decoded(Path(model).read_bytes())
    if not isinstance(model, str) and not hasattr(model, "num_errors"):
        raise TypeError(f"model must be a text, a path or Stim's object, not {brief(model)}")
    return str(model)
