"""The ramp scheme of a pair of codes."""

from collections.abc import Callable, Iterable, Mapping
from itertools import islice
from random import Random, SystemRandom
from typing import NamedTuple, SupportsIndex

from rmcore._checks import bounded, brief, counted, integer, listable
from rmcore._codes.code import Code, subspace_of
from rmcore._codes.pair import CodePair
from rmcore._codes.removal import checked_positions
from rmcore._counting.box import digits_of
from rmcore._families.monomials import Monomials
from rmcore._fields.arithmetic import field
from rmcore._fields.foreign import checked_rows
from rmcore._fields.gf import element
from rmcore._fields.matrices import Echelon
from rmcore._fields.subspace import Subspace
from rmcore._frozen import Frozen
from rmcore._lazy import lazy
from rmcore._sharing import symbols
from rmcore._sharing.basis import MatrixBasis, basis_of
from rmcore._sharing.decoders import Decoder, corrected

MAX_SHARES = 2**17
MAX_DIMENSION = 4096
_CONTRADICTION = "the shares contradict each other: no sharing of any secret has all these values"


class Equation(NamedTuple):
    """A fact about the secret: its dot product with `coefficients` is `value`."""

    coefficients: tuple[int, ...]
    """One for each symbol of the secret."""
    value: int
    """A field element."""


class Scheme(Frozen):
    r"""Share a secret of $\ell$ field elements as a random word of one coset of $C_2$ in $C_1$.

    For Reed-Muller and Cartesian codes the secret is the coefficients of the monomials with
    $u_2 < \deg \le u_1$, in anti-lexicographic order, and likewise for other monomial codes. For
    the rest it is the coefficients of those rows of `c1.generator_matrix()` that, taken in turn,
    enlarge $C_2$.

    A group that learns part of the secret may read some of its symbols outright, and not only sums
    of them. If that matters, check `symbol_privacy`, or choose a `packed` Reed-Solomon scheme.

    `a * b` is the scheme in which the products of the shares of two schemes share the product of
    their secrets, symbol by symbol. It raises `ValueError` if they do not determine that.

    Args:
        pair: Codes of length up to 131,072 and dimension up to 4,096.
        basis: A word of $C_1$ for each symbol, which together are a basis modulo $C_2$. The secret
            is then their coefficients.

    Examples:
        >>> from rmcore import CodePair, ReedMuller
        >>> scheme = Scheme(CodePair(ReedMuller(5, 2, 2), ReedMuller(5, 1, 2)))
        >>> shares = scheme.share([3, 1, 4])
        >>> scheme.reconstruct({i: shares[i] for i in range(11)})
        [3, 1, 4]
    """

    pair: CodePair
    """The pair of codes."""

    _chosen_basis: tuple[tuple[int, ...], ...] | None = None
    _packing: tuple[Code, tuple[int, ...]] | None = None

    def __init__(
        self, pair: CodePair, basis: Iterable[Iterable[SupportsIndex]] | None = None
    ) -> None:
        if not isinstance(pair, CodePair):
            raise TypeError(f"pair must be a CodePair, not {brief(pair)}")
        if pair.length > MAX_SHARES:
            raise ValueError(
                f"the length n = {brief(pair.length)} is over a scheme's limit of {MAX_SHARES} "
                "shares; CodePair still gives its weights and thresholds"
            )
        if pair.c1.dimension > MAX_DIMENSION:
            raise ValueError(
                f"the dimension k1 = {pair.c1.dimension} is over a scheme's limit of "
                f"{MAX_DIMENSION}; use a smaller C1"
            )
        field(pair.q)  # refuses a field without arithmetic now, not at the first share
        self._set(pair=pair, _chosen_basis=None if basis is None else _checked_basis(pair, basis))

    @classmethod
    def packed(cls, code: Code, positions: Iterable[SupportsIndex]) -> "Scheme":
        """Return the scheme whose secret is a word's values at `positions`, in the order given.

        The shares are its other values, in order. One position gives Massey's scheme, and a
        Reed-Solomon code that of Franklin and Yung.

        Raises:
            ValueError: If those values are not free, or the others do not determine them.

        Examples:
            >>> from rmcore import ReedSolomon
            >>> scheme = Scheme.packed(ReedSolomon(11, 11, 4), [0, 1])
            >>> scheme.symbol_privacy(), scheme.strong_security()
            ([3, 3], 3)
        """
        if not isinstance(code, Code):
            raise TypeError(f"code must be a code such as ReedSolomon, not {brief(code)}")
        given = list(islice(positions, MAX_SHARES))
        checked_positions(given, code.length)
        places = tuple(integer("position", at) for at in given)
        scheme = cls(symbols.packed_pair(code, places), symbols.packed_basis(code, places))
        scheme._set(_packing=(code, places))
        return scheme

    @lazy
    def _rows(self) -> tuple[list[list[int]], list[list[int]]]:
        """The words that carry the noise, and those that carry the symbols."""
        listable(self.pair.c1.dimension * self.pair.length, "its matrix", "use a shorter code")
        rows, noise = list(self._basis.rows()), self.pair.c2.dimension
        return rows[:noise], rows[noise:]

    @lazy
    def _in_front(self) -> tuple[Code, tuple[int, ...]]:
        code = symbols.with_secret_in_front(self.pair.q, *self._rows)
        return code, tuple(range(self.pair.codimension))

    @lazy
    def _symbol_pairs(self) -> list[CodePair]:
        places = range(self.pair.codimension)
        return [symbols.pair_of_symbol(self.pair, *self._rows, at) for at in places]

    @lazy
    def _relations(self) -> CodePair:
        return symbols.pair_of_relations(*(self._packing or self._in_front))

    def symbol_privacy(self) -> list[int]:
        """Return for each symbol the largest size of which no group learns anything of it.

        This is a search; see [`watch`][rmcore.watch].
        """
        return [pair.privacy(1) for pair in self._symbol_pairs]

    def symbol_coalition(self, symbol: SupportsIndex) -> list[int]:
        """Return a smallest group that reads one symbol outright. Symbols count from 0."""
        symbol = bounded("symbol", symbol, 0, self.pair.codimension - 1, "symbols count from 0")
        return self._symbol_pairs[symbol].leaking_coalition(1)

    def strong_security(self) -> int:
        r"""Return the largest $\alpha$ such that no $a$ shares say anything of $b$ symbols.

        That must hold whenever $a + b \le \alpha + 1$ (Kurihara, Uyematsu and Matsumoto).
        """
        return self._relations.weight(1) - 2

    def strong_coalition(self) -> tuple[list[int], list[int]]:
        r"""Return some shares, and symbols of which they say something: $\alpha + 2$ in all."""
        support, (_, places) = self._relations.support(1), self._packing or self._in_front
        shares = [at - sum(place < at for place in places) for at in support if at not in places]
        return shares, [symbol for symbol, at in enumerate(places) if at in support]

    def __mul__(self, other: "Scheme") -> "Scheme":
        if not isinstance(other, Scheme):
            return NotImplemented
        first, second = ((s.pair.q, s.pair.length, s.pair.codimension) for s in (self, other))
        if first != second:
            raise ValueError(
                f"the schemes have (q, shares, symbols) = {first} and {second}: they must agree"
            )
        if self._packing and other._packing and self._packing[1] == other._packing[1]:
            (code, places), (other_code, _) = self._packing, other._packing  # it keeps its family
        else:
            (code, places), (other_code, _) = self._in_front, other._in_front
        product = code * other_code
        if product.puncture(places).dimension < product.dimension:
            raise ValueError(
                "the products of the shares do not determine the product of the secrets"
            )
        return Scheme.packed(product, places)

    def _identity(self) -> tuple[object, ...]:
        return "scheme", self.pair, self._chosen_basis

    def _arguments(self) -> tuple[object, ...]:
        return (
            (self.pair, list(map(list, self._chosen_basis))) if self._chosen_basis else (self.pair,)
        )

    @lazy
    def _basis(self) -> Monomials | MatrixBasis:
        return (
            MatrixBasis(self.pair, self._chosen_basis)
            if self._chosen_basis
            else basis_of(self.pair)
        )

    @lazy
    def _usual_basis(self) -> Monomials | MatrixBasis:
        """A repair needs only the code, whatever carries the secret."""
        return basis_of(self.pair) if self._chosen_basis else self._basis

    def share(self, secret: Iterable[SupportsIndex], rng: Random | None = None) -> list[int]:
        r"""Return the $n$ shares of $\ell$ symbols.

        Args:
            secret: The symbols, as [field elements][rmcore.GF].
            rng: A source of randomness, for experiments. By default the operating system's is
                used; a seeded one keeps nothing secret.
        """
        q, codimension, rng = self.pair.q, self.pair.codimension, _source(rng)
        listed = list(islice(secret, codimension + 1))
        if len(listed) != codimension:
            given = "more" if len(listed) > codimension else len(listed)
            raise ValueError(f"secret must have {counted(codimension, 'symbol')}, but has {given}")
        checked = [element(f"secret[{i}]", symbol, q) for i, symbol in enumerate(listed)]
        noise = [rng.randrange(q) for _ in range(self.pair.c2.dimension)]
        return self._basis.encode(noise + checked)

    def reconstruct(self, shares: Mapping[int, SupportsIndex]) -> list[int]:
        """Return the secret from any `{position: value}` that determines it.

        Raises:
            ValueError: If the shares determine only part of it, or contradict each other.
        """
        equations = self.learned(shares)
        if len(equations) < self.pair.codimension:
            raise ValueError(
                f"these shares determine {len(equations)} of the {self.pair.codimension} symbols "
                f"of the secret; at least {self.pair.codimension - len(equations)} more are needed"
            )
        return [equation.value for equation in equations]

    def leakage(self, positions: Iterable[SupportsIndex]) -> int:
        """Return how many symbols of the secret this very group learns.

        That is the rank of $C_1$ on these positions less the rank of $C_2$.

        Examples:
            >>> from rmcore import CodePair, ReedMuller
            >>> scheme = Scheme(CodePair(ReedMuller(5, 2, 2), ReedMuller(5, 1, 2)))
            >>> scheme.leakage([0, 1, 2]), scheme.leakage([0, 1, 5])
            (1, 0)
        """
        echelon, _ = self._reduce(dict.fromkeys(map(self._position, positions), 0))
        return sum(pivot >= self.pair.c2.dimension for pivot in echelon.pivots)

    def learned(self, shares: Mapping[int, SupportsIndex]) -> list[Equation]:
        """Return all that these shares say about the secret, as equations in echelon form.

        Examples:
            >>> from rmcore import CodePair, ReedMuller
            >>> scheme = Scheme(CodePair(ReedMuller(5, 2, 2), ReedMuller(5, 1, 2)))
            >>> shares = scheme.share([3, 1, 4])
            >>> scheme.learned({i: shares[i] for i in (0, 1, 2)})
            [Equation(coefficients=(0, 0, 1), value=4)]
        """
        if not isinstance(shares, Mapping):
            raise TypeError(
                f"shares must map positions to values, not be a {type(shares).__name__}"
            )
        known = {
            self._position(position): element(f"shares[{position}]", value, self.pair.q)
            for position, value in shares.items()
        }
        echelon, unread = self._reduce(known)
        if unread:
            word = self._basis.encode([row[-1] for row in echelon.rows()])
            if any(word[position] != known[position] for position in unread):
                raise ValueError(_CONTRADICTION)
        noise = self.pair.c2.dimension
        return [
            Equation(tuple(row[noise:-1]), row[-1])
            for pivot, row in zip(echelon.pivots, echelon.rows())
            if pivot >= noise
        ]

    def decoder(self, name: str = "line") -> Decoder:
        """Return a local decoder's query count, radius, leakage and failure bound.

        Raises:
            ValueError: If the code does not meet the decoder's condition.

        Examples:
            >>> from rmcore import CodePair, ReedMuller
            >>> scheme = Scheme(CodePair(ReedMuller(16, 4, 2), ReedMuller(16, 2, 2)))
            >>> scheme.decoder("curve")
            <Decoder 'curve': 15 queries, radius 3, leakage 4>
            >>> scheme.decoder("interpolate").failure_bound(0.05)
            0.25
        """
        return Decoder(self.pair, name)

    def correct(
        self,
        position: SupportsIndex,
        read: Callable[[int], SupportsIndex],
        decoder: str = "line",
        rng: Random | None = None,
    ) -> int:
        """Return the share at `position` from a few others, some of which may be wrong.

        Args:
            position: The share to repair. It is never read.
            read: Returns the share at another position. No position is read twice.
            decoder: `"interpolate"` reads $u_1 + 1$ points of a random line and trusts them.
                `"line"` reads the rest of a random line, and `"curve"` the rest of a random curve
                of degree 2; both correct errors.
            rng: A source of randomness; the operating system's by default.

        Raises:
            ValueError: If the code does not meet the decoder's condition, or no codeword is near
                enough to what was read. Beyond its radius a decoder can also answer wrongly.

        Examples:
            >>> from rmcore import CodePair, ReedMuller
            >>> scheme = Scheme(CodePair(ReedMuller(8, 2, 2), ReedMuller(8, 1, 2)))
            >>> shares = scheme.share([3, 1, 4])
            >>> scheme.correct(10, shares.__getitem__) == shares[10]
            True
        """
        position, chosen, basis = self._position(position), self.decoder(decoder), self._usual_basis
        assert isinstance(basis, Monomials)

        def read_unscaled(other: int) -> int:
            value = element(f"read({other})", read(other), self.pair.q)
            return basis.field.div(value, basis.factor(other))

        value = corrected(chosen, position, read_unscaled, _source(rng))
        return basis.field.mul(value, basis.factor(position))

    def _position(self, position: SupportsIndex) -> int:
        return bounded("position", position, 0, self.pair.length - 1, "positions count from 0")

    def _reduce(self, shares: dict[int, int]) -> tuple[Echelon, list[int]]:
        """Row-reduce the equations that shares give on all coefficients, the noise first.

        Stop once these are determined, and return the positions that were not needed.
        """
        basis, dimension = self._basis, self.pair.c1.dimension
        positions = list(shares)
        if isinstance(basis, Monomials):
            # The points whose coordinates sum to at most u1 are an information set.
            positions.sort(key=lambda position: sum(digits_of(position, basis.sizes)))
        echelon = Echelon(basis.field, dimension + 1)
        size = dimension + 256
        for start in range(0, len(positions), size):
            batch = positions[start : start + size]
            echelon.add([*column, shares[at]] for at, column in zip(batch, basis.columns(batch)))
            if dimension in echelon.pivots:
                raise ValueError(_CONTRADICTION)
            if len(echelon.pivots) == dimension:
                return echelon, positions[start + size :]
        return echelon, []


def _checked_basis(
    pair: CodePair, basis: Iterable[Iterable[SupportsIndex]]
) -> tuple[tuple[int, ...], ...]:
    rows = checked_rows(field(pair.q), basis, "basis")
    if (len(rows), rows.space.length) != (pair.codimension, pair.length):
        raise ValueError(
            f"basis must have {counted(pair.codimension, 'row')} of length {pair.length}, "
            f"but has {len(rows)} of length {rows.space.length}"
        )
    outer, inner = (subspace_of(code, "a basis") for code in (pair.c1, pair.c2))
    if (outside := outer.first_outside(rows)) is not None:
        raise ValueError(f"row {outside + 1} of basis (counting from 1) is not a word of C1")
    if Subspace.spanned_by(inner.basis + rows).dimension < outer.dimension:
        raise ValueError("the rows of basis are dependent modulo C2, so two secrets would be one")
    return tuple(map(tuple, rows.entries()))


def _source(rng: Random | None) -> Random:
    if rng is not None and not isinstance(rng, Random):
        raise TypeError(f"rng must be a random.Random or None, not {brief(rng)}")
    return rng or SystemRandom()
