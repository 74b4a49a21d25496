"""What holds for every page."""

import pytest
from playwright.sync_api import expect

from site_src.offline import TOOL_PAGES
from site_src.tools import NODE_MODULES
from tests.browser.actions import settle
from tests.browser.server import SITE, serve

TOOLS = tuple(f"{name}/" for name in TOOL_PAGES)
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
    "atlas/?q=2&n=9&cell=1,2",
]
# Formulas take their colour from the text around them, and hold most of a page's elements.
SERIOUS = """async (options) =>
    (await axe.run({exclude: [".katex"]}, options)).violations
    .filter(({impact}) => ["serious", "critical"].includes(impact))
    .flatMap(({id, nodes}) => nodes.map(node => `${id}: ${node.html} ${node.failureSummary}`))"""
# Axe spends time even on what it excludes. Formulas' hidden twins take no room, and the rows of a
# table are all alike.
THIN_OUT = """document.querySelectorAll(".katex-mathml > *, #body tr:nth-child(n + 9)")
    .forEach(element => element.remove())"""
# Only these rules can come out otherwise at another width or in other colours.
BY_LOOKS = ["color-contrast", "link-in-text-block", "scrollable-region-focusable"]
DARK = "document.body.setAttribute('data-md-color-scheme', 'slate')"
STILL = "*, *::before, *::after { transition: none !important }"


@pytest.fixture(scope="module")
def reader(browser):
    """One visitor for all pages, since a new one costs more than a page does."""
    with (
        serve() as host,
        browser.new_context(base_url=host.url, service_workers="block") as context,
    ):
        context.add_init_script(path=NODE_MODULES / "axe-core" / "axe.min.js")
        page, errors, addresses = context.new_page(), [], []
        page.on("pageerror", lambda error: errors.append(error))
        context.on("request", lambda request: addresses.append(request.url))
        yield page, host.url, errors, addresses


def resize(page, width):
    page.set_viewport_size({"width": width, "height": 800})
    page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")


@pytest.mark.parametrize("address", PAGES + STATES)
def test_fits_and_is_accessible_wide_and_light_and_then_narrow_and_dark(reader, address):
    page, site, errors, addresses = reader
    page.set_viewport_size({"width": 360, "height": 800})
    errors.clear()
    addresses.clear()
    page.goto(address)
    if address == "atlas/":  # some of its cells never close
        expect(page.locator("#status")).to_contain_text("Searching")
        page.click("#cancel")
    if address.startswith(TOOLS):
        settle(page)
    else:
        assert not any("pyodide" in url for url in addresses)
    page.evaluate("document.fonts.ready")
    page.add_style_tag(content=STILL)
    for width in (360, 1280):
        resize(page, width)
        assert page.evaluate("document.documentElement.scrollWidth") <= width
    page.evaluate(THIN_OUT)
    assert page.evaluate(SERIOUS, {"resultTypes": ["violations"]}) == []

    page.evaluate(DARK)
    resize(page, 360)
    assert page.evaluate(SERIOUS, {"resultTypes": ["violations"], "runOnly": BY_LOOKS}) == []
    assert errors == []
    assert [url for url in addresses if not url.startswith((site, "blob:", "data:"))] == []


def test_a_slider_needs_no_runtime_and_a_picked_cell_brings_it(page, host):
    page.goto("theory/main-theorem/")
    shadows, numberings = page.locator(".live").all()
    expect(numberings).to_contain_text("17 − 11 + 8 = 14")
    numberings.locator("input").press("ArrowLeft")
    expect(numberings).to_contain_text("16 − 10 + 7 = 13")
    assert not any("pyodide" in path for path in host.requests)

    shadows.locator("input").press("Home")
    for cell in (21, 12):  # from (1, 4) alone to (2, 2) alone
        shadows.locator(f"[data-pick='{cell}']").click()
    expect(shadows).to_contain_text("has 9 cells, but the first 1 need only 4")
    for key in ("ArrowRight", "Enter"):
        shadows.locator(".picture").press(key)
    expect(shadows).to_contain_text("shadow of 2 exponents")


def test_a_picked_exponent_moves_its_support_and_its_group(page):
    page.goto("theory/footprint/")
    page.locator("[data-pick='4']").click()
    expect(page.locator(".live > p").first).to_contain_text("3 exponents has 12 cells")
    assert [page.locator(f".picture .{kind}").count() for kind in ("nonzero", "held")] == [12, 12]


def test_the_home_pages_secret_appears(page):
    page.goto("")
    page.locator(".live input").press("End")
    expect(page.locator(".live > p")).to_contain_text("learns all of the 7 symbols")
    assert "3141526" in page.locator(".live .picture").text_content()


def test_a_link_to_a_name_on_the_overview_leads_to_its_page(page):
    page.goto("reference/api/#rmcore.CodePair.leakage_range")
    page.wait_for_url("**/reference/api/pairs/#rmcore.CodePair.leakage_range")
