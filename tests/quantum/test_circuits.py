"""Error models, against Stim itself and against all small sets of errors."""

import json
import pickle
import sys
from functools import reduce
from itertools import combinations, pairwise
from operator import xor
from random import Random

import pytest
import stim

from rmcore import ErrorModel, distance, save
from rmcore._bounds.table import BoundTable
from rmcore._cli.main import main
from rmcore._input import loading
from rmcore._quantum.error_model import unreduced
from rmcore._search import structure
from rmcore._search.methods.subgraphs import Subgraphs
from rmcore._search.stage import Finding, work
from tests.samples import memory_model


def flips(model):
    """Return the targets of each error, as Stim unrolls them."""
    errors = (error for error in model.flattened() if error.type == "error")
    return [reduce(xor, ({str(t)} for t in e.targets_copy()), set()) - {"^"} for e in errors]


def is_logical(flipped):
    total = reduce(xor, flipped, set())
    return bool(total) and all(target[0] == "L" for target in total)


@pytest.mark.parametrize("decompose", [False, True])
@pytest.mark.parametrize(
    ("task", "size", "right"),
    [
        ("repetition_code:memory", 9, 9),
        ("surface_code:rotated_memory_x", 3, 3),
        ("surface_code:rotated_memory_z", 7, 7),
        ("surface_code:unrotated_memory_x", 5, 5),
        ("color_code:memory_xyz", 3, 2),
    ],
)
def test_stims_circuits(task, size, right, decompose):
    model = memory_model(task, size, rounds=12, decompose_errors=decompose)
    ours, errors = ErrorModel(model), flips(model)
    assert [set(ours.error(at).split()) for at in range(ours.n)] == errors
    found = distance(ours, 60)
    assert (found.n, found.lower, found.upper) == (model.num_errors, right, right)
    assert len(found.witness.positions) == right
    assert is_logical(errors[at] for at in found.witness.positions)


def random_model(seed):
    random, lines = Random(seed), []
    for _ in range(random.randint(9, 14)):
        targets = [f"D{random.randrange(8)}" for _ in range(random.choice([1, 2, 2, 2, 2, 3, 4]))]
        targets += [f"L{at}" for at in range(2) if random.random() < 0.2]
        lines.append(f"error(0.1) {' '.join(targets)}")
    return "\n".join(lines)


@pytest.mark.parametrize("seed", range(150))
def test_against_all_sets_of_errors(seed, monkeypatch):
    monkeypatch.setattr(structure, "are_light", bool)
    errors = flips(stim.DetectorErrorModel(random_model(seed)))
    sizes = (r for r in range(1, 15) if any(map(is_logical, combinations(errors, r))))
    if (right := next(sizes, None)) is None:
        with pytest.raises(ValueError, match="no distance"):
            distance(ErrorModel(random_model(seed)))
        return
    model = ErrorModel(random_model(seed))
    assert (distance(model).lower, distance(model).upper) == (right, right)
    form, alike = unreduced(model)
    problem = form.weights.subject.problem
    if problem.tag_count:
        method = Subgraphs(problem, structure.Structure(problem), BoundTable(2, len(alike), 0, 1))
        upper, lower = method._with_fewer_positions(), method._with_fewer_checks()
        found, relaxed = (
            work(stage, stage.shared_out(1, stage.roots()), Finding(len(alike)), 1e9)
            for stage in (upper, lower)
        )
        assert lower.conclusion(relaxed.tally)[0] <= right
        for _, support in found.supports:
            assert is_logical(errors[own[0]] for at, own in enumerate(alike) if support >> at & 1)


def test_the_rest_of_the_format(tmp_path):
    text = (
        "# a chain\r\nERROR[a#b](1e-3) d0 L0 ^ D5 ^ D5\r\nerror(0) L0\r\nrepeat 2 {\r\n"
        "repeat[t] 2 { # two\r\n error(0.5) D0 D1\r\n shift_detectors(0, 1) 1\r\n}\r\n}\r\n"
        "repeat 999999999999 {\ndetector(1, 2) D0\n}\nlogical_observable L3\nerror(1) D0\n"
    )
    (tmp_path / "model").write_text(text, "utf-16", newline="")
    model = ErrorModel(tmp_path / "model")
    assert distance(model).witness.positions == [0, 2, 3, 4, 5, 6]
    assert pickle.loads(pickle.dumps(model)) == model == ErrorModel(text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("repeat 1000000000000 {\nerror(0.1) D0 L0\n}", "line 3: .* limit is 1,048,576"),
        ("repeat 400 {\nrepeat 4000 {\nerror(0.1) D0\n}\n}", "1,600,000 errors"),
        ("repeat 2 {\nerror(0.1) D0", "line 1: .* never closed"),
        ("error(0.1) D0\n}", "line 2: '}' is no instruction"),
        ("error(0.1) D0 X1", "should be targets"),
        ("error(2) D0", "probability"),
        ("error D0", "probability"),
        ("shift_detectors -1", "as in 'shift_detectors 5'"),
        ("error(0.1) D0\nerror(0.1) D0", "no .*observable"),
        ("detector D0", "no error"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(ValueError, match=message):
        ErrorModel(text)


CIRCUIT = """R 0 1 2
PAULI_CHANNEL_2(0.01,0,0,0.01,0,0,0,0,0,0,0,0,0,0,0) 0 1 0 1
TICK
HERALDED_PAULI_CHANNEL_1(0, 0, 0, 0.01) 1
X_ERROR(0.01) 2
M 0 1 2
DETECTOR rec[-1] rec[-2]
DETECTOR rec[-2] rec[-3]
OBSERVABLE_INCLUDE(0) rec[-1]
"""


def test_a_circuit_names_the_gate_and_tick_of_each_error(tmp_path, capsys):
    (path := tmp_path / "circuit.stim").write_text(CIRCUIT)
    assert ErrorModel(path) == ErrorModel(stim.Circuit(CIRCUIT))
    assert ErrorModel(path) == ErrorModel(CIRCUIT.replace("\n", "\r"))
    assert not main(["distance", str(path)])
    printed = capsys.readouterr().out
    assert printed.startswith("[3, 1, 3]")
    assert "(X_ERROR 2, at tick 1)" in printed
    assert printed.count("(PAULI_CHANNEL_2 0 1, at tick 0)") == 2


def test_without_stim_a_circuit_gets_the_command_that_converts_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "stim", None)
    with pytest.raises(ValueError, match=r"rmcore\[stim\].*stim analyze_errors"):
        ErrorModel(CIRCUIT)


@pytest.mark.parametrize("seed", range(60))
def test_one_observable_alone(seed):
    errors = flips(stim.DetectorErrorModel(text := random_model(seed)))
    own = [error - {"L0"} for error in errors]
    sizes = (r for r in range(1, 15) if any(map(is_logical, combinations(own, r))))
    if (right := next(sizes, None)) is None:
        with pytest.raises(ValueError, match=r"no distance|no error flips L1"):
            distance(ErrorModel(text).observable(1))
        return
    model = pickle.loads(pickle.dumps(ErrorModel(text).observable(1)))
    found = distance(model, count=True)
    assert (found.lower, found.upper) == (right, right)
    assert found.count == sum(map(is_logical, combinations(own, right)))


def test_a_model_may_be_a_longer_file_than_a_matrix(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(loading, "MAX_BYTES", 100)
    monkeypatch.setattr(loading, "MAX_MODEL_BYTES", 1000)
    for lines, fails in ((20, False), (200, True)):
        (path := tmp_path / "model").write_text("error(0.1) L0\n" * lines)
        assert bool(main(["distance", str(path)])) == fails
    assert "MiB for an error model" in capsys.readouterr().err
    save(ErrorModel("error(0.1) L0\n" * 200), path := tmp_path / "result")
    assert not main(["distance", str(path)])


@pytest.mark.parametrize("short", [0, 7, 19])
def test_more_sectors_than_are_searched_apart(short):
    lines = []
    for chain in range(20):
        ends = [
            f"L{chain}",
            *(f"D{10 * chain + at}" for at in range(2 if chain == short else 4)),
            "",
        ]
        lines += [f"error(0.1) {a} {b}" for a, b in pairwise(ends)]
    found = distance(ErrorModel("\n".join(lines)), count=True)
    assert (found.k, found.lower, found.upper, found.count) == (20, 3, 3, 1)


@pytest.mark.parametrize("q", [2, 3, 4])
def test_checks_and_one_logical_over_any_field(q):
    checks = [[1, 1, 0, 0, 0], [0, 0, 1, 1, 0], [0, 0, 0, 1, 1]]
    model = ErrorModel.from_checks(q, checks, [[1, 0, 0, 0, 0], [0, 0, 0, 0, 1]])
    found = [distance(own, count=True) for own in (model, model.observable(1))]
    assert [(own.k, own.lower, own.count) for own in found] == [(2, 2, 1), (1, 3, 1)]


def test_counts_on_the_command_line(run, tmp_path):
    (path := tmp_path / "m").write_text("error(0.1) L0\nerror(0.1) D0 L1\n" + "error(0.1) D0\n" * 2)
    assert "2 lightest words, up to scalars.\n    1 2\n    1 3" in run(
        f"distance {path} --observable 1 --list"
    )
    assert json.loads(run(f"distance {path} --count --format json"))["count"] == 1
    gross = "distance --family bicycle --sizes 12,6 --poly1 x^3+y+y^2 --poly2 y^3+x+x^2 --count"
    side = json.loads(run(f"{gross} --time-limit 0 --format json"))["x"]
    assert ("count" in side, side["count_at_least"]) == (False, 1)
    assert "at least" in run(f"{gross} --time-limit 0")


@pytest.mark.parametrize(("detectors", "observables"), [(2**18, 1), (0, 2**18 + 1), (2**18 - 1, 2)])
def test_observables_count_towards_the_limit_on_detectors(detectors, observables):
    targets = [f"D{at}" for at in range(detectors)] + [f"L{at}" for at in range(observables)]
    with pytest.raises(ValueError, match=r"262,145 detectors and observables, .* is 262,144"):
        ErrorModel(f"error(0.1) {' '.join(targets)}")
