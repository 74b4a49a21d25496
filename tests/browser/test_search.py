"""The site's search, as people would ask it."""

from playwright.sync_api import expect

from tests.browser.actions import visit

FIRST_HITS = {
    "bibtex": "theory/references",
    "how do I cite": "theory/references",
    "erasure coding": "guides/files",
    "split a file": "guides/files",
    "RGHW": "theory/weights",
    "generalized Hamming weight": "theory/weights",
    "minimum distance": "guides/distance",
    "stim circuit": "guides/distance",
    "surface code": "theory/quantum-codes",
    "install": "getting-started",
    "Shamir": "theory/secret-sharing",
    "wiretap channel": "theory/ramp-schemes",
    "footprint bound": "theory/footprint",
    "Reed-Solomon": "theory/cartesian-codes",
    "Hermitian": "theory/hermitian-codes",
    "algebraic geometry": "theory/evaluation-codes",
    "export to latex": "guides/notebooks",
    "parity check matrix": "guides/matrices",
    "resume a search": "guides/results",
    "errata": "theory/errata",
}


def test_twenty_natural_queries(page, host):
    found, box = {}, page.get_by_role("textbox", name="Search")
    page.goto("?q=rmcore")
    links = page.locator(".md-search-result__link")
    for query in FIRST_HITS:
        expect(links.first).to_be_visible(timeout=30_000)
        box.fill("")
        box.press("End")  # the theme reads the box when a key is released
        expect(links).to_have_count(0)
        box.fill(query)
        box.press("End")
        link = links.first.get_attribute("href")
        found[query] = link.removeprefix(host.url).rpartition("/")[0]
        if query == "minimum distance":
            found_first = [
                hit.get_attribute("href")
                for hit in page.locator(".md-search-result__item > a").all()[:3]
            ]
            assert any("reed-muller-codes" in link for link in found_first), found_first
    assert found == FIRST_HITS


def test_a_tool_page_has_a_box_that_loads_nothing_until_it_is_used(page, host):
    visit(page, "calculator/?q=5&s=2&u1=2&u2=1")
    assert not any("search_index" in path for path in host.requests)
    page.get_by_role("textbox", name="Search").fill("bibtex")
    page.keyboard.press("Enter")
    expect(page.locator(".md-search-result__link").first).to_contain_text("References")
