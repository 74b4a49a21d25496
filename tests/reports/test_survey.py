import csv
import io
import json
from itertools import count, product
from random import Random

import pytest

import rmcore
from rmcore._proofs.interval import Interval
from rmcore._reports.tables import survey
from tests.oracles import matrix_pair, rm_pair


def beats(a, b):
    return a != b and a[0] >= b[0] and a[1] >= b[1] and a[2] <= b[2]


def test_each_nested_pair_has_its_thresholds_and_the_best_are_marked(run):
    rows = json.loads(run("survey -q 3..6 -s 1,2 --u1 0..7 --u2 -1..6 --format json"))["rows"]
    choices = product((3, 4, 5), (1, 2), range(8), range(-1, 7))
    nested = [(q, s, a, b) for q, s, a, b in choices if b < a <= s * (q - 1)]
    assert [(row["q"], row["s"], row["u1"], row["u2"]) for row in rows] == nested
    for row, pair in zip(rows, (rm_pair(*choice) for choice in nested)):
        own = pair.codimension, pair.privacy(1), pair.reconstruction(pair.codimension)
        assert (row["l"], row["t"], row["r"]) == own
        rivals = ((r["l"], r["t"], r["r"]) for r in rows if r["n"] == pair.length)
        assert row["best"] is not any(beats(rival, own) for rival in rivals)


def test_a_verdict_on_ranges_holds_for_every_value_in_them(monkeypatch):
    class Pair:
        q, length = 2, 9

        def __init__(self):
            self.codimension, t, r = (random.randrange(3) for _ in range(3))
            self.t, self.r = (Interval(a, a + (random.random() < 0.3), "", "") for a in (t, r))

        def cases(self):
            return product([self.codimension], {*self.t[:2]}, {*self.r[:2]})

    random, seen = Random(0), set()
    monkeypatch.setattr(survey, "ranges", lambda pair, key, *_: [getattr(pair, key)])
    for _ in range(400):
        pairs = [Pair() for _ in range(4)]
        worlds = list(product(*(pair.cases() for pair in pairs)))
        for at, row in enumerate(survey.surveyed(pairs)):
            possible = {not any(beats(other, world[at]) for other in world) for world in worlds}
            assert row.best is None or possible == {row.best}
            seen.add(row.best)
    assert seen == {True, False, None}


def test_open_rows_are_ranges_under_one_time_limit(run):
    printed = run("survey --family bch -q 2 -n 255 --d1 37,39 --d2 61 --time-limit 0 --format csv")
    for row in csv.DictReader(io.StringIO(printed)):
        assert int(row["t_lower"]) < int(row["t_upper"])


def test_any_iterable_serves_and_an_endless_one_is_refused():
    rows = ([[1, 1, 1, 0], [0, 1, 1, 1]], [[1, 1, 1, 0], [0, 0, 0, 1]])
    pairs = (matrix_pair(2, c1, c1[:1]) for c1 in rows)
    assert rmcore.survey(pairs).text("csv", columns=["pair", "r"]) == "pair,r\n1,3\n2,4\n"
    pair = rm_pair(4, 2, 2, 1)
    with pytest.raises(ValueError, match="20,000 pairs"):
        rmcore.survey(pair for _ in count())


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("-q 8 -s 2 --u1 1..10^30", "over the limit"),
        ("-q 2..1000 -s 1..100 --u1 1", "over the limit"),
        ("-q 8 -s 2 --u1 1-7", "ambiguous"),
        ("-q 8 -s 2 --u1 7..1", "upwards"),
        ("-q 8 -s 2 --u1 1..2 --u2 3..4", "swapped"),
    ],
)
def test_bad_ranges(run, flags, message):
    assert message in run(f"survey {flags}", 2)
