"""Codes on any set of points, and the constructions that go with them."""

import pickle
from collections import Counter
from functools import reduce
from itertools import combinations, product
from operator import or_
from random import Random

import pytest

import rmcore
from rmcore import (
    BCH,
    AffineCartesian,
    CodePair,
    CyclicCode,
    EvaluationCode,
    Hermitian,
    LinearCode,
    ReedMuller,
)
from rmcore._bounds.table import BoundTable
from rmcore._cli.main import main
from rmcore._codes.base import weights_of
from rmcore._input.points import parse_points
from rmcore._shadows.unions import least_unions, small_unions
from tests.oracles import dimensions_on, records, weights_by_definition
from tests.samples import random_rows


def by_theory_alone(subject):
    own = weights_of(subject).subject
    table = BoundTable(own.q, own.length, own.inner, own.count)
    list(own.theory.work(table, own.count))
    return table


def pair_of(row):
    codes = (
        EvaluationCode(row["q"], row[u], row["equations"], row["weights"]) for u in ("u1", "u2")
    )
    return CodePair(*codes)


@pytest.mark.parametrize("row", records("evaluation"), ids=lambda row: f"{row['name']} {row['u1']}")
def test_the_reference_curves(row):
    pair = pair_of(row)
    table = by_theory_alone(pair)
    assert (pair.length, pair.c1.dimension, pair.c2.dimension) == (row["n"], row["k1"], row["k2"])
    assert all(map(int.__le__, row["feng_rao"], table.lower[1:]))
    assert all(map(int.__le__, table.lower[1:], row["upper"]))


@pytest.mark.parametrize("seed", range(120))
def test_the_theory_holds_the_true_weights_of_pairs_and_their_duals(seed):
    random = Random(seed)
    q, s = random.choice([(2, 4), (3, 2), (4, 2), (5, 2), (9, 1), (3, 3)])
    points = random.sample(list(product(range(q), repeat=s)), random.randrange(4, 9))
    weights, names = [random.randrange(1, 4) for _ in range(s)], "xyzw"[:s]

    def polynomial():
        terms = (
            "*".join(f"{v}^{random.randrange(3)}" for v in names)
            for _ in range(random.choice([1, 1, 2]))
        )
        return "+".join(f"{random.randrange(1, q)}*{term}" for term in terms)

    listed = [polynomial() for _ in range(5)]
    if seed % 2:
        c1, c2 = (
            EvaluationCode(q, points=points, weights=weights, polynomials=own)
            for own in (listed, listed[: seed % 3])
        )
    else:
        c1, c2 = (
            EvaluationCode(q, u, points=points, weights=weights)
            for u in (random.randrange(2, 7), seed % 3 - 1)
        )
    zero = LinearCode(q, [[0] * len(points)])
    subjects = [(c1, zero), (c1.dual(), zero), (c1, c2), (c2.dual(), c1.dual())]
    for outer, inner in (both for both in subjects if both[0].dimension > both[1].dimension):
        matrices = q, outer.generator_matrix(), inner.generator_matrix()
        table = by_theory_alone(outer if inner is zero else CodePair(outer, inner))
        for m, weight in enumerate(weights_by_definition(*matrices), 1):
            assert table.lower[m] <= weight <= table.upper[m]
        for m, support in table.supports.items():
            assert (
                dimensions_on(*matrices, [at for at in range(len(points)) if support >> at & 1])
                >= m
            )
    assert pickle.loads(pickle.dumps(c1.dual())) == c1.dual()


@pytest.mark.parametrize("u", range(2, 30, 3))
def test_it_contains_the_hermitian_and_the_cartesian_codes(u):
    curve = CodePair(*(EvaluationCode(9, v, "x^4=y^3+y", (3, 4)) for v in (u + 3, u - 2)))
    known = CodePair(Hermitian(9, u + 3), Hermitian(9, u - 2))
    assert curve.c1.points == known.c1.points
    for own, other in ((curve, known), (curve.dual(), known.dual())):
        assert by_theory_alone(own).lower[1:] == other.hierarchy()
    grid = by_theory_alone(EvaluationCode(7, u % 8, points=product(range(4), range(6))))
    assert grid.lower[1:] == grid.upper[1:] == AffineCartesian(7, u % 8, [4, 6]).hierarchy()


@pytest.mark.slow
@pytest.mark.parametrize("is_dual", [False, True])
def test_products_of_factors_attain_the_bound_on_a_norm_trace_curve(is_dual):
    pair = CodePair(*(EvaluationCode(16, u, "x^15+y^8+y^4+y^2+y", (8, 15)) for u in (90, 70)))
    pair = pair.dual() if is_dual else pair
    table, matrices = (
        by_theory_alone(pair),
        (pair.c1.generator_matrix(), pair.c2.generator_matrix()),
    )
    assert table.lower == table.upper
    for m in (4, 9, 12):
        support = [at for at in range(pair.length) if table.supports[m] >> at & 1]
        assert (len(support), dimensions_on(16, *matrices, support)) == (table.lower[m], m)


@pytest.mark.parametrize("seed", range(40))
def test_least_unions_are_exact_or_else_lower(seed):
    def result(work):
        try:
            while True:
                next(work)
        except StopIteration as stop:
            return stop.value

    random = Random(seed)
    sets = [random.getrandbits(20) & random.getrandbits(20) for _ in range(8)]
    least = [min(reduce(or_, c).bit_count() for c in combinations(sets, m)) for m in range(1, 7)]
    assert result(least_unions(sets, 6, 1000, least[-1])) == (least, True)
    chosen = result(small_unions(sets, 6))
    assert [len(set(places)) for places in chosen] == [1, 2, 3, 4, 5, 6]
    assert [reduce(or_, map(sets.__getitem__, places)).bit_count() for places in chosen] == least
    sizes, is_exact = result(least_unions(sets, 6, 3, 20))
    assert (is_exact, all(map(int.__le__, sizes, least))) == (False, True)


def test_the_first_rows_of_a_long_code_lose_nothing_to_the_many_later_ones():
    own = weights_of(EvaluationCode(19, 13, "x^19-x", (1, 1))).subject
    table = BoundTable(own.q, own.length, own.inner, own.count)
    list(own.theory.work(table, 3))
    assert table.lower[1:4] == AffineCartesian(19, 13, [19, 19]).hierarchy(1, 3)


POINTS = ["{},{}", "{} {}", "({}, {})", "{}\t{}", "{};{}", "{}; {}"]


@pytest.mark.parametrize(
    ("point", "between"),
    [*product(POINTS, ["\n", "\r\n", ";\n"]), *product(POINTS[:4], ";"), ("{},{}", " ")],
)
def test_points_with_any_separators(point, between):
    points = [[10, 1], [2, 3], [4, 12]]
    assert parse_points(between.join(point.format(*own) for own in points), 13) == points


def test_the_command_line(run, tmp_path, capsys):
    (points := tmp_path / "p").write_text("1\n3\n9\n2\n6\n5\n4\n12\n10\n")
    family = "distance --family evaluation"
    assert run(f"{family} -q 13 --points {points} --polynomials1 '1;x;x^3;x^4'").startswith(
        "[9, 4, 5]"
    )
    curve = "-q 16 --equations x^15+y^8+y^4+y^2+y --weights 8,15"
    assert run(f"{family} {curve} --u1 56").startswith("[128, 20, 72]")
    assert (
        run(
            f"survey --family evaluation {curve} --u1 8..16 --u2 0 --time-limit 0 --format csv"
        ).count("\n")
        == 10
    )
    for flags, message in [
        ("-q 256 --equations x+y+z --u1 1", "limit of 1,048,576"),
        ("-q 64 --equations x^64-x --weights 1,1 --u1 1", "limit of 1,024"),
        ("-q 5 --equations x^2+2 --u1 1", "no solution"),
        ("-q 5 --equations x+t --u1 1", "'t'"),
        ("-q 5 --equations x+y --u1 1 --polynomials1 x", "not both"),
        ("-q 5 --u1 1", "--equations or as --points"),
    ]:
        assert message in run(f"{family} {flags}", 2)


@pytest.mark.parametrize(("q", "small"), [(4, 2), (8, 2), (9, 3), (16, 4)])
def test_extension_and_subfield_subcodes_by_their_definitions(q, small):
    code = LinearCode(q, random_rows(q, q, 5, 4))
    field, sub = rmcore.GF(q), code.subfield_subcode(small)
    inside = [a for a in range(q) if field.pow(a, small) == a]
    words = [
        w for w in product(inside, repeat=5) if LinearCode(q, [*code.generator_matrix(), w]) == code
    ]
    assert Counter(5 - w.count(0) for w in words if any(w)) == {
        w: c * (small - 1) for w, c in sub.spectrum(1).items()
    }
    for parent in (code, code.dual()):
        longer = parent.extend()
        assert longer.puncture([5]).generator_matrix() == parent.generator_matrix()
        assert not any(reduce(field.add, row) for row in longer.generator_matrix())
        assert longer.hierarchy() == LinearCode(q, longer.generator_matrix()).hierarchy()
        assert pickle.loads(pickle.dumps(longer.dual())) == longer.dual()
    assert ReedMuller(8, 4, 1).subfield_subcode().dimension == 4


def test_zeros_a_crc_and_the_note_on_divisors(capsys):
    assert CyclicCode.from_zeros(2, [1, 3], 15) == BCH(2, 5, 15)
    with pytest.warns(UserWarning, match="CRC"):
        crc = CyclicCode(2, [1, 1, 0, 0, 1], 10)
    whole = CyclicCode(2, [1, 1, 0, 0, 1], 15).shorten(range(10, 15))
    assert (crc.hierarchy(), crc.dual().hierarchy()) == (
        whole.hierarchy(),
        whole.dual().hierarchy(),
    )
    for flags, note in [
        ("cyclic -q 2 -n 10 --generator1 x^4+x+1", "CRC"),
        ("monomial -q 8 --sizes 7,7 --exponents1 2,1;1,2", "evaluation"),
    ]:
        assert main(f"distance --family {flags}".split()) == 0
        assert note in capsys.readouterr().err
    main(["distance", "--family", "cyclic", "-q", "2", "-n", "15", "--zeros1", "1,3"])
    assert capsys.readouterr().out.startswith("[15, 7, 5]")
