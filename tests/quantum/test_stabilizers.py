"""Stabilizer and subsystem codes, against a list of all Pauli operators."""

import pickle
from functools import reduce
from itertools import combinations, product
from random import Random

import pytest
import stim

from rmcore import BCH, Bicycle, CodePair, LinearCode, ReedMuller, StabilizerCode, distance
from rmcore._quantum.least_weight import FirstWeight
from rmcore._quantum.question import Question
from tests.oracles import slow_field
from tests.samples import bicycle_checks, dense, toric_checks

FIVE = ["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"]


def commute(q, a, b):
    n = len(a) // 2
    return sum(a[i] * b[n + i] - a[n + i] * b[i] for i in range(n)) % q == 0


def group_of(q, rows):
    group = {(0,) * len(rows[0])}
    for row in rows:
        group = {tuple((g + c * r) % q for g, r in zip(h, row)) for h in group for c in range(q)}
    return group


def harmful(q, rows):
    """Return a test for the operators that count, and whether the code has no logical qudit."""
    group, n = group_of(q, rows), len(rows[0]) // 2
    centre = [g for g in group if all(commute(q, g, row) for row in rows)]
    if len(group) * len(centre) == q ** (2 * n):
        return (lambda row: row in group), True
    return (lambda row: row not in group and all(commute(q, row, s) for s in centre)), False


def lightest(q, n, counts):
    parts = list(product(range(q), repeat=2))[1:]
    for weight in range(1, n + 1):
        for places, values in product(
            combinations(range(n), weight), product(parts, repeat=weight)
        ):
            if counts(row_of(n, places, values)):
                return weight


def row_of(n, places, values):
    row = [0] * (2 * n)
    for at, value in zip(places, values):
        row[at], row[n + at] = {"X": (1, 0), "Y": (1, 1), "Z": (0, 1)}.get(value, value)
    return tuple(row)


def local_cliffords(random, q, rows):
    n, rows = len(rows[0]) // 2, [list(row) for row in rows]
    maps = [m for m in product(range(q), repeat=4) if (m[0] * m[3] - m[1] * m[2]) % q == 1]
    for at in range(n):
        a, b, c, d = random.choice(maps)
        for row in rows:
            x, z = row[at], row[n + at]
            row[at], row[n + at] = (a * x + b * z) % q, (c * x + d * z) % q
    return rows


def random_operators(seed, gauge):
    """A third of these are CSS."""
    random = Random(seed)
    q = random.choice([2, 2, 2, 3, 5])
    n = random.randint(2, {2: 7, 3: 4, 5: 3}[q])
    rows, wanted = [], random.choice([n, n - 1, n - 1, max(1, n - 2)])
    while len(rows) < wanted + gauge:
        row = [random.randrange(q) for _ in range(2 * n)]
        if seed % 3 == 0:
            row = random.choice([row[:n] + [0] * n, [0] * n + row[n:]])
        if any(row) and (len(rows) >= wanted or all(commute(q, row, other) for other in rows)):
            rows.append(row)
    return q, n, rows


@pytest.mark.parametrize("gauge", [False, True])
@pytest.mark.parametrize("seed", range(60))
def test_against_all_operators_and_under_local_cliffords(seed, gauge):
    q, n, rows = random_operators(seed, gauge)
    counts, is_a_state = harmful(q, rows)
    code = StabilizerCode(q, rows, gauge=gauge)
    assert (code.k == 0) == is_a_state
    if gauge and is_a_state:
        with pytest.raises(ValueError, match="k = 0"):
            distance(code)
        return
    found, right = distance(code, None), lightest(q, n, counts)
    assert (found.lower, found.upper, len(found.witness.positions)) == (right,) * 3
    assert counts(row_of(n, *found.witness[:2]))
    turned = StabilizerCode(q, local_cliffords(Random(seed), q, rows), gauge=gauge)
    assert str(distance(turned)) == str(found)
    for form in StabilizerCode(q, rows, gauge=gauge)._formulations():  # each reduction by itself
        alone = Question(n, code.k, {"": FirstWeight(form)})
        alone.work(60)
        assert (alone.answer().lower, len(alone.answer().witness.positions)) == (right, right)


def symplectic_rows(hx, hz, n):
    return dense(hx + [[n + at for at in row] for row in hz], 2 * n)


@pytest.mark.parametrize(
    ("checks", "n", "right"),
    [
        (toric_checks(5), 50, "[[50, 2, 5]]"),
        (
            bicycle_checks((6, 6), [(3, 0), (0, 1), (0, 2)], [(0, 3), (1, 0), (2, 0)]),
            72,
            "[[72, 12, 6]]",
        ),
    ],
)
def test_sparse_codes_keep_their_distance_under_local_cliffords(checks, n, right):
    code = StabilizerCode(2, local_cliffords(Random(1), 2, symplectic_rows(*checks, n)))
    assert not code.is_css
    assert str(distance(code, 60)) == right


def test_operators_in_every_spelling():
    code = StabilizerCode(FIVE)
    indexed = ["X0*Z1*Z2*X3", "-X1 Z2 Z3 X4", "X0X2Z3Z4", "Z0*X1*X3*Z4*Y2*Y2"]
    assert code == StabilizerCode(indexed) == StabilizerCode(2, FIVE[::-1])
    assert code == StabilizerCode(map(stim.PauliString, ["X0*Z1*Z2*X3", *FIVE[1:]]))
    assert pickle.loads(pickle.dumps(code)) == code != StabilizerCode(FIVE, gauge=True)
    witness = stim.PauliString(distance(code).witness.pauli)
    assert all(witness.commutes(stim.PauliString(s)) for s in FIVE)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([["XX", "ZI"]], "1 and 2 .* do not commute; .*gauge=True"),
        ([["XX", "ZZZ"]], "acts on 3 qubits, but the first on 2"),
        ([["XQ"]], "no operator"),
        ([["X1 X2", "Z1 Z2"]], "count from 0"),
        ([["X99999999"]], "out of range"),
        ([3, ["XX"]], "for qubits"),
        ([2, [[1, 0, 1]]], "same length"),
        ([4, [[1, 0, 0, 1]]], "prime qudits"),
        ([4099, [[1, 0, 0, 1]]], "over the limit"),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(ValueError, match=message):
        StabilizerCode(*arguments)


@pytest.mark.parametrize("seconds", [0, 10])
@pytest.mark.parametrize(
    "make",
    [
        lambda: BCH(3, 5, 26),
        lambda: ReedMuller(4, 3, 2),
        lambda: ReedMuller(2, 7, 11),
        lambda: LinearCode(5, [[1, 2, 3, 4, 0], [1, 1, 1, 1, 1]]),
    ],
)
def test_a_classical_witness_is_a_word(make, seconds):
    code = make()
    found = distance(code, seconds)
    assert found.lower <= found.upper <= len(found.witness.positions)
    assert not seconds or found.lower == len(found.witness.positions)
    word = dict(zip(*found.witness[:2]))
    assert all(word.values())
    field = slow_field(code.q)
    for check in code.dual().generator_matrix():
        assert not reduce(field.add, (field.mul(check[at], value) for at, value in word.items()))


def test_a_pair_means_its_quantum_code():
    found = distance(CodePair(ReedMuller(2, 2, 4), ReedMuller(2, 0, 4)))
    assert (str(found), found.z.upper, found.x.upper) == ("[[16, 10, 2]]", 4, 2)
    assert set(found.witness.pauli) == {"I", "X"}
    assert str(distance(CodePair(ReedMuller(2, 2, 4), ReedMuller(2, -1, 4)))) == "[16, 11, 4]"
    huge = distance(ReedMuller(2, 10, 100))
    assert (huge.lower, huge.exact, huge.witness) == (2**90, True, None)


def test_bicycle_codes_are_their_matrices():
    checks = bicycle_checks((6, 6), [(3, 0), (0, 1), (0, 2)], [(0, 3), (1, 0), (2, 0)])
    code = Bicycle((6, 6), "x**3 + y + y^-4", "y^{3} + x + x*x")
    assert code == CodePair.from_checks(2, *(dense(side, 72) for side in checks))
    assert pickle.loads(pickle.dumps(code)).poly1 == "x^3+y+y^2"
    assert str(distance(Bicycle((4, 4), "1 - x", "1 - y", 3))) == "[[32, 2, 4]]"
    assert str(distance(Bicycle([23], "1+x^5+x^8+x^12", "1+x+x^5+x^7"))) == "[[46, 2, 9]]"
    for text in ("x3", "x^3 2", "x++y", "z", "x*", "", "2x", "x^"):
        with pytest.raises(ValueError, match="poly1"):
            Bicycle((6, 6), text, "1+y")
    with pytest.raises(ValueError, match="too long"):
        Bicycle((10**9, 10**9), "1+x", "1+y")
