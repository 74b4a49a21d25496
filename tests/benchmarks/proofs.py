"""Distances of the reference codes, from bare matrices, in yardsticks of processor time."""

import json
import os
import subprocess
import tempfile
from pathlib import Path
from random import Random
from time import process_time

from rmcore import (
    Bicycle,
    CodePair,
    ErrorModel,
    Hermitian,
    LinearCode,
    ReedMuller,
    ReedSolomon,
    distance,
    save,
)
from tests.benchmarks.measure import Result, at_most, rmcore_command, timed, yardstick
from tests.oracles import matrix_pair, records
from tests.results.test_proofs import whole
from tests.samples import bicycle_memory, memory_model, random_rows, reference_code, toric_checks


def reference(name):
    return next(row for row in records("distances") if name in row["name"])


def stick():
    return min(timed(yardstick, process_time)[0] for _ in range(3))


def until(name, limit, is_done, shuffle=None):
    """Search until a bound on each side is good enough, for at most `limit` yardsticks."""
    make, unit = reference_code(reference(name), shuffle), stick()
    start = process_time()
    code = make()
    sides, bounds = [code, code.dual()] if isinstance(code, CodePair) else [code], []
    while process_time() - start < limit * unit and not (bounds and all(map(is_done, bounds))):
        bounds = [side.bounds(1, 1, 0.25)[0] for side in sides]
    return process_time() - start, unit, bounds


def exact(name, limit, shuffle=None):
    seconds, unit, bounds = until(name, limit, lambda bound: bound.exact, shuffle)
    assert all(bound.lower <= reference(name)["upper"] <= bound.upper for bound in bounds)
    return at_most(f"{name}{', shuffled' if shuffle else ''}: {bounds[0]}", seconds, unit, limit)


def command(*arguments):
    """Return what a command prints, its processor time, and its peak memory in MB."""
    start = os.times()
    run = subprocess.run(rmcore_command(*arguments), capture_output=True, text=True, check=True)
    end = os.times()
    seconds = end.children_user + end.children_system - start.children_user - start.children_system
    return run.stdout, seconds, int(run.stderr.split()[-1]) / 1000


def toric(side, limit):
    with tempfile.TemporaryDirectory() as scratch:
        paths = [Path(scratch) / name for name in ("hx", "hz")]
        for path, checks in zip(paths, toric_checks(side)):
            lines = [f"{i} {j + 1} 1" for i, check in enumerate(checks, 1) for j in check]
            size = f"{len(checks)} {2 * side**2} {len(lines)}"
            banner = "%%MatrixMarket matrix coordinate integer general"
            path.write_text("\n".join([banner, size, *lines, ""]))
        flags = "-q", "2", "--hx", paths[0], "--hz", paths[1], "--format", "csv"
        printed, seconds, memory = command("css", *flags)
    assert printed.split()[1] == f"{2 * side**2},2,{side},{side}"
    return at_most(f"toric code of side {side}, in {memory:.0f} MB", seconds, stick(), limit)


def quantum():
    """Sparse and long codes, and upper ends, against the yardstick"""
    yield exact("[[288,12]]", 300)
    yield exact("[[288,12]]", 400, shuffle=1)
    yield exact("side 25", 40)
    yield toric(32, 1200)
    yield toric(100, 1200)
    for name, limit in (("[[756,16]]", 400), ("[[882,24]]", 200)):
        goal = reference(name)["upper"]
        seconds, unit, bounds = until(name, limit, lambda bound, goal=goal: bound.upper <= goal)
        yield at_most(f"upper end {bounds[0].upper} on {name}", seconds, unit, limit)
    (bound,) = until("[512,256]", 200, lambda bound: False)[2]
    work = "upper end on the random [512, 256], in 200 yardsticks"
    yield Result(work, str(bound.upper), "", "", "≤ 87", bound.upper <= 87)


def circuits():
    """Memory experiments, reading included, against the yardstick"""
    surface, colour = "surface_code:rotated_memory_x", "color_code:memory_xyz"
    terms = [(3, 0), (0, 1), (0, 2)], [(0, 3), (1, 0), (2, 0)]
    for name, make, limit in (
        ("surface code", lambda: memory_model(surface, 11), 60),
        ("surface code", lambda: memory_model(surface, 15), 300),
        ("colour code", lambda: memory_model(colour, 9), 200),
        ("[[72, 12, 6]]", lambda: bicycle_memory((6, 6), *terms, 6).detector_error_model(), 40),
        (
            "[[144, 12, 12]]",
            lambda: bicycle_memory((12, 6), *terms, 12).detector_error_model(),
            400,
        ),
        ("150 rounds", lambda: bicycle_memory((12, 6), *terms, 150).detector_error_model(), 4000),
    ):
        with tempfile.TemporaryDirectory() as scratch:
            make().to_file(path := Path(scratch) / "memory.dem")
            printed, seconds, memory = command("distance", path, "--time-limit", "300")
        found = printed.splitlines()[0]
        assert found.endswith("]"), found
        yield at_most(f"{name}: {found}, in {memory:.0f} MB", seconds, stick(), limit)


def stabilizers():
    """Random stabilizer codes, and counts of lightest words, against the yardstick"""
    import stim

    for n, k, limit in ((57, 4, 30), (65, 5, 150), (71, 3, 1200)):
        random, circuit = Random(n), stim.Circuit()
        for _ in range(4 * n * n):
            a, b = random.sample(range(n), 2)
            circuit += stim.Circuit(f"{random.choice(['H', 'S', 'C_XYZ'])} {a}\nCX {a} {b}")
        paulis = list(map(circuit.to_tableau().z_output, range(n - k)))
        seconds, found = timed(lambda own=paulis: distance(own, None), process_time)
        yield at_most(str(found), seconds, stick(), limit)
    for sizes, first, right in (((12, 6), "x^3+y+y^2", 1884), ((12, 12), "x^3+y^2+y^7", 336)):
        code = Bicycle(sizes, first, "y^3+x+x^2")
        seconds, found = timed(lambda own=code: distance(own, None, count=True), process_time)
        assert found.x.count == found.z.count == right
        yield at_most(f"{found} has {right} on each side", seconds, stick(), 40)


def checks():
    """The checker on saved distances, against the yardstick"""
    for make, limit in (
        (lambda: Bicycle((12, 6), "x^3+y+y^2", "y^3+x+x^2"), 100),
        (lambda: LinearCode(2, random_rows(1, 2, 96, 48)), 100),
        (lambda: ErrorModel(memory_model("surface_code:rotated_memory_x", 11)), 100),
        (lambda: Bicycle((12, 12), "x^3+y^2+y^7", "y^3+x+x^2"), 1500),
    ):
        with tempfile.TemporaryDirectory() as scratch:
            found, path = distance(code := make(), None), Path(scratch) / "result.json"
            save(code, path)
            printed, seconds, _ = command("check", path)
            assert all(line.startswith("confirmed") for line in printed.splitlines()), printed
            yield at_most(
                f"{found}, from {path.stat().st_size // 1000} kB", seconds, stick(), limit
            )


def proved_tables():
    """The checker on whole tables of weights and leakage, against the yardstick"""

    def random_pair(q, n, k1, k2):
        rows = random_rows(1, q, n, k1)
        return matrix_pair(q, rows, rows[:k2])

    def pair(family, outer, inner):
        return CodePair(family(*outer), family(*inner))

    for name, subject, limit in (
        ("random [24, 12] over GF(9)", random_pair(9, 24, 12, 0), 200),
        ("random pair (24, 16, 8) over GF(9)", random_pair(9, 24, 16, 8), 200),
        ("random pair (24, 14, 7) over GF(8)", random_pair(8, 24, 14, 7), 200),
        ("random binary [32, 16]", random_pair(2, 32, 16, 0), 600),
        ("RM_16(25,2) over RM_16(4,2)", pair(ReedMuller, (16, 25, 2), (16, 4, 2)), 200),
        ("RM_2(6,8) over RM_2(1,8)", pair(ReedMuller, (2, 6, 8), (2, 1, 8)), 200),
        ("Reed-Solomon of length 251", pair(ReedSolomon, (251, 251, 200), (251, 251, 50)), 200),
        ("Hermitian of length 125", pair(Hermitian, (25, 100), (25, 30)), 200),
    ):
        with tempfile.TemporaryDirectory() as scratch:
            (path := Path(scratch) / "result.json").write_text(json.dumps(whole(subject)))
            printed, seconds, _ = command("check", path)
            assert all(line.startswith("confirmed") for line in printed.splitlines()), printed
            yield at_most(name, seconds, stick(), limit)
