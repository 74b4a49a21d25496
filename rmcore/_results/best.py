"""A best pair as a saved result."""

from rmcore._best.answer import BestPair, claims_of
from rmcore._results.record import Record


def with_best(record: Record, found: BestPair) -> Record:
    """Claim the pair's thresholds and the limit, unless the record has a tighter limit for them."""
    claims, before = claims_of(found), record.best
    is_same = before and all(before[key] == claims[key] for key in ("privacy", "losses"))
    record.best = before if before and is_same and before["upper"] < found.upper else claims
    record.add_rows("pair", [1])
    if found.privacy:
        record.add_rows("dual pair", [1])
    return record
