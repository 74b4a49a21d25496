"""The best pair, against exhaustive searches, the bare matrices and the checker."""

import contextlib
import copy
import csv
import io
import json
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from itertools import combinations, product
from random import Random

import pytest

from rmcore import CodePair, LinearCode, MonomialCode, best_pair, checker, load, watch
from rmcore._best import answer, constructions, rules
from rmcore._best.limits import programme
from rmcore._best.limits.simple import simple_limit
from rmcore._results.best import with_best
from rmcore._results.record import Record
from tests.oracles import DATA, records


def bare_weights(pair):
    """Both first weights, by a search that knows only the matrices."""
    c1, c2 = (
        LinearCode(pair.q, code.generator_matrix() or [[0] * pair.length])
        for code in (pair.c1, pair.c2)
    )
    return CodePair(c1, c2).css()[2:]


def saved(found):
    return json.loads(json.dumps(with_best(Record(found.pair), found).data()))


def statuses(data):
    return {status for status, _, _ in checker.check(data, 60)}


@cache
def every_pair(q, n):
    """Return (secret, a, b) for all nested pairs of subspaces, over a prime field."""
    words = list(product(range(q), repeat=n))
    spaces, level = set(), {frozenset(words[:1])}
    while level:
        spaces |= level
        level = {
            frozenset(tuple((x + c * y) % q for x, y in zip(u, v)) for u in own for c in range(q))
            for own in level
            for v in words
            if v not in own
        }
    dual = {
        own: {v for v in words if not any(sum(map(int.__mul__, u, v)) % q for u in own)}
        for own in spaces
    }

    def lightest(some):
        return min(n - word.count(0) for word in some)

    sizes = {q**k: k for k in range(n + 1)}
    return {
        (sizes[len(c1) // len(c2)], lightest(c1 - c2), lightest(dual[c2] - dual[c1]))
        for c1, c2 in product(spaces, repeat=2)
        if c2 < c1
    }


@pytest.mark.parametrize(("q", "n"), [(2, 4), (2, 5), (3, 3), (3, 4)])
def test_against_all_pairs(q, n):
    for t, e in product(range(n + 1), repeat=2):
        truth = max((k for k, a, b in every_pair(q, n) if a > e and b > t), default=0)
        found = best_pair(q, n, t, e, 5)
        assert (found.lower, found.upper, found.pair is None) == (truth, truth, not truth)


@pytest.mark.parametrize("record", records("best-pairs"), ids=lambda r: f"{r['q']}-{r['n']}")
def test_reference_values(record):
    cell = record["q"], record["n"], record["privacy"], record["losses"]
    found = best_pair(*cell, 0)
    assert record["lower"] <= found.lower <= record["upper"]
    for _ in range(300):
        found = best_pair(*cell, 0.1) if found.upper > record["upper"] else found
    assert record["lower"] <= found.upper <= record["upper"]
    if record["n"] <= 64:
        assert found.pair.bounds(1, 1, 0)[0].lower > record["losses"]
        assert found.pair.dual().bounds(1, 1, 0)[0].lower > record["privacy"]
        assert statuses(saved(found)) == {"confirmed"}


@pytest.mark.parametrize("q", [2, 3, 4, 5, 8, 9])
def test_every_source_and_rule_keeps_its_promise(q):
    """Also the plans that win no cell."""
    random, kinds = Random(q), set()
    for length in range(3, 23 if q < 5 else 19):
        for source in constructions._all_sources(q, length) * 2:
            a, b = random.randint(1, 5), random.randint(1, 4)
            n = length + random.choice([-2, -1, 0, 0, 1])
            if plan := constructions.best_from([source], length, n, a, b, 0):
                plan = rules.dual(plan) if random.random() < 0.3 else plan
                pair = answer._pair_of(plan, plan.b - 1)
                weights = bare_weights(pair)
                assert (pair.length, pair.codimension) == (n, plan.secret), plan
                assert weights[0] >= plan.a, plan
                assert weights[1] >= plan.b, plan
                recipe = json.loads(json.dumps(plan.build().recipe))
                proved = checker.constructed(recipe, checker.Space(q))
                assert plan.a <= proved.a <= weights[0], plan
                assert plan.b <= proved.b, plan
                assert proved.inner.dimension() == plan.build().inner.dimension
                kinds.add(plan.kind)
    assert kinds >= {"Reed-Solomon", "cyclic", "extended cyclic", "monomial", "concatenated"}


@pytest.mark.parametrize(("q", "n"), [(2, 12), (2, 23), (3, 11), (4, 12), (9, 10)])
def test_no_limit_rules_out_a_real_pair(q, n):
    for b, a in combinations(range(1, 8), 2):
        if plan := constructions.constructed(q, n, a - 1, b, n):
            assert simple_limit(q, n, a - 1, b).secret >= plan.secret
            found = list(filter(None, programme.tighter_limits(q, n, a - 1, b, 0, plan.secret)))
            assert found == []


def test_the_search_finds_what_no_construction_has():
    assert constructions.constructed(2, 10, 4, 3, 10) is None
    with ThreadPoolExecutor(2) as pool, watch(executor=pool):
        found = best_pair(2, 10, 2, 3, 60, seed=5)
    assert (found.lower, found.exact, bare_weights(found.pair)) == (1, True, (4, 3))
    assert statuses(saved(found)) == {"confirmed"}


def test_privacy_0_gives_one_code():
    found = best_pair(2, 22, 0, 6, 0)
    assert (found.lower, found.pair.c2.dimension, found.pair.c1.minimum_distance) == (11, 0, 7)
    assert statuses(saved(found)) == {"confirmed"}


def test_the_best_value_of_what_is_left_out():
    assert best_pair(2, None, 2, 2, min_secret=1).n == 7
    assert best_pair(16, 10, None, 3, min_secret=4).privacy == 3
    assert best_pair(2, 23, 0, None, min_secret=12).losses == 6
    with pytest.raises(ValueError, match="no pair with a secret of 9"):
        best_pair(2, 9, 3, None, min_secret=9)


def numbers_in(data, path=()):
    if type(data) is int:
        yield path
    elif isinstance(data, dict | list):
        for key in data if isinstance(data, dict) else range(len(data)):
            yield from numbers_in(data[key], (*path, key))


@pytest.mark.parametrize("cell", [(2, 15, 2, 2), (4, 8, 2, 1), (8, 9, 2, 2), (2, 14, 1, 3)])
def test_no_edit_of_a_recipe_proves_more(cell):
    found = best_pair(*cell, 0)
    data, random = saved(found), Random(1)
    data["best"]["losses"] = bare_weights(found.pair)[0]
    for step in data["proof"]["steps"]:
        if step["of"] == "pair" and "lower" in step:
            step["lower"] = data["best"]["losses"] + 1
    paths = list(numbers_in(data["proof"]["hints"], ("proof", "hints")))
    for *path, last in random.choices(paths, k=40):
        holder = edited = copy.deepcopy(data)
        for key in path:
            holder = holder[key]
        holder[last] += random.choice([-1, 1, 2])
        with contextlib.suppress(ValueError):
            steps = [status for status, claim, _ in checker.check(edited, 9) if "step" in claim]
            assert "confirmed" not in steps


def test_a_false_limit_is_refuted():
    best_pair(2, 16, 2, 4, 0)
    for _ in range(600):
        if (found := best_pair(2, 16, 2, 4, 0.1)).upper == 4:
            break
    data = saved(found)
    assert (found.upper_reason, statuses(data)) == ("linear programme", {"confirmed"})
    for change in ({"upper": 2}, {"limit": {"by": "two codes"}}, {"lower": 4}, {"privacy": 5}):
        assert "refuted" in statuses(data | {"best": data["best"] | change})


def test_a_hand_built_pair_gets_the_order_that_proves_it():
    cells = list(product(range(8), repeat=2))
    heavy = [(i, j) for i, j in cells if (8 - i) * (8 - j) >= 12]
    secret = [(i, j) for i, j in heavy if (i + 1) * (j + 1) >= 12]
    inner = [
        e for e in cells if e < secret[0] or (e in heavy and e < secret[-1] and e not in secret)
    ]
    pair = CodePair(*(MonomialCode(8, own, [8, 8]) for own in (inner + secret, inner)))
    assert [side.bounds(1, 1, 0)[0].lower for side in (pair, pair.dual())] == [12, 12]


def test_the_command(run, tmp_path):
    asked = "best -q 2 -n 63 --privacy 5 --tolerate-losses 8 --time-limit 0"
    found = json.loads(run(f"{asked} --format json --save {tmp_path}/b.json"))
    assert found == json.loads(run("best -q 2 -n 63 --dx 6 --dz 9 --time-limit 0 --format json"))
    assert (found["lower"], found["exact"]) == (26, False)
    run(f"weights {tmp_path}/b.json -m 1 --bounds --time-limit 0 --save {tmp_path}/b.json")
    assert "no pair has a secret over" in run(f"check {tmp_path}/b.json")
    exec(run(f"{asked} --show python"), names := {})
    assert names["pair"] == best_pair(2, 63, 5, 8, 0).pair
    table = run("best -q 2 -n 7 --privacy 1..3 --tolerate-losses 2,3 --format csv")
    rows = {(r["privacy"], r["losses"]): r for r in csv.DictReader(io.StringIO(table))}
    assert (rows["2", "2"]["pair"], rows["3", "3"]["lower"], len(rows)) == ("[[7, 1, 3/3]]", "0", 6)
    assert "from 1 to 1024" in run("best -q 2 -n 1025 --privacy 1 --tolerate-losses 1", 2)
    assert "from 2 to 256" in run("best -q 257 -n 9 --privacy 1 --tolerate-losses 1", 2)


def test_the_designer_points_to_it(run):
    pointer = "rmcore best -q {} -n {} --privacy 5 --tolerate-losses {}"
    assert pointer.format(8, 64, 11) in run("design -n 64 -q 8 --privacy 5 --tolerate-losses 11")
    assert pointer.format(2, 63, 8) in run("design -n 63 -q 2 --privacy 5 --tolerate-losses 8", 2)
    assert "rmcore best" not in run("design -n 5 -q 8 --privacy 2 --tolerate-losses 1")


@pytest.mark.filterwarnings("ignore:lower ends")
def test_a_stored_file_opens_and_is_confirmed(run):
    assert load(DATA / "best-pair-v2.json").codimension == 3
    assert "linear programme" in run(f"check {DATA / 'best-pair-v2.json'}")
