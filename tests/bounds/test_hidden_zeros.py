"""Zeros, and a low degree, that a bare matrix hides."""

from itertools import product
from random import Random

import pytest

from rmcore import BCH, GF, CyclicCode, LinearCode, ReedMuller, checker
from rmcore._best.sources.cyclic import cyclic_pairs
from rmcore._codes.code import subspace_of
from rmcore._fields.boolean import hidden_degree
from rmcore._fields.zeros import distance_by, hidden_pattern


def pattern_of(q, rows, look=hidden_pattern):
    work = look(subspace_of(LinearCode(q, rows), "the test"))
    try:
        while True:
            next(work)
    except StopIteration as done:
        return done.value


def layouts(code):
    extended = code.extend().generator_matrix()
    return code.generator_matrix(), extended, [row[-1:] + row[:-1] for row in extended]


def is_confirmed(q, rows, pattern, weight):
    space, n = checker.Space(q), len(rows[0])
    pair = checker.from_entries(space, n, rows), checker.Code(space, n, [])
    return checker.by_bch(checker.Argument([], [checker.End(pair, 1, weight - 1)], pattern, n))


@pytest.mark.parametrize(
    ("q", "n"), [(2, 17), (2, 21), (2, 31), (2, 35), (3, 13), (3, 16), (4, 15)]
)
def test_no_bound_passes_the_true_distance(q, n):
    random, kinds = Random(n), set()
    for _ in range(25):
        code = CyclicCode.from_zeros(q, random.sample(range(n), random.randint(1, 6)), n)
        for rows in layouts(code) if code.dimension else ():
            pattern = pattern_of(q, rows)
            bound = distance_by(pattern, q)
            assert bound <= min(LinearCode(q, rows).spectrum(1)), pattern  # that uses no bound
            assert is_confirmed(q, rows, pattern, bound)
            assert not is_confirmed(q, rows, pattern, bound + 1)
            kinds |= pattern.keys()
    assert "extra" in kinds
    assert "shifts" in kinds or n not in (17, 21)


def test_a_constacyclic_code():
    (source,) = (own for own in cyclic_pairs(3, 20) if own._r == 2)
    rows = source.best(4, 1, 0).build().outer.basis.entries()
    assert distance_by(pattern_of(3, rows), 3) == 4 == min(LinearCode(3, rows).spectrum(1))


def test_one_changed_entry_leaves_no_such_bound():
    random = Random(0)
    for (q, d, n), _ in product([(2, 7, 63), (3, 5, 26)], range(8)):
        for rows in layouts(BCH(q, d, n)):
            assert distance_by(pattern_of(q, rows), q) >= d
            row, at = random.choice(rows), random.randrange(len(rows[0]))
            row[at] = GF(q).add(row[at], 1)
            assert pattern_of(q, rows) is None


def test_a_long_extended_code_gets_its_bound_before_any_search():
    code = LinearCode.from_parity_check(2, BCH(2, 15, 1023).extend().parity_check_matrix())
    for _ in range(600):
        if (bound := code.bounds(1, 1, 0.05)[0]).lower >= 16:
            break
    assert (bound.lower, bound.lower_reason) == (16, "BCH bound")


@pytest.mark.parametrize(("u", "s"), [(0, 3), (1, 3), (1, 5), (2, 5), (3, 5), (3, 7)])
def test_a_subcode_of_a_reed_muller_code_shows_its_degree_until_one_entry_changes(u, s):
    random, rows = Random(u), ReedMuller(2, u, s).generator_matrix()
    lightest = min(rows, key=sum)
    rows = [[a ^ b for a, b in zip(lightest, row)] for row in random.choices(rows, k=4)] + [
        lightest
    ]
    assert pattern_of(2, rows, hidden_degree) == u
    assert min(LinearCode(2, rows).spectrum(1)) == 2 ** (s - u)
    rows[0][random.randrange(2**s)] ^= 1
    assert pattern_of(2, rows, hidden_degree) is None
