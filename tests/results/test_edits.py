"""Edit each leaf of saved results. Whatever is then confirmed must be true of the file's input."""

import io
import json
import sys
import warnings
from collections import Counter
from copy import deepcopy
from functools import reduce
from operator import getitem
from random import Random

import pytest

import rmcore
from rmcore import BCH, Bicycle, CodePair, ErrorModel, LinearCode, ReedMuller, StabilizerCode
from rmcore import checker as alone
from rmcore._input import loading
from rmcore._results import parts
from rmcore._results.inputs import rebuilt
from rmcore._results.restoring import parsed, verdicts_on
from tests.oracles import DATA, leakage, matrix_pair
from tests.results.test_checker import FIVE, QUTRITS
from tests.samples import random_rows

ROWS = random_rows(1, 4, 6, 3)
SUBJECTS = {
    "matrix": lambda: LinearCode(2, random_rows(1, 2, 8, 3)),
    "checks": lambda: LinearCode.from_parity_check(9, random_rows(1, 9, 5, 3)),
    "pair": lambda: matrix_pair(4, ROWS, ROWS[:1]),
    "family": lambda: CodePair(ReedMuller(2, 1, 2), ReedMuller(2, 0, 2)),
    "derived": lambda: BCH(2, 3, 7).extend().puncture([1]),
    "bicycle": lambda: Bicycle((2, 3), "1+x", "1+y"),
    "five qubits": lambda: StabilizerCode(FIVE),
    "qutrits": lambda: StabilizerCode(3, QUTRITS),
    "CSS": lambda: StabilizerCode(["XXXX", "YYYY"]),
    "gauge": lambda: StabilizerCode(["XXII", "IIXX", "ZIZI", "IZIZ"], gauge=True),
    "model": lambda: ErrorModel(
        "error(0.1) D0 L0\nerror(0.1) D0 D1\nerror(0.1) D1 L1\nerror(0) L0"
    ).observable(0),
    "logicals": lambda: ErrorModel.from_checks(3, [[1, 2, 0], [0, 1, 2]], [[1, 0, 0]]),
}
SAYS_NOTHING = {"version", "work", "progress", "lower_reason", "upper_reason"}


def saved(code, path):
    rmcore.distance(code)
    if hasattr(code, "hierarchy"):
        code.hierarchy()
    rmcore.save(code, path)
    return {key: value for key, value in json.loads(path.read_text()).items() if key != "progress"}


def places(value, path=()):
    if isinstance(value, dict | list):
        for key, inner in value.items() if isinstance(value, dict) else enumerate(value):
            yield (*path, key)
            yield from places(inner, (*path, key))


def others(value):
    if isinstance(value, bool) or value is None:
        return [not value, 1]
    if isinstance(value, int | float):
        return [value + 1, value - 1, float(value), 10**9, str(value)]
    if isinstance(value, str):
        swapped = value.translate(str.maketrans("XYZ01xyDL", "ZXY10yxLD"))
        return [swapped, value[::-1], f"{value} {value}", f"{value}+{value}", "LinearCode", "BCH"]
    return [None, value + value[-1:] if isinstance(value, list) else value | {"note": "d = 99"}]


def edits(data):
    for *path, key in places(data):
        for value in [KeyError, *others(reduce(getitem, [*path, key], data))]:
            holder = reduce(getitem, path, edited := deepcopy(data))
            if value is KeyError:
                del holder[key]
            else:
                holder[key] = value
            if json.dumps(edited) != json.dumps(data):
                yield (*path, key), edited


def status(text):
    try:
        return alone.report(verdicts_on("r", parsed("r", text), 1))[1]
    except ValueError:
        return 2


def assert_true_distance(code, claim, found):
    assert (claim["q"], claim["n"], claim["k"]) == (code.q, found.n, found.k)
    assert claim["lower"] <= found.lower <= len(claim["witness"]["positions"]) <= claim["upper"]
    assert claim["exact"] is (claim["lower"] == claim["upper"])
    witness = claim["witness"]
    if len(witness["positions"]) == found.lower:  # then it is among the lightest words
        sides = [side for side in (found.x, found.z) if side] or [found]
        words = [word for side in sides for word in side.words]
        alike = [word for word in words if word.positions == witness["positions"]]
        assert alike
        if code.q == 2:
            assert witness.get("pauli") in [word.pauli for word in alike] or found.quantum > bool(
                found.x or found.z
            )
    if isinstance(code, ErrorModel):
        assert witness["errors"] == list(map(code.error, witness["positions"]))


def assert_true(data):
    """Recompute the claims from the input alone, with the engine and with plain ranks."""
    code = rebuilt(data["input"])
    if "lower" in data:
        found = rmcore.distance(code, words=True)
        assert_true_distance(code, data, found)
        for side in "xz":
            assert (side in data) == bool(getattr(found, side))
            if side in data:
                assert_true_distance(code, data[side], getattr(found, side))
    others = {name: rebuilt(given) for name, given in data["proof"]["codes"].items()}
    for step in data["proof"]["steps"]:
        if subject := (parts.related(code) | others).get(step["of"]):
            weight = subject.weight(step["m"])
        else:
            weight = (getattr(found, step["of"], None) or found).lower
        assert step.get("lower", 0) <= weight <= step.get("upper", weight)
    for name, rows in data.get("weights", {}).items():
        pair = (
            code if isinstance(code, CodePair) else matrix_pair(code.q, code.generator_matrix(), [])
        )
        pair = pair.dual() if "dual" in name else pair
        subject = pair if "pair" in name else pair.c1
        c1, c2 = pair.c1.generator_matrix(), pair.c2.generator_matrix() * ("pair" in name)
        for row in rows:
            assert row["lower"] <= subject.weight(row["m"]) <= row["upper"]
            outside = sorted(set(range(data["n"])) - set(row.get("support", range(data["n"]))))
            hidden = leakage(code.q, c1, c2, range(data["n"])) - leakage(code.q, c1, c2, outside)
            assert hidden >= row["m"]
            for word in row.get("basis", ()):
                word = word if code.q > 2 else [int(at in word) for at in range(data["n"])]
                assert LinearCode(code.q, [*c1, word]) == LinearCode(code.q, c1)


@pytest.mark.parametrize("name", SUBJECTS)
def test_an_edited_file_is_confirmed_only_if_it_is_still_true(name, tmp_path):
    data, outcomes = saved(SUBJECTS[name](), tmp_path / "r"), Counter()
    edited = list(edits(data))
    for path, changed in Random(0).sample(edited, min(len(edited), 600)):
        outcomes[outcome := status(json.dumps(changed))] += 1
        if outcome == 0 and not SAYS_NOTHING & set(path):
            assert '"note"' not in json.dumps(changed), path
            assert_true(changed)
    assert min(outcomes[0], outcomes[1], outcomes[2]) > 0


@pytest.mark.every_case
@pytest.mark.parametrize("path", sorted((DATA / "false-results").iterdir()), ids=lambda p: p.stem)
def test_a_false_file_is_neither_confirmed_nor_opened_in_silence(path):
    assert status(path.read_text()) in (1, 2)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        with pytest.raises((ValueError, UserWarning), match=r"damaged|on trust"):
            rmcore.load(path)


@pytest.mark.every_case
@pytest.mark.parametrize("name", ["bicycle", "circuit", "five-qubit", "gauge"])
def test_honest_files_of_format_1_are_still_confirmed(name, run):
    run(f"check {DATA}/results-v1/{name}.json")


def test_a_repeated_key_and_files_that_are_no_results(run, tmp_path):
    saved(SUBJECTS["matrix"](), path := tmp_path / "r")
    text = path.read_text()
    for content, message in {
        text.replace('"lower":', '"lower": 7, "lower":', 1): "repeated",
        text.replace("rmcore result", "rmcore resul"): "kind is damaged",
        run(f"distance {path} --format json"): "printed as JSON",
        run(f"weights {path} --format json"): "printed as JSON",
    }.items():
        path.write_text(content)
        assert all(message in run(f"{command} {path}", 2) for command in ("check", "distance"))


def test_limits_of_size_and_time(run, tmp_path, monkeypatch):
    saved(LinearCode(2**61 - 1, [[1, 2, 3, 4], [0, 1, 5, 7]]), path := tmp_path / "r")
    assert alone.report(alone.check(json.loads(path.read_text()), 0.1))[1] in (0, 3)
    monkeypatch.setattr(loading, "MAX_BYTES", 100)
    monkeypatch.setattr(loading, "MAX_RESULT_BYTES", 1000)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b" " * 2**20)))
    assert "for a result" in run("check -", 2)


@pytest.mark.parametrize("flag", ["--count", "--list"])
def test_a_count_exposes_a_raised_lower_end(flag, run, tmp_path):
    rows = random_rows(3, 2, 24, 10)
    data = saved(LinearCode(2, rows), path := tmp_path / "r")
    heavier = min((row for row in rows if sum(row) > data["upper"]), key=sum)
    size, support = sum(heavier), [at for at, a in enumerate(heavier) if a]
    ends = {"lower": size, "upper": size, "witness": {"positions": support, "values": [1] * size}}
    path.write_text(json.dumps({k: v for k, v in data.items() if k != "weights"} | ends))
    assert "saved result is false" in run(f"distance {path} {flag}", 2)
