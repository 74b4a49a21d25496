"""Families, --bounds and --compare on the command line."""

import csv
import json
from xml.etree import ElementTree

import pytest

from rmcore._families import families
from tests.oracles import records

OPEN = "--family bch -q 2 -n 127 --d1 21 --d2 27 --bounds --time-limit 0"


def test_a_hermitian_pair(run):
    printed = json.loads(run("weights --family hermitian -q 9 --u1 14 --u2 10 --format json"))
    assert [row["rghw"] for row in printed["rows"]] == [13, 16, 18, 19]
    assert [printed[key] for key in ("family", "q", "u1", "u2", "n")] == [
        "hermitian",
        9,
        14,
        10,
        27,
    ]


@pytest.mark.parametrize("family", [f for f in families() if f.code], ids=lambda f: f.name)
def test_each_family_has_its_flags(family, run):
    fields = next(iter(family.examples.values())).items()
    flags = " ".join(f"{'-' * min(len(name), 2)}{name} '{text}'" for name, text in fields)
    for command in ("weights", "leakage", "css", "explain -m 1", "plot -o -"):
        assert run(f"{command} --family {family.name} {flags}")


def test_exponents_as_people_type_them(run):
    row = records("monomial-pairs")[0]
    c2 = ";".join(",".join(map(str, exponent)) for exponent in row["c2"])
    for c1 in (row["c1"], [tuple(exponent) for exponent in row["c1"]]):
        flags = f"-q 2 --sizes 2,2,2,2 --exponents1 '{c1}' --exponents2 '{c2}'"
        printed = json.loads(run(f"weights --family monomial {flags} --format json"))
        assert [line["rghw"] for line in printed["rows"]] == row["hierarchy"]


def test_a_range_is_a_range_in_every_format(run):
    (row,) = csv.DictReader(run(f"weights {OPEN} -m 2 --format csv").splitlines())
    lower, upper = int(row["rghw_lower"]), int(row["rghw_upper"])
    assert (lower, row["rghw_lower_reason"]) == (32, "Plotkin bound from weight 1")
    assert "rghw" not in row
    (record,) = json.loads(run(f"weights {OPEN} -m 2 --format json"))["rows"]
    assert {key: str(value) for key, value in record.items()} == row
    for format, dash in (("table", "–"), ("markdown", "–"), ("latex", "--")):
        assert f"{lower}{dash}{upper}" in run(f"weights {OPEN} -m 2 --format {format}")
    assert "M_2: at least 32 (Plotkin" in run(f"weights {OPEN} -m 2")
    assert "d_z_lower,d_z_upper" in run(f"css {OPEN} --format csv")
    assert "may not be attained" in run(f"leakage {OPEN} --size 64")
    assert "only bounded" in run(f"plot {OPEN} -o -")


def test_thresholds_turn_the_ends_round(run):
    flags = "--family bch -q 2 -n 31 --d1 5 --d2 11 --format json"
    known = json.loads(run(f"leakage {flags} --bounds --time-limit 0"))["rows"]
    closed = json.loads(run(f"leakage {flags} --bounds --time-limit 600"))["rows"]
    for early, late, exact in zip(known, closed, json.loads(run(f"leakage {flags}"))["rows"]):
        for key in ("t", "r", "t_ghw", "r_ghw"):
            assert early[f"{key}_lower"] <= exact[key] <= early[f"{key}_upper"]
            assert late[f"{key}_lower"] == exact[key] == late[f"{key}_upper"]


def test_comparing_two_pairs(run):
    own, other = "-q 8 -s 2 --u1 6 --u2 5", "--family hermitian -q 16 --u1 33 --u2 26"
    drawn = run(f"plot {own} -o - --compare {other}")
    assert drawn == run(f"plot {own} --compare {other} -o -")

    def steps(figure, kind):
        paths = ElementTree.fromstring(figure).findall("{*}path")
        return next(path.get("d") for path in paths if path.get("class") == kind)

    assert steps(drawn, "other-best") == steps(run(f"plot {other} -o -"), "best")
    assert steps(drawn, "worst") == steps(run(f"plot {own} -o -"), "worst")


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("weights --family bch -q 2 -n 127 --d1 21 --time-limit 0.01", "--bounds gives"),
        ("weights --family golay -q 2", "use one of reed-muller"),
        ("weights -q 2 -n 15 --d1 5", "--d1 is for --family hyperbolic or bch"),
        ("weights --family hermitian -q 9 -s 2 --u1 3", "-s is for --family"),
        ("weights --family hermitian -q 9", "missing --u1; for example: --family hermitian"),
        ("weights --family hermitian -q 9 --u1 3 --u2 99", "u2 = 99"),
        ("weights --family hyperbolic -q 4 -s 2 --d1 9 --d2 8", "swapped"),
        ("weights --family hermitian -q 9 --c1 x", "leave out --family"),
        ("weights -q 2 -s 2 --u1 1 --bounds --time-limit -1", "not a number of seconds"),
        ("weights -q 2 -s 2 --u1 1 --jobs 0", "--jobs = 0"),
        ("split x -o y --family hermitian -q 4 --u1 3 --u2 0", "needs Reed-Muller or Cartesian"),
        ("plot -q 2 -s 2 --u1 1 -o - --compare -q 6 -s 1 --u1 1", "after --compare: q = 6"),
    ],
)
def test_errors(command, message, run):
    assert message in run(command, 2)
