"""Draw the random groups behind a table, a curve or the chance of losing a file."""

from typing import NamedTuple

from rmcore._checks import bounded
from rmcore._codes.pair import SAMPLES, CodePair
from rmcore._codes.random_groups import random_groups_of
from rmcore._codes.typical import TypicalLeakage
from rmcore._counting.chances import CONFIDENCE
from rmcore._monitor import now
from rmcore._reports.known import ranges
from rmcore._reports.tables.typical import SPOKEN_DIGITS, rounded, spoken

Sampling = tuple[int, int]
"""The number of random groups, and their seed."""

_MOST_SIZES = 2**15


_DRAWN_SIZES = 256


# A recommendation takes about a second for its samples, and has none if that gives too few.
_RECOMMENDATION_STEPS, _FEWEST_SAMPLES = 1_000_000, 30
_SMALLEST_SHOWN = 1e-300


_VAGUE_RATIO = 10


def _at_sizes(pair: CodePair, sizes: list[int], samples: int, seed: int) -> list[TypicalLeakage]:
    # From the middle outwards, since listing the groups of one size lists the smaller ones too.
    inner_first = sorted(sizes, key=lambda size: abs(2 * size - pair.length))
    found = [pair.typical_leakage(size, samples, seed) for size in inner_first]
    return sorted(found, key=lambda typical: typical.size)


def _drawn_sizes(pair: CodePair) -> list[int]:
    """Return every size, or evenly spaced ones between the first and the last step."""
    first = ranges(pair, "t", 1, 1)[0].lower
    last = ranges(pair, "r", pair.codimension, pair.codimension)[0].upper
    steps = min(last - first, _DRAWN_SIZES)
    between = (first + (last - first) * step // steps for step in range(steps + 1))
    return sorted({0, *between, pair.length})


def typical_means(pairs: list[CodePair], sampling: Sampling | None) -> list[list[TypicalLeakage]]:
    """Return each pair's typical leakage at the sizes that a figure shows, if that is wanted."""
    return [_at_sizes(pair, _drawn_sizes(pair), *sampling) for pair in pairs] if sampling else []


class SamplingProgress(NamedTuple):
    """How far the default samples of some pairs have come."""

    samples: int
    is_unfinished: bool = False
    note: str = ""
    """Why there can be none."""


def draw_samples(pairs: list[CodePair], seconds: float) -> SamplingProgress:
    """Work for about this long on the default samples, and draw one at least."""
    deadline = now() + seconds
    try:
        every = [(random_groups_of(pair), _drawn_sizes(pair)) for pair in pairs]
        sampled = [groups for groups, sizes in every if any(map(groups.needs_samples, sizes))]
        drawn = min([SAMPLES, *(groups.samples_drawn(0) for groups in sampled)])
        while drawn < SAMPLES and (not drawn or now() < deadline):
            drawn += 1
            for groups in sampled:
                groups.orders(drawn, 0)
    except ValueError as error:
        return SamplingProgress(0, note=f"There is no typical curve: {error}.")
    return SamplingProgress(drawn, drawn < SAMPLES)


def loss_report(pair: CodePair, share_loss: float) -> tuple[str, dict[str, object]]:
    """Return the chance of losing a file as a sentence, and as facts for programs."""
    groups = random_groups_of(pair)
    bound, is_exact = groups.loss_bound(share_loss)
    facts: dict[str, object] = {"share_loss": share_loss, "upper_bound": bound, "exact": is_exact}
    lead = f"If each share is lost independently with a chance of {share_loss}, the file is lost"
    most = rounded(max(bound, _SMALLEST_SHOWN), SPOKEN_DIGITS, 1)
    proved = f"{lead} with a chance of at most {most:g}, which is proved."
    if bound < _SMALLEST_SHOWN:
        return proved, facts
    if is_exact:
        return f"{lead} with a chance of {bound:.{SPOKEN_DIGITS}g}.", facts
    samples = min(SAMPLES, int(_RECOMMENDATION_STEPS / groups.steps_of_a_sample))
    if samples < _FEWEST_SAMPLES:
        return f"{proved} For an estimate, which takes long here, use loss_chance in Python.", facts
    found = pair.loss_chance(share_loss, samples)
    is_vague = found.interval[1] > _VAGUE_RATIO * found.estimate
    advice = (
        " Samples miss rare patterns of losses, so plan with the upper end." if is_vague else ""
    )
    return (
        f"{proved} The estimate from {samples} samples, with its {CONFIDENCE:.0%} confidence "
        f"interval, is {spoken(found.estimate, found.interval)}.{advice}"
    ), facts | found._asdict() | {"samples": samples}


def at_every_size(pair: CodePair, samples: int, seed: int) -> list[TypicalLeakage]:
    """Return the typical leakage of each size of group."""
    bounded("length", pair.length, 1, _MOST_SIZES, "for a row for each size; give --size")
    return _at_sizes(pair, list(range(pair.length + 1)), samples, seed)
