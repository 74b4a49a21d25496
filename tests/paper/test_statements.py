"""The formulas that the manual prints and the package does not use."""

from itertools import combinations, product
from math import comb

import pytest

from rmcore import ReedMuller, Scheme
from tests.oracles import all_orders, leakage, points, rm_pair, slow_field


def triangle(x):
    return x * (x + 1) // 2


@pytest.mark.parametrize("q", [2, 3, 4, 5, 7, 16])
def test_closed_forms_in_two_variables(q):
    for u1, u2 in all_orders((q, q)):
        w, count = u1 - u2, sum(u2 < a + b <= u1 for a, b in points((q, q)))
        if u2 >= q - 2:
            assert count == (2 * q - u1 - 2) * w + triangle(w)
        elif u1 <= q - 1:
            assert count == triangle(w) + w * (u2 + 1)
        else:
            assert count == (2 * q - u2) * u1 + 3 * (q - u2) - q * q - 2 - w * (w + 3) // 2
    pair = rm_pair(q, 2, q - 1, q - 2)
    places = [(a, b) for a in range(q) for b in range(1, a + 2)]
    for m, (a, b) in enumerate(places[:q], 1):
        cubic = -(a**4) - 2 * a**3 + (4 * q - 4 * b + 1) * a**2 + (10 - 4 * q - 4 * b) * a
        rest = -4 * b * b + 8 * b * q - 4 * b - 8 * q + 8
        assert 8 * (pair.weight(m) - pair.c1.weight(m)) == cubic + rest


@pytest.mark.parametrize(("q", "s"), [(4, 3), (7, 2), (5, 1)])
def test_thresholds_with_local_repair_and_heijnen_and_pellikaans_formula(q, s):
    for u1, u2 in all_orders((q - 1,)):
        pair = rm_pair(q, s, u1, u2)
        ends = [f(m) for m in (1, pair.codimension) for f in (pair.privacy, pair.reconstruction)]
        assert ends == [u2 + 1, comb(s + u2, s) + 1, comb(s + u1, s) - 1, u1 * q ** (s - 1) + 1]
    for u in range(s * (q - 1) + 1):
        listed = [h for h in product(range(q), repeat=s) if sum(h) >= s * (q - 1) - u]
        weights = [1 + sum(x * q ** (s - i) for i, x in enumerate(h, 1)) for h in listed]
        assert weights == ReedMuller(q, u, s).hierarchy()


def test_the_lowering_lemma():
    order = points((4, 4, 4))[::-1]
    for b, a in combinations(order, 2):
        if sum(b) > sum(a):
            c = list(b)
            while sum(c) > sum(a):
                c[next(i for i, x in enumerate(c) if x)] -= 1
            assert order.index(tuple(c)) <= order.index(a)


def test_a_pair_of_lines_is_no_curve():
    field, group = slow_field(7), [0, 1, 2, 3, 7]
    by_ranks = leakage(7, *(field.evaluations((7, 7), -1, u) for u in (2, 1)), group)
    assert by_ranks == Scheme(rm_pair(7, 2, 2, 1)).leakage(group) == 1
