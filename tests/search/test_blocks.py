"""Three blocks alone, against every operator that commutes with the stabilizers."""

from collections import Counter
from random import Random

import pytest

from rmcore import StabilizerCode, distance
from rmcore._search import costs
from rmcore._search.methods.blocks import BlockTree, blocks_of
from tests.search.test_methods import finish


def commute(a, b, n):
    return ((a >> n & b) ^ (b >> n & a)).bit_count() % 2 == 0


def weight_of(operator, n):
    return ((operator | operator >> n) & (1 << n) - 1).bit_count()


def planted_code(random, n, k, weight):
    """Return stabilizers that commute with an operator of this weight, and logicals' weights."""
    qubits = random.sample(range(n), weight)
    planted = sum(random.choice([1, 1 << n, 1 | 1 << n]) << at for at in qubits)
    rows, commuting = [], [1 << at for at in range(2 * n)]
    while len(rows) < n - k:
        row = 0
        for own in commuting:
            row ^= random.choice([0, own])
        if commute(row, planted, n) and (bad := [c for c in commuting if not commute(c, row, n)]):
            rows.append(row)
            commuting = [c ^ bad[0] if c in bad else c for c in commuting if c != bad[0]]
    stabilizers, everything = [0], [0]
    for words, basis in ((stabilizers, rows), (everything, commuting)):
        for row in basis:
            words += [word ^ row for word in words]
    paulis = ["".join("IXZY"[(r >> i & 1) + 2 * (r >> n + i & 1)] for i in range(n)) for r in rows]
    return paulis, Counter(weight_of(word, n) for word in set(everything) - set(stabilizers))


@pytest.mark.parametrize("seed", range(60))
def test_the_lightest_operator_is_found_however_it_lies(seed, monkeypatch):
    monkeypatch.setattr(costs, "largest_node", lambda _: seed % 2 * 10**9)
    random = Random(seed)
    n, cuts = random.randint(11, 14), 0
    paulis, weights = planted_code(random, n, 1, random.randint(2, 5))
    code, least = StabilizerCode(paulis), min(weights)
    form = next(
        form
        for form in code._question.sides[""].formulations
        if form.weights.subject.length == 3 * n and form.scale == 1
    )
    problem = form.weights.subject.problem
    columns, tags = problem.checks.transposed.words, problem.tag_checks.transposed.words
    for _ in range(12):
        if blocks := blocks_of(columns, tags, random.sample(range(n), n)):
            cuts += 1
            assert least == 1 or finish(BlockTree(blocks, least - 1), least - 1)[0] is None
            assert finish(BlockTree(blocks, least), least)[0][1].bit_count() == least
    assert cuts or least < 3
    assert distance(code, None, count=True).count == weights[least]
