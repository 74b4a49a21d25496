"""Each method must find a subcode that was hidden where its pruning has no slack.

A random code has many lightest words, so a search that misses one finds another. These have few.
"""

from functools import partial
from itertools import combinations, product
from random import Random

import pytest

from rmcore import LinearCode
from rmcore._bounds import inequalities
from rmcore._bounds.table import BoundTable
from rmcore._codes.base import weights_of
from rmcore._counting.distances import best_distance, griesmer
from rmcore._fields.roots import roots_of_unity
from rmcore._kernel import compiled
from rmcore._proofs.rules import BY_SHORTENING
from rmcore._search import collisions, forms
from rmcore._search.methods.clusters import ClusterTree, checks_of
from rmcore._search.methods.growing import GrowingTree
from rmcore._search.methods.information_sets import Level
from rmcore._search.methods.shortening import ShorteningTree
from rmcore._search.methods.unions import UnionTree
from rmcore._search.structure import divisor
from rmcore._search.symmetry import Symmetry
from tests.oracles import slow_field, weights_by_definition
from tests.samples import dense, random_rows, shifts
from tests.search.test_methods import by_information_sets, decides, finish, problem_of
from tests.search.test_sparse import lightest_outside


def planted(seed, q, length, dimension, subcode, support=None):
    """Random rows, with a subcode on the support mixed into them."""
    random, field = Random(seed), slow_field(q)
    support = support or random.sample(range(length), len(subcode[0]))
    rows = random_rows(seed, q, length, dimension - len(subcode))
    for word in subcode:
        entries = dict(zip(support, word))
        rows.append([field.add(entries.get(at, 0), a) for at, a in enumerate(rows[0])])
    return rows


def simplex(q, m):
    """All its words weigh the most that the Griesmer bound allows."""
    points = [p for p in product(range(q), repeat=m) if next(filter(None, p), 0) == 1]
    return [list(row) for row in zip(*points)]


@pytest.mark.parametrize(("q", "length", "dimension"), [(32, 8, 5), (251, 8, 5), (251, 9, 4)])
def test_information_sets_find_a_word_on_every_support(q, length, dimension):
    weight = length - dimension
    for seed, support in enumerate(combinations(range(length), weight)):
        rows = planted(seed, q, length, dimension, [[1] * weight], support)
        assert by_information_sets(problem_of(q, rows, []), []) <= weight


def test_a_level_goes_on_to_a_word_that_is_lighter_by_one(monkeypatch):
    monkeypatch.setattr(compiled, "takes", lambda space: False)
    for tails in ([[1, 1, 1], [0, 1, 1]], [[0, 1, 1], [1, 1, 1]]):
        problem = problem_of(2, [[1, 0, *tails[0]], [0, 1, *tails[1]]], [])
        form = next(forms.disjoint_forms(problem.space, problem.basis, problem.space.ones))
        assert finish(Level(form, 0, 1, 2, False), 5)[0][1].bit_count() == 3


@pytest.mark.parametrize("shortfalls", [[0], [0, 2], [0, 0, 1], [0, 1, 3], [0, 0, 0, 4]], ids=str)
def test_the_schedule_claims_just_what_the_new_pivots_give(shortfalls):
    done = [0] * len(shortfalls)
    for index, chosen, lower in forms.schedule(5, shortfalls):
        done[index] = chosen
        if chosen < 5:
            assert lower == sum(max(0, rows + 1 - old) for rows, old in zip(done, shortfalls))


@pytest.mark.parametrize(("size", "units"), [(1, 1), (4, 2), (7, 3), (9, 4)])
def test_a_word_with_few_entries_in_a_block_is_zero_on_one_of_its_masks(size, units):
    masks = collisions._block_masks(size, units)
    for entries in combinations(range(size), units - 1):
        assert any(not set(entries) & set(mask) for mask in masks)


@pytest.mark.parametrize("seed", range(12))
def test_collisions_find_a_word_at_the_limit(seed):
    rows = planted(
        seed, 2, 120, 60, [[1] * 9], [*range(4), *Random(seed).sample(range(70, 120), 5)]
    )
    problem = problem_of(2, rows, [])
    form = next(forms.disjoint_forms(problem.space, problem.basis, problem.space.ones))
    nodes, words = forms.sums_of(form, 4), []
    while nodes:
        found, below = forms.light_words(nodes.pop(), 9, forms.Finding(9))
        words, nodes = words + found, nodes + list(below)
    assert {word.bit_count() for word in words} == {9}


@pytest.mark.parametrize("in_python", [False, True])
@pytest.mark.parametrize(
    ("q", "m", "length", "dimension"),
    [(2, 2, 20, 5), (2, 3, 26, 7), (2, 4, 40, 7), (3, 2, 16, 5), (4, 2, 15, 4), (3, 3, 26, 5)],
)
def test_trees_find_a_simplex_code(q, m, length, dimension, in_python, monkeypatch):
    if in_python:
        monkeypatch.setattr(compiled, "takes", lambda space: False)
    weight = len(simplex(q, m)[0])
    assert (best_distance(q, weight, m), griesmer(q, q ** (m - 1), 1, m)) == (q ** (m - 1), weight)
    for seed in range(4):
        problem = problem_of(q, planted(seed, q, length, dimension, simplex(q, m)), [])
        for tree in (GrowingTree, UnionTree, partial(ShorteningTree, period=length)):
            assert finish(tree(problem, m, weight), weight)[0]


@pytest.mark.parametrize("in_python", [False, True])
def test_shortening_finds_a_support_that_is_evenly_spread(in_python, monkeypatch):
    """It meets the rate of the cycle lemma exactly."""
    if in_python:
        monkeypatch.setattr(compiled, "takes", lambda space: False)
    for step, start in product((2, 3, 4), range(2)):
        support = range(start, 12, step)
        rows = planted(step, 251, 12, 5, [[1] * len(support)], support)
        assert finish(ShorteningTree(problem_of(251, rows, []), 1, len(support), 12), 12)[0]


def rotating(size, first, second):
    """The code with the checks (A|B), for two circulants, and the rotation of both halves."""
    checks = shifts(dense([[*first, *(size + at for at in second)]], 2 * size)[0], 2)
    code = LinearCode.from_parity_check(2, checks)
    problem = weights_of(code).subject.problem
    rotation = tuple(at // size * size + (at + 1) % size for at in range(2 * size))
    symmetry = Symmetry(problem)
    symmetry.generators, symmetry.orbits = [rotation], [2**size - 1, 2**size - 1 << size]
    return (2, code.generator_matrix(), []), problem, symmetry


CIRCULANTS = [(12, (3, 8), (0, 4, 5))] + [
    (size, random.sample(range(size), 2), random.sample(range(size), 3))
    for random in map(Random, range(24))
    for size in [random.randint(5, 10)]
]


@pytest.mark.parametrize("in_python", [False, True])
@pytest.mark.parametrize("circulants", CIRCULANTS, ids=str)
def test_a_rotation_hides_no_lightest_word(circulants, in_python, monkeypatch):
    if in_python:
        monkeypatch.setattr(compiled, "takes", lambda space: False)
    matrices, problem, symmetry = rotating(*circulants)
    checks, weight = checks_of(problem, problem.outer.given), lightest_outside(*matrices)
    decides(lambda target: ClusterTree(checks, target, symmetry), matrices, 1, weight)
    assert by_information_sets(problem, symmetry.orbits) == weight


@pytest.mark.parametrize(("q", "n"), [(2, 15), (2, 21), (3, 8), (4, 5), (5, 6)])
def test_the_bch_bound_of_every_small_cyclic_code(q, n):
    roots = roots_of_unity(q, n)
    classes = list({frozenset(roots.conjugates(power)) for power in range(n)})
    attained = 0
    for chosen in product((0, 1), repeat=len(classes)):
        zeros = {zero for take, part in zip(chosen, classes) if take for zero in part}
        if 1 < q ** (n - len(zeros)) <= 256:
            generator = roots.polynomial(zeros)
            rows = shifts(generator + [0] * (n - len(generator)), 1)
            distance = lightest_outside(q, rows, [])
            assert roots.longest_run(zeros)["count"] + 1 <= distance
            attained += roots.longest_run(zeros)["count"] + 1 == distance
    assert attained


@pytest.mark.parametrize(
    ("q", "rows"),
    [
        (2, ["11110000", "01110100"]),
        (2, ["111100", "000011"]),
        (3, ["11100", "01110"]),
        (4, ["110", "012"]),
    ],
)
def test_weights_of_the_rows_alone_give_no_divisor(q, rows):
    rows = [list(map(int, row)) for row in rows]
    step = divisor(problem_of(q, rows, []))
    assert all(weight % step == 0 for weight in LinearCode(q, rows).spectrum(1))
    assert LinearCode(q, rows).hierarchy() == weights_by_definition(q, rows, [])


def test_a_plane_of_a_doubly_even_code_need_only_be_even():
    table = BoundTable(2, 8, 0, 4)  # the extended Hamming code, with the weights 4, 6, 7, 8
    table.at_least(2, 5, BY_SHORTENING)
    inequalities.divisibility(table, 4)
    assert table.lower[1:3] == [4, 6]
