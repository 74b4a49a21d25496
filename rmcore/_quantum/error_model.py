"""Errors, the detectors that notice them, and the observables that they flip."""

import os
from collections import defaultdict
from collections.abc import Iterable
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
from rmcore._quantum.circuits import causes, model_text, parse_circuit
from rmcore._quantum.dem import Error, is_circuit, parse_errors
from rmcore._quantum.forms import Entries, Formulation, pair_of, plain_word, require
from rmcore._quantum.question import LeastOf, Question, Side
from rmcore._quantum.results import Word
from rmcore._quantum.sectors import Column, Sector, logical_count, sector_of, sectors
from rmcore._text import decoded

MAX_CHECKS = 2**18
_MOST_SECTORS = 16


class ErrorModel(Frozen):
    r"""A circuit, as a detector error model in [Stim's](https://github.com/quantumlib/Stim) format.

    Its [`distance`][rmcore.distance] is the least number of errors that together flip an
    observable and no detector. Errors count from 0, in the order of the unrolled model. One of
    probability 0 keeps its number, and never happens.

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

    _circuit: Any = None
    _observable: int | None = None

    def __init__(self, model: "str | os.PathLike[str] | Any") -> None:
        text = model if callable(getattr(model, "detector_error_model", None)) else _text_of(model)
        if not isinstance(text, str) or is_circuit(text):
            self._set(_circuit=parse_circuit(text) if isinstance(text, str) else text)
            text = model_text(self._circuit)
        self._define(parse_errors(text))

    def _define(self, errors: list[Error]) -> None:
        if not errors:
            raise ValueError("the model has no error")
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
            row = self._logicals.chosen([bounded("observable", at, 0, len(self._logicals) - 1)])
            model._set(q=self.q, n=self.n, _checks=self._checks, _logicals=row, _errors=[])
            return model
        if at not in (flipped := {own for error in self._errors for own in error.observables}):
            raise ValueError(f"no error flips L{at}; they flip {brief(sorted(flipped))}")
        model._set(q=2, n=self.n, _errors=self._errors, _circuit=self._circuit, _observable=at)
        return model

    def _counted(self, error: Error) -> list[int]:
        """Return the observables of an error that count."""
        if self._observable is None:
            return error.observables
        return [own for own in error.observables if own == self._observable]

    @lazy
    def _columns(self) -> list[Column | None]:
        """The effect of each binary error, or None if it has none or cannot happen."""
        if not self._errors:
            both = zip(self._checks.transposed.supports, self._logicals.transposed.words)
            return [(tuple(own), tag) if own or tag else None for own, tag in both]
        flipped = sorted({own for error in self._errors for own in self._counted(error)})
        bit = {own: 1 << at for at, own in enumerate(flipped)}
        columns = (
            ((tuple(e.detectors), sum(bit[own] for own in self._counted(e))), e.is_possible)
            for e in self._errors
        )
        return [own if is_possible and any(own) else None for own, is_possible in columns]

    def _distinct(self) -> dict[Column, int]:
        """Return the first error with each effect."""
        distinct: dict[Column, int] = {}
        for at, column in enumerate(self._columns):
            if column:
                distinct.setdefault(column, at)
        return distinct

    @lazy
    def _sectors(self) -> tuple[list[Sector], int]:
        """Those with a harmful word, and the number of independent logicals."""
        parts = sectors(self._distinct())
        if len(parts) > _MOST_SECTORS:
            parts = [{column: at for own in parts for column, at in own.items()}]
        pairs = list(map(sector_of, parts))
        harmful = [own for own in pairs if own.outer.dimension > own.inner.dimension]
        return harmful, logical_count(parts, pairs)

    @lazy
    def _question(self) -> Question:
        if self.q == 2:
            parts, k = self._sectors
            side: Side = LeastOf(*map(self._formulation, parts))
        else:
            span = span_of(self._checks)
            outer, inner = Subspace(span, True), Subspace(span.with_rows(self._logicals), True)
            if k := outer.dimension - inner.dimension:
                side = Side(Formulation(pair_of(outer, inner), plain_word))
        if not k:
            raise ValueError(
                "no errors flip a logical observable unnoticed, so there is no distance"
            )
        return Question(self.n, k, {"": side})

    def _formulation(self, sector: Sector) -> Formulation:
        def witness(entries: Entries) -> Word:
            return self._checked([sector.errors[at] for at in entries])

        return Formulation(pair_of(sector.outer, sector.inner), witness, 1, True)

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
            return "model", self.q, self.n, tuple(self._checks.words), tuple(self._logicals.words)
        return "errors", self._observable, *((str(e), e.is_possible) for e in self._errors)

    def _arguments(self) -> tuple[object, ...]:
        if not self._errors:
            return self.q, self._checks, self._logicals
        return ("\n".join(f"error({error.is_possible / 2}) {error}" for error in self._errors),)

    def __reduce__(self) -> tuple[Any, ...]:
        make = ErrorModel if self._errors else ErrorModel.from_checks
        return make, self._arguments(), {"_observable": self._observable}

    def __repr__(self) -> str:
        return f"<ErrorModel of {self.n} errors>"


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
    return causes(model._circuit, list(map(model.error, errors)))


def detectors_of_sectors(model: ErrorModel) -> list[list[int]]:
    """Return the detectors of each sector, in the order of the model's forms."""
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


def model_of(targets: list[str], impossible: set[int]) -> ErrorModel:
    """Return the model whose errors flip these targets, each as in `D0 D1 L0`."""
    text = "\n".join(f"error({int(at not in impossible)}) {own}" for at, own in enumerate(targets))
    errors = [error._replace(line=0) for error in parse_errors(text)]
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
