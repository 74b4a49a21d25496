"""The Run buttons."""

import json
import re

import pytest
from playwright.sync_api import expect

from tests.browser.actions import run_python
from tests.browser.server import SITE, serve

PAGES = sorted(
    path.relative_to(SITE).as_posix().removesuffix("index.html")
    for path in SITE.rglob("index.html")
    if "language-pycon" in path.read_text("utf-8")
)
# A page starts with an empty folder and with nothing of the package imported.
EACH_TWICE_AFRESH = """
import json, os, sys, tempfile
os.chdir(tempfile.mkdtemp())
for name in [name for name in sys.modules if name.startswith("rmcore") and name != "rmcore_wasm"]:
    del sys.modules[name]
from rmcore._web.examples import run
forms = [{"sources": json.dumps(sources[: index + 1])} for index in range(len(sources))]
print(json.dumps([[run(form) | {"figures": []} for _ in range(2)] for form in forms]))
"""


def run(example):
    example.get_by_role("button", name="Run").click()
    expect(example.get_by_role("button", name="Cancel")).to_be_hidden(timeout=90_000)


def settled(printed):
    """The words of a session, without a witness, which may be any of the lightest words."""
    return re.sub(r"Word\(.*\)", "Word", printed).split()


def assert_as_shown(printed, shown):
    # How far a short search gets depends on the machine.
    if "time_limit=0." not in shown:
        assert settled(printed) == settled(shown)


@pytest.fixture(scope="module")
def tabs(browser):
    """One tab to read the pages in, and one whose Python is started once for all of them."""
    with (
        serve() as host,
        browser.new_context(base_url=host.url, service_workers="block") as context,
    ):
        reader, runner = context.new_page(), context.new_page()
        runner.goto("getting-started/")
        yield reader, runner


@pytest.mark.parametrize("address", PAGES)
def test_every_example_prints_what_the_page_shows_and_runs_again(tabs, address):
    reader, runner = tabs
    reader.goto(address)
    shown = reader.locator(".language-pycon code").all_text_contents()
    editors = reader.locator(".example textarea")
    expect(editors).to_have_count(len(shown))
    sources = editors.evaluate_all("all => all.map(each => each.value)")
    printed = run_python(runner, f"sources = {sources!r}\n{EACH_TWICE_AFRESH}")
    for text, (first, again) in zip(shown, json.loads(printed.splitlines()[-1]), strict=True):
        assert (first["error"], again["error"]) == ("", "")
        assert_as_shown(first["output"], text)


def test_the_buttons_run_a_pages_examples(page):
    page.goto("getting-started/")
    shown = page.locator(".language-pycon code").all_text_contents()
    examples = page.locator(".example")
    expect(examples).to_have_count(len(shown))
    for example, text in zip(examples.all(), shown):
        run(example)
        assert example.locator("[role=alert]").text_content() == ""
        assert_as_shown(example.locator("pre").text_content(), text)


def test_editing_errors_and_cancel(page, host):
    page.goto("getting-started/?code=print(1)#print(2)")
    example = page.locator(".example").nth(1)
    example.get_by_role("button", name="Edit").click()
    assert not any("pyodide" in path for path in host.requests)

    def edited(source):
        example.get_by_label("Python code").fill(source)
        run(example)
        return example.locator("pre").text_content(), example.locator("[role=alert]").text_content()

    assert edited("import statistics\nstatistics.median(pair.hierarchy())")[0].endswith("\n34\n")
    assert edited("import asyncio\nasyncio.iscoroutine(1)")[0].endswith("\nFalse\n")
    assert edited("print('<b>')\nReedMuller(6, 1, 1)")[1].startswith("Line 2: ValueError: q = 6")
    assert example.locator("b").count() == 0
    assert edited("1 +")[1].startswith("Line 1: SyntaxError")
    assert "stopped after" in edited("while True: print(1)")[1]
    example.get_by_label("Python code").fill("while True: pass")
    for name in ("Run", "Cancel"):
        example.get_by_role("button", name=name).click()
    expect(example.get_by_role("status")).to_have_text("Cancelled.")
    assert edited("plot(pair)")[1] == ""
    expect(example.get_by_role("img")).to_be_visible()
