"""Tables and figures, after the search that they need."""

from collections.abc import Iterable
from functools import partial
from itertools import islice
from typing import SupportsIndex

from rmcore._arguments import named
from rmcore._checks import MAX_SURVEY, brief, integer
from rmcore._codes.base import checked_span
from rmcore._codes.code import Code
from rmcore._codes.pair import SAMPLES, CodePair
from rmcore._families.over_zero import over_zero
from rmcore._monitor import checked_seconds
from rmcore._reports.figures import staircase
from rmcore._reports.figures.exponent_grid import exponent_grid
from rmcore._reports.figures.tikz import tikz
from rmcore._reports.notebook import Figure, Report
from rmcore._reports.tables import hierarchy
from rmcore._reports.tables.survey import survey_table, surveyed
from rmcore._reports.tables.table import Table
from rmcore._reports.text import naming
from rmcore._tasks.sampling import Sampling, typical_means
from rmcore._tasks.tightening import close, tighten, tighten_figure, tighten_survey


def table(
    subject: Code | CodePair,
    first: SupportsIndex = 1,
    last: SupportsIndex | None = None,
    *,
    time_limit: float | None = 5.0,
) -> Report:
    """Return the weights of a code, or the weights and thresholds of a pair, as a table.

    Args:
        subject: A code or a pair.
        first: The first row.
        last: The last row; by default the last there is.
        time_limit: Seconds to search, or `None` for no limit. An entry that is still open then is
            shown and exported as a range, with its reasons.

    Examples:
        >>> from rmcore import ReedMuller
        >>> print(table(ReedMuller(2, 1, 2)).text("csv"), end="")
        m,ghw
        1,2
        2,3
        3,4
    """
    pair, seconds = over_zero("subject", subject), checked_seconds(time_limit)
    start, stop = checked_span(
        first, last, pair.codimension, f"the {'co' if pair is subject else ''}dimension"
    )
    keys = hierarchy.EVERYTHING if pair is subject else ("m", "ghw")
    tighten(pair, keys, [(start, stop)], seconds)

    def rows(count: int) -> Table:
        found = hierarchy.known_table(pair, keys, [(start, start + count - 1)])
        if pair is subject:
            return found
        title = f"{naming.code_name(pair.c1)}: n = {pair.length}, k = {pair.codimension}"
        return found._replace(title=title)

    return Report(rows, stop - start + 1)


def plot(
    subject: Code | CodePair,
    m: SupportsIndex | None = None,
    *,
    compare: Code | CodePair | None = None,
    typical: bool = False,
    time_limit: float | None = 5.0,
) -> Figure:
    """Return the staircases of a pair: the symbols learnt against the size of the group.

    Args:
        subject: A pair, or a code, which stands for itself over the zero code.
        m: A row, to draw its exponents and their shadow instead. This needs two variables. Row 0
            has no shadow.
        compare: A second pair, whose staircases are laid over the first.
        typical: Also draw the mean of [`typical_leakage`][rmcore.CodePair.typical_leakage] at each
            size. Its samples come on top of `time_limit`.
        time_limit: Seconds to search, or `None` for no limit. Steps that are still open then are
            drawn as bands.

    Examples:
        >>> from rmcore import ReedMuller
        >>> plot(ReedMuller(8, 6, 2)).text()[:4]
        '<svg'
    """
    pair, seconds = over_zero("subject", subject), checked_seconds(time_limit)
    other = None if compare is None else over_zero("compare", compare)
    row = None if m is None else integer("m", m)
    return figure_of(pair, row, other, (SAMPLES, 0) if typical else None, seconds)


def figure_of(
    pair: CodePair,
    m: int | None = None,
    other: CodePair | None = None,
    sampling: Sampling | None = None,
    seconds: float | None = None,
) -> Figure:
    """Return a row's grid, or else the staircases. Without `seconds`, every step is made exact."""
    name = naming.pair_name(pair)
    if m is not None:
        if other or sampling:
            raise ValueError(
                f"{named('typical' if sampling else 'compare')} draws staircases, "
                f"so leave out {named('row')}"
            )
        return Figure(exponent_grid(pair, m), name)
    if seconds is None:
        for drawn, key, spans in staircase.shown_cells(pair, other):
            close(drawn, [key], spans)
    else:
        tighten_figure(pair, other, seconds)
    means = typical_means([pair, *filter(None, [other])], sampling)
    return Figure(
        staircase.staircase(pair, other=other, typical=means),
        name,
        partial(tikz, pair, other, means),
    )


def survey(pairs: Iterable[Code | CodePair], *, time_limit: float | None = 5.0) -> Report:
    r"""Return one row for each pair, to compare them.

    The columns are the parameters that vary, `n`, `l`, `t` ($t_1$, the most shares that reveal
    nothing), `r` ($r_\ell$, the fewest that always recover all), and `best`. A pair is best if no
    other of its length is as good in `l`, `t` and `r`, and better in one.

    Args:
        pairs: Up to 20,000. A code stands for itself over the zero code.
        time_limit: Seconds to search, for all pairs together. What is still open then is a range,
            and `best` is `open` if it depends on one.

    Examples:
        >>> from rmcore import ReedMuller
        >>> pairs = (CodePair(ReedMuller(4, u, 2), ReedMuller(4, 1, 2)) for u in (2, 3))
        >>> print(survey(pairs).text("csv"), end="")
        u1,n,l,t,r,best
        2,16,3,2,9,yes
        3,16,7,2,13,yes
    """
    seconds = checked_seconds(time_limit)
    if not isinstance(pairs, Iterable):
        raise TypeError(f"pairs must be an iterable of pairs, not {brief(pairs)}")
    listed = [over_zero("each of pairs", pair) for pair in islice(pairs, MAX_SURVEY + 1)]
    if not 1 <= len(listed) <= MAX_SURVEY:
        raise ValueError(f"a survey takes from 1 to {MAX_SURVEY:,} pairs")
    tighten_survey(listed, seconds)
    parameters = [naming.typed(pair) for pair in listed]
    if len({tuple(own.items()) for own in parameters}) < len(listed):  # as with matrices
        parameters = [{"pair": str(at)} | own for at, own in enumerate(parameters, 1)]
    whole = survey_table(surveyed(listed), parameters)
    return Report(lambda count: whole._replace(rows=list(islice(whole.rows, count))), len(listed))
