"""The method that filters one list of light words, alone."""

from itertools import product
from random import Random

import pytest

from rmcore import LinearCode
from rmcore._search import listing as listing_module
from rmcore._search.listing import Listing
from rmcore._search.methods.filtering import Chains, FilterTree, Trial
from rmcore._search.run import Run
from tests.oracles import dimensions_on
from tests.samples import random_rows
from tests.search.test_methods import case, finish, problem_of, small


def run_through(stage):
    run = Run(stage, 0)
    while not run.finished:
        run.advance(0, lambda *_: None, None, 1000)
    return stage


def listed_up_to(problem, most):
    return run_through(Listing(problem, most)).listed()


def chains_of(problem, lower, target):
    return Chains((problem.field.q, problem.length, problem.dimension), target, tuple(lower))


def found(problem, lower, target, symmetries=()):
    """Search with a list that goes no further than the method says that it must."""
    chains = chains_of(problem, lower, target)
    listed = listed_up_to(problem, chains.limits(chains.m, target).needed)
    best = finish(FilterTree(listed, problem.space, chains, symmetries), target)[0]
    return best and [at for at in range(problem.length) if best[1] >> at & 1]


@small
def test_it_decides_every_row(make, seed):
    matrices, problem, symmetry, weights = case(make, seed)
    for m, weight in enumerate(weights if matrices[0] <= 16 else [], 1):
        for symmetries, lower in product(
            {(), tuple(symmetry.generators)}, (weights[: m - 1], range(1, m))
        ):
            assert not found(problem, lower, weight - 1, symmetries)
            support = found(problem, lower, weight, symmetries)
            assert (len(support), dimensions_on(*matrices, support) >= m) == (weight, True)


def simplex(q, m):
    vectors = ([x // q**i % q for i in range(m)] for x in range(1, q**m))
    return list(zip(*(v for v in vectors if next(filter(None, v)) == 1)))


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize(
    ("q", "planted"),
    [
        (2, simplex(2, 3)),
        (2, [[*row, 0] for row in simplex(2, 3)] + [[1] * 8]),
        (2, [[1, *(int(i == j) for j in range(5))] for i in range(5)]),
        (3, simplex(3, 2)),
        (4, simplex(4, 2)),
    ],
)
def test_a_planted_subcode_that_meets_every_bound_is_found(q, planted, seed):
    """Each has the greatest distance of its size, and lifts as heavy as they can be."""
    size, length = len(planted[0]), 30
    order = Random(seed).sample(range(length), length)
    rows = [[row[at] if at < size else 0 for at in order] for row in planted]
    others = random_rows(seed, q, length, 5)
    problem = problem_of(q, others + rows, others[: seed % 3] or [[0] * length])
    exact = LinearCode(q, planted).hierarchy()[:-1]
    assert found(problem, exact, size) == [i for i, at in enumerate(order) if at < size]


@pytest.mark.parametrize(("q", "length", "rank"), [(2, 70, 9), (3, 66, 6), (4, 12, 5), (7, 9, 3)])
def test_the_list_has_each_light_word_outside_c2_once(q, length, rank):
    rows, most = random_rows(3, q, length, rank), length * (q - 1) // q
    problem = problem_of(q, rows, rows[:1])
    space, listed = problem.space, listed_up_to(problem, most)
    first, *others = map(space.word, rows)
    inner = words = [0, *space.multiples(first)]
    for row in others:
        words = [word for each in (0, *space.multiples(row)) for word in space.sums(each, words)]
    outside = set(space.normal(set(words) - set(inner)))
    for weight in range(most + 1):
        expected = [word for word in outside if space.support([word]).bit_count() == weight]
        untagged = (word & space.first(length) for word in listed.words(weight))
        assert sorted(space.normal(untagged)) == sorted(expected)
    assert listed.count(most) > 0


def test_a_listing_gives_up_only_for_distinct_words(monkeypatch):
    problem = problem_of(2, random_rows(1, 2, 30, 15), [[0] * 30])
    count = sum(map(listed_up_to(problem, 11).count, range(12)))
    monkeypatch.setattr(listing_module, "_UNSORTED_BYTES", 0)
    for most in (count, count // 2):
        monkeypatch.setattr(listing_module, "MOST_WORDS", most)
        assert run_through(Listing(problem, 11)).is_too_long == (most < count)


def test_a_trial_on_a_short_list_proves_nothing():
    rows = random_rows(1, 2, 30, 15)
    problem, weights = problem_of(2, rows, [[0] * 30]), LinearCode(2, rows).hierarchy()
    chains = chains_of(problem, weights[:3], weights[3])
    trial = Trial(listed_up_to(problem, weights[0]), problem.space, chains, (), 1e9)
    assert not finish(trial, weights[3])[0]  # although there is such a support
    assert trial.conclusion({}) == (0, False)
