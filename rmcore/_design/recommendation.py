"""The scheme to recommend, and the few others that are worth a look."""

from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple

from rmcore._design.candidates import Requirements
from rmcore._design.design import Design, best_designs
from rmcore._design.frontier import Point

_SHARES_PER_LOSS = 8
# Each trade-off reads at most this part of what the one before it does.
_CHEAPER = 0.7
_LONGEST_STORABLE_SIDE = 256


class Recommendation(NamedTuple):
    """A scheme, and the requirements that it is the best for."""

    design: Design
    wanted: Requirements
    assumed_losses: int = 0


def for_files(found: Design, wanted: Requirements) -> Design:
    """Return the same grid over a field that files can use. Its numbers do not change."""
    is_free = wanted.q is None and wanted.family != "reed-muller"
    if is_free and found.sizes[-1] <= _LONGEST_STORABLE_SIDE:
        return found._replace(q=1 << (found.sizes[-1] - 1).bit_length())
    return found


def can_store_files(found: Design) -> bool:
    """Say whether a field that files can use holds this grid."""
    return found.sizes[-1] <= _LONGEST_STORABLE_SIDE


def _best_for_files(wanted: Requirements) -> Design:
    """Return the best scheme that can store files, or the best of all if none can."""
    (best,) = best_designs(wanted, 1)
    if can_store_files(best):
        return best
    return next(filter(can_store_files, best_designs(wanted, None)), best)


def recommend(wanted: Requirements, losses_are_stated: bool) -> Recommendation:
    """Return the best scheme for files. It keeps shares to spare, unless that is spoken of."""
    best = _best_for_files(wanted)
    if not losses_are_stated and not best.losses:
        # The highest rate leaves no share to spare, which few who did not say so would want.
        spare = -(-best.length // _SHARES_PER_LOSS)
        safer = wanted._replace(tolerate_losses=spare)
        with suppress(ValueError):
            return Recommendation(for_files(_best_for_files(safer), wanted), safer, spare)
    return Recommendation(for_files(best, wanted), wanted)


def worth_showing(chosen: Recommendation, designs: Iterable[Design]) -> list[Design]:
    """Leave out what cannot store files, or can never be repaired, unless the choice is such."""
    return [
        for_files(found, chosen.wanted)
        for found in designs
        if (found.losses or not chosen.design.losses)
        and (can_store_files(found) or not can_store_files(chosen.design))
    ]


def trade_offs(chosen: Recommendation, frontier: list[Point]) -> list[Design]:
    """Return the recommended scheme, and then the best for ever cheaper repairs."""
    listed = [chosen.design]
    reads = chosen.design.queries or chosen.design.pair.c1.dimension
    for point in reversed(frontier):
        if point.reads <= _CHEAPER * reads and (shown := worth_showing(chosen, [point.design])):
            listed += shown
            reads = point.reads
    return listed
