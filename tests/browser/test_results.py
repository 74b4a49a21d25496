"""Saved results on the pages."""

import re

from playwright.sync_api import expect

from tests.browser.actions import settle, visit
from tests.samples import random_rows


def test_a_long_input_is_offered_as_a_file_which_opens_and_is_checked(page, tmp_path):
    visit(page, "distance/")
    page.select_option("#kind", "c1")
    page.fill("#code", "\n".join("".join(map(str, row)) for row in random_rows(1, 2, 600, 8)))
    expect(page.locator("#distance-summary")).to_contain_text("[600, 8, ")
    settle(page)
    answer = page.inner_text("#distance-summary")
    with page.expect_download() as download:
        page.click("#save-instead")
    download.value.save_as(tmp_path / "result.json")
    link = page.url
    page.goto("about:blank")
    page.goto(link)
    expect(page.locator("#alert")).to_contain_text("too long for an address")
    expect(page.locator("#answer")).to_be_hidden()
    visit(page, "calculator/")
    page.click("#saved summary")
    page.set_input_files("#open-file", tmp_path / "result.json")
    expect(page.locator("#distance-summary")).to_have_text(answer)
    expect(page.locator("#distance-evidence")).to_contain_text("saved result")
    page.click("#check")
    expect(page.locator("#verdicts b")).to_have_text(["Confirmed:"] * 4)


def test_a_reload_keeps_the_bounds_of_a_search(page):
    def ends():
        return list(map(int, re.findall(r"\d+", page.inner_text("#distance-summary"))[2:]))

    page.goto("distance/?family=bicycle&sizes=30,6&poly1=x^9%2By%2By^2&poly2=y^3%2Bx^25%2Bx^26")
    expect(page.locator("#distance-summary")).to_have_text(re.compile(r", (1[6-9]|2\d)–"))
    page.click("#cancel")
    before = ends()
    page.reload()
    expect(page.locator("#distance-evidence")).to_contain_text("saved result")
    assert before[0] <= ends()[0] <= ends()[-1] <= before[-1]
