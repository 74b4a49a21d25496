"""The open degrees of projective codes, against San-José's tables and the bound as he states it."""

from itertools import chain, product
from random import Random

import pytest

from rmcore import ProjectiveReedMuller
from rmcore._bounds.subject import Subject
from rmcore._bounds.table import BoundTable
from rmcore._codes.base import weights_of
from rmcore._counting import projective
from rmcore._families import projective_bounds
from rmcore._proofs.rules import BY_SHORTENING
from tests.oracles import records

# How many weights his tables give exactly, over all degrees (doi:10.5281/zenodo.24020768).
EXACT = {(3, 4): 651, (3, 5): 2275, (4, 3): 490, (4, 4): 2304, (5, 4): 6204, (9, 3): 9375}


@pytest.fixture(autouse=True)
def _only_short_codes_are_searched(monkeypatch):
    monkeypatch.setattr(Subject, "is_searchable", property(lambda code: code.length <= 40))


@pytest.mark.parametrize(("q", "s"), EXACT)
@pytest.mark.slow
def test_as_many_exact_weights_as_the_tables_have(q, s):
    codes = (ProjectiveReedMuller(q, u, s) for u in range(1, s * (q - 1) + 2))
    bounds = chain.from_iterable(code.bounds(time_limit=None) for code in codes)
    assert sum(bound.exact for bound in bounds) == EXACT[q, s]


@pytest.mark.parametrize("row", records("projective-large"), ids=lambda r: f"{r['q']}-{r['s']}")
@pytest.mark.slow
def test_long_codes_have_the_intervals_of_the_tables(row):
    bounds = ProjectiveReedMuller(row["q"], row["u"], row["s"]).bounds(time_limit=None)
    assert [[m, bounds[m - 1].lower, bounds[m - 1].upper] for m, *_ in row["rows"]] == row["rows"]


@pytest.mark.parametrize(("q", "u", "s"), [(3, 3, 3), (3, 4, 3), (4, 5, 3), (3, 5, 4)])
def test_the_quick_recursion_is_the_least_over_all_splits(q, u, s):
    def some_lower_ends(degree):
        weights = ProjectiveReedMuller(q, degree, s - 1).bounds(time_limit=None)
        slack = sorted((random.randrange(3) for _ in weights), reverse=True)
        return [0, *(max(b.m, b.lower - less) for b, less in zip(weights, slack))]

    random = Random(u)
    outer, inner = some_lower_ends(u), some_lower_ends(u - q + 1)
    bands = projective.affine(q, u, s), projective.affine(q, u - 1, s)
    whole, part = ([0, *map(band.weight, range(1, band.count + 1))] for band in bands)
    table = BoundTable(q, projective.points(q, s), 0, projective.dimension(q, u, s))
    list(projective_bounds._split_at_infinity(table, u, s, outer, inner))
    for r in range(1, table.count + 1):
        assert table.lower[r] == min(
            max(whole[r - g], part[r - a]) + max(outer[a], inner[g])
            for a, g in product(range(len(outer)), range(len(inner)))
            if g <= a <= r and r - a < len(part) and r - g < len(whole)
        )


def test_an_answer_does_not_depend_on_what_was_asked_before():
    def total():
        return sum(b.lower for b in ProjectiveReedMuller(4, 7, 4).bounds(time_limit=None))

    before, smaller = total(), ProjectiveReedMuller(4, 4, 3)
    for bound in smaller.bounds(time_limit=None):  # as if a search had proved the conjecture
        weights_of(smaller).subject.table.at_least(bound.m, bound.upper, BY_SHORTENING)
    assert total() == before
