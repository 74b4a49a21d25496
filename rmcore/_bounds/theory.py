"""What a family can know of the weights of a code, or of a pair, without matrices."""

from collections.abc import Iterable, Iterator
from typing import Protocol

from rmcore._bounds.table import BoundTable
from rmcore._proofs.rules import Rule
from rmcore._proofs.step import Step


class Formula(Protocol):
    """Every weight at once, at any length. Arguments are already checked."""

    @property
    def count(self) -> int: ...
    def weight(self, m: int) -> int: ...
    def pieces(self, first: int, last: int) -> Iterator[Iterable[int]]: ...
    def count_up_to(self, size: int) -> int: ...
    def support(self, m: int) -> list[int]: ...


class Theory:
    """This one knows only how many weights there are. A family overrides what it can."""

    formula: Formula | None = None
    rule: Rule
    """What proves the formula."""
    sizes: tuple[int, ...] = ()
    """The sides of the box of exponents, for monomials on a grid."""

    def __init__(self, count: int) -> None:
        self._count = count

    @property
    def count(self) -> int:
        return self._count

    def interval(self, m: int) -> tuple[Step, Step] | None:
        """Return bounds on one weight at once, at any length."""
        return None

    def work(self, table: BoundTable, last: int) -> Iterator[object]:
        """Tighten the rows up to `last`, yielding every few milliseconds."""
        return iter(())

    def support(self, m: int, size: int) -> list[int] | None:
        """Return this many positions that hold m dimensions, if the theory has them."""
        return None

    def without_position(
        self, position: int, punctures_c1: bool, punctures_c2: bool, over_itself: bool
    ) -> "Theory | None":
        """Return a formula for the codes punctured or else shortened there, if there is one.

        `over_itself` asks a single code for the pair that has it on both sides.
        """
        return None

    def lightest_word(self) -> dict[int, int] | None:
        """Return the non-zero entries of a word that attains the first weight, if it has one."""
        return None


class ClosedForm(Theory):
    """A theory that has a formula for every weight."""

    def __init__(self, formula: Formula, rule: Rule) -> None:
        self.formula: Formula = formula
        self.rule = rule

    @property
    def count(self) -> int:
        return self.formula.count

    def support(self, m: int, size: int) -> list[int]:
        return self.formula.support(m)
