"""Whole hierarchies are checked by their steps, and no false step passes."""

import json
import re
from collections import Counter
from copy import deepcopy
from itertools import product
from random import Random

import pytest

import rmcore
from rmcore import BCH, CodePair, CyclicCode, LinearCode, best_pair, checker
from rmcore._bounds import inequalities
from rmcore._bounds.table import BoundTable
from rmcore._codes.base import weights_of
from rmcore._families.grid import grid_pair
from rmcore._proofs import rules
from rmcore._results import parts
from rmcore._results.proof import Proof
from rmcore._results.record import Record, text_of
from tests.oracles import DATA, matrix_pair, records
from tests.results.test_checker import NO_PROOF, status
from tests.samples import awkward_pair, dense, random_rows, toric_checks


def whole(pair):
    """Return the saved weights and leakage of a pair, or the weights of a code."""
    record = Record(pair)
    for name, weights in parts.hierarchies(pair).items():
        count = getattr(pair, "codimension", weights.count)
        weights.bounds(1, count, 2)
        record.add_rows(name, range(1, count + 1))
    return json.loads(text_of(record.data()))


def report(data):
    return checker.report(checker.check(data, 60))


def test_the_checker_knows_every_rule_by_name():
    assert checker.RULES.keys() <= rules.RULES.keys()
    unknown = rules.RULES.keys() - checker.RULES.keys() - {rules.NO_WORD.name}
    assert [name for name in unknown if not checker.OTHER_RULES.fullmatch(name)] == []


def on_a_curve(u1, u2):
    return CodePair(
        *(rmcore.EvaluationCode(8, u, equations="x^7+y^4+y^2+y", weights=(4, 7)) for u in (u1, u2))
    )


def monomial(q, sizes, *exponents):
    return CodePair(*(rmcore.MonomialCode(q, each, sizes) for each in exponents))


FAMILIES = {
    "Reed-Solomon": lambda: CodePair(rmcore.ReedSolomon(27, 20, 9), rmcore.ReedSolomon(27, 20, 4)),
    "binary Reed-Muller": lambda: grid_pair(2, (2,) * 7, 4, 2),
    "three unequal sides": lambda: grid_pair(5, (3, 5, 4), 6, 2),
    "its dual": lambda: grid_pair(5, (3, 5, 4), 6, 2).dual(),
    "Hermitian": lambda: CodePair(rmcore.Hermitian(16, 33), rmcore.Hermitian(16, 26)),
    "hyperbolic": lambda: CodePair(rmcore.Hyperbolic(8, 16, 2), rmcore.Hyperbolic(8, 56, 2)),
    "weighted": lambda: CodePair(*(rmcore.WeightedReedMuller(4, u, (1, 2, 3)) for u in (9, 6))),
    "no order separates": lambda: monomial(3, (3, 3), [(2, 0), (1, 1), (0, 2)], [(2, 0), (0, 2)]),
    "partial grid": lambda: monomial(7, (5, 6), [(4, 1), (1, 4)], [(1, 1)]),
    "punctured": lambda: CodePair(BCH(2, 5, 15), BCH(2, 7, 15)).puncture([3]).shorten([0]),
    "one code": lambda: CodePair(rmcore.ReedMuller(4, 3, 2), rmcore.ReedMuller(4, -1, 2)),
}


@pytest.mark.parametrize("name", FAMILIES)
def test_families_are_confirmed_by_the_checker_alone(name):
    data = whole(FAMILIES[name]())
    text, outcome = report(data)
    assert (outcome, "matrices" in data, "main theorem" in text) == (0, False, False), text


@pytest.mark.parametrize(
    "row", records("paper-leakage"), ids=lambda r: f"{r['q']} {r['u1']} {r['u2']}"
)
def test_the_papers_tables(row, run, tmp_path):
    run("leakage -q {q} -s {s} --u1 {u1} --u2 {u2} --save ".format(**row) + f"{tmp_path}/r")
    assert "taken as given: the footprint bound" in run(f"check {tmp_path}/r")
    rows = json.loads((tmp_path / "r").read_text())["weights"]["dual pair"]
    assert [each["lower"] - 1 for each in rows] == row["t"]


@pytest.mark.parametrize("sizes", [(2,) * 5, (2, 3, 4), (4, 3, 3), (3, 3, 2, 2)])
def test_least_shadows_by_degree_are_those_of_a_plain_search(sizes):
    cells, top = checker.box(sizes), sum(sizes) - len(sizes)
    for low, high in ((a, b) for a, b in product(range(top + 1), repeat=2) if a <= b):
        band = sorted(e for e in cells if low <= sum(e) <= high)
        above = ([all(map(int.__le__, e, cell)) for cell in cells] for e in band)
        shadows = [sum(bit << at for at, bit in enumerate(flags)) for flags in above]
        plain = checker.least_unions(checker.Space(2), shadows, len(cells) + 1)
        assert checker.least_shadows_by_degree(sizes, low, high) == plain


@pytest.mark.parametrize(
    "make",
    [
        lambda: BCH(2, 9, 255),
        lambda: BCH(2, 31, 1023),
        lambda: BCH(2, 7, 127).extend(),
        lambda: BCH(4, 5, 85),
        lambda: CyclicCode.from_zeros(3, [0, 1, 2], 80),
        lambda: BCH(13, 6, 12),
    ],
)
def test_a_distance_that_rests_on_the_bch_bound(make, tmp_path):
    rmcore.distance(code := make(), 1)
    rmcore.save(code, tmp_path / "r")
    text, outcome = report(json.loads((tmp_path / "r").read_text()))
    assert (outcome, "the BCH bound" in text) == (0, True), text


def test_the_feng_rao_bound_on_any_curve():
    data = whole(pair := on_a_curve(24, 19))
    assert "Feng-Rao bound" in {step["rule"] for step in data["proof"]["steps"]}
    assert checker.report(checker.check(data, 60, True))[1] == 0
    assert data["weights"]["pair"][0]["lower"] == pair.weight(1)


def derived(seed):
    """Return a pair's result whose steps are inequalities from a few true ends, by every rule."""
    pair, random = matrix_pair(*awkward_pair(seed, (2, 2, 3, 4), 11)), Random(seed)
    related, tables = parts.related(pair), {}
    for name in ("pair", "C1", "C2", "dual of C1") if pair.c2.dimension else ("C1", "dual of C1"):
        subject = weights_of(related[name]).subject
        table = BoundTable(pair.q, pair.length, subject.inner, subject.count, related[name])
        for m, weight in enumerate(related[name].hierarchy(), 1):
            table.at_least(m, weight - random.choice([0, 1, 9, 9]), rules.BY_SHORTENING)
            if random.random() < 0.3:
                table.offer(m, sum(1 << at for at in related[name].support(m)))
        tables[name] = table
    links = [
        lambda: inequalities.wei_duality(tables["C1"], tables["dual of C1"]),
        lambda: inequalities.wei_duality(tables["dual of C1"], tables["C1"]),
    ]
    if "pair" in tables:
        links.insert(0, lambda: inequalities.nesting(tables["pair"], tables["C1"], tables["C2"]))
        links[0]()
    inequalities.griesmer_sums(tables["C1"])  # before the Plotkin bound gives the same
    inequalities.settle(list(tables.values()), links)
    proof = Proof(related)
    for table in tables.values():
        for m in range(1, table.count + 1):
            proof.add(table.lower_step(m))
            proof.add(table.upper_step(m))
    return pair, Record(pair).data() | {"proof": json.loads(json.dumps(proof.data(proof.steps())))}


def pair_and_result(pair):
    return pair, whole(pair)


SPECIAL = [
    lambda: pair_and_result(FAMILIES["punctured"]()),
    lambda: pair_and_result(FAMILIES["partial grid"]()),
    lambda: pair_and_result(grid_pair(3, (3, 3), 3, 1)),
    lambda: pair_and_result(CodePair(rmcore.Hermitian(4, 5), rmcore.Hermitian(4, 2))),
    lambda: pair_and_result(BCH(2, 7, 15).extend()),
    lambda: pair_and_result(BCH(4, 5, 15).extend()),
    lambda: pair_and_result(BCH(2, 11, 31)),
    lambda: pair_and_result(BCH(2, 7, 15).shorten([2])),
    lambda: pair_and_result(on_a_curve(11, 7).dual()),
]


def with_structure():
    """Return steps by divisibility and by symmetry, which only a longer search would take."""
    pair = CodePair.from_checks(2, *(dense(h, 18) for h in toric_checks(3)))
    searches = weights_of(pair).subject.searches
    searches.prepare(1e12)
    tables = [BoundTable(2, 18, 8, 2, each) for each in (pair, pair.dual())]
    tables[0].at_least(1, 3, rules.BY_SHORTENING)
    inequalities.exchanged_sides(*tables, searches.structure.symmetry.exchange)
    even = BoundTable(2, 18, 0, 8, pair.c2)
    even.at_least(1, 3, rules.BY_SHORTENING)
    inequalities.divisibility(even, 2)
    proof = Proof(parts.related(pair))
    for table in (tables[1], even):
        proof.add(table.lower_step(1))
    return pair, Record(pair).data() | {"proof": json.loads(json.dumps(proof.data(proof.steps())))}


def true_weight(pair, data, step):
    codes = {name: rmcore._results.inputs.rebuilt(c) for name, c in data["proof"]["codes"].items()}
    return (parts.related(pair) | codes)[step["of"]].weight(step["m"])


def only(data, last):
    """Return the result with one step and those that it rests on, and no other claim."""
    steps, kept = data["proof"]["steps"], {last}
    for at in range(last, -1, -1):
        kept |= set(steps[at].get("from", ())) if at in kept else set()
    number, proof = {at: new for new, at in enumerate(sorted(kept))}, deepcopy(data["proof"])
    proof["steps"], proof["hints"] = [deepcopy(steps[at]) for at in sorted(kept)], []
    for step in proof["steps"]:
        step |= {"from": [number[at] for at in step["from"]]} if "from" in step else {}
        if "hint" in step:
            proof["hints"].append(data["proof"]["hints"][step["hint"]])
            step["hint"] = len(proof["hints"]) - 1
    return {key: value for key, value in data.items() if key != "weights"} | {"proof": proof}


def with_recipes_and_shifts():
    pair = best_pair(2, 15, 2, 2, 0).pair
    yield pair, whole(pair)
    code = LinearCode(2, CyclicCode.from_zeros(2, [1, 3, 7, 9], 21).generator_matrix())
    pair = CodePair(code, LinearCode(2, [[0] * 21]))
    yield pair, whole(pair)
    code = LinearCode(2, rmcore.ReedMuller(2, 2, 4).generator_matrix()[:9])
    pair = CodePair(code, LinearCode(2, [[0] * 16]))
    yield pair, whole(pair)


@pytest.mark.slow
def test_each_rule_confirms_its_own_steps_and_no_false_one():
    tried, random = Counter(), Random(0)
    for pair, data in [
        *(make() for make in SPECIAL),
        with_structure(),
        *with_recipes_and_shifts(),
        *map(derived, range(150)),
    ]:
        assert checker.report(checker.check(data, 60, True))[1] == 0, report(data)[0]
        for at, step in enumerate(data["proof"]["steps"]):
            if tried[step["rule"]] > 60:
                continue
            tried[step["rule"]] += 1
            for attempt in range(6):
                edited = only(data, at)
                last, end = edited["proof"]["steps"][-1], "lower" if "lower" in step else "upper"
                if attempt:  # the same argument, for another row or another code
                    last["of"] = random.choice([last["of"], *parts.related(pair)])
                    last["m"] = max(1, last["m"] + random.choice([-1, 0, 1]))
                try:
                    last[end] = true_weight(pair, data, last) + (1 if end == "lower" else -1)
                    assert checker.report(checker.check(edited, 60, True))[1], last
                except ValueError:
                    assert attempt or not last[end]
    assert checker.RULES.keys() - tried.keys() == set()


@pytest.fixture(scope="module")
def hamming():
    return whole(BCH(2, 3, 7))


def test_a_false_premise_spoils_what_rests_on_it(hamming):
    false = {"rule": "search by shortening", "of": "C1", "m": 1, "lower": 4, "from": []}
    sound = {"rule": "Griesmer bound", "of": "C1", "m": 2, "lower": 6, "from": [0]}
    text, outcome = report(hamming | {"proof": NO_PROOF | {"steps": [false, sound]}})
    assert outcome == 1
    assert re.search("refuted: step 0.*\nnot checked: step 1.*rests on step 0", text)


@pytest.mark.parametrize("premises", [([1], [0]), ([0], [0]), ([-1], [0])])
def test_a_circular_proof_is_refused(hamming, premises):
    steps = [
        {"rule": "Wei duality", "of": "C1", "m": 1, "lower": 4, "from": premises[0]},
        {"rule": "Wei duality", "of": "dual of C1", "m": 1, "lower": 5, "from": premises[1]},
    ]
    with pytest.raises(ValueError, match=r"later step|out of range"):
        status(hamming | {"proof": NO_PROOF | {"steps": steps}})


def test_a_run_of_rows_needs_one_step():
    table = BoundTable(2, 10**5, 0, 10**5 - 50)
    table.at_least(1, 20, rules.BY_SHORTENING)
    table.grow()
    assert len({step for _, step in table.stored_rows()}) == 1
    assert table.lower_step(9000).reason == "strict growth from weight 8999"
    assert table.lower_step(9000).premises == (table.lower_step(1),)


def test_a_result_that_is_resumed_and_saved_again_still_checks(run, tmp_path):
    rows = random_rows(2, 3, 16, 8)
    (tmp_path / "g").write_text("\n".join("".join(map(str, row)) for row in rows))
    run(f"weights -q 3 --c1 {tmp_path}/g --save {tmp_path}/a")
    run(f"weights {tmp_path}/a --save {tmp_path}/b")
    assert run(f"check {tmp_path}/b").count("confirmed: weight") == 16


@pytest.mark.every_case
@pytest.mark.parametrize("path", sorted(DATA.glob("results-v2/*")), ids=lambda path: path.stem)
def test_files_of_format_2_open_and_check_for_good(path, run):
    run(f"check {path}")
    data = json.loads(path.read_text())
    if "lower" in data:
        assert f", {data['lower']}]" in run(f"distance {path} --time-limit 0")
    else:
        printed = run(f"weights {path} --bounds --time-limit 0 --format json")
        assert json.loads(printed)["rows"][0]["ghw_lower"] == data["weights"]["C1"][0]["lower"]


@pytest.mark.parametrize("seed", range(20))
def test_explain_proves_any_row_from_earlier_steps(seed, run, tmp_path):
    pair = matrix_pair(*awkward_pair(seed))
    rmcore.save(pair, tmp_path / "r")
    m = Random(seed).randint(1, pair.codimension)
    proof = json.loads(run(f"explain {tmp_path}/r -m {m} --format json"))["proof"]
    claims = " ".join(step["claim"] for step in proof)
    assert all(f"_{m} {sign} {pair.weight(m)}" in claims for sign in "≥≤")
    assert all(max(step["from"], default=0) < at for at, step in enumerate(proof, 1))
    assert f"{len(proof)}. For " in run(f"explain {tmp_path}/r -m {m}")
