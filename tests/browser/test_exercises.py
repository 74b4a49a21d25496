"""Exercises on a theory page, and the sheet for a class."""

from playwright.sync_api import expect

from rmcore._web.exercises import puzzle
from rmcore._web.exercises.declaration import cells_in


def test_picking_checking_and_new_numbers_in_the_link(page, host):
    page.goto("theory/main-theorem/")
    form = page.locator("#exercise-the-least-shadow")
    for cell in cells_in(puzzle("the-least-shadow", "0").answer, 5):
        form.locator(f"[data-pick='{cell}']").click()
    assert not any("pyodide" in path for path in host.requests)
    form.get_by_role("button", name="Check").click()
    expect(form.get_by_role("status")).to_have_text("Right.")
    form.get_by_role("button", name="Another one").click()
    page.wait_for_url("**/?the-least-shadow=1*")
    page.reload()
    expect(form.locator("[data-part=solution]")).to_contain_text(
        puzzle("the-least-shadow", "1").answer
    )
    form.get_by_role("textbox").fill("(0,0)")
    page.keyboard.press("Enter")
    expect(form.get_by_role("status")).to_contain_text("Not yet.")


def test_a_sheet_comes_from_its_link(page):
    page.goto("teaching/?exercises=count-a-shadow,whom-to-ask&seed=4&solutions=1")
    expect(page.locator("#sheet li")).to_have_count(2)
    with page.expect_download() as download:
        page.click("#latex")
    assert puzzle("whom-to-ask", "4").answer in download.value.path().read_text()
    page.emulate_media(media="print")
    expect(page.locator("#sheet-form")).to_be_hidden()
    expect(page.locator("#sheet")).to_be_visible()
