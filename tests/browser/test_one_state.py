"""Whatever a visitor does, what leaves a page equals what it shows."""

import json
import random
import re

import pytest
from playwright.sync_api import expect

from rmcore import distance, load
from tests.browser.actions import rows, settle, visit
from tests.oracles import DATA

CODES = [
    "bicycle sizes=21,18 poly1=x^3+y^10+y^17 poly2=y^5+x^3+x^19",
    "bicycle sizes=30,6 poly1=x^9+y+y^2 poly2=y^3+x^25+x^26",
]
KEEP_WORKERS = """window.workers = [];
window.Worker = class extends Worker {
    constructor(...all) { super(...all); workers.push(this); }
}"""
KILL = "workers.at(-1).onerror({ message: 'killed' })"


def stop(page):
    page.evaluate("document.getElementById('cancel').click()")
    settle(page)


def downloaded(page, button):
    with page.expect_download() as download:
        page.click(button)
    return download.value.path()


def ends_in(text):
    numbers = [int(number) for number in re.findall(r"\d+", text)]
    return numbers[0], numbers[-1]


def act(page, action, field, text):
    if action == "edit":
        page.fill(field, text)
    if action != "check":
        page.evaluate("document.getElementById('status').textContent = ''")
    if action == "reload":
        page.reload()
    elif action == "check":
        page.click("#check")
        return
    else:
        page.click("#inputs button[type=submit]")
    expect(page.locator("#status")).to_contain_text("Searching")
    expect(page.locator("#cancel")).to_be_visible()


def random_steps(page, seed, field, texts):
    """Yield after each step, which ends with Cancel or with the worker's death."""
    chance, text = random.Random(seed), texts[0]
    for action in ["edit", *chance.sample(["edit", "compute", "check", "reload"], 4)]:
        text = chance.choice(texts) if action == "edit" else text
        act(page, action, field, text)
        page.wait_for_timeout(chance.randrange(900))
        if chance.random() < 0.3:
            page.evaluate(KILL)
        stop(page)
        page.evaluate("document.getElementById('saved').open = true")
        page.select_option("#format", "json")
        yield text


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore:lower ends")
@pytest.mark.parametrize("seed", range(2))
def test_the_distance_page(page, seed):
    page.add_init_script(KEEP_WORKERS)
    visit(page, "distance/?code=XXXX%0AZZZZ")
    best = {}
    for text in random_steps(page, seed, "#code", CODES):
        lower, upper = ends_in(page.inner_text("#distance-summary").split(",")[2])
        exported = json.loads(downloaded(page, "#download").read_text())
        assert (exported["lower"], exported["upper"]) == (lower, upper)
        saved = distance(load(downloaded(page, "#save")), time_limit=0)
        assert (saved.lower, saved.upper) == (lower, upper)
        assert best.get(text, (0, 0))[0] <= lower
        assert upper <= best.get(text, (0, upper))[1]
        best[text] = lower, upper


@pytest.mark.slow
def test_the_calculator(page):
    page.add_init_script(KEEP_WORKERS)
    visit(page, "calculator/?family=bch&q=2&n=127&d1=63")
    for _ in random_steps(page, 2, "#d1", ["19", "21"]):
        shown = [ends_in(row[1]) for row in rows(page)]
        exported = json.loads(downloaded(page, "#download").read_text())["rows"]
        assert [(row["ghw_lower"], row["ghw_upper"]) for row in exported][: len(shown)] == shown


def test_an_option_leaves_with_its_input_and_is_named_while_it_holds(page):
    visit(page, "distance/?observable=1&code=error(0.1) L0%0Aerror(0.1) D0 L1%0Aerror(0.1) D0")
    expect(page.locator("#distance-meaning")).to_contain_text(re.compile("[Oo]bservable"))
    page.set_input_files("#code-file", DATA / "inputs" / "color3.dem")
    expect(page.locator("#distance-summary")).to_have_text("[72, 1, 2]")
    expect(page.locator("#observable")).to_have_value("")
    page.set_input_files("#code-file", [DATA / "inputs" / "color3.dem"] * 2)
    expect(page.locator("#alert")).to_contain_text("one of these files at a time")
