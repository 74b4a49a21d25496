"""Best pairs for ranges of lengths, privacies and losses."""

from collections.abc import Sequence
from itertools import product

from rmcore._best.answer import MAX_FIELD, BestPair, best_pair, checked_field, checked_length
from rmcore._best.cells import cell_for, tighten
from rmcore._best.constructions import MAX_LENGTH
from rmcore._checks import MAX_SURVEY, bounded, counted
from rmcore._design.candidates import Requirements
from rmcore._monitor import now


def best_pairs(
    q: int,
    lengths: Sequence[int],
    privacies: Sequence[int],
    losses: Sequence[int],
    seconds: float,
    seed: int = 0,
) -> tuple[list[BestPair], bool]:
    """Return an answer for each choice after this much work, and whether more could help."""
    found, deadline = checked_field(q, seed), now() + seconds
    longest = max(map(checked_length, lengths))
    for name, values in (("privacy", privacies), ("losses", losses)):
        for value in values:
            bounded(name, value, 0, longest, "the number of shares")
    if (count := len(lengths) * len(privacies) * len(losses)) > MAX_SURVEY:
        raise ValueError(f"these ranges have {count:,} cells, over the limit of {MAX_SURVEY:,}")
    questions = list(product(lengths, privacies, losses))
    cells = [cell_for(found, *question) for question in questions]
    more = tighten(found, cells, deadline - now())
    return [BestPair(cell, *question[1:]) for cell, question in zip(cells, questions)], more


def beyond_the_designer(wanted: Requirements, secret: int) -> tuple[str, tuple[int, ...]] | None:
    """Say if other codes beat this secret. Return that, with q, n, the privacy and the losses."""
    n = min(wanted.max_shares, MAX_LENGTH)
    losses = max(wanted.tolerate_losses, n - (wanted.reconstruction or n))
    is_in_reach = max(wanted.privacy, losses) <= n and (n == wanted.max_shares or not wanted.exact)
    if not (wanted.q and wanted.q <= MAX_FIELD and is_in_reach):
        return None
    longest = best_pair(wanted.q, n, wanted.privacy, losses, 0).lower
    if longest <= secret or longest < wanted.min_secret:
        return None
    sentence = f"Other codes, without local repair, hold {counted(longest, 'symbol')} in {n} shares"
    return sentence, (wanted.q, n, wanted.privacy, losses)
