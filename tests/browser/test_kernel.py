"""The kernel as WebAssembly."""

from pathlib import Path

import pytest

from tests.browser.actions import column, run_python, visit
from tests.kernel.comparisons import LOOPS

SEARCH = "calculator/?family=bch&q=2&n=23&d1=5"
GOLAY = [7, 11, 13, 14, 15, 17, 18, 19, 20, 21, 22, 23]
NAME = "from rmcore._kernel.compiled import kernel\nprint(kernel().name)"


def asked_for_the_kernel(host):
    return sum(path.endswith("kernel.wasm") for path in host.requests)


@pytest.mark.slow
def test_each_twin_agrees_with_python(page):
    source = (Path(__file__).parents[1] / "kernel" / "comparisons.py").read_text("utf-8")
    visit(page, "calculator/")
    printed = run_python(page, f"exec({source!r}, {{'__name__': '__main__'}})")
    assert printed.count("\nWebAssembly: ") == printed.count(" agree\n") == len(LOOPS)


@pytest.mark.offline
def test_it_is_kept(page, host):
    visit(page, "calculator/?q=5&s=2&u1=2&u2=1")
    page.wait_for_function("navigator.serviceWorker.controller")
    before = asked_for_the_kernel(host)
    visit(page, SEARCH)
    assert asked_for_the_kernel(host) == before > 0


@pytest.mark.parametrize("missing", [None, "kernel.wasm"])
def test_a_search_gives_the_same_weights_if_it_does_not_load(page, host, missing):
    host.missing = missing
    visit(page, SEARCH)
    assert column(page, 1) == GOLAY
    assert ("did not load" if missing else "\nWebAssembly\n") in run_python(page, NAME)
