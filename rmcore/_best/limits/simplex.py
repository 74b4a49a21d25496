"""Look for a proof that some linear inequalities have no solution.

The simplex method runs on fixed-point integers, so its answer is only a proposal: the caller must
add up the inequalities exactly.
"""

from collections.abc import Generator

_PIVOTS_PER_ROW = 30


def refutation(rows: list[list[int]], bits: int) -> Generator[None, None, list[int] | None]:
    """Return a multiplier >= 0 for each row, or None if there seems to be a solution.

    A row says that row[0] + row[1] x_1 + ... >= 0, with every x_i >= 0. In the sum that is wanted,
    the constant is negative and no coefficient is positive. `bits` is the precision.
    """
    one, tiny = 1 << bits, 1 << bits // 3
    scales = [max(map(abs, row)) or 1 for row in rows]
    # A row's slack, as a function of the columns' variables. The last of those is added to every
    # row and minimized. Loosening each row a little differently keeps ties from stalling it.
    table = [[(a << bits) // scale for a in row] + [one] for row, scale in zip(rows, scales)]
    for index, row in enumerate(table):
        row[0] += (index * index + 1) * tiny
    slack_in: list[int | None] = [None] * len(table[0])
    slack_of: list[int | None] = list(range(len(rows)))

    def pivot(at: int, column: int) -> None:
        entry = table[at][column]
        solved = [(-a << bits) // entry for a in table[at]]
        solved[column] = (one << bits) // entry
        for index, row in enumerate(table):
            if factor := row[column]:
                row[column] = 0
                table[index] = [a + (factor * b >> bits) for a, b in zip(row, solved)]
        table[at] = solved
        slack_in[column], slack_of[at] = slack_of[at], slack_in[column]

    goal = min(range(len(rows)), key=lambda at: table[at][0])
    if table[goal][0] >= 0:
        return None
    pivot(goal, len(slack_in) - 1)
    for _ in range(_PIVOTS_PER_ROW * len(rows)):
        yield
        costs, columns = table[goal], list(zip(*table))
        falling = [j for j in range(1, len(costs)) if costs[j] < -tiny]
        if not falling:
            multipliers = [0] * len(rows)
            for slack, cost in zip(slack_in, costs):
                if slack is not None and cost > 0:
                    multipliers[slack] = cost * max(scales) // scales[slack]
            return multipliers
        column = min(falling, key=lambda j: costs[j] / max(max(columns[j]), -min(columns[j])))
        limiting = [at for at, entry in enumerate(columns[column]) if entry < -tiny]
        at = min(limiting, key=lambda at: (table[at][0] << bits) // -table[at][column])
        if at == goal:
            break
        pivot(at, column)
    return None
