"""The compiled kernel: what it reaches, what it gains over Python, and what it keeps on the web."""

import os
import subprocess
import sys
from functools import partial
from time import process_time

from playwright.sync_api import sync_playwright

from rmcore import CodePair
from tests.benchmarks.measure import at_most, faster, timed
from tests.benchmarks.proofs import reference, stick
from tests.browser import chromium, server
from tests.browser.actions import run_python, visit
from tests.samples import bicycle_checks, random_rows, reference_code

# With the gain wanted. Planning and random search, which are Python, are most of the short ones.
HARD = {"RM_5(4,2)/RM_5(2,2)": 2.5, "Hermitian [27,12]": 4, "BCH [63,18]": 5, "random [48,16]": 2}
HIERARCHY = """
import sys, time
from tests.oracles import records
from tests.samples import searched
row = next(row for row in records("searches") if sys.argv[1] in row["name"])
start = time.process_time()
found, expected = searched(row)
assert found == expected
print(time.process_time() - start)
"""
# The best of two, since the first also imports the search.
TIMED = """
from time import perf_counter
from rmcore import CodePair, LinearCode
given = {given}
def timed():
    start = perf_counter()
    assert {expression} == {expected}
    return perf_counter() - start
print(min(timed(), timed()))
"""


def _python(script, *arguments, kernel=""):
    command = [sys.executable, "-c", script, *arguments]
    settings = os.environ | {"RMCORE_KERNEL": kernel}
    return float(subprocess.check_output(command, env=settings, stderr=subprocess.DEVNULL))


def _distances(make):
    code = make()
    return {*code.css()[2:]} if isinstance(code, CodePair) else {code.minimum_distance}


def kernel():
    """Distances and a distribution against the yardstick; hierarchies against plain Python"""
    for name, limit in (("[160,80]", 600), ("[70,35]_4", 20), ("[[360,12]]", 1200), ("[[882", 600)):
        row = reference(name)
        seconds, found = timed(partial(_distances, reference_code(row)), process_time)
        assert found == {row["upper"]}
        yield at_most(f"{row['name']}: {row['upper']}", seconds, stick(), limit)
    make = reference_code(row := reference("[128,30]"))
    seconds, counts = timed(lambda: make().spectrum(1), process_time)
    assert (min(counts), sum(counts.values())) == (row["upper"], 2**30 - 1)
    yield at_most(f"weight distribution of the {row['name']}", seconds, stick(), 60)
    for name, gain in HARD.items():
        times = (_python(HIERARCHY, name, kernel=choice) for choice in ("", "off"))
        yield faster(f"hierarchy of {name}, against plain Python", *times, gain)


def webassembly():
    """Distances in Chromium by the clock, against the native kernel"""
    sparse, generic = reference("[[288,12]]"), reference("[128,64]")
    checks = bicycle_checks(sparse["sizes"], sparse["a"], sparse["b"])
    digits = ["".join(map(str, row)) for row in random_rows(generic["seed"], 2, 128, 64)]
    with server.serve() as site, sync_playwright() as playwright:
        page = chromium.launch(playwright).new_page(base_url=site.url)
        visit(page, "calculator/")
        for row, given, expression in (
            (
                sparse,
                f"[[[int(at in check) for at in range(288)] for check in s] for s in {checks}]",
                "min(CodePair.from_checks(2, *given).css()[2:])",
            ),
            (
                generic,
                f"[list(map(int, row)) for row in {digits}]",
                "LinearCode(2, given).minimum_distance",
            ),
        ):
            script = TIMED.format(given=given, expression=expression, expected=row["upper"])
            seconds = float(run_python(page, script).split()[-1])
            yield at_most(row["name"], seconds, _python(script), 3)
