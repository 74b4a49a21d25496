"""Weights by formula. Every call builds a new pair, so nothing is remembered between them."""

import io
import subprocess
import sys
from contextlib import redirect_stdout
from functools import partial
from itertools import islice
from random import Random
from statistics import mean
from time import perf_counter, process_time

from rmcore import (
    CodePair,
    EvaluationCode,
    Hermitian,
    Hyperbolic,
    ProjectiveReedMuller,
    WeightedReedMuller,
    design,
    paper,
    wei_dual,
)
from rmcore._cli.main import main
from rmcore._codes.base import weights_of as weights_of_pair
from rmcore._web import calculator, forms
from tests.benchmarks.measure import (
    Result,
    at_most,
    duration,
    faster,
    race,
    rmcore_command,
    timed,
    yardstick,
)
from tests.benchmarks.proofs import stick
from tests.oracles import grid_pair, records, rm_pair

AGAINST_PAPER = {
    (64, 12, 400, 380): 100,
    (256, 16, 2000, 1900): 1000,
    (2, 200, 100, 90): 20,
    (16, 7, 90, 88): 1,
}
AT_THE_LIMITS = [
    (2, 1024, 512, 500),
    (16, 256, 1900, 1800),
    (256, 128, 16000, 15000),
    (65536, 64, 2 * 10**6, 10**6),
    (256, 128, 32000, 31000),
]
WHOLE_LISTS = [
    (16, 7, 50, 49),
    (2, 24, 12, 11),
    (256, 3, 400, 380),
    (4, 12, 18, 16),
    (2048, 2, 2000, 1000),
    (65536, 2, 70000, 69990),
]
SHORT_LISTS = [(1024, 3, 1500, 1499), (65536, 2, 70000, 69999), (256, 3, 400, 399), (2, 18, 9, 8)]


def spread(parameters, count=5):
    codimension = rm_pair(*parameters).codimension
    return [1 + codimension * (2 * i + 1) // (2 * count) for i in range(count)]


def weights_of(parameters, ms):
    return [rm_pair(*parameters).weight(m) for m in ms]


def weight():
    """One weight, against VECA and RHO as printed"""
    for parameters, factor in AGAINST_PAPER.items():
        ms = spread(parameters)
        slow, expected = timed(lambda p=parameters, ms=ms: [paper.weight(*p, m) for m in ms])
        fast, found = min(timed(partial(weights_of, parameters, ms)) for _ in range(5))
        assert found == expected
        yield faster(str(parameters), fast / len(ms), slow / len(ms), factor)


def limits():
    """One weight at the limits, the slowest of five m, against the yardstick"""
    for parameters in AT_THE_LIMITS:
        pair, ms = rm_pair(*parameters), spread(parameters)
        # The paper's method would take hours here, so check by ranking the weight back.
        assert [weights_of_pair(pair).count_up_to(pair.weight(m)) for m in ms] == ms
        times = [race(partial(weights_of, parameters, [m]), yardstick, 2) for m in ms]
        yield at_most(str(parameters), max(t for t, _ in times), min(t for _, t in times), 15)


def lists():
    """A whole hierarchy, against list(range(ℓ))"""
    for parameters in WHOLE_LISTS + SHORT_LISTS:
        pair = rm_pair(*parameters)
        count, listed = pair.codimension, pair.hierarchy()
        assert len(listed) == count
        assert all(listed[m - 1] == pair.weight(m) for m in Random(0).sample(range(1, count), 200))
        del listed
        times = race(lambda p=parameters: rm_pair(*p).hierarchy(), lambda n=count: list(range(n)))
        limit = 2 if parameters[2] - parameters[3] == 1 else 3
        # Making the pair and its first weight takes as long as the whole of a short baseline.
        yield at_most(str(parameters), *times, limit + 2 * (parameters in SHORT_LISTS))


def shadows():
    """Other families, against the yardstick"""
    code = Hyperbolic(64, 500, 2)
    assert wei_dual(code.hierarchy(), code.length) == code.dual().hierarchy()
    for work, compute in {
        "whole hierarchy of `Hyperbolic(64, 500, 2)`": lambda: Hyperbolic(64, 500, 2).hierarchy(),
        "the same for weighted orders 120 over 40 on that grid": lambda: CodePair(
            *(WeightedReedMuller(64, u, (1, 2)) for u in (120, 40))
        ).hierarchy(),
        "200 weights of Hermitian orders 2200 over 2000, GF(256)": lambda: CodePair(
            Hermitian(256, 2200), Hermitian(256, 2000)
        ).hierarchy(),
        "weight 10^100 of `ProjectiveReedMuller(2**16, 2**15, 63)`": lambda: ProjectiveReedMuller(
            2**16, 2**15, 63
        ).weight(10**100),
    }.items():
        yield at_most(work, *race(compute, yardstick), 25)


def projective():
    """Projective codes in the open degrees, against the yardstick"""
    for q, u, s in ((16, 22, 3), (16, 30, 3), (7, 12, 4), (3, 6, 6)):
        code = ProjectiveReedMuller(q, u, s)
        seconds = timed(lambda code=code: code.bounds(time_limit=None), process_time)[0]
        yield at_most(f"all that the theorems say of {code!r}", seconds, stick(), 60)
    seconds, weight = timed(lambda: ProjectiveReedMuller(4, 6, 3).weight(2), process_time)
    yield at_most(f"d_2 = {weight} for q = 4, s = 3, u = 6", seconds, stick(), 600)


def typical():
    """1,000 random groups of every size at length 256, against the yardstick"""
    grids = [(2, (2,) * 8, 4, 3), (4, (4,) * 4, 6, 5), (16, (16, 16), 8, 4), (16, (16, 16), 15, 14)]
    for q, sizes, u1, u2 in (*grids, *((q, (16, 16), 15, 14) for q in (256, 17, 25, 251))):
        pair = grid_pair(q, sizes, u1, u2)
        size = (pair.c1.dimension + pair.c2.dimension) // 2
        seconds, found = timed(partial(pair.typical_leakage, size), process_time)
        assert sum(found.counts.values()) == 1000
        yield at_most(
            f"{len(sizes)} sides over GF({q}), orders {u1} and {u2}", seconds, stick(), 200
        )


def rows():
    """The calculator's 100 rows from the middle, against one row there"""

    def table(form, page_rows):
        forms.remembered.cache_clear()
        calculator.PAGE_ROWS = page_rows
        return calculator.table(form)["html"]["body"].split("</tr>")[:-1]

    for parameters in [*AGAINST_PAPER, *AT_THE_LIMITS, *WHOLE_LISTS]:
        form = dict(
            zip(("q", "s", "u1", "u2", "m"), map(str, (*parameters, *spread(parameters, 1))))
        )
        assert table(form | {"m": str(int(form["m"]) + 99)}, 1) == table(form, 100)[-1:]
        repeats = 2 if parameters in AT_THE_LIMITS else 30
        yield at_most(
            str(parameters), *race(partial(table, form, 100), partial(table, form, 1), repeats), 3
        )


def _stream(count):
    """Return the seconds and the peak memory of printing rows into a pipe."""
    flags = f"weights -q 16 -s 7 --u1 55 --u2 50 -m 1..{count} --format csv".split()
    command = rmcore_command(*flags)
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        seconds, last = timed(lambda: subprocess.check_output(["tail", "-1"], stdin=process.stdout))
        peak = int(process.stderr.read()) / 1024
    expected = [count, rm_pair(16, 7, 55, 50).weight(count)]
    assert list(islice(map(int, last.split(b",")), 2)) == expected
    return seconds, peak


def commands():
    """Commands"""
    # Short runs surround the long ones, and all count, so that both see the same drift in speed.
    runs = [(count, *_stream(count)) for count in ([10**6] * 3 + [10**7] + [10**6] * 3) * 3]
    (long, long_peak), (short, short_peak) = (
        map(mean, zip(*(run[1:] for run in runs if run[0] == count))) for count in (10**7, 10**6)
    )
    yield at_most("ten million CSV rows, against one million", long, short, 11)
    ratio = long_peak / short_peak
    yield Result(
        "their peak memory",
        f"{long_peak:.0f} MiB",
        f"{short_peak:.0f} MiB",
        f"{ratio:.2f}×",
        "≤ 1.1×",
        ratio <= 1.1,
    )
    starts = (
        partial(subprocess.run, [sys.executable, "-c", code], check=True)
        for code in ("import rmcore", "pass")
    )
    yield at_most("`import rmcore`, against `pass`", *race(*starts, repeats=20), 2)
    yield at_most(
        "the designer at 256 shares, against the yardstick",
        *race(partial(design, 256, 6, 60), yardstick),
        15,
    )
    seconds, stick = race(partial(design, 4096, 6), yardstick, 1)
    yield Result(
        "the same at 4,096 shares",
        duration(seconds),
        duration(stick),
        f"{seconds / stick:.0f}×",
        "",
        True,
    )


def surveys():
    """A survey of a thousand Reed-Muller pairs, against the yardstick"""

    def command():
        with redirect_stdout(io.StringIO()) as printed:
            main(
                [
                    "survey",
                    "-q",
                    "47",
                    "-s",
                    "2",
                    "--u1",
                    "1..45",
                    "--u2",
                    "0..44",
                    "--format",
                    "csv",
                ]
            )
        assert printed.getvalue().count("\n") == 1036

    yield at_most("1,035 pairs, from 2,025 choices", *race(command, yardstick), 10)


def evaluation():
    """Codes on curves, until both ends are as tight as the reference, against the yardstick"""
    for row in records("evaluation"):
        stick, start = min(timed(yardstick)[0] for _ in range(3)), perf_counter()
        codes = (
            EvaluationCode(row["q"], row[u], row["equations"], row["weights"]) for u in ("u1", "u2")
        )
        pair, is_tight = CodePair(*codes), False
        while not is_tight and perf_counter() - start < 200 * stick:
            ends = zip(pair.bounds(time_limit=0.1), row["feng_rao"], row["upper"])
            is_tight = all(lower <= b.lower and b.upper <= upper for b, lower, upper in ends)
        yield at_most("{name}, ({n}, {k1}, {k2})".format(**row), perf_counter() - start, stick, 200)
    pair = CodePair(*(EvaluationCode(27, u, "x^13-y^9-y^3-y", (9, 13)) for u in (100, 88)))
    for name, side in (("pair", pair), ("dual pair", pair.dual())):
        seconds, bounds = timed(partial(side.bounds, time_limit=200 * stick))
        closed = f"{sum(bound.exact for bound in bounds)} of {len(bounds)} weights"
        result = at_most(f"norm-trace over GF(27), {name}: {closed}", seconds, stick, 200)
        yield result._replace(met=result.met and all(bound.exact for bound in bounds))
