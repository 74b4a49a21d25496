"""What holds for every page."""

import pytest
from playwright.sync_api import expect

from site_src.tools import NODE_MODULES
from tests.browser.actions import settle
from tests.browser.server import SITE

TOOLS = ("calculator/", "designer/", "playground/")
PAGES = sorted(
    path.relative_to(SITE).as_posix().removesuffix("index.html")
    for path in SITE.rglob("index.html")
)
STATES = [
    "calculator/?q=2^256&s=4&u1=2^257&u2=2^256&m=10^300",
    "calculator/?q=2&c1=110%0A011",
    "calculator/?q=6",
    "calculator/?family=projective&q=4&s=6&u1=6&u2=-1&m=900",
    "calculator/?family=monomial",
]
SERIOUS = """async () => (await axe.run({resultTypes: ["violations"]})).violations
    .filter(({impact}) => ["serious", "critical"].includes(impact))
    .flatMap(({id, nodes}) => nodes.map(node => `${id}: ${node.html} ${node.failureSummary}`))"""


@pytest.mark.parametrize("address", PAGES + STATES)
@pytest.mark.parametrize(("width", "scheme"), [(1280, "light"), (360, "dark")])
def test_fits_and_is_accessible(page, host, address, width, scheme):
    page.set_viewport_size({"width": width, "height": 800})
    page.emulate_media(color_scheme=scheme)
    page.goto(address)
    if address.startswith(TOOLS):
        settle(page)
    else:
        assert not any("pyodide" in path for path in host.requests)
    page.evaluate("document.fonts.ready")
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    page.add_script_tag(path=NODE_MODULES / "axe-core" / "axe.min.js")
    assert page.evaluate(SERIOUS) == []


def test_the_theorems_grid_needs_no_runtime(page):
    page.goto("theory/main-theorem/")
    shown = page.locator("#grid [data-row]:visible")
    expect(shown).to_contain_text("17 − 11 + 8 = 14")
    page.press("#grid-row", "ArrowLeft")
    expect(shown).to_contain_text("16 − 10 + 7 = 13")
    shown.locator("[data-m='3']").click()
    expect(shown).to_contain_text("8 − 3 + 3 = 8")


def test_a_link_to_a_name_on_the_overview_leads_to_its_page(page):
    page.goto("reference/api/#rmcore.CodePair.leakage_range")
    page.wait_for_url("**/reference/api/pairs/#rmcore.CodePair.leakage_range")
