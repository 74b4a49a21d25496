"""What every family of codes offers, and the codes that its methods make from it."""

from abc import abstractmethod
from bisect import bisect_right
from collections.abc import Iterable
from contextlib import suppress
from importlib import import_module
from typing import TYPE_CHECKING, Any, SupportsIndex

from rmcore._bounds.subject import MAX_MATRIX_LENGTH, Subject
from rmcore._bounds.theory import Theory
from rmcore._bounds.weights import Weights
from rmcore._checks import brief, counted, integer, listable
from rmcore._codes.base import Weighted, weights_of
from rmcore._fields.arithmetic import field
from rmcore._fields.primes import prime_power
from rmcore._fields.rows import Rows
from rmcore._lazy import lazy

if TYPE_CHECKING:
    from rmcore._fields.subspace import Subspace
    from rmcore._search.problem import Problem

# Too long for a search, a family's code can still be row reduced up to this length.
LONGEST_REDUCED = 4096

Positions = tuple[int, ...]


class Code(Weighted):
    """A linear code: the abstract base of every family, and of `LinearCode`.

    `word in code` tests a word, and `a <= b` whether one code lies in another. `a + b` is the sum,
    `a & b` the intersection, and `a * b` the Schur product: the span of the products, entry by
    entry, of a word of each. `==` compares how codes are given; `a <= b <= a` compares words.

    Examples:
        >>> from rmcore import ReedMuller
        >>> ReedMuller(5, 1, 2) * ReedMuller(5, 2, 2)
        ReedMuller(5, 3, 2)
    """

    _cuts: "tuple[Code, tuple[int, ...], tuple[int, ...]] | None" = None
    _is_a_matrix = False

    @property
    def dimension(self) -> int:
        """The dimension $k$."""
        return self._weights.count

    @property
    def minimum_distance(self) -> int:
        """The minimum distance $d_1$. The zero code has none, and raises `ValueError`."""
        if not self.dimension:
            raise ValueError(f"{self!r} is the zero code, which has no minimum distance")
        return self._weights.weight(1)

    def weight(self, r: SupportsIndex) -> int:
        """Return $d_r$: the least support size of a subcode of dimension `r`.

        Examples:
            >>> from rmcore import ReedMuller
            >>> ReedMuller(16, 90, 7).weight(1000)
            1515
        """
        return self._weights.weight(self._index("r", r))

    def support(self, r: SupportsIndex) -> list[int]:
        """Return the $d_r$ sorted positions of a smallest support of `r` dimensions."""
        r = self._index("r", r)
        listable(self.weight(r), "this set of positions", "weight(r) gives its size")
        return self._weights.support(r)

    @abstractmethod
    def dual(self) -> "Code":
        """Return the code of the words that are orthogonal to all of this one."""

    @abstractmethod
    def generator_matrix(self) -> list[list[int]]:
        """Return a basis, one word a row."""

    def parity_check_matrix(self) -> list[list[int]]:
        """Return a basis of the dual code, one word a row."""
        return self.dual().generator_matrix()

    def __contains__(self, word: Iterable[SupportsIndex]) -> bool:
        from rmcore._fields.foreign import checked_rows

        rows = checked_rows(field(self.q), [word], "word")
        if rows.space.length != self.length:
            raise ValueError(
                f"the word has length {rows.space.length}, and the code {brief(self.length)}"
            )
        return subspace_of(self, "testing a word").first_outside(rows) is None

    def __le__(self, other: "Code") -> bool:
        if not self._goes_with(other):
            return NotImplemented
        if self == other or not self.dimension or self.dimension > other.dimension:
            return self.dimension <= other.dimension
        with suppress(ValueError):  # two families may be nested in a way that neither knows
            if pair_theory(other, self):
                return True
        return subspace_of(other, "comparing").contains(subspace_of(self, "comparing"))

    def __add__(self, other: "Code") -> "Code":
        from rmcore._codes.algebra import spanned_by_both

        if not self._goes_with(other):
            return NotImplemented
        if self <= other or other <= self:
            return max(self, other, key=lambda code: code.dimension)
        return _as_code(spanned_by_both(subspace_of(self, "a sum"), subspace_of(other, "a sum")))

    def __and__(self, other: "Code") -> "Code":
        if not self._goes_with(other):
            return NotImplemented
        if self <= other or other <= self:
            return min(self, other, key=lambda code: code.dimension)
        return (self.dual() + other.dual()).dual()

    def __mul__(self, other: "Code") -> "Code":
        from rmcore._codes.algebra import schur_product

        if not self._goes_with(other):
            return NotImplemented
        if known := self._product(other) or other._product(self):
            return known
        return _as_code(schur_product(*(subspace_of(code, "a product") for code in (self, other))))

    def _goes_with(self, other: object) -> bool:
        """Say whether this is a code. Raise if it is one in another space."""
        if isinstance(other, Code) and (self.q, self.length) != (other.q, other.length):
            first, second = (
                f"length {brief(c.length)} over GF({brief(c.q)})" for c in (self, other)
            )
            raise ValueError(f"one code has {first} and the other {second}: they must agree")
        return isinstance(other, Code)

    def _product(self, other: "Code") -> "Code | None":
        """Return the Schur product, if the family knows it."""
        return None

    def puncture(self, positions: Iterable[SupportsIndex]) -> "Code":
        """Return the code whose words are these with some positions deleted.

        Positions count from 0, and the others keep their order. What is known of this code's
        weights carries over.

        Examples:
            >>> from rmcore import ReedMuller
            >>> ReedMuller(2, 3, 8).puncture([0]).minimum_distance
            31
        """
        from rmcore._codes.removal import checked_positions

        return cut(self, checked_positions(positions, self.length), ())

    def shorten(self, positions: Iterable[SupportsIndex]) -> "Code":
        """Return the words that are zero at some positions, with those positions deleted.

        Examples:
            >>> from rmcore import ReedMuller
            >>> ReedMuller(2, 1, 3).shorten([0]).hierarchy()
            [4, 6, 7]
        """
        from rmcore._codes.removal import checked_positions

        return cut(self, (), checked_positions(positions, self.length))

    def extend(self) -> "Code":
        """Return the code with a last position added, so that each word's entries add up to 0.

        Examples:
            >>> from rmcore import BCH
            >>> BCH(2, 5, 23).extend().minimum_distance
            8
        """
        return DerivedCode(self, "extend")

    def subfield_subcode(self, q: SupportsIndex | None = None) -> "Code":
        """Return the words whose entries all lie in GF(`q`), by default in the prime field.

        Examples:
            >>> from rmcore import ReedMuller
            >>> ReedMuller(8, 4, 1).subfield_subcode().hierarchy()
            [4, 6, 7, 8]
        """
        p, degree = prime_power(self.q) or (self.q, 1)
        sizes = [p**d for d in range(1, degree + 1) if degree % d == 0]
        if (size := p if q is None else integer("q", q)) not in sizes:
            raise ValueError(
                f"q = {brief(size)} gives no subfield of GF({brief(self.q)}): use one of "
                f"{brief(sizes)}"
            )
        return self if size == self.q else DerivedCode(self, "subfield_subcode", size)

    def _construction(self) -> tuple[str, str]:
        plain = self.dual() if self._is_named_by_its_dual else self
        name, arguments = type(plain).__name__, ", ".join(map(repr, plain._arguments()))
        return name, f"{name}({arguments}){('.dual()' if plain is not self else '')}"

    @property
    def _is_named_by_its_dual(self) -> bool:
        """Whether no arguments give this code, but some give its dual."""
        return False

    def __repr__(self) -> str:
        return f"{self.dual()!r}.dual()" if self._is_named_by_its_dual else super().__repr__()

    def __reduce__(self) -> tuple[Any, ...]:
        if self._is_named_by_its_dual:
            return type(self).dual, (self.dual(),)
        return super().__reduce__()

    @abstractmethod
    def _theory(self) -> Theory:
        """Return what the family knows of this code's weights."""

    @classmethod
    def _pair_theory(cls, c1: "Code", c2: "Code") -> Theory | None:
        """Return what the family knows of a pair in which it has a code, and which is nested.

        Raise `ValueError` for one that cannot be nested, and return None to leave it to matrices.
        """
        return None

    def _symmetries(self) -> list[tuple[int, ...]]:
        """Return permutations that, with some scaling of positions, keep the whole family."""
        return []

    def _moves(self) -> list[tuple[int, ...]]:
        """Return permutations that keep its supports, also those that a search finds by itself."""
        return self._symmetries()

    @property
    def _longest_search(self) -> int:
        return MAX_MATRIX_LENGTH

    def _matrices(self) -> "Problem":
        from rmcore._fields.subspace import Subspace
        from rmcore._search.problem import Problem

        rows = Rows.of(self.q, self.length, self.generator_matrix())
        return Problem(Subspace.spanned_by(rows), None, self._symmetries())

    @lazy
    def _weights(self) -> Weights:
        def relatives() -> tuple[Subject]:
            return (weights_of(self.dual()).subject,)

        return Weights(
            Subject(
                self,
                self._theory(),
                (self.q, self.length, 0),
                self._matrices,
                relatives,
                self._longest_search,
            )
        )


def _as_code(subspace: "Subspace") -> Code:
    # `LinearCode` is built on this module, so no import statement may name it here.
    code: Code = import_module("rmcore._codes.linear").code_of(subspace)
    return code


def pair_theory(c1: Code, c2: Code) -> Theory | None:
    """Return what the family of either code knows of their pair."""
    return type(c1)._pair_theory(c1, c2) or type(c2)._pair_theory(c1, c2)


def subspace_of(code: Code, purpose: str) -> "Subspace":
    """Return the code as a matrix. `purpose` says in an error what needs it."""
    subject = weights_of(code).subject
    if subject.has_matrices:
        return subject.problem.outer
    if code.length > LONGEST_REDUCED:
        raise ValueError(
            f"{purpose} needs a matrix, and length {brief(code.length)} is over the limit of "
            f"{LONGEST_REDUCED}"
        )
    if 2 * code.dimension > code.length:
        return code.dual()._matrices().outer.dual
    return code._matrices().outer


def construction(code: Code) -> tuple[str, str]:
    """Return a class's name, and a Python expression that makes this code with it."""
    return code._construction()


def has_arguments(code: Code) -> bool:
    """Say whether its class's arguments give this code, and not just its dual."""
    return not code._is_named_by_its_dual


def cuts_of(code: Code) -> tuple[Code, tuple[int, ...], tuple[int, ...]] | None:
    """Return the code that this one was cut from, and the punctured and shortened positions."""
    return code._cuts


def cut(code: Code, punctured: Positions, shortened: Positions) -> Code:
    """Remove checked and disjoint positions. What is cut from a cut code is cut from its parent."""
    if not (punctured or shortened):
        return code
    if len(punctured) + len(shortened) == code.length:
        raise ValueError(f"that removes all {code.length} positions: at least one must stay")
    if isinstance(code, CutCode):
        punctured = tuple(sorted((*code.punctured, *code.in_parent(punctured))))
        shortened = tuple(sorted((*code.shortened, *code.in_parent(shortened))))
        code = code.parent
    return CutCode(code, punctured, shortened)


class CutCode(Code):
    """The words of `parent` that are zero at `shortened`, without those and `punctured`."""

    parent: Code
    punctured: Positions
    shortened: Positions

    def __init__(self, parent: Code, punctured: Positions, shortened: Positions) -> None:
        self._set(q=parent.q, length=parent.length - len(punctured) - len(shortened))
        self._set(parent=parent, punctured=punctured, shortened=shortened)
        self._set(_cuts=(parent, punctured, shortened))

    @lazy
    def removed(self) -> Positions:
        return tuple(sorted((*self.punctured, *self.shortened)))

    def in_parent(self, positions: Positions) -> list[int]:
        kept_before = [at - index for index, at in enumerate(self.removed)]
        return [at + bisect_right(kept_before, at) for at in positions]

    def _identity(self) -> tuple[object, ...]:
        if self.parent._is_a_matrix:
            return matrix_identity(self._subspace)
        return "cut", *self._arguments()

    def _arguments(self) -> tuple[object, ...]:
        return self.parent, self.punctured, self.shortened

    def calls(self) -> str:
        """Return the calls that make it from its parent, as Python source."""
        renumbered = [at - bisect_right(self.punctured, at) for at in self.shortened]
        calls = ("puncture", list(self.punctured)), ("shorten", renumbered)
        return "".join(f".{name}({positions})" for name, positions in calls if positions)

    def __repr__(self) -> str:
        return f"{self.parent!r}{self.calls()}"

    def _construction(self) -> tuple[str, str]:
        name, source = construction(self.parent)
        return name, source + self.calls()

    @lazy
    def _dual(self) -> "CutCode":
        dual = CutCode(self.parent.dual(), self.shortened, self.punctured)
        dual._set(_dual=self)
        return dual

    def dual(self) -> "CutCode":
        """Return the dual, in which puncturing and shortening change places."""
        return self._dual

    def generator_matrix(self) -> list[list[int]]:
        """Return the basis in reduced row echelon form."""
        return self._subspace.echelon_form()

    @lazy
    def _subspace(self) -> "Subspace":
        from rmcore._codes.removal import without

        purpose = f"without these {counted(len(self.removed), 'position')} the code"
        return without(subspace_of(self.parent, purpose), self.punctured, self.shortened)

    def _matrices(self) -> "Problem":
        from rmcore._search.problem import Problem

        return Problem(self._subspace)

    @property
    def _longest_search(self) -> int:
        if self.parent.length > LONGEST_REDUCED and not self.parent._is_a_matrix:
            return 0
        return max(MAX_MATRIX_LENGTH, self.parent._longest_search)

    def _theory(self) -> Theory:
        from rmcore._bounds.inheritance import Inherited

        parent = weights_of(self.parent)
        if not parent.count:
            return Theory(0)
        return cut_formula(parent, self, self) or Inherited(
            self._dimension(), parent, self.punctured, self.shortened, self.parent._moves
        )

    def _dimension(self) -> int:
        """Fewer positions than the distance hold no word, and than the dual's, no dependency."""
        from rmcore._bounds.inheritance import least_weight

        parent = self.parent
        if parent.dimension == parent.length:
            return self.length
        is_injective = len(self.punctured) < least_weight(weights_of(parent))
        if is_injective and len(self.shortened) < least_weight(weights_of(parent.dual())):
            return parent.dimension - len(self.shortened)
        return self._subspace.dimension


def cut_formula(
    parent: Weights, c1: CutCode, c2: CutCode, over_itself: bool = False
) -> Theory | None:
    """Return the parent's formula for the loss of one position, if it has one."""
    if len(c1.removed) > 1 or not parent.count:
        return None
    return parent.theory.without_position(
        c1.removed[0], bool(c1.punctured), bool(c2.punctured), over_itself
    )


class DerivedCode(Code):
    """What the method `how` of `parent` gives, as a matrix."""

    parent: Code
    how: str
    _subspace: "Subspace"
    _is_a_matrix = True

    def __init__(self, parent: Code, how: str, q: int | None = None) -> None:
        from rmcore._codes.constructions import extended, over_subfield

        own = subspace_of(parent, f"{how}()")
        own = over_subfield(own, q) if q else extended(own) if how == "extend" else own.dual
        self._set(q=q or parent.q, length=own.space.length, parent=parent, how=how, _subspace=own)

    def _identity(self) -> tuple[object, ...]:
        return matrix_identity(self._subspace)

    def _arguments(self) -> tuple[object, ...]:
        return self.parent, self.how, self.q if self.q != self.parent.q else None

    @property
    def _call(self) -> str:
        return f".{self.how}({self.q if self.q != self.parent.q else ''})"

    def __repr__(self) -> str:
        return f"{self.parent!r}{self._call}"

    def _construction(self) -> tuple[str, str]:
        name, source = construction(self.parent)
        return name, source + self._call

    def dual(self) -> Code:
        """Return the dual code."""
        return self.parent if self.how == "dual" else self._dual

    @lazy
    def _dual(self) -> Code:
        return DerivedCode(self, "dual")

    def generator_matrix(self) -> list[list[int]]:
        """Return the basis in reduced row echelon form."""
        return self._subspace.echelon_form()

    @property
    def _longest_search(self) -> int:
        return self.length

    def _matrices(self) -> "Problem":
        from rmcore._search.problem import Problem

        return Problem(self._subspace)

    def _theory(self) -> Theory:
        from rmcore._codes.constructions import FromParent

        count = self._subspace.dimension
        if self.how == "dual":
            return Theory(count)
        return FromParent(count, weights_of(self.parent), self.how == "extend")


def matrix_identity(subspace: "Subspace") -> tuple[object, ...]:
    """Return what equal codes from matrices have in common."""
    return "linear", subspace.space.field.q, subspace.space.length, subspace.reduced
