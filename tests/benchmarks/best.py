"""The best pair."""

import subprocess
import sys

from rmcore import best_pair
from tests.benchmarks.measure import Result, at_most, timed, yardstick
from tests.oracles import records


def seconds_afresh(calls):
    """Time some calls in a new process, which has found nothing yet."""
    script = f"from time import *; t = time(); from rmcore import *; {calls}; print(time() - t)"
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
