"""The public question, and its answer."""

from bisect import bisect_left
from collections.abc import Callable
from typing import Any, SupportsIndex

from rmcore._arguments import named
from rmcore._best.cells import AtlasCell, FoundPairs, cell_for, found_over, oriented, tighten
from rmcore._best.constructions import MAX_LENGTH
from rmcore._best.limits.simple import simple_limit
from rmcore._best.plan import PairPlan
from rmcore._checks import bounded, brief, integer
from rmcore._codes.base import weights_of
from rmcore._codes.linear import code_of
from rmcore._codes.pair import CodePair, nested_pair
from rmcore._fields.primes import field_size
from rmcore._fields.subspace import Complement, Subspace
from rmcore._lazy import lazy
from rmcore._monitor import checked_seconds, now, watcher
from rmcore._proofs import rules

MAX_FIELD = 256
DEFAULT_SECONDS = 5.0
_SLICE = 0.1


class BestPair:
    """The longest secret for a field, a length, a privacy and some losses, as a proved interval."""

    q: int
    """The size of the field."""
    n: int
    """The number of shares."""
    privacy: int
    """Any group this large learns nothing."""
    losses: int
    """The secret survives the loss of any this many shares."""
    lower: int
    """The length of the secret of `pair`, or 0 if no pair is known."""
    upper: int
    """No linear scheme has a longer secret."""
    construction: str
    """How `pair` is built."""
    upper_reason: str
    """What proves `upper`."""

    def __init__(self, cell: AtlasCell, privacy: int, losses: int) -> None:
        self.q, self.n, self.privacy, self.losses = cell.q, cell.n, privacy, losses
        self._plan, self._limit = oriented(cell, privacy, losses), cell.limit
        self.lower = self._plan.secret if self._plan else 0
        self.upper, self.upper_reason = self._limit.secret, self._limit.reason
        absent = "no pair is known" if self.upper else "no pair exists"
        self.construction = self._plan.words if self._plan else absent
        assert self.lower <= self.upper, self

    @property
    def exact(self) -> bool:
        """Whether the ends meet."""
        return self.lower == self.upper

    @lazy
    def pair(self) -> CodePair | None:
        """A pair that reaches `lower`, and that carries the proof of its thresholds."""
        return _pair_of(self._plan, self.privacy) if self._plan else None

    def __str__(self) -> str:
        return str(self.lower) if self.exact else f"{self.lower}–{self.upper}"

    def __repr__(self) -> str:
        return (
            f"<BestPair: {self} symbols in {self.n} shares over GF({self.q}); {self.construction}>"
        )


def _pair_of(plan: PairPlan, privacy: int) -> CodePair:
    outer, inner, recipe = plan.build()
    assert outer.dimension - inner.dimension >= plan.secret, plan
    if not privacy:  # a single code is wanted, and any complement of C2 is one
        secret = Complement(outer, inner).rows(plan.secret)
        outer, inner = Subspace.spanned_by(secret), Subspace.spanned_by(secret.chosen([]))
    elif outer.dimension - inner.dimension > plan.secret:
        outer = Subspace.spanned_by(inner.basis + Complement(outer, inner).rows(plan.secret))
    pair, hint = nested_pair(code_of(outer), code_of(inner)), {"recipe": recipe}
    weights_of(pair).subject.table.at_least(1, plan.a, rules.CONSTRUCTION, hint=hint)
    if privacy:
        weights_of(pair.dual()).subject.table.at_least(1, plan.b, rules.CONSTRUCTION, hint=hint)
    return pair


def kind_of(found: BestPair) -> str:
    """Return the source of an answer's pair, or nothing."""
    return found._plan.kind if found._plan else ""


def claims_of(found: BestPair) -> dict[str, Any]:
    """Return what a saved result holds besides the pair."""
    keys = "privacy", "losses", "lower", "upper"
    return {key: getattr(found, key) for key in keys} | {"limit": found._limit.proof}


def checked_field(q: SupportsIndex, seed: SupportsIndex = 0) -> FoundPairs:
    """Return what has been found over a field that is within the limit."""
    return found_over(field_size(bounded("q", q, 2, MAX_FIELD)), integer("seed", seed))


def checked_length(n: SupportsIndex) -> int:
    """Return a length that is within the limit."""
    return bounded("n", n, 1, MAX_LENGTH)


def best_pair(
    q: SupportsIndex,
    n: SupportsIndex | None,
    privacy: SupportsIndex | None,
    losses: SupportsIndex | None,
    time_limit: float | None = DEFAULT_SECONDS,
    *,
    min_secret: SupportsIndex | None = None,
    seed: SupportsIndex = 0,
) -> BestPair:
    r"""Return the longest secret of a linear scheme, and a pair that has it.

    The same pair is the best CSS code with $d_z$ = `losses` + 1 and $d_x$ = `privacy` + 1. With
    privacy 0 it is the best single code. A later call goes on from what this one has found, and
    [`watch`][rmcore.watch] gives the search more processes.

    Args:
        q: The size of the field, up to 256.
        n: The number of shares, up to 1,024.
        privacy: Any group this large must learn nothing.
        losses: The secret must survive the loss of any this many shares.
        time_limit: Seconds for searches and for the linear programme. 0 gives the constructions and
            the simple bounds. With `None`, a search may never end.
        min_secret: With this, give `None` for one of `n`, `privacy` and `losses`. The answer is
            then for its best value at which a secret this long is known.
        seed: Chooses the random search.

    Raises:
        ValueError: With `min_secret`, if no value is known to give it.

    Examples:
        >>> best = best_pair(2, 23, privacy=6, losses=6)
        >>> best.lower, best.exact
        (1, True)
        >>> best.pair.privacy(1), best.pair.reconstruction(1)
        (6, 17)
    """
    findings, seconds = checked_field(q, seed), checked_seconds(time_limit)
    most = MAX_LENGTH if n is None else checked_length(n)
    given: dict[str, int | None] = {"n": None if n is None else most}
    given |= {
        name: None if value is None else bounded(name, value, 0, most, "the number of shares")
        for name, value in (("privacy", privacy), ("losses", losses))
    }
    missing = [name for name, value in given.items() if value is None]
    if len(missing) != (min_secret is not None):
        raise ValueError(
            f"give {', '.join(map(named, given))}; or two of them and {named('min_secret')}"
        )

    def question(value: int) -> tuple[int, int, int]:
        n, privacy, losses = (value if own is None else own for own in given.values())
        return n, privacy, losses

    value = 0
    if min_secret is not None:
        wanted = bounded("min_secret", min_secret, 1, most, "the number of shares")
        values = range(MAX_LENGTH, 0, -1) if n is None else range(most)
        found = _best_value(findings, question, values, wanted, seconds)
        if found is None:
            raise ValueError(
                f"no pair with a secret of {brief(wanted)} is known for any {named(missing[0])}"
            )
        value = found
    cell = cell_for(findings, *question(value))
    tighten(findings, [cell], seconds if min_secret is None else 0)
    return BestPair(cell, *question(value)[1:])


def _best_value(
    findings: FoundPairs,
    question: Callable[[int], tuple[int, int, int]],
    values: range,
    wanted: int,
    seconds: float,
) -> int | None:
    """Return the last of some ever harder values for which a secret is known."""
    deadline = now() + seconds

    def allows(value: int) -> bool:
        n, privacy, losses = question(value)
        return simple_limit(findings.q, n, losses + 1, privacy + 1).secret >= wanted

    def falls_short(at: int) -> bool:
        return cell_for(findings, *question(values[at])).lower < wanted

    # Start at the hardest value that the simple bounds allow, since long pairs are slow.
    end, stride = bisect_left(values, True, key=lambda value: not allows(value)), 1
    start = end - 1
    while start > 0 and falls_short(start):
        start, stride = max(0, start - stride), 2 * stride
    at = bisect_left(range(end), True, max(0, start), key=falls_short)
    while at < end:
        cell = cell_for(findings, *question(values[at]))
        if cell.lower >= wanted:
            at += 1
        elif (
            cell.limit.secret < wanted
            or min(deadline, watcher().deadline) <= now()
            or (
                not tighten(findings, [cell], min(_SLICE, deadline - now())) and cell.lower < wanted
            )
        ):
            break
    return values[at - 1] if at else None
