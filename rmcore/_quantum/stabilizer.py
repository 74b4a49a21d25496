"""Stabilizer codes and subsystem codes."""

import warnings
from collections.abc import Callable, Collection, Iterable, Iterator
from functools import partial
from itertools import takewhile
from typing import Any, SupportsIndex

from rmcore._arguments import named
from rmcore._checks import bounded, brief
from rmcore._codes.linear import css_rows
from rmcore._codes.pair import CodePair
from rmcore._fields.arithmetic import field
from rmcore._fields.foreign import MAX_BINARY_COLUMNS, checked_rows
from rmcore._fields.primes import field_size
from rmcore._fields.rows import BinaryRow, Rows
from rmcore._fields.subspace import Subspace
from rmcore._frozen import Frozen
from rmcore._lazy import lazy
from rmcore._quantum import symplectic
from rmcore._quantum.formulations import Entries, Formulation, holds, pair_of, require
from rmcore._quantum.least_weight import FirstWeight, LeastWeight
from rmcore._quantum.operator_lists import END, parse_operators
from rmcore._quantum.paulis import letter, spelled_operator
from rmcore._quantum.question import Question
from rmcore._quantum.results import Word
from rmcore._quantum.symplectic import Parts, commuting_part, halves, side_by_side, twisted
from rmcore._search.structure import MAX_DENSE_LENGTH, are_light

MAX_QUDIT_ERRORS = 4096
# Longer operators are spelt with indices.
_MOST_LETTERS = 2**16


class StabilizerCode(Frozen):
    """A quantum code on qubits or prime qudits, given by operators that generate its stabilizers.

    Call it as `StabilizerCode(operators)` for qubits, or as `StabilizerCode(q, rows)`.
    [`distance`][rmcore.distance] finds its distance. Signs play no part in that, and are ignored.

    Args:
        q: The number of levels: a prime, or for a CSS code a prime power.
        rows: Pauli strings such as `"XZZXI"` or `"X0*Z2"`, in a list, a NumPy array or one text;
            Stim's or Qiskit's Paulis; or rows $(x | z)$ in any form that `LinearCode` takes. They
            may be dependent.
        gauge: Whether they are the gauge operators of a subsystem code, which need not commute.
        n: The number of qubits, if indices do not show it.

    Raises:
        ValueError: If two stabilizers do not commute.

    Examples:
        >>> code = StabilizerCode(["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"])
        >>> code.n, code.k, code.is_css
        (5, 1, False)
    """

    q: int
    """The number of levels of a qudit."""
    n: int
    """The number of physical qudits."""
    gauge: bool
    """Whether it was given by gauge operators."""
    _checks: tuple[Rows, Rows] | None
    """For a CSS code, its operators of type X and those of type Z."""
    _is_split: bool
    """Whether it was given in that way."""

    def __init__(
        self,
        q: SupportsIndex | Iterable[Any] = 2,
        rows: Any = None,
        *,
        gauge: bool = False,
        n: SupportsIndex | None = None,
    ) -> None:
        size: Any = q
        size, given = (2, q) if rows is None else (field_size(size), rows)
        operators = _operators(size, given, n, bool(gauge))
        if not gauge and (clash := operators.first_clash(twisted(operators))):
            first, second = sorted(clash)
            raise ValueError(
                f"stabilizers {first + 1} and {second + 1} (counting from 1) do not commute; "
                + _if_gauge()
            )
        self._set(q=size, n=operators.space.length // 2, gauge=bool(gauge), _is_split=False)
        self._set(_group=Subspace.spanned_by(operators))
        self._set(_checks=_css_checks(self._group))
        if not self.is_css:
            _check_qudits(size, self.n)

    @classmethod
    def from_checks(
        cls,
        q: SupportsIndex,
        hx: Iterable[Iterable[SupportsIndex]],
        hz: Iterable[Iterable[SupportsIndex]],
        *,
        gauge: bool = False,
    ) -> "StabilizerCode":
        """Return the CSS code with these operators of type $X$ and of type $Z$.

        Examples:
            >>> StabilizerCode.from_checks(2, [[1, 1, 0, 0], [0, 0, 1, 1]],
            ...                            [[1, 0, 1, 0], [0, 1, 0, 1]], gauge=True)
            <StabilizerCode [[4, 1]] over GF(2)>
        """
        xs, zs = css_rows(q, hx, hz, None if gauge else f"; {_if_gauge()}")
        code = cls._unchecked()
        code._set(q=xs.space.field.q, n=xs.space.length, gauge=bool(gauge))
        code._set(_checks=(xs, zs), _is_split=True)
        return code

    @property
    def is_css(self) -> bool:
        """Whether operators of type $X$ alone and of type $Z$ alone generate it."""
        return self._checks is not None

    @property
    def k(self) -> int:
        """The number of logical qudits."""
        return self._lazy_k

    @lazy
    def _lazy_k(self) -> int:
        if self._checks:
            outer, inner = self._css_spaces["z"]
            return outer.dimension - inner.dimension
        return self.n - (self._group.dimension + self._centre.dimension) // 2

    @lazy
    def _group(self) -> Subspace:
        """The span of the operators that were given."""
        assert self._checks
        xs, zs = self._checks
        no_z, no_x = (Rows(xs.space, [0] * len(rows)) for rows in (xs, zs))
        return Subspace.spanned_by(side_by_side(xs, no_z) + side_by_side(no_x, zs))

    @lazy
    def _centre(self) -> Subspace:
        """The stabilizers."""
        rows = self._group.given
        return (
            Subspace.spanned_by(commuting_part(rows, twisted(rows))) if self.gauge else self._group
        )

    @lazy
    def _css_spaces(self) -> dict[str, tuple[Subspace, Subspace]]:
        """For each type, the operators that go undetected, and the harmless ones among them."""
        assert self._checks
        xs, zs = stabilizers = groups = list(map(Subspace.spanned_by, self._checks))
        if self.gauge:
            parts = commuting_part(xs.given, zs.given), commuting_part(zs.given, xs.given)
            stabilizers = list(map(Subspace.spanned_by, parts))
        return {"x": (stabilizers[1].dual, groups[0]), "z": (stabilizers[0].dual, groups[1])}

    @lazy
    def _pair(self) -> CodePair:
        """The pair of the Z side. Without gauge operators, its dual is that of the X side."""
        return pair_of(*self._css_spaces["z"])

    @lazy
    def _question(self) -> Question:
        if not self.k and self.gauge:
            raise ValueError(
                "these gauge operators leave no logical qudit (k = 0), and no distance"
            )
        if self.is_css:
            return Question(self.n, self.k, self._css_sides(), quantum=True)
        return Question(self.n, self.k, {"": FirstWeight(*self._formulations())}, quantum=True)

    def _css_sides(self) -> dict[str, LeastWeight]:
        if not self.k:  # every stabilizer counts
            zero = Subspace.spanned_by(Rows(self._css_spaces["x"][0].space, []))
            pairs = {t: pair_of(c, zero) for t, (c, _) in self._css_spaces.items() if c.dimension}
        else:
            other = pair_of(*self._css_spaces["x"]) if self.gauge else self._pair.dual()
            pairs = {"x": other, "z": self._pair}
        return {
            kind: FirstWeight(Formulation(pair, partial(self._css_witness, kind)))
            for kind, pair in pairs.items()
        }

    def _css_witness(self, kind: str, entries: Entries) -> Word:
        word = css_word(self.q, self.n, kind, entries)
        if self._is_split:  # the pair holds the rows as they were given, and has checked the word
            return word
        return self._checked(_parts(kind, entries))

    def _formulations(self) -> list[Formulation]:
        """Light checks suit the pair of errors. With others, either pair may be the quicker."""
        checks, group = self._centre.given, self._group.given
        harmless = group if self.k else Rows(group.space, [])

        def witness(operator: Callable[[int, int, Entries], Parts], entries: Entries) -> Word:
            return self._checked(operator(self.q, self.n, entries))

        errors = symplectic.error_pair(checks, harmless)
        found = [Formulation(errors, partial(witness, symplectic.product_of_errors), 1, True)]
        if errors.length <= MAX_DENSE_LENGTH and not are_light(symplectic.syndromes(checks)):
            simplex = symplectic.simplex_pair(checks, harmless)
            found.append(
                Formulation(
                    simplex, partial(witness, symplectic.operator_with_syndrome), self.q, True
                )
            )
        return found

    def _checked(self, parts: Parts) -> Word:
        """Return an operator, which must commute with the stabilizers, and be harmful if k > 0."""
        row = {at + side * self.n: part[side] for at, part in parts.items() for side in (0, 1)}
        undetected = Subspace.spanned_by(twisted(self._centre.given)).dual
        require(bool(parts) and holds(undetected, row) and holds(self._group, row) != bool(self.k))
        values = list(map(letter, parts.values())) if self.q == 2 else list(parts.values())
        return Word(list(parts), values, spelled_operator(self.q, self.n, parts, _MOST_LETTERS))

    def _identity(self) -> tuple[object, ...]:
        return "stabilizer", self.q, self.n, self.gauge, tuple(self._group.systematic.words)

    def _arguments(self) -> tuple[object, ...]:
        if self._is_split and self._checks:
            return self.q, *self._checks
        return self.q, self._group.given

    def __reduce__(self) -> tuple[Any, ...]:
        make = StabilizerCode.from_checks if self._is_split else StabilizerCode
        return partial(make, gauge=self.gauge), self._arguments()

    def __repr__(self) -> str:
        return f"<StabilizerCode [[{self.n}, {self.k}]] over GF({self.q})>"


def css_word(q: int, n: int, kind: str, entries: Entries) -> Word:
    """Return an operator of type "x" or "z"."""
    pauli = spelled_operator(q, n, _parts(kind, entries), _MOST_LETTERS)
    return Word(list(entries), list(entries.values()), pauli)


def css_pair(code: StabilizerCode) -> CodePair:
    """Return the one pair that describes a code, which only a CSS code has."""
    if code.gauge or not code.is_css:
        kind = "a subsystem code" if code.gauge else "not a CSS code"
        raise ValueError(
            f"this is {kind}, so no pair of codes describes it; use {named('distance')}"
        )
    if not code.k:
        raise ValueError(
            "these checks leave no logical qudit (k = 0); for the lightest stabilizer, "
            f"use {named('distance')}"
        )
    return code._pair


def _parts(kind: str, entries: Entries) -> Parts:
    return {at: (value, 0) if kind == "x" else (0, value) for at, value in entries.items()}


def _css_checks(group: Subspace) -> tuple[Rows, Rows] | None:
    """A group is CSS just when it holds the X part of each generator."""
    xs, zs = halves(group.given)
    mixed = [x for x, z in zip(xs.words, zs.words) if x and z]
    if mixed and group.first_outside(Rows(group.space, mixed)) is not None:
        return None
    return Rows(xs.space, [*filter(None, xs.words)]), Rows(zs.space, [*filter(None, zs.words)])


def _check_qudits(q: int, n: int) -> None:
    if field(q).degree > 1:
        raise ValueError(f"a code that is not CSS needs qubits or prime qudits, and q = {q}")
    if q > 2 and (q + 1) * n > MAX_QUDIT_ERRORS:
        raise ValueError(
            f"(q + 1) n = {brief((q + 1) * n)} is over the limit of {MAX_QUDIT_ERRORS} "
            "for a code on qudits that is not CSS"
        )


def _operators(q: int, given: Any, n: SupportsIndex | None, gauge: bool) -> Rows:
    if isinstance(given, Iterator):
        given = list(given)
    if text := pauli_text(given):
        given = _pauli_rows(q, text, n, gauge)
    rows = checked_rows(field(q), given, "rows", blocks=2)
    if rows.space.length % 2:
        raise ValueError("stabilizers need an X part and a Z part of the same length")
    if n is not None and 2 * bounded("n", n, 1, None) != rows.space.length:
        raise ValueError(
            f"n = {brief(n)}, but the operators act on {rows.space.length // 2} qudits"
        )
    return rows


def pauli_text(given: Any) -> str:
    """Return Pauli operators in any Python form as one text, or nothing for other objects."""
    if isinstance(given, str):
        return given or END
    if type(given).__name__ == "SparsePauliOp":
        given = given.paulis
    if type(given).__name__ == "PauliList":
        given = list(given)
    if getattr(getattr(given, "dtype", None), "kind", "") in ("U", "S", "O", "T"):
        given = given.astype(str).tolist() if given.dtype.kind == "S" else given.tolist()
    is_matrix = hasattr(given, "shape") or hasattr(given, "nrows")
    if not isinstance(given, Collection) or is_matrix:
        return ""
    texts = list(takewhile(bool, map(_operator_text, given)))
    if texts and len(texts) < len(given):
        raise TypeError(f"rows[{len(texts)}] is no Pauli operator, unlike those before it")
    return f"{END}\n".join(texts)


def _operator_text(operator: Any) -> str:
    kind = type(operator).__name__
    if isinstance(operator, str):
        return operator
    if kind == "PauliString" and hasattr(operator, "pauli_indices"):
        return f'PauliString("{operator}")'
    if kind == "SparsePauliOp" and len(operator) == 1:
        return _operator_text(operator.paulis[0])
    if kind == "Pauli" and hasattr(operator, "to_label"):  # Qiskit's labels end with qubit 0
        return str(operator.to_label()).lstrip("-i")[::-1]
    if isinstance(operator, list | tuple) and all(isinstance(cell, str) for cell in operator):
        return " ".join(operator)
    return ""


def _pauli_rows(q: int, text: str, n: SupportsIndex | None, gauge: bool) -> list[BinaryRow]:
    if q != 2:
        raise ValueError(f"Pauli strings are for qubits; for q = {q}, give rows (x | z)")
    operators = parse_operators(text, gauge)
    paulis, longest = operators.paulis, operators.length
    length = bounded("n", longest if n is None else n, longest, MAX_BINARY_COLUMNS, "the qubits")
    # Stim drops the identities after the last index.
    if length > longest and "PauliString" not in text and not all(p.is_indexed for p in paulis):
        raise ValueError(f"the operators act on {longest} qubits, but n = {length}")
    if n is None and all(p.is_indexed and not (p.x | p.z) & 1 for p in paulis):
        raise ValueError("indices count from 0, and none is 0: renumber them, or confirm with n")
    if operators.note:
        warnings.warn(operators.note, stacklevel=4)
    return [BinaryRow(2 * length, pauli.row(length)) for pauli in paulis]


def _if_gauge() -> str:
    """Return the advice for operators that do not commute."""
    return f"if they are gauge operators, use {named('gauge')}"
