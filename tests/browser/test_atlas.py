"""The atlas page."""

import json

from playwright.sync_api import expect

from tests.browser.actions import settle, visit


def test_a_cell_opens_by_keyboard_and_goes_to_the_calculator(page):
    visit(page, "atlas/?q=2&n=7")
    page.focus("[data-cell='0,0']")
    for key in ("ArrowDown", "ArrowDown", "ArrowRight", "ArrowRight", "Enter"):
        page.keyboard.press(key)
    expect(page.locator("#cell-ends")).to_contain_text("[[7, 1, 3/3]]")
    expect(page.locator("#plot svg")).to_be_visible()
    expect(page.locator("[data-cell='2,2']")).to_be_focused()
    page.reload()
    settle(page)
    with page.expect_download() as download:
        page.click("#save")
    assert json.loads(download.value.path().read_text())["best"]["upper"] == 1
    page.click("#copy")
    assert '2,7,2,2,1,1,yes,"[[7, 1, 3/3]]"' in page.input_value("#exported")
    page.click("#open")
    expect(page.locator("#title")).to_contain_text("n = 7")
    page.reload()
    expect(page.locator("#title")).to_contain_text("n = 7")


def test_the_designer_links_to_it_when_it_finds_nothing(page):
    visit(page, "designer/?shares=63&q=2&privacy=5&tolerate_losses=8")
    page.get_by_role("link", name="see the atlas").click()
    expect(page.locator("#cell-ends")).to_contain_text("At least 26")
