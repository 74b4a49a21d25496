"""Groups, symbols and products, against ranks on every set of positions."""

import json
import pickle
from functools import cache
from itertools import combinations, product
from random import Random

import pytest

import rmcore as r
from rmcore import GF, CodePair, LinearCode, Scheme
from rmcore._codes import access
from tests.oracles import records
from tests.samples import random_rows


def subsets(n):
    return [group for size in range(n + 1) for group in combinations(range(n), size)]


def rank_function(q, rows):
    @cache
    def rank(positions):
        return LinearCode(q, [[row[at] for at in positions] + [0] for row in rows]).dimension

    return rank


def random_scheme(q, seed):
    random = Random(seed)
    while True:
        rows = [
            [a * (random.random() < 0.8) for a in row]
            for row in random_rows(random.random(), q, 9, 4)
        ]
        secret = tuple(random.sample(range(9), random.randint(1, 3)))
        rank, shares = rank_function(q, rows), tuple(at for at in range(9) if at not in secret)
        if rank(secret) == len(secret) and rank(shares) == rank(shares + secret):
            return rows, secret, shares, rank
        with pytest.raises(ValueError, match="cannot hold a secret"):
            Scheme.packed(LinearCode(q, rows), secret)


@pytest.mark.parametrize("record", records("schemes"), ids=lambda record: str(record["secret"]))
def test_reference_values(record):
    scheme = Scheme.packed(LinearCode(record["q"], record["rows"]), record["secret"])
    rows = range(1, len(record["secret"]) + 1)
    for kind in ("qualified", "unqualified"):
        assert [len(list(getattr(scheme.pair, kind)(m))) for m in rows] == record[kind]
    assert scheme.symbol_privacy() == record["symbol_privacy"]
    assert scheme.strong_security() == record["strong_security"]
    if record["product_reconstruction"]:
        assert (scheme * scheme).pair.reconstruction(rows[-1]) == record["product_reconstruction"]
    else:
        with pytest.raises(ValueError, match="do not determine"):
            scheme * scheme


@pytest.mark.parametrize(("q", "seed"), list(product([2, 3, 4, 9], range(5))))
def test_against_ranks(q, seed, monkeypatch):
    monkeypatch.setattr(access, "_MOST_LISTED_WORDS", 2**14 * (seed % 2))
    rows, secret, shares, rank = random_scheme(q, seed)
    packed, n = Scheme.packed(LinearCode(q, rows), secret), len(shares)

    def learnt(group, symbols=None):
        own = tuple(shares[at] for at in group)
        asked = secret if symbols is None else tuple(secret[at] for at in symbols)
        return rank(own) + len(asked) - rank(own + asked)

    for m in range(1, len(secret) + 1):
        able = {group for group in subsets(n) if learnt(group) >= m}
        unable = set(subsets(n)) - able
        minimal = [g for g in able if not any(set(h) < set(g) for h in able)]
        maximal = [g for g in unable if not any(set(h) > set(g) for h in unable)]
        assert sorted(packed.pair.qualified(m)) == sorted(minimal)
        assert sorted(packed.pair.unqualified(m)) == sorted(maximal)
    leaks = [(g, s) for g in subsets(n) for s in subsets(len(secret)) if learnt(g, s)]
    for scheme in (packed, pickle.loads(pickle.dumps(packed))):  # the copy has only the basis
        for symbol, privacy in enumerate(scheme.symbol_privacy()):
            group = scheme.symbol_coalition(symbol)
            assert min(len(g) for g, s in leaks if s == (symbol,)) == privacy + 1 == len(group)
            assert learnt(group, [symbol])
        group, symbols = scheme.strong_coalition()
        least = min(len(g) + len(s) for g, s in leaks)
        assert least == scheme.strong_security() + 2 == len(group) + len(symbols)
        assert learnt(group, symbols)
        values = [Random(at).randrange(q) for at in secret]
        word = dict(zip(secret + shares, values + scheme.share(values)))
        assert [word[at] for at in range(9)] in LinearCode(q, rows)


def test_products_of_shares_share_the_product():
    pair = CodePair(r.ReedSolomon(8, 8, 2), r.ReedSolomon(8, 8, 1))
    a, b, times = Scheme(pair), Scheme.packed(r.ProjectiveReedMuller(8, 2, 1), [4]), GF(8).mul
    for x, y in product(range(8), repeat=2):
        shares = map(times, a.share([x]), b.share([y]))
        assert (a * b).reconstruct(dict(enumerate(shares))) == [times(x, y)]


def test_a_basis_is_checked_and_keeps_local_repair():
    pair = CodePair(r.ReedMuller(5, 1, 2), r.ReedMuller(5, 0, 2))
    y, x, one = pair.c1.generator_matrix()
    scheme = Scheme(pair, basis=[x, y])
    shares = scheme.share([1, 0])
    assert Scheme(pair).reconstruct(dict(enumerate(shares))) == [0, 1]
    assert scheme.correct(3, shares.__getitem__) == shares[3]
    for rows, cause in (
        ([x], "2 rows"),
        ([x, one], "dependent"),
        ([x, [1] + [0] * 24], "not a word"),
    ):
        with pytest.raises(ValueError, match=cause):
            Scheme(pair, basis=rows)


def curve(u=None, **more):
    return r.EvaluationCode(8, u, "x^7+y^4+y^2+y", (4, 7), **more)


FAMILIES = {
    r.ReedMuller: [r.ReedMuller(3, u, 2) for u in (-1, 0, 1, 3)],
    r.ReedSolomon: [r.ReedSolomon(7, 6, k) for k in (0, 2, 5)],
    r.AffineCartesian: [r.AffineCartesian(7, u, (3, 4)) for u in (1, 2, 4)],
    r.MonomialCode: [r.MonomialCode(5, e, (3, 4)) for e in ([(2, 0)], [(1, 1), (0, 2)], [])],
    r.CyclicCode: [r.BCH(2, d, 15) for d in (3, 7, 15, 16)],
    (r.CyclicCode,): [r.CyclicCode(3, g, 6) for g in ([1, 1, 1], [1, 0, 1, 0, 1], [1, 0, 0, 1])],
    (r.Hermitian, r.EvaluationCode): [r.Hermitian(9, u) for u in (-1, 3, 4, 5, 7, 20)],
    r.EvaluationCode: [curve(4), curve(9), curve(polynomials="x+a*y;y^2+1")],
}


@pytest.mark.parametrize("family", FAMILIES, ids=str)
def test_operations_agree_with_the_definitions(family):
    codes = FAMILIES[family]
    for a, b in product([*codes, codes[1].dual()], repeat=2):
        q, times, zero = a.q, GF(a.q).mul, [[0] * a.length]
        first, second = a.generator_matrix() + zero, b.generator_matrix() + zero
        products = LinearCode(q, [list(map(times, u, v)) for u in first for v in second])
        both = LinearCode(q, first + second)
        assert LinearCode(q, (a * b).generator_matrix() + zero) == products
        assert LinearCode(q, (a + b).generator_matrix() + zero) == both
        assert (a & b).dimension == a.dimension + b.dimension - both.dimension
        assert all(word in a and word in b for word in (a & b).generator_matrix())
        assert (a <= b) == (both.dimension == b.dimension) == all(word in b for word in first)
        assert LinearCode.from_parity_check(q, a.parity_check_matrix() + zero) == LinearCode(
            q, first
        )
        assert isinstance(a * b, family) or a not in codes or b not in codes


def test_a_square_keeps_its_bounds():
    (bound,) = (r.Hermitian(16, 20) * r.Hermitian(16, 20)).bounds(1, 1, 0)
    assert (bound.lower, bound.upper) == (24, 24)
    with pytest.raises(ValueError, match="must agree"):
        r.Hermitian(4, 3) * r.ReedMuller(4, 1, 2)


def test_the_command(run):
    code = "leakage --family reed-solomon -q 11 -n 11 --k1 4 --secret-at 1,0"
    found = json.loads(run(f"{code} --format json"))
    assert (found["product_reconstruction"], found["strong_multiplicativity"]) == (7, 2)
    assert json.loads(run(f"{code} --dual --format json"))["product_reconstruction"] is None
    assert "84 of size 3" in run(f"{code} --groups 1")
    assert run(f"{code} --group 0..3 --format csv") == "size,learns,reads\n4,2,0 1\n"
    assert "single code" in run(f"{code} --k2 1", 2)
    pair = "-q 8 -s 2 --format csv --u1 {} --u2 {}"
    assert run(f"weights {pair.format(6, 5)} --dual") == run(f"weights {pair.format(8, 7)}")
