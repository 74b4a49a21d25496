"""Hierarchies beside earlier commits, each built from the repository's history."""

import io
import json
import os
import subprocess
import sys
import tarfile
import tempfile
from contextlib import contextmanager
from pathlib import Path

from rmcore import BCH
from tests.benchmarks.measure import at_most
from tests.samples import random_rows

ROOT = Path(__file__).parents[2]
# The first kept its light words as Python integers. The second had one method less to plan for.
FOR_LONG, FOR_SHORT = "16888fb", "dc19c71"
SHORT = [(2, 16, 8), (2, 24, 12), (2, 32, 16), (2, 40, 20), (3, 20, 10), (4, 20, 10), (4, 26, 13)]
TIMED = """
import json, sys, time
from rmcore import CodePair, LinearCode
q, rows, inner = json.load(sys.stdin)
LinearCode(2, [[1, 1, 0, 1, 0], [0, 1, 1, 1, 1]]).hierarchy()  # imports the search
code = CodePair(LinearCode(q, rows), LinearCode(q, rows[:inner])) if inner else LinearCode(q, rows)
start = time.process_time()
weights = code.hierarchy()
seconds, peak = time.process_time() - start, open('/proc/self/status').read().split('VmHWM:')[1]
print(json.dumps([seconds, int(peak.split()[0]) / 1024, weights]))
"""


@contextmanager
def built(commit):
    archive = subprocess.check_output(["git", "archive", commit], cwd=ROOT)
    with tempfile.TemporaryDirectory() as folder:
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            files.extractall(folder)
        build = [sys.executable, "setup.py", "--quiet", "build_ext", "--inplace"]
        subprocess.run(build, cwd=folder, env=os.environ | {"RMCORE_KERNEL": "require"}, check=True)
        yield folder


def side_by_side(earlier, case, repeats):
    """Return the least seconds and MB of this checkout and of the other, taken in turns."""
    command, runs = [sys.executable, "-c", TIMED], {ROOT: [], earlier: []}
    for _ in range(repeats):
        for folder, own in runs.items():
            printed = subprocess.check_output(
                command, cwd=folder, input=json.dumps(case), text=True
            )
            own.append(json.loads(printed))
    ours, theirs = map(min, runs.values())
    assert ours[2] == theirs[2]
    return ours[:2], theirs[:2]


def releases():
    """Whole hierarchies in processor time, against earlier commits"""
    with built(FOR_LONG) as earlier:
        for name, case, repeats in (
            ("random binary [64, 32]", (2, random_rows(1, 2, 64, 32), 0), 2),
            ("random binary [72, 36]", (2, random_rows(1, 2, 72, 36), 0), 1),
            ("random ternary [46, 23]", (3, random_rows(2, 3, 46, 23), 0), 2),
            ("BCH [63, 30]", (2, BCH(2, 13, 63).generator_matrix(), 0), 2),
            ("random binary pair (64, 36, 28)", (2, random_rows(1, 2, 64, 36), 28), 2),
        ):
            (seconds, memory), (before, memory_before) = side_by_side(earlier, case, repeats)
            work = f"{name}, in {memory:.0f} MB against {memory_before:.0f} MB"
            result = at_most(work, seconds, before, 0.5)
            yield result._replace(met=result.met and memory <= memory_before)
    with built(FOR_SHORT) as earlier:
        times = []
        for q, n, k in SHORT:
            ours, theirs = side_by_side(earlier, (q, random_rows(1, q, n, k), 0), 9)
            times.append((ours[0], theirs[0]))
            result = at_most(f"random [{n}, {k}] over GF({q})", *times[-1], 1)
            yield result._replace(target="", met=True)
        yield at_most("these short ones together", *map(sum, zip(*times)), 1)
