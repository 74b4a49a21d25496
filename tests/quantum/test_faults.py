"""A circuit's distance is that of its own faults, found here by putting them into the circuit."""

import json
import pickle
import signal
import subprocess
import sys
import time
from itertools import product
from random import Random

import pytest
import stim

import rmcore
from rmcore import ErrorModel, distance
from rmcore._quantum import circuits
from rmcore._quantum.dem import is_circuit, is_model
from tests.oracles import DATA

QUBITS = 4
CHANCES = [0, 0, 1e-30, 0.0004, 0.0196, 0.05]
PAIRS = ["".join(both) for both in product("IXYZ", repeat=2)][1:]


def flips(letters, qubits):
    return "\n".join(f"{p}_ERROR(1) {q}" for p, q in zip(letters, qubits) if p != "I")


def random_channel(random):
    """Return its text, its text when nothing happens, and the text of each outcome."""
    a, b = random.sample(range(QUBITS), 2)
    kind = random.choice(["flip", "flip", "one", "two", "chain", "herald", "erase", "depolarize"])
    if kind == "flip":
        letter = random.choice("XXYZ")
        return f"{letter}_ERROR({random.choice([0.1, 1])}) {a}", "", [flips(letter, [a])]
    if kind == "depolarize":
        names, qubits = random.choice([("XYZ", [a]), (PAIRS, [a, b])])
        text = (
            f"DEPOLARIZE{len(qubits)}({random.choice([1e-30, 0.9])}) {' '.join(map(str, qubits))}"
        )
        return text, "", [flips(name, qubits) for name in names]
    if kind == "chain":
        lines, outcomes, is_certain = [], [], False
        for name in ["E", "ELSE_CORRELATED_ERROR", "ELSE_CORRELATED_ERROR"]:
            chance, qubits = random.choice([0, 0.2, 0.2, 1]), random.sample(range(QUBITS), 2)
            lines.append(f"{name}({chance}) X{qubits[0]} Y{qubits[1]}")
            outcomes += [flips("XY", qubits)] if chance and not is_certain else []
            is_certain |= chance == 1
        return "\n".join(lines), "", outcomes
    names, qubits = {"one": ("XYZ", [a]), "two": (PAIRS, [a, b])}.get(kind, ("IXYZ", [a]))
    chances = [random.choice(CHANCES + [0] * 9 * (kind == "two")) for _ in names]
    possible = [flips(name, qubits) for name, p in zip(names, chances) if p or kind == "erase"]
    arguments = f"({','.join(map(str, chances))}) {' '.join(map(str, qubits))}"
    if kind in ("one", "two"):
        return f"PAULI_CHANNEL_{len(qubits)}{arguments}", "", possible
    text = f"HERALDED_ERASE(0.1) {a}" if kind == "erase" else f"HERALDED_PAULI_CHANNEL_1{arguments}"
    seen = "\nDETECTOR rec[-1]" * random.randint(0, 1)
    return text + seen, f"MPAD 0{seen}", [f"{own}\nMPAD(1) 0{seen}" for own in possible]


def random_circuit(seed):
    """A repetition code in a turned basis, as a list of channels. A gate has no outcomes."""
    random = Random(seed)
    gate = random.choice(["H 0 1", "S 2", "CX 0 1", "SQRT_X 3", "I 0"])
    parts = [(gate, gate, []), *(random_channel(random) for _ in range(random.randint(3, 7)))]
    parts.append((undo := str(stim.Circuit(gate).inverse()), undo, []))
    for qubit in range(QUBITS):
        noisy = random.random() < 0.4
        parts.append((f"M({noisy / 10}) {qubit}", f"M {qubit}", [f"M(1) {qubit}"] * noisy))
    checks = "".join(f"DETECTOR rec[-{at}] rec[-{at + 1}]\n" for at in range(1, QUBITS))
    return [*parts, (end := f"{checks}OBSERVABLE_INCLUDE(0) rec[-1]", end, [])]


def by_inserting_faults(parts):
    """Return the fewest faults, at most one of each channel, that flip just the observable."""
    fewest = {0: 0}
    for index, (_, _, outcomes) in enumerate(parts):
        before = dict(fewest)
        for outcome in outcomes:
            text = "\n".join(outcome if at == index else p[1] for at, p in enumerate(parts))
            (shot,) = (
                stim.Circuit(text).compile_detector_sampler().sample(1, append_observables=True)
            )
            effect = int("".join(str(int(bit)) for bit in shot), 2)
            for total, count in before.items():
                fewest[total ^ effect] = min(fewest.get(total ^ effect, 99), count + 1)
    return fewest.get(1)


@pytest.mark.parametrize("seed", range(400))
def test_every_channel_against_its_own_faults(seed, tmp_path, run):
    parts = random_circuit(seed)
    text, right = "\n".join(part[0] for part in parts), by_inserting_faults(parts)
    if right is None:
        with pytest.raises(ValueError, match=r"no distance|no noise"):
            distance(ErrorModel(text))
        return
    at_once = distance(ErrorModel(text), 0)
    assert at_once.lower <= right <= (at_once.upper or right)
    found = distance(model := pickle.loads(pickle.dumps(ErrorModel(text))), count=seed % 2 == 0)
    assert (found.lower, found.upper, len(found.witness.positions)) == (right, right, right)
    if seed % 8 == 0:
        rmcore.save(model, tmp_path / "r")
        assert f", {right}]" in run(f"distance {tmp_path}/r --time-limit 0")


EITHER = DATA / "inputs" / "either.stim"


def test_a_word_that_cannot_happen_is_neither_shown_nor_confirmed(run, tmp_path, capsys):
    run(f"distance {EITHER} --save {tmp_path}/r")
    data = json.loads((tmp_path / "r").read_text())
    run(f"check {tmp_path}/r", 3)  # the checker's search ignores the exclusions, and says so
    both = [error for error, _ in data["input"]["channels"]]
    errors = [data["input"]["errors"][at] for at in both]
    witness = {"positions": both, "values": [1, 1], "errors": errors}
    (tmp_path / "r").write_text(json.dumps(data | {"lower": 2, "upper": 2, "witness": witness}))
    run(f"check {tmp_path}/r", 1)


def test_without_a_word_that_can_happen_there_is_no_upper_end(run, tmp_path):
    chains = (f"E(0.1) X{a}\nELSE_CORRELATED_ERROR(0.1) X{a + 3}\n" for a in range(3))
    checks = "".join(f"DETECTOR rec[-{at}] rec[-{at + 1}]\n" for at in range(1, 6))
    text = f"{''.join(chains)}M 0 1 2 3 4 5\n{checks}OBSERVABLE_INCLUDE(0) rec[-1]"
    (path := tmp_path / "c.stim").write_text(text)
    printed = run(f"distance {path} --time-limit 0 --save {tmp_path}/r")
    assert (", at least " in printed, "no upper end" in printed, "exclude" in printed) == (
        True,
    ) * 3
    assert json.loads(run(f"distance {tmp_path}/r --time-limit 0 --format json"))["upper"] is None
    assert "at least" in run(f"distance {path} --time-limit 0 --format markdown")
    run(f"check {tmp_path}/r")
    assert "exclude each other" in run(f"distance {path}", 2)


@pytest.mark.every_case
@pytest.mark.parametrize(
    ("text", "outcome"),
    [
        (
            "repeat 2 { repeat 2 { error(0.1) D0 L0\nshift_detectors 1\n}} error(0.1) L0",
            "[5, 1, 1]",
        ),
        ("ERROR[a}#](0.1) l0 # }", "[1, 1, 1]"),
        ("repeat 2 {\nrepeat 1 {\nx_error(0.1) 0\n}}\nm 0\nobservable_include(0) rec[-1]", ", 1]"),
        ("detector(1, 2) D0\nlogical_observable L0", "no error"),
        ("R 0 1\nCX 0 1\nM 0 1", "no noise"),
        ("H 0\nX_ERROR(0.1) 0\nM 0\nDETECTOR rec[-1]", "non-deterministic"),
        ("R 0\nX_ERROR(0.1) 0\nMEASURE 0", "Stim cannot read"),
        ("REPEAT 2 {\n" * 70 + "X_ERROR(0.1) 0\n" + "}\n" * 70, "nests"),
        ("X_ERROR(0.1) 16000000\nM 16000000\nOBSERVABLE_INCLUDE(0) rec[-1]", "qubits"),
    ],
)
def test_what_stim_reads_is_read_or_refused_as_such(text, outcome, run, tmp_path):
    (path := tmp_path / "input").write_text(text)
    assert outcome in run(f"distance {path}", 0 if outcome.endswith("]") else 2)


@pytest.mark.parametrize("text", ["X 0\nZ 1", "MPP X0*X1 Z0*Z1", "H\n1 0 1", "detector 1 0 1"])
def test_operators_and_matrices_are_no_circuits(text):
    assert not is_model(text)
    assert not is_circuit(text)


def test_a_large_circuit_gives_the_same_in_a_process_of_its_own(monkeypatch, run):
    here = run(f"distance {EITHER}")
    monkeypatch.setattr(circuits, "_SMALL", 0)
    assert run(f"distance {EITHER}") == here
    with pytest.raises(ValueError, match="non-deterministic"):
        ErrorModel("H 0\nX_ERROR(0.1) 0\nM 0\nDETECTOR rec[-1]")


def endless(path):
    """Each error flips every later detector, so Stim would work until its memory is gone."""
    path.write_text((DATA / "inputs" / "too_long.stim").read_text().replace("20000000", "200000"))
    return path


@pytest.mark.slow
def test_the_time_limit_holds_while_an_input_is_read(run, tmp_path):
    assert "time limit" in run(f"distance {endless(tmp_path / 'c')} --time-limit 0", 2)
    lines = (f"error(0.1) D{at} L{at}\nerror(0.1) D{at}\n" for at in range(100_000))
    (tmp_path / "m").write_text("".join(lines))
    assert "time limit" in run(f"distance {tmp_path}/m --time-limit 0", 2)


@pytest.mark.slow
def test_ctrl_c_stops_stim(tmp_path):
    import psutil

    command = [sys.executable, "-m", "rmcore", "distance", endless(tmp_path / "c")]
    default = lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)  # noqa: E731
    with subprocess.Popen(command, preexec_fn=default) as process:
        while not (children := psutil.Process(process.pid).children()):
            time.sleep(0.02)
        time.sleep(0.2)
        process.send_signal(signal.SIGINT)
    assert (process.returncode, children[0].is_running()) == (128 + signal.SIGINT, False)
