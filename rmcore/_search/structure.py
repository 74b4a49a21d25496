"""What a pair's matrices show that shortens a search: divisible weights, light checks, symmetry."""

from collections.abc import Generator, Iterator
from random import Random

from rmcore._fields.rows import Rows
from rmcore._fields.span import span_of
from rmcore._fields.vectors import SMALL_FIELD
from rmcore._lazy import lazy
from rmcore._search import costs
from rmcore._search.forms import systematic
from rmcore._search.problem import Problem
from rmcore._search.shifts import Shift, best_shift
from rmcore._search.symmetry import Symmetry

MAX_DENSE_LENGTH = 1024
# Past this, a mask of all positions is too long to keep for each node, or for each position.
LONGEST_BY_MASKS = 4096
# Checks count as light up to this weight and a quarter of the length, or an eighth of the length.
_HEAVIEST_CHECK = 24
_WIDE_CHECK, _MOST_TAGS = 16, 64
_FEW_WORDS = 2**24
_TRIES_FOR_CHECKS = 24


class Structure:
    """Starts out knowing little. The methods do without whatever `detect` has not yet found."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self.divisor = 1
        """A number that divides the weight of every word of C1."""
        self.symmetry = Symmetry(problem)
        self.hints: list[int] = []
        """Small supports of C1, from which supports of the pair may be cut."""

    @lazy
    def light_checks(self) -> Rows | None:
        """Light checks that define C1: those that were given, or else any that `detect` finds."""
        outer = self._problem.outer
        return outer.given if outer.is_kernel and are_light(outer.given) else None

    @lazy
    def shift(self) -> Shift:
        """How the light checks of a binary code repeat themselves."""
        assert self.light_checks
        return best_shift(
            self.light_checks.transposed.supports, self._problem.tag_checks.transposed.words
        )

    @property
    def has_wide_checks(self) -> bool:
        """Whether a binary code's light checks are many or wide, as a circuit's are."""
        checks, problem = self.light_checks, self._problem
        if checks is None or problem.field.q > 2 or problem.tag_count > _MOST_TAGS:
            return False
        return problem.length > LONGEST_BY_MASKS or checks.weight > _WIDE_CHECK * len(checks)

    def detect(self) -> Iterator[float]:
        """Look for structure, yielding the steps taken."""
        problem, length = self._problem, self._problem.length
        self.divisor = divisor(problem)
        yield costs.scan(min(length, MAX_DENSE_LENGTH) * problem.dimension)
        symmetry = Symmetry(problem)
        yield from symmetry.detect(self.light_checks)
        self.symmetry = symmetry
        if not self.light_checks:
            self.light_checks = yield from _hidden_light_checks(problem)


def are_light(checks: Rows) -> bool:
    """Say whether checks are sparse enough for the methods that follow them."""
    length = checks.space.length
    heaviest = max(min(_HEAVIEST_CHECK, length // 4), length // 8)
    return checks.space.field.q <= SMALL_FIELD and 0 < checks.weight <= heaviest * len(checks)


def _hidden_light_checks(problem: Problem) -> Generator[float, None, Rows | None]:
    """Collect the light rows of random systematic forms of the checks, until they define C1."""
    space, q, length = problem.space, problem.field.q, problem.length
    # A code of few words always has light checks, and other methods finish it at once.
    if length > MAX_DENSE_LENGTH or q > SMALL_FIELD or q**problem.dimension < _FEW_WORDS:
        return None
    light: set[int] = set()
    rows, random, heaviest = problem.checks.words, Random(0), min(_HEAVIEST_CHECK, length // 4)
    for attempt in range(_TRIES_FOR_CHECKS if rows else 0):
        first = space.ones & random.getrandbits(space.ones.bit_length())
        rows = systematic(space, random.sample(rows, len(rows)), first, space.ones)[0]
        masks = space.masks(rows)
        light.update(
            space.normal(r for r, mask in zip(rows, masks) if mask.bit_count() <= heaviest)
        )
        yield costs.reduction(space, len(rows))
        if attempt and len(light) < attempt * len(rows) // 16:  # at this rate they never suffice
            return None
    ordered = Rows(space, sorted(light, key=lambda word: (space.support([word]).bit_count(), word)))
    needed = span_of(ordered).independent
    return ordered.chosen(needed) if rows and len(needed) == len(rows) else None


def divisor(problem: Problem) -> int:
    """Binary even and doubly even codes, and self-orthogonal ones over GF(3) and GF(4)."""
    field, space, code = problem.field, problem.space, problem.outer
    if (
        field.q == 2
        and code.is_kernel
        and (problem.length > MAX_DENSE_LENGTH or 2 * code.dimension > problem.length)
    ):
        return 2 if code.dual.first_outside(Rows(space, [space.ones])) is None else 1
    if field.q > 4 or any(mask.bit_count() % field.p for mask in code.basis.masks):
        return 1
    basis = conjugates = code.basis
    if field.q == 2:
        is_doubly_even = not any(word.bit_count() % 4 for word in basis.words)
        return 4 if is_doubly_even and not basis.first_clash(basis) else 2
    if field.q == 4:
        conjugates = Rows.of(4, problem.length, (field.times(row, row) for row in basis.entries()))
    # A non-zero entry times its conjugate is 1, so a word's product with itself is its weight.
    return 1 if basis.first_clash(conjugates) else field.p
