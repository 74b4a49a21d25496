"""Quantum codes and circuits in the calculator."""

import json
from urllib.parse import quote, urlencode

import pytest
from playwright.sync_api import expect

from rmcore._families import family_named
from tests.browser.actions import column, settle, submit, visit
from tests.oracles import DATA


def test_the_examples_lead_with_their_distance_and_keep_it_in_the_address(page):
    visit(page, "calculator/?family=quantum")
    for name, headline in [
        ("The five-qubit code, which is not CSS", "[[5, 1, 3]]"),
        ("The Bacon-Shor subsystem code", "[[9, 1, 3]]"),
        ("A circuit's error model", "[9, 1, 9]"),
        ("Checks and a logical", "[7, 1, 3]"),
        ("The gross code", "[[144, 12, 12]]"),
    ]:
        page.select_option("#preset", label=name)
        expect(page.locator("#distance-summary")).to_have_text(headline)
        settle(page)
        expect(page.locator("#answer")).to_be_hidden()
        expect(page.locator("#distance-evidence code").first).to_be_visible()
    page.go_back()
    page.go_back()
    page.go_back()
    page.reload()
    expect(page.locator("#distance-summary")).to_have_text("[[9, 1, 3]]")
    expect(page.locator("#gauge")).to_be_checked()
    expect(page.locator("#leakage")).to_be_hidden()
    page.uncheck("#gauge")
    expect(page.locator("#alert")).to_contain_text("the box “Gauge operators”")
    expect(page.locator("#distance")).to_be_hidden()


def test_the_table_comes_on_request_and_so_does_a_classical_witness(page):
    visit(page, "calculator/?" + urlencode(next(iter(family_named("quantum").examples.values()))))
    page.click("#leakage")
    expect(page.locator("#answer")).to_be_visible()
    assert (column(page, 1), "show=leakage" in page.url) == ([3], True)
    with page.expect_download() as download:
        page.click("#distance-json")
    assert json.loads(download.value.path().read_text())["x"]["upper"] == 3
    visit(page, "calculator/?q=5&s=2&u1=2")
    expect(page.locator("#distance")).to_be_hidden()
    page.click("#distance-alone")
    expect(page.locator("#distance-summary")).to_have_text("[25, 6, 15] over GF(5)")


@pytest.mark.parametrize(
    ("kind", "name", "headline"),
    [("dem", "color3.dem", "[72, 1, 2]"), ("stabilizers", "steane_supports.json", "[[7, 1, 3]]")],
)
def test_uploads_and_text_that_stays_text(page, kind, name, headline):
    visit(page, f"calculator/?{kind}=")
    page.set_input_files("#hx-file", DATA / "inputs" / name)
    expect(page.locator("#distance-summary")).to_have_text(headline)
    submit(page, hx="<img src=x>")
    expect(page.locator("#alert")).not_to_be_empty()
    assert page.locator("#tool img").count() == 0


def test_the_distance_page_recognises_what_it_is_given(page):
    page.goto("")
    page.get_by_role("link", name="Find a distance").click()
    summary = page.locator("#distance-summary")
    expect(summary).to_have_text("[[144, 12, 12]]")
    page.set_input_files("#code-file", DATA / "inputs" / "color3.dem")
    expect(summary).to_have_text("[72, 1, 2]")
    both = [DATA / "inputs" / f"ldpc_toric_h{side}.alist" for side in "zx"]
    page.set_input_files("#code-file", both)
    expect(summary).to_contain_text(", 2, 3]]")
    page.select_option("#preset", label="The Bacon-Shor subsystem code")
    expect(summary).to_have_text("[[9, 1, 3]]")
    visit(page, "distance/?code=1010101%0A0110011%0A0001111")
    expect(page.locator("#alert")).to_contain_text("“Parity checks”")
    page.select_option("#kind", "h1")
    expect(summary).to_have_text("[7, 4, 3]")
    page.click("#copy")
    expect(page.locator("#exported")).to_have_value(page.url)
    page.click("#all-weights")
    expect(page.locator("#summary")).to_contain_text("[7, 4, 3]")


@pytest.mark.parametrize("address", ["calculator/", "distance/", "designer/"])
def test_a_result_prints_on_one_page_without_controls(page, address):
    visit(page, address)
    page.emulate_media(media="print")
    assert page.locator("#tool :is(select, input, textarea):visible").count() == 0
    assert page.pdf().count(b"/Type /Page\n") == 1


def test_one_observable_and_the_count(page):
    model = "error(0.1) L0\nerror(0.1) D0 L1\nerror(0.1) D0\nerror(0.1) D0"
    visit(page, f"distance/?code={quote(model)}&observable=1&count=list")
    expect(page.locator("#distance-summary")).to_have_text("[4, 1, 2]")
    expect(page.locator("#distance-evidence")).to_contain_text("There are 2 lightest words")
