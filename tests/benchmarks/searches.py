"""Searches on codes from the literature, given as bare matrices."""

import glob
import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from statistics import geometric_mean, mean
from time import process_time

from rmcore import LinearCode, ReedMuller, watch
from tests.benchmarks.measure import Result, at_most, race, timed, yardstick
from tests.browser.chromium import apt_install
from tests.oracles import matrix_pair, records, rm_pair
from tests.samples import random_rows, searched, shuffled

GUAVA = "/usr/libexec/*/gap/pkg/guava/bin/minimum-weight"
YARDSTICKS = {"cyclic": 100, "sparse": 200, "hierarchy": 200}
SHUFFLED = [(7, 2, 5, 2), (8, 2, 7, 3), (2, 6, 3, 1), (4, 3, 4, 2), (3, 4, 3, 1), (9, 2, 6, 2)]


def _checked(row):
    found, expected = searched(row)
    assert found == expected


def _guava():
    for _ in range(2):
        if found := glob.glob(GUAVA):
            return found[0]
        apt_install("gap-guava-bin")
    sys.exit("this benchmark needs minimum-weight, from GUAVA")


def _against_guava(codes, limit):
    """Each code is a name, a field, rows, and the flags that tell GUAVA of divisible weights."""
    program, times = _guava(), []
    for name, q, rows, flags in codes:
        with tempfile.TemporaryDirectory() as scratch:
            path, lines = Path(scratch) / "matrix", (" ".join(map(str, row)) for row in rows)
            path.write_text("\n".join([f"{len(rows)} {len(rows[0])} {q}", *lines, ""]))
            before = os.times().children_user
            printed = subprocess.check_output([program, *flags, path], text=True)
            theirs = os.times().children_user - before
        ours, found = timed(lambda q=q, r=rows: LinearCode(q, r).minimum_distance, process_time)
        assert int(re.findall(r"Minimum weight: (\d+)", printed)[-1]) == found
        times.append((ours, theirs))
        yield at_most(name, ours, theirs, limit)._replace(target="", met=True)
    yield at_most("geometric mean", *map(geometric_mean, zip(*times)), limit)


def _recorded():
    return [
        (
            row["name"],
            row["q"],
            [list(map(int, digits)) for digits in row["c1"]],
            row["guava_flags"],
        )
        for row in records("searches")
        if row["group"] == "distance"
    ]


def distances():
    """Minimum distances in processor time, against GUAVA's minimum-weight"""
    return _against_guava(_recorded(), 1.5)


def dense():
    """The same, on codes where GUAVA needs five seconds or more"""
    codes = [code for code in _recorded() if "[104,52]" in code[0]]
    for q, n, k in ((2, 128, 64), (2, 141, 47), (3, 76, 38), (3, 81, 27)):
        codes.append((f"random [{n},{k}]_{q}", q, random_rows(f"{q},{n},{k},1", q, n, k), []))
    return _against_guava(codes, 0.05)


def hierarchies():
    """Other searches in processor time, against the yardstick"""
    finished = 0
    for row in (row for row in records("searches") if row["group"] != "distance"):
        work, limit = f"{row['group']}: {row['name']}", YARDSTICKS.get(row["group"])
        try:
            with watch(60):
                times = race(partial(_checked, row), yardstick, 1, process_time)
        except TimeoutError:
            yield Result(work, "over 60 s", "", "", "", not limit)
            continue
        finished += not limit
        result = at_most(work, *times, limit or 0)
        yield result if limit else result._replace(target="", met=True)
    yield Result("hard ones that finish in a minute", str(finished), "", "", "≥ 3", finished >= 3)
    for u in (2, 4):
        code = LinearCode(2, ReedMuller(2, u, 7).generator_matrix())
        seconds, counts = timed(partial(code.spectrum, 1), process_time)
        assert sum(counts.values()) == 2**code.dimension - 1
        stick = timed(yardstick, process_time)[0]
        yield at_most(f"weight distribution of RM_2({u},7)", seconds, stick, 600)


def upper_ends():
    """Upper ends that are the true weight after five seconds, on shuffled pairs"""
    for parameters in SHUFFLED:
        weights = rm_pair(*parameters).hierarchy()
        bounds = shuffled(rm_pair(*parameters), 2).bounds(time_limit=5)
        right = sum(bound.upper == weight for bound, weight in zip(bounds, weights))
        share = right / len(weights)
        shown = f"{right} of {len(weights)}"
        yield Result(str(parameters), shown, "", f"{share:.0%}", "≥ 80%", share >= 0.8)


def _timed_search(rows, last):
    return timed(partial(LinearCode(2, rows).hierarchy, 1, last))


def jobs():
    """Two processes against one, by the clock"""
    for name, n, last in (("distance", 168, 1), ("hierarchy", 76, 38)):
        rows = random_rows(1, 2, n, n // 2)
        alone, expected = _timed_search(rows, last)
        with ProcessPoolExecutor(2) as pool, watch(executor=pool):
            together, found = _timed_search(rows, last)
        # Shared cores slow each other, whatever the search does.
        with ProcessPoolExecutor(2) as pool:
            crowded = mean(
                seconds for seconds, _ in pool.map(_timed_search, [rows] * 2, [last] * 2)
            )
        assert found == expected
        work = f"the {name} of a random binary [{n}, {n // 2}] code"
        yield at_most(work, together, alone, 1)._replace(target="", met=True)
        yield at_most("the same, against one beside another", together, crowded, 0.65)


def whole_hierarchies():
    """Every weight of random codes, in processor time, against the yardstick"""
    limits = {56: 15, 64: 75, 72: 500, 46: 20, 40: 40, 48: 20}
    for row in records("hierarchies"):
        rows = random_rows(row["seed"], row["q"], row["n"], row["k"])
        code = (
            matrix_pair(row["q"], rows, rows[: row["k2"]])
            if row["k2"]
            else LinearCode(row["q"], rows)
        )
        stick = min(timed(yardstick, process_time)[0] for _ in range(3))
        seconds, weights = timed(code.hierarchy, process_time)
        assert weights == row["hierarchy"]
        work = "({n}, {k}, {k2}) over GF({q})".format(**row)
        yield at_most(work, seconds, stick, limits[row["n"]])
