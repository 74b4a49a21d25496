"""The calculator in Chromium, against stock Pyodide."""

import shutil
import tempfile
from pathlib import Path
from statistics import median

from playwright.sync_api import sync_playwright

from site_src.runtime import PYODIDE
from tests.benchmarks.measure import Result, at_most, duration
from tests.browser import chromium, server
from tests.browser.actions import column, settle
from tests.oracles import records

STOCK = """<script type="module">
import { loadPyodide } from "./pyodide.mjs";
const start = performance.now();
await loadPyodide();
window.elapsed = performance.now() - start;
</script>"""
# Not the default scheme, whose table the page holds from the build.
SHARED_LINK = "q=16&s=2&u1=14&u2=12"
# From the start of navigation to the first table that the runtime computed.
FIRST_TABLE = """new MutationObserver(() => { window.elapsed ??= performance.now(); })
    .observe(document, { subtree: true, attributeFilter: ["data-computed"] });"""
NO_COPY = "navigator.serviceWorker.register = async () => {};"
# From choosing a preset to the first frame after its table and figures.
CHANGE = """(query) => new Promise((resolve) => {
    const [tool, preset] = ["tool", "preset"].map((id) => document.getElementById(id));
    preset.add(new Option("", query));
    const start = performance.now();
    new MutationObserver((_, observer) => {
        if (tool.dataset.state !== "idle") return;
        observer.disconnect();
        requestAnimationFrame(() => resolve(performance.now() - start));
    }).observe(tool, { attributes: true });
    preset.value = query;
    preset.dispatchEvent(new Event("change"));
})"""


def _first_visit(playwright, url, script=""):
    browser = chromium.launch(playwright)
    page = browser.new_page()
    page.add_init_script(script)
    page.wait_for_timeout(1000)  # let the browser's own start finish
    page.goto(url)
    return browser, page, page.wait_for_function("window.elapsed", polling=200).json_value() / 1000


def _download(work, site, limit):
    size = server.downloaded(site) / 1e6
    return Result(work, f"{size:.2f} MB", "", "", f"≤ {limit} MB", size <= limit)


def calculator():
    """The calculator"""
    with (
        tempfile.TemporaryDirectory() as scratch,
        server.serve(shutil.copytree(PYODIDE, Path(scratch) / "stock")) as stock,
        server.serve() as site,
        sync_playwright() as playwright,
    ):
        (stock.folder / "index.html").write_text(STOCK)
        ours, theirs = [], []
        for _ in range(9):
            for times, visit in (
                (theirs, [stock.url]),
                (ours, [f"{site.url}calculator/?{SHARED_LINK}", FIRST_TABLE]),
            ):
                browser, page, seconds = _first_visit(playwright, *visit)
                times.append(seconds)
                browser.close()
        yield at_most(
            "first computed table, against stock `loadPyodide()`", median(ours), median(theirs), 0.5
        )

        site.requests.clear()
        browser, _, _ = _first_visit(playwright, f"{site.url}calculator/", FIRST_TABLE + NO_COPY)
        browser.close()
        yield _download("what a first visit downloads for its first answer", site, 5)
        browser, page, _ = _first_visit(playwright, f"{site.url}calculator/", FIRST_TABLE)
        page.wait_for_function("navigator.serviceWorker.controller")
        yield _download("the same with the whole manual, which then follows", site, 6.5)

        settle(page)
        times = []
        for row in records("paper-leakage"):
            query = "&".join(f"{name}={row[name]}" for name in ("q", "s", "u1", "u2"))
            times.append(page.evaluate(CHANGE, query) / 1000)
            assert column(page, 3) == row["t"]
        work = f"table and figures after a change, the slowest of the paper's {len(times)} schemes"
        yield Result(work, duration(max(times)), "", "", "≤ 100 ms", max(times) <= 0.1)
