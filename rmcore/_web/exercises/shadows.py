"""Exercises on exponents: shadows, the main theorem and its algorithms."""

from collections.abc import Sequence
from itertools import combinations
from random import Random

from rmcore import paper
from rmcore._counting.box import digits_of
from rmcore._families.grid import grid_pair
from rmcore._fields.rows import bits_of
from rmcore._shadows.cells import cells_for
from rmcore._web.exercises.declaration import (
    Board,
    Puzzle,
    Verdict,
    band_marks,
    cells_in,
    exercise,
    numbers_in,
    one_number,
    pair_name,
    written,
)
from rmcore._web.lessons.drawing import Mark

_Q = 5


def _shadow_size(cells: Sequence[int]) -> int:
    return cells_for((_Q, _Q)).shadow(bits_of(cells)).bit_count()


def _band(u1: int, u2: int) -> list[int]:
    return [at for at in reversed(range(_Q * _Q)) if u2 < at % _Q + at // _Q <= u1]


def _step_up(cells: Sequence[int]) -> set[int]:
    right = {at + 1 for at in cells if at % _Q < _Q - 1}
    return right | {at + _Q for at in cells if at // _Q < _Q - 1}


def _orders(random: Random) -> tuple[int, int, str]:
    u2 = random.randint(1, 4)
    u1 = u2 + random.randint(1, 2)
    degrees = f"degree {u1}" if u1 == u2 + 1 else f"degrees {u2 + 1} and {u1}"
    return u1, u2, f"the band of {degrees} in the box of side {_Q}"


def _with_chosen(cells: Sequence[int]) -> Board:
    return Board("exponent", _Q, dict.fromkeys(cells, Mark("chosen")))


@exercise("footprint")
def count_a_shadow(random: Random) -> Puzzle:
    cells = sorted(random.sample(_band(degree := random.randint(3, 5), degree - 1), 3))
    truth, each = _shadow_size(cells), [_shadow_size([at]) for at in cells]
    return Puzzle(
        {"cells": cells},
        f"In the box of side {_Q}, how many cells has the shadow of {written(cells, _Q)}?",
        "Shade all that lies above and to the right of each, and count row by row.",
        str(truth),
        f"Alone they shade {', '.join(map(str, each))} cells. That counts "
        f"{sum(each) - truth} too many, where they overlap.",
        one_number(
            truth, lambda size: "That counts the overlaps more than once." * (size == sum(each))
        ),
        _with_chosen(cells),
    )


@exercise("main-theorem")
def find_it_in_the_band(random: Random) -> Puzzle:
    u1, u2, name = _orders(random)
    m = random.randint(2, len(band := _band(u1, u2)))

    def judge(text: str) -> Verdict:
        numbers_in(text, 2)
        (cell,) = cells_in(text, _Q)
        if cell not in band:
            return False, "That is not in the band."
        return band.index(cell) + 1 == m, f"That is number {band.index(cell) + 1}."

    return Puzzle(
        {"u1": u1, "u2": u2, "m": m},
        f"Which exponent is number {m} of {name}?",
        "Read each row from the right, and the rows from the top.",
        written([band[m - 1]], _Q),
        f"The band starts {written(band[:m], _Q)}.",
        judge,
        Board("exponent", _Q, band_marks(_Q, u1, u2), band),
    )


def _least_shadow(
    u1: int, u2: int, name: str, model: Sequence[int], is_first_barred: bool
) -> Puzzle:
    band, m = _band(u1, u2), len(model)
    least = _shadow_size(band[:m])

    def judge(text: str) -> Verdict:
        cells = cells_in(text, _Q)
        if len(cells) != m or not set(cells) <= set(band):
            return False, f"Pick {m} exponents of the band."
        if is_first_barred and cells == sorted(band[:m]):
            return False, f"Those are the first {m}."
        return (
            size := _shadow_size(cells)
        ) == least, f"These have a shadow of {size}; {least} is possible."

    return Puzzle(
        {"u1": u1, "u2": u2, "m": m},
        f"Pick {m} exponents of {name} with the least "
        f"shadow{f', but not the first {m}' * is_first_barred}.",
        "The box has a symmetry."
        if is_first_barred
        else "A shadow is small near an edge, and where shadows overlap.",
        written(model, _Q),
        f"By the main theorem the first {m} are best, with {least} "
        f"cells.{' These have as few.' * is_first_barred}",
        judge,
        Board("exponent", _Q, band_marks(_Q, u1, u2), band),
    )


@exercise("main-theorem")
def the_least_shadow(random: Random) -> Puzzle:
    u1, u2, name = _orders(random)
    return _least_shadow(u1, u2, name, _band(u1, u2)[: random.randint(2, 3)], False)


def _by_the_formula(q: int, u1: int, u2: int, m: int, hint: str) -> Puzzle:
    pair = grid_pair(q, (q, q), u1, u2)
    found = pair.explain(m)
    return Puzzle(
        {"q": q, "u1": u1, "u2": u2, "m": m},
        f"Find M_{m} of {pair_name(q, u1, u2)}.",
        hint,
        str(found.weight),
        f"Exponent {m} of the band is {found.exponent}. It has t = {found.t} and r = "
        f"{found.r}, so M_{m} = {found.t} - {found.r} + {m}.",
        one_number(
            found.weight,
            lambda w: "That is t: now take away the cells under the band." * (w == found.t),
        ),
        Board("exponent", q, band_marks(q, u1, u2)),
    )


@exercise("main-theorem")
def use_the_formula(random: Random) -> Puzzle:
    u2 = random.randint(3, 5)
    return _by_the_formula(
        7, u2 + 2, u2, random.randint(4, 9), "Find the exponent, and then its two other places."
    )


@exercise("main-theorem")
def another_best_choice(random: Random) -> Puzzle:
    while True:
        (u1, u2, name), m = _orders(random), random.randint(2, 3)
        band = _band(u1, u2)
        others = list(combinations(band, m))[1:]
        if ties := [own for own in others if _shadow_size(own) == _shadow_size(band[:m])]:
            return _least_shadow(u1, u2, name, ties[-1], True)


@exercise("extremal-lemma")
def take_a_step_up(random: Random) -> Puzzle:
    cells = sorted(random.sample(_band(degree := random.randint(3, 5), degree - 1), 3))
    above = sorted(_step_up(cells))

    def judge(text: str) -> Verdict:
        own = set(cells_in(text, _Q))
        return own == set(
            above
        ), f"Of yours, {len(own & set(above))} are in it and {len(own - set(above))} are not."

    return Puzzle(
        {"cells": cells},
        f"In the box of side {_Q}, pick the whole step up of {written(cells, _Q)}.",
        "Go one cell to the right of each, and one cell up, but stay in the box.",
        written(above, _Q),
        f"Of the six moves, {6 - len(above)} leave the box or repeat a cell.",
        judge,
        _with_chosen(cells)._replace(pickable=range(_Q * _Q)),
    )


@exercise("extremal-lemma")
def the_least_step_up(random: Random) -> Puzzle:
    degree, count = random.randint(3, 5), random.randint(2, 3)
    level = _band(degree, degree - 1)
    least = len(_step_up(level[:count]))

    def judge(text: str) -> Verdict:
        if len(cells := cells_in(text, _Q)) != count or not set(cells) <= set(level):
            return False, f"Pick {count} exponents of degree {degree}."
        return (
            size := len(_step_up(cells))
        ) == least, f"Their step up has {size} cells; {least} is possible."

    return Puzzle(
        {"degree": degree, "m": count},
        f"In the box of side {_Q}, pick {count} exponents of degree {degree} with the "
        "smallest step up.",
        "Neighbours share a cell of it, and an edge of the box cuts one off.",
        written(level[:count], _Q),
        f"By the theorem of Clements and Lindstrom, the first {count} are best. Their step "
        f"up has {least} cells.",
        judge,
        Board("exponent", _Q, band_marks(_Q, degree, degree - 1), level),
    )


@exercise("extremal-lemma")
def lower_an_exponent(random: Random) -> Puzzle:
    while True:
        a, b = (digits_of(at, [_Q] * 3) for at in sorted(random.sample(range(1, _Q**3), 2)))
        if sum(b) > sum(a) + 1 and any(map(int.__gt__, a, b)):
            break
    c = list(b)
    while sum(c) > sum(a):
        c[c.index(next(filter(None, c)))] -= 1

    def judge(text: str) -> Verdict:
        own = numbers_in(text, 3)
        if not all(0 <= x <= y for x, y in zip(own, b)):
            return False, f"{tuple(b)} does not lie above that."
        is_later = own[::-1] < list(a)[::-1]
        return (
            sum(own) == sum(a) and not is_later,
            f"It has degree {sum(own)}, and comes {'later' if is_later else 'no later'}.",
        )

    return Puzzle(
        {"a": a, "b": b},
        f"Give an exponent under {tuple(b)} that has the degree of {tuple(a)}, and comes no "
        "later than that.",
        "The last coordinates decide the order, so spare them.",
        str(tuple(c)),
        f"Take {sum(b) - sum(a)} units away, each from the first coordinate that is not zero.",
        judge,
    )


def _band_in_space(random: Random) -> tuple[int, int, str]:
    a = random.randint(3, 6)
    b = a + random.randint(1, 2)
    return a, b, f"exponents in three variables, with powers below {_Q} and degree {a} to {b}"


@exercise("algorithms")
def count_as_rho_does(random: Random) -> Puzzle:
    a, b, name = _band_in_space(random)
    each = [paper.rho(degree, degree, 3, _Q) for degree in range(a, b + 1)]
    return Puzzle(
        {"a": a, "b": b},
        f"Count the {name}.",
        "Count each degree without the box. Then take away those with a power that is too large.",
        str(sum(each)),
        f"The degrees have {' + '.join(map(str, each))} exponents.",
        one_number(sum(each)),
    )


@exercise("algorithms")
def a_step_of_veca(random: Random) -> Puzzle:
    a, b, name = _band_in_space(random)
    m = random.randint(8, paper.rho(a, b, 3, _Q))
    counts = {v: paper.rho(max(0, a - v), b - v, 2, _Q) for v in reversed(range(_Q))}
    last = paper.veca(a, b, _Q - 1, 3, m, _Q)[-1]

    def before(v: int) -> int:
        return sum(count for larger, count in counts.items() if larger > v)

    def judge(text: str) -> Verdict:
        v, place = numbers_in(text, 2)
        if not 1 <= place <= counts.get(v, 0):
            return False, f"Only {counts.get(v, 0)} of them end in {v}."
        return before(v) + place == m, f"That is number {before(v) + place} of all."

    return Puzzle(
        {"a": a, "b": b, "m": m},
        f"You want number {m} of the {name}. Give its last coordinate, and its number among "
        "those that end so.",
        "For each last coordinate, from the largest, count a band in two variables.",
        f"{last}, {m - before(last)}",
        f"The last coordinates 4, 3, 2, 1, 0 have {', '.join(map(str, counts.values()))} "
        f"exponents. Skip the first {before(last)}.",
        judge,
    )


@exercise("algorithms")
def find_the_slip_in_a_calculation(random: Random) -> Puzzle:
    u2, m = random.randint(3, 5), random.randint(4, 9)
    found, line = grid_pair(7, (7, 7), u2 + 2, u2).explain(m), random.randint(1, 3)
    right = [found.t, found.r, found.weight]
    t, r, slip = (random.choice([-1, 1]) * (at == line) for at in (1, 2, 3))
    t, r = t + found.t, r + found.r
    printed = [t, r, t - r + m + slip]
    return Puzzle(
        {"q": 7, "u1": u2 + 2, "u2": u2, "m": m, "printed": printed},
        f"For M_{m} of {pair_name(7, u2 + 2, u2)}, a student finds the exponent "
        f"{found.exponent}, and writes: (1) t = {t}; "
        f"(2) r = {r}; (3) M_{m} = {printed[2]}. Give the first wrong line, and its right value.",
        "t is the place in the whole box, and r the place among the degrees up to u1.",
        f"{line}, {right[line - 1]}",
        f"The right values are t = {found.t}, r = {found.r} and M_{m} = {found.weight}.",
        lambda text: _slip(text, printed, right),
        Board("exponent", 7, band_marks(7, u2 + 2, u2)),
    )


def _slip(text: str, printed: Sequence[int], right: Sequence[int]) -> Verdict:
    place, value = numbers_in(text, 2)
    if not 1 <= place <= len(right) or printed[place - 1] == right[place - 1]:
        return False, f"Nothing is wrong at number {place}."
    if printed[: place - 1] != right[: place - 1]:
        return False, "That only follows from an earlier slip."
    return value == right[place - 1], f"The slip is at number {place}."


@exercise("two-variables")
def sum_the_rows(random: Random) -> Puzzle:
    q = random.choice([5, 7])
    u = random.randint(q - 2, q - 1)
    return _by_the_formula(
        q, u, u - 1, random.randint(2, u), "Each exponent adds one row to the shadow."
    )


@exercise("two-variables")
def find_the_slip_in_a_table(random: Random) -> Puzzle:
    u1, u2, _ = _orders(random)
    right = grid_pair(_Q, (_Q, _Q), u1, u2).hierarchy()
    printed, at = list(right), random.randrange(len(right))
    printed[at] += random.choice([-1, 1])
    return Puzzle(
        {"q": _Q, "u1": u1, "u2": u2, "printed": printed},
        f"A table gives the weights of {pair_name(_Q, u1, u2)} as "
        f"{', '.join(map(str, printed))}. One is wrong. Give its number, and its right value.",
        "Number the cells of degree above u2 in the usual order, and read off those in the band.",
        f"{at + 1}, {right[at]}",
        f"The weights are {', '.join(map(str, right))}.",
        lambda text: _slip(text, printed, right),
        Board("exponent", _Q, band_marks(_Q, u1, u2)),
    )


@exercise("two-variables")
def where_relative_weights_gain_most(random: Random) -> Puzzle:
    q, u = random.choice([(7, 4), (7, 5), (7, 6), (5, 4), (5, 3)])
    pair = grid_pair(q, (q, q), u, u - 1)
    gains = [pair.weight(m) - pair.c1.weight(m) for m in range(1, u + 2)]

    def judge(text: str) -> Verdict:
        (m,) = numbers_in(text, 1)
        gain = pair.weight(m) - pair.c1.weight(m)
        return gain == max(gains), f"There the difference is {gain}; {max(gains)} is possible."

    return Puzzle(
        {"q": q, "u1": u, "u2": u - 1},
        f"For {pair_name(q, u, u - 1)}, give an m at which M_m exceeds d_m of the larger "
        "code the most.",
        "Both are places in the same list. For M_m, the cells under the band are left out.",
        str(gains.index(max(gains)) + 1),
        f"The differences are {', '.join(map(str, gains))}.",
        judge,
        Board("exponent", q, band_marks(q, u, u - 1)),
    )
