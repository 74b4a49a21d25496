"""All that is known of the weights of one code or pair."""

from collections.abc import Callable, Iterator, Sequence
from threading import RLock
from typing import TYPE_CHECKING

from rmcore._arguments import named
from rmcore._bounds.table import BoundTable
from rmcore._bounds.theory import Theory
from rmcore._checks import brief
from rmcore._fields.arithmetic import has_arithmetic
from rmcore._lazy import lazy

if TYPE_CHECKING:
    from rmcore._bounds.searches import Searches
    from rmcore._search.problem import Problem

MAX_MATRIX_LENGTH = 1024
MAX_TABLE_LENGTH = 2**18
_FEWEST_ROWS_OF_THEORY = 32
_MOST_ENTRIES = 2**20


class Subject:
    """A code or pair, with its family's theory, its table of bounds and its searches.

    Steps name it by its `code`.
    `inner` is the dimension of C2, or 0 for a single code. What is costly comes as a function:
    the `matrices`, and the `relatives`, which are a code's dual, or a pair's C1 and C2 and its dual
    pair. `longest` is the greatest length at which it has matrices.
    """

    def __init__(
        self,
        code: object,
        theory: Theory,
        shape: tuple[int, int, int],
        matrices: Callable[[], "Problem"],
        relatives: Callable[[], tuple["Subject", ...]],
        longest: int = MAX_MATRIX_LENGTH,
    ) -> None:
        self.code, self.longest = code, longest
        self.saved_hints: dict[str, object] | None = None
        """What a saved result told a checker of the first weight, until a search knows better."""
        self.leader: tuple[Subject, Sequence[int]] | None = None
        """The dual pair and a permutation that turns it into this, which then needs no search."""
        self.theory, self._matrices, self.relatives = theory, matrices, relatives
        self.q, self.length, self.inner = shape
        self.lock = RLock()
        self._theory_work: Iterator[object] | None = None
        self._rows_done = self.rows_begun = 0

    @lazy
    def count(self) -> int:
        return self.theory.count

    @property
    def is_searchable(self) -> bool:
        return self.length <= self.longest

    @property
    def fits_a_table(self) -> bool:
        return self.length <= max(MAX_TABLE_LENGTH, self.longest)

    @property
    def has_matrices(self) -> bool:
        """Whether they are small enough to check a word on, even if they are too long to search."""
        entries = self.length * (self.inner + self.count)
        return self.is_searchable or (not self.theory.formula and entries <= _MOST_ENTRIES)

    @property
    def has_words(self) -> bool:
        """Whether words can be written out, which needs the matrices and the field's arithmetic."""
        return self.has_matrices and has_arithmetic(self.q)

    @property
    def has_searches(self) -> bool:
        """Whether its `searches` have been set up. Asking sets up nothing."""
        return "searches" in vars(self)

    @lazy
    def problem(self) -> "Problem":
        if not self.has_matrices:
            raise ValueError(
                f"length {brief(self.length)} is over the limit of {self.longest} "
                "for work on generator matrices"
            )
        return self._matrices()

    @lazy
    def table(self) -> BoundTable:
        table = BoundTable(self.q, self.length, self.inner, self.count, self.code)
        if self.theory.formula and self.count:
            table.fill(self.theory.formula.pieces(1, self.count), self.theory.rule)
        return table

    @lazy
    def searches(self) -> "Searches":
        from rmcore._bounds.searches import Searches

        return Searches(self.table, self.problem)

    @property
    def has_theory_left(self) -> bool:
        return not self._rows_done or self._theory_work is not None

    def apply_theory(self, last: int) -> bool:
        """Let the theory work for a moment on the rows up to `last`. Return False if it is done."""
        if last <= self._rows_done:
            return False
        if self._theory_work is None or last > self.rows_begun:
            # Rounding up keeps a loop over single weights from starting afresh for each.
            rows = min(self.count, max(last, 2 * self._rows_done, _FEWEST_ROWS_OF_THEORY))
            self._theory_work, self.rows_begun = self.theory.work(self.table, rows), rows
        work, self._theory_work = self._theory_work, None  # an exception ends a generator for good
        if next(work, StopIteration) is StopIteration:
            self._rows_done = self.rows_begun
        else:
            self._theory_work = work
        return True

    def name(self, m: int) -> str:
        length, inner, outer = map(brief, (self.length, self.inner, self.inner + self.count))
        if self.inner:
            return f"M_{m} of the [{length}, {outer}]/[{length}, {inner}] pair"
        return f"d_{m} of the [{length}, {outer}] code"

    def unknown(self, m: int, lower: int, upper: int) -> ValueError:
        return ValueError(
            f"{self.name(m)} is only known to be from {brief(lower)} to {brief(upper)}, and the "
            f"length is over the limit of {MAX_MATRIX_LENGTH} for this search; {use_bounds()}"
        )


def use_bounds() -> str:
    """Return the advice for a weight that no search will close."""
    return f"{named('bounds')} gives every weight as a proved interval"
