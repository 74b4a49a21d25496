"""The checker confirms true results, and no forgery."""

import ast
import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import rmcore
from rmcore import Bicycle, ErrorModel, LinearCode, StabilizerCode, checker
from tests.oracles import DATA, matrix_pair
from tests.samples import awkward_pair, dense, memory_model, random_rows, toric_checks

NO_PROOF = {"steps": [], "hints": [], "codes": {}}
FIVE = ["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"]
QUTRITS = [
    [half[at - i] for half in ([1, 0, 0, 2, 0], [0, 1, 2, 0, 0]) for at in range(5)]
    for i in range(4)
]
CODES = {
    "dense": lambda: LinearCode(2, random_rows(3, 2, 40, 20)),
    "low rate": lambda: LinearCode(2, random_rows(3, 2, 50, 7)),
    "high rate": lambda: LinearCode(2, random_rows(3, 2, 36, 22)),
    "over GF(9)": lambda: LinearCode(9, random_rows(3, 9, 12, 4)),
    "bicycle": lambda: Bicycle((6, 6), "x^3+y+y^2", "y^3+x+x^2"),
    "ternary bicycle": lambda: Bicycle((4, 4), "1+2x", "1-y", 3),
    "toric": lambda: StabilizerCode.from_checks(2, *(dense(h, 50) for h in toric_checks(5))),
    "five qubits": lambda: StabilizerCode(FIVE),
    "five qutrits": lambda: StabilizerCode(3, QUTRITS),
    "a state": lambda: StabilizerCode([*FIVE, "ZZZZZ"]),
    "CSS strings": lambda: StabilizerCode(["XXXX", "YYYY"]),
    "gauge": lambda: StabilizerCode(["XXII", "IIXX", "ZIZI", "IZIZ"], gauge=True),
    "gauge, not CSS": lambda: StabilizerCode(["XXII", "IIXX", "YIYI", "IYIY"], gauge=True),
    "surface circuit": lambda: ErrorModel(memory_model("surface_code:rotated_memory_x", 3)),
    "colour circuit": lambda: ErrorModel(DATA / "inputs" / "color3.dem"),
}


@pytest.fixture
def saved(tmp_path):
    def saved(code):
        rmcore.distance(code)
        rmcore.save(code, tmp_path / "r")
        return json.loads((tmp_path / "r").read_text())

    return saved


def status(data, seconds=60):
    return checker.report(checker.check(data, seconds))[1]


def raised(data):
    """Claim one more, with no witness that would give it away."""
    ends = {"lower": data["lower"] + 1, "upper": data["upper"] + 1, "witness": None}
    return data | {side: raised(data[side]) for side in "xz" if side in data} | ends


@pytest.mark.every_case
@pytest.mark.parametrize("name", CODES)
def test_a_true_distance_is_confirmed_and_a_greater_one_is_not(name, saved):
    data = saved(CODES[name]())
    assert status(data) == 0, checker.check(data, 60)
    assert checker.check(raised(data), 60)[-1][0] != "confirmed"
    assert status(raised(data) | {"hints": {}}) == 1
    assert status(data | {"lower": 1, "upper": data["upper"] - 1, "exact": data["upper"] == 2})


@pytest.mark.parametrize("seed", range(150))
def test_every_row_over_every_field_is_confirmed(seed, tmp_path):
    pair = matrix_pair(*awkward_pair(seed))
    pair.hierarchy(), pair.dual().hierarchy()
    rmcore.save(pair, tmp_path / "r")
    data = json.loads((tmp_path / "r").read_text())
    assert status(data) == 0, checker.report(checker.check(data, 60))[0]
    assert status(data | {"proof": NO_PROOF}) == 0  # its own search gives every row too
    assert status(raised(data) | {"weights": {}}) == 1
    for row in data.get("weights", {}).get("pair", [])[1:2]:
        row["basis"][1] = row["basis"][0]
        assert status(data) == 1


def test_a_raised_lower_end_with_a_true_but_heavier_witness(saved):
    rows = random_rows(3, 2, 40, 20)
    data, positions = saved(LinearCode(2, rows)), [at for at, a in enumerate(rows[0]) if a]
    witness = {"positions": positions, "values": [1] * len(positions)}
    assert (
        status(data | {"lower": len(positions), "upper": len(positions), "witness": witness}) == 1
    )


@pytest.mark.parametrize("forgery", ["symmetry", "no permutation", "check", "graph", "overlap"])
def test_a_false_hint_confirms_nothing(forgery, saved):
    data = saved(CODES["dense" if forgery == "overlap" else "bicycle"]())
    hints = data["hints"].get("d") or data["hints"]["z"]
    if forgery == "overlap":
        hints["information_sets"] *= 2
    elif forgery == "check":
        hints["checks"] = [
            [at for at, a in enumerate(row) if a]
            for row in CODES["bicycle"]().c1.dual().generator_matrix()[1:]
        ]
    else:
        false = {"symmetry": [*range(1, 72), 0], "no permutation": [0] * 72}.get(forgery)
        hints |= {"symmetries": [false]} if false else {"graphs": [list(range(36))]}
    assert status(data) == 3
    assert "hint is false" in checker.report(checker.check(data, 60))[0]


def test_another_input_is_not_confirmed(saved, run, tmp_path):
    data = saved(CODES["toric"]())
    data["input"]["hx"] = data["input"]["hx"][2:]
    assert status(data) == 1
    run(f"distance --family projective -q 3 -s 2 --u1 2 --save {tmp_path}/prm")
    assert "not checked" not in run(f"check {tmp_path}/prm")
    data = json.loads((tmp_path / "prm").read_text())
    assert status(data) == 3  # on its own, it cannot tell whose matrices these are
    data["input"]["c1"]["arguments"][1] = 1
    (tmp_path / "prm").write_text(json.dumps(data))
    run(f"check {tmp_path}/prm", 1)


def test_out_of_time_it_says_so(saved):
    assert "time limit" in checker.report(checker.check(saved(CODES["dense"]()), 0))[0]


def test_it_runs_alone(saved, tmp_path):
    saved(CODES["bicycle"]())
    copy = Path(shutil.copy(checker.__file__, tmp_path))
    done = subprocess.run(
        [sys.executable, "-I", "-S", copy, "r"], cwd=tmp_path, capture_output=True
    )
    assert (done.returncode, b"confirmed: d >= 6" in done.stdout) == (0, True)
    imports = (n for n in ast.walk(ast.parse(copy.read_text())) if isinstance(n, ast.ImportFrom))
    assert all(node.module.split(".")[0] in sys.stdlib_module_names for node in imports)
