"""Whenever a search stops, and whichever rules run, the bounds hold the true weights."""

from functools import cache
from itertools import count
from random import Random

import pytest

from rmcore import BCH, CodePair, LinearCode, ReedMuller
from rmcore import _monitor as monitor
from rmcore._bounds import inequalities
from rmcore._bounds.table import BoundTable
from rmcore._proofs.rules import BY_SHORTENING, RULES
from rmcore._search import costs
from tests.oracles import dimensions_on, matrix_pair, rm_pair, slow_field
from tests.samples import awkward_pair, random_rows, shuffled, symmetric_pair


def ranks_of_all_sets(q, rows, length):
    """The rank of every set of columns, by elimination along a tree of the sets."""
    field, ranks = slow_field(q), [0] * 2**length

    def extend(chosen, start, columns):
        for at, column in enumerate(columns, start):
            lead, rest = (
                next((i for i, a in enumerate(column) if a), None),
                columns[at - start + 1 :],
            )
            ranks[chosen | 1 << at] = ranks[chosen] + (lead is not None)
            if lead is not None:
                rest = [
                    [
                        field.sub(field.mul(a, column[lead]), field.mul(b, c[lead]))
                        for a, b in zip(c, column)
                    ]
                    for c in rest
                ]
            extend(chosen | 1 << at, at + 1, rest)

    extend(0, 0, [[row[at] for row in rows] for at in range(length)])
    return ranks


class Truth:
    """How many dimensions each set of positions holds, and so the weights."""

    def __init__(self, q, length, inner, held):
        self.shape, self.held = (q, length, inner, held[-1]), held
        self.best = {}
        for bits in sorted(range(len(held)), key=int.bit_count):
            self.best.setdefault(held[bits], bits)
        self.weights = [self.best[m].bit_count() for m in range(held[-1] + 1)]

    def partly_known(self, random):
        table = BoundTable(*self.shape)
        for m, weight in enumerate(self.weights[1:], 1):
            table.at_least(m, weight - random.choice([0, 0, 1, 9]), BY_SHORTENING)
            table.at_most(m, weight + random.choice([0, 0, 1, 9]), BY_SHORTENING)
            if random.random() < 0.3:
                table.offer(m, self.best[m])
        return table

    def check(self, table):
        for m, weight in enumerate(self.weights):
            assert table.lower[m] <= weight <= table.upper[m]
        assert all(self.held[bits] >= m for m, bits in table.supports.items())


@cache
def truths(seed):
    """Return the matrices, and the truth about the pair, C1, C2 and the dual of C1."""
    q, c1, c2 = symmetric_pair(seed) if seed % 8 == 0 else awkward_pair(seed, (2, 2, 3, 4, 5), 8)
    length = len(c1[0])
    large, small = (ranks_of_all_sets(q, rows, length) for rows in (c1, c2))
    outer, inner = ([ranks[-1] - rank for rank in ranks[::-1]] for ranks in (large, small))
    pair = [a - b for a, b in zip(outer, inner)]
    dual = [bits.bit_count() - rank for bits, rank in enumerate(large)]
    found = [Truth(q, length, small[-1], pair)]
    return (q, c1, c2), found + [Truth(q, length, 0, held) for held in (outer, inner, dual)]


def batches(size=100, total=2000):
    return pytest.mark.parametrize(
        "seeds", [range(a, a + size) for a in range(0, total, size)], ids=str
    )


@batches()
@pytest.mark.kernel_free
def test_each_rule_alone_and_all_together(seeds):
    tightened = set()
    for seed in seeds:
        random, known = Random(seed), truths(seed)[1]
        links = {
            "wei": lambda t: (
                inequalities.wei_duality(t[1], t[3]),
                inequalities.wei_duality(t[3], t[1]),
            ),
            "nesting": lambda t: inequalities.nesting(*t[:3]),
            **{rule: lambda t, rule=rule: list(map(rule, t)) for rule in inequalities.ALONE},
        }
        every = list(links.values())
        links["all"] = lambda t, every=every: inequalities.settle(
            t, [lambda f=f: f(t) for f in every]
        )
        for name, apply in links.items():
            tables = [truth.partly_known(random) for truth in known]
            before = [table.changes for table in tables]
            apply(tables)
            tightened |= {name} if before != [table.changes for table in tables] else set()
            for truth, table in zip(known, tables):
                truth.check(table)
    assert len(tightened) == len(links)


@pytest.fixture
def stepwise(monkeypatch):
    """A clock that ticks at each look, and slices so thin that every stage can be the last."""
    ticks = count()
    monkeypatch.setattr(monitor, "monotonic", lambda: next(ticks))
    monkeypatch.setattr(costs, "SLICE", 10)
    monkeypatch.setattr(costs, "CHEAP", 10)


@batches()
@pytest.mark.usefixtures("stepwise")
@pytest.mark.slow
def test_stopped_at_every_stage(seeds):
    for seed in seeds:
        matrices, known = truths(seed)
        pair = matrix_pair(*matrices)
        for subject, truth in ((pair, known[0]), (pair.c1, known[1]), (pair.c1.dual(), known[3])):
            before = subject.bounds(time_limit=0)
            while True:
                now = subject.bounds(time_limit=3)
                for old, bound, weight in zip(before, now, truth.weights[1:], strict=True):
                    assert old.lower <= bound.lower <= weight <= bound.upper <= old.upper
                    assert bound.lower_reason.startswith(
                        tuple(rule.heading for rule in RULES.values())
                    )
                    assert bound.upper_reason.startswith(
                        tuple(rule.heading for rule in RULES.values())
                    )
                    if bound.support is not None:
                        assert len(bound.support) == bound.upper
                        assert truth.held[sum(1 << at for at in bound.support)] >= bound.m
                before = now
                if all(bound.exact for bound in now):
                    break


@pytest.mark.parametrize("parameters", [(7, 2, 5, 2), (2, 6, 3, 1), (3, 4, 3, 1), (4, 3, 4, 2)])
@pytest.mark.slow
def test_shuffled_pairs_stay_inside_their_bounds(parameters, monkeypatch):
    ticks = count()
    monkeypatch.setattr(monitor, "monotonic", lambda: next(ticks))
    formula = rm_pair(*parameters)
    pair = shuffled(formula, 1)
    bounds = pair.bounds(time_limit=200)
    assert all(b.lower <= weight <= b.upper for b, weight in zip(bounds, formula.hierarchy()))
    matrices = pair.q, pair.c1.generator_matrix(), pair.c2.generator_matrix()
    supported = [bound for bound in bounds if bound.support]
    assert supported
    assert all(dimensions_on(*matrices, bound.support) >= bound.m for bound in supported[::5])


def test_a_run_repeats_and_an_interrupt_loses_nothing(monkeypatch):
    def stopped(interrupt):
        ticks = count()

        def clock():
            if (tick := next(ticks)) % 7 == 6 and interrupt:
                raise KeyboardInterrupt
            return tick

        monkeypatch.setattr(monitor, "monotonic", clock)
        return LinearCode(2, random_rows(3, 2, 26, 13))

    assert stopped(False).bounds(time_limit=20) == stopped(False).bounds(time_limit=20)
    expected, code = stopped(False).hierarchy(), stopped(True)
    for _ in range(60):
        try:
            code.hierarchy()
        except KeyboardInterrupt:
            continue
    stopped(False)
    assert code.hierarchy() == expected


def test_formulas_and_zero_codes_have_bounds_too():
    code = ReedMuller(65536, 600000, 20)
    (bound,) = code.bounds(10**80, 10**80, 0)
    assert (bound.lower, bound.exact, bound.support) == (code.weight(10**80), True, None)
    assert ReedMuller(2, -1, 3).bounds() == []
    bound = CodePair(BCH(2, 15, 127), BCH(2, 31, 127)).bounds(2, 2, 0)[0]
    assert str(bound) == f"{bound.lower}–{bound.upper}"
    with pytest.raises(ValueError, match="time_limit = -1"):
        code.bounds(1, 1, -1)


def test_random_search_finds_the_weights_of_a_shuffled_pair(monkeypatch):
    ticks = count()
    monkeypatch.setattr(monitor, "monotonic", lambda: next(ticks))
    formula = rm_pair(7, 2, 5, 2)
    bounds = shuffled(formula, 1).bounds(time_limit=150)
    assert [bound.upper for bound in bounds] == formula.hierarchy()
