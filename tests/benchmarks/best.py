"""The best pair, the groups of a scheme, and cyclic pairs as matrices."""

import subprocess
import sys
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from rmcore import BCH, CodePair, LinearCode, ReedMuller, best_pair, distance, read_matrix
from tests.benchmarks.measure import Result, at_most, timed, yardstick
from tests.oracles import records


def seconds_afresh(calls):
    """Time some calls in a new process, which has found nothing yet. The import is not counted."""
    script = f"from time import *; from rmcore import *; t = time(); {calls}; print(time() - t)"
    return float(subprocess.check_output([sys.executable, "-c", script]))


def counted(work, count, limit):
    return Result(work, str(count), "", "", f"≤ {limit}", count <= limit)


def best_pairs():
    """Best pairs, against the yardstick"""
    stick = min(timed(yardstick)[0] for _ in range(5))
    cells = [(r["q"], r["n"], r["privacy"], r["losses"]) for r in records("best-pairs")]
    slowest = max(seconds_afresh(f"best_pair(*{cell}, 0)") for cell in cells)
    yield at_most("the slowest reference cell, by constructions", slowest, stick, 20)
    for q in (2, 4, 8, 16):
        every = f"[best_pair({q}, 64, t, e, 0) for t in range(64) for e in range(64 - t)]"
        yield at_most(f"all cells of length 64 over GF({q})", seconds_afresh(every), stick, 200)
    worse = 0
    for cell, record in zip(cells, records("best-pairs")):
        found = best_pair(*cell, 0)
        found = found if found.upper <= record["upper"] else best_pair(*cell, 5)
        worse += found.lower < record["lower"] or found.upper > record["upper"]
    yield counted("reference cells with a worse end", worse, 0)
    short = [(n, t, e) for n in range(17) for t in range(1, n) for e in range(t, n - t)]
    left = sum(not best_pair(2, *cell, 5).exact for cell in short)
    yield counted("binary cells up to length 16 that 5 s each leave open", left, 21)


def groups():
    """Minimal and maximal groups, against the yardstick"""
    stick = min(timed(yardstick)[0] for _ in range(5))
    golay = "Scheme.packed(CyclicCode.from_zeros(2, [1], 23).extend(), [0]).pair"
    both = f"p = {golay}; [*p.qualified(1), *p.unqualified(1)]"
    yield at_most("all groups of Massey's scheme on Golay's code", seconds_afresh(both), stick, 20)
    for q, s, u1, u2, m in (16, 2, 14, 13, 1), (16, 2, 14, 13, 7), (2, 8, 3, 2, 1), (4, 4, 5, 3, 9):
        pair = f"CodePair(ReedMuller({q}, {u1}, {s}), ReedMuller({q}, {u2}, {s}))"
        for kind in ("qualified", "unqualified"):
            first = f"list(zip(range(100), {pair}.{kind}({m})))"
            name = f"100 {kind} groups for m = {m}, RM_{q}({u1},{s}) over RM_{q}({u2},{s})"
            yield at_most(name, seconds_afresh(first), stick, 20)


def hidden_zeros():
    """Distances of nested pairs from text files of bare parity checks, against the yardstick"""
    stick = min(timed(yardstick)[0] for _ in range(5))
    for small, large in (
        (BCH(2, 7, 511), BCH(2, 15, 511)),
        (BCH(2, 11, 1023), BCH(2, 23, 1023)),
        (BCH(2, 15, 1023).extend(), BCH(2, 31, 1023).extend()),
        (ReedMuller(2, 7, 10), ReedMuller(2, 6, 10)),
    ):
        with TemporaryDirectory() as folder:
            paths = [Path(folder, name) for name in ("c1.txt", "c2.txt")]
            for path, code in zip(paths, (large, small)):
                lines = (" ".join(map(str, row)) for row in code.generator_matrix())
                path.write_text("\n".join(["Parity check matrix:", *lines]))
            seconds, found = timed(partial(_distance_from, paths))
        assert found.exact
        yield at_most(str(found), seconds, stick, 200)


def _distance_from(paths):
    """Stop once the distance is proved. A longer call would go on with the other side."""
    pair = CodePair(*(LinearCode.from_parity_check(2, read_matrix(path, 2)) for path in paths))
    answers = (distance(pair, 0.1) for _ in range(80))
    return next((found for found in answers if found.exact), None) or distance(pair, 0)
