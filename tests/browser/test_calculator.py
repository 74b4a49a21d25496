import re
import shlex
from pathlib import Path
from random import Random

from playwright.sync_api import expect

from rmcore import CodePair, LinearCode, MonomialCode, read_matrix
from rmcore._cli.main import main
from rmcore._families import families
from tests.browser.actions import column, rows, settle, submit, visit
from tests.oracles import DATA, records, rm_pair


def test_the_papers_example_and_its_exports(page, capsys, tmp_path):
    visit(page, "calculator/?q=8&s=2&u1=6&u2=5&m=1")
    expect(page.locator("#answer")).to_have_attribute("data-computed", re.compile("q=8"))
    paper = records("paper-leakage")[0]
    assert page.locator("#results th").nth(3).inner_text() == "tm\ntoo few to learn m"
    assert [column(page, i) for i in range(3, 7)] == [
        paper[k] for k in ("t", "r", "t_ghw", "r_ghw")
    ]
    assert (
        page.inner_text("#summary") == "Any 6 shares reveal nothing. Any 49 recover all 7 symbols. "
        "The relative weights rise from 16 to 43."
    )
    page.fill("#size", "24")
    expect(page.locator("#group")).to_contain_text("at least 2 and at most 4")

    copied = {}
    for format in ("csv", "json", "latex", "markdown", "svg", "python", "link"):
        page.select_option("#format", format)
        page.click("#copy")
        expect(page.locator("#status")).to_have_text("Copied.")
        copied[format] = page.evaluate("navigator.clipboard.readText()")
    assert copied["csv"].startswith("m,rghw,ghw,t,r,t_ghw,r_ghw\n1,16,16,6,22,6,28\n")
    assert '"rghw": 43' in copied["json"]
    assert "\\begin{tabular}" in copied["latex"]
    assert "| 7 | 43 |" in copied["markdown"]
    assert "ReedMuller(8, 6, 2)" in copied["python"]
    assert copied["link"] == page.url
    page.select_option("#format", "svg")
    with page.expect_download() as download:
        page.click("#download")
    main(shlex.split("plot -q 8 -s 2 --u1 6 --u2 5 -o -"))
    drawn = Path(download.value.path()).read_text("utf-8")
    assert drawn.encode("ascii", "xmlcharrefreplace").decode() == capsys.readouterr().out


def test_huge_rows_are_exact_and_paged(page):
    pair, m = rm_pair(65536, 20, 600000, 500000), 10**80
    visit(page, "calculator/?q=65536&s=20&u1=600000&u2=500000&m=10^80")
    first = [m, pair.weight(m), pair.c1.weight(m), pair.privacy(m), pair.reconstruction(m)]
    assert rows(page)[0][:5] == list(map(str, first))
    expect(page.locator("#staircase")).to_contain_text("Sampled")
    page.locator("#body td").first.select_text()
    assert page.locator("#body td").first.locator(".digits").count() == 26
    assert page.evaluate("getSelection().toString()").strip() == str(m)
    page.click("#next")
    settle(page)
    assert (column(page, 0)[0], page.input_value("#m")) == (m + 100, str(m + 100))
    page.click("#last")
    settle(page)
    assert column(page, 0)[-1] == pair.codimension


def test_typing_presets_back_and_coming_back(page):
    visit(page, "calculator/")
    page.fill("#u2", "4")
    expect(page.locator("#summary")).to_contain_text("all 13 symbols")
    expect(page.locator("#m-range")).to_have_text("1 to 13")
    page.select_option("#preset", label="Row 1000 in seven variables")
    expect(page.locator("#shown")).to_contain_text("Rows 1000 to")
    assert rows(page)[0][:3] == ["1000", "3170", "1515"]
    page.go_back()
    expect(page.locator("#summary")).to_contain_text("all 13 symbols")
    assert page.url.endswith("calculator/?q=8&s=2&u1=6&u2=4&m=1")
    page.get_by_role("link", name="relative weight").first.click()
    page.wait_for_url("**/theory/weights/")
    page.go_back()
    expect(page.locator("#summary")).to_contain_text("all 13 symbols")
    page.go_back()
    expect(page.locator("#summary")).to_contain_text("all 7 symbols")


def test_errors_are_the_packages_and_text_stays_text(page):
    visit(page, "calculator/?q=<img src=x onerror=alert(1)>&s=2&u1=1")
    expect(page.get_by_role("alert")).to_contain_text("q = '<img src=x onerror=alert(1)>' is not")
    assert (page.locator("#tool img").count(), rows(page)) == (0, [])
    submit(page, q="6")
    expect(page.get_by_role("alert")).to_contain_text("5 and 7")
    submit(page, q="5")
    assert (page.inner_text("#alert"), column(page, 1)) == ("", [20, 24, 25])
    submit(page, u2="3")
    expect(page.get_by_role("alert")).to_contain_text("swapped")
    assert rows(page) == []


def test_the_grid_by_mouse_and_keyboard(page):
    visit(page, "calculator/?q=5&s=2&u1=5&u2=3")
    sentence = page.locator("#grid-sentence")
    page.click("#grid-figure [data-m='8']")
    expect(sentence).to_contain_text("17 − 11 + 8 = 14")
    page.locator("#results button[tabindex='0']").press("ArrowUp")
    expect(sentence).to_contain_text("16 − 10 + 7 = 13")
    page.press("#grid-row", "End")
    expect(sentence).to_contain_text("21 − 15 + 9 = 15")


def test_cartesian_codes_and_matrices(page):
    visit(page, "calculator/?q=8&sizes=4,5,8&u1=3&u2=1")
    assert "n = 160" in page.inner_text("#title")
    page.get_by_label("Matrices", exact=True).check()
    submit(page, q="2", c1="1 1\n1", c2="")
    expect(page.get_by_role("alert")).to_contain_text("The input, line 2, column 1")
    for encoding in ("utf-16", "utf-16-be", "utf-32", "cp1252"):
        page.fill("#c1", "")
        text = "Matrice génératrice\n1000110\n0100101\n0010011\n0001111\n"
        upload = {"name": "g.txt", "mimeType": "text/plain", "buffer": text.encode(encoding)}
        page.set_input_files("#c1-file", upload)
        expect(page.locator("#c1")).to_have_value(text)
        settle(page)
        assert column(page, 1) == [3, 5, 6, 7]
    page.reload()
    settle(page)
    assert page.inner_text("#summary") == "A [7, 4, 3] code over GF(2)"
    assert page.locator("#results th").count() == 2


def test_parity_checks_quantum_checks_and_binary_files(page):
    visit(page, "calculator/?q=2&c1=1010101%0A0110011%0A0001111")
    assert column(page, 1) == [4, 6, 7]
    page.select_option("#c1-kind", "h1")
    expect(page.locator("#summary")).to_contain_text("[7, 4, 3]")
    assert ("h1=" in page.url, column(page, 1)) == (True, [3, 5, 6, 7])
    for name, format in (("dense.npy", "npy"), ("sparse.npz", "npz"), ("small.alist", "alist")):
        page.select_option("#c1-kind", "c1")
        page.set_input_files("#c1-file", DATA / "matrices" / name)
        expect(page.locator("#c1-range")).to_contain_text(format)
        settle(page)
        assert (
            column(page, 1) == LinearCode(2, read_matrix(DATA / "matrices" / name, 2)).hierarchy()
        )
    submit(page, c1="0 1 2\n1 1 0", q="3")
    page.get_by_role("button", name="Assume “header”").click()
    expect(page.locator("#c1-range")).to_contain_text("1 × 3 over GF(3)")
    page.select_option("#preset", label="Shor's code, which is degenerate")
    expect(page.locator("#distance-summary")).to_have_text("[[9, 1, 3]]")
    page.get_by_label("Matrices", exact=True).check()
    page.get_by_label("Hermitian").check()
    page.get_by_label("Quantum codes and circuits").check()
    expect(page.locator("#hx")).to_have_value(re.compile("^ZZIIIIIII"))


def test_every_family_opens_on_an_example_and_comes_back_from_its_address(page):
    visit(page, "calculator/")
    page.click("#more-families summary")
    for family in list(families())[1:]:
        before = page.url
        page.get_by_label(family.title, exact=True).check()
        expect(page).not_to_have_url(before)
        settle(page)
        assert (page.inner_text("#alert"), page.locator("#body .open").count()) == ("", 0)
        assert ("family=" in page.url) != bool(family.implied_by)
    visit(page, "calculator/?family=hermitian&q=9&u1=14&u2=10")
    assert column(page, 1) == [13, 16, 18, 19]
    visit(page, "calculator/?family=<b>golay&q=2")
    expect(page.get_by_role("alert")).to_contain_text("'<b>golay' is unknown")


def test_ranges_tighten_and_cancel_keeps_them(page):
    visit(page, "calculator/?q=2&c1=11&show=leakage")
    random = Random(1)
    page.fill("#c1", "\n".join(f"{random.getrandbits(80):080b}" for _ in range(24)))
    expect(page.locator("#status")).to_contain_text("Searching")
    expect(page.locator("#body td").nth(1)).to_have_text(re.compile(r"^\d+$"))
    page.click("#cancel")
    expect(page.locator("#status")).to_contain_text("Cancelled")
    assert re.fullmatch(r"\d+–\d+", rows(page)[5][1])
    assert page.locator("#staircase polygon.range").count()
    page.click("#copy")
    expect(page.locator("#exported")).to_have_value(re.compile("^m,rghw_lower,rghw_upper,"))
    reason = page.locator("#reasons a").first
    name = reason.inner_text()
    reason.click()
    expect(page.locator("h3:target")).to_contain_text(name, ignore_case=True)


def test_drawing_a_code_and_comparing_it(page):
    visit(page, "calculator/?q=4&s=2&u1=1&u2=-1")
    page.click("#keep")
    expect(page.locator("#staircase")).to_contain_text("B: RM₄(1,2) over")
    page.get_by_label("Draw C1").check()
    for cell in ("1,1", "2,0"):
        page.click(f"[data-cell='{cell}']")
    expect(page.locator("#exponents1")).to_have_value("2,0;1,1")
    page.get_by_label("Draw C2").check()
    page.click("[data-cell='1,0']")
    expect(page).to_have_url(re.compile("family=monomial.*exponents1=2,0;1,1&exponents2=1,0&"))
    settle(page)
    drawn = CodePair(*(MonomialCode(4, e, (4, 4)) for e in ([(2, 0), (1, 1)], [(1, 0)])))
    page.reload()
    settle(page)
    assert column(page, 1) == drawn.hierarchy()
    expect(page.locator("#staircase")).to_contain_text("B: RM₄(1,2) over")
    page.click("#drop")
    expect(page.locator("#staircase")).to_contain_text("GHW bound")


def test_a_weight_is_explained_in_any_number_of_variables(page):
    visit(page, "calculator/?q=7&s=7&u1=22&u2=19&m=34")
    expect(page.locator("#grid-sentence")).to_contain_text("(1, 0, 0, 1, 6, 6, 6) is number m = 34")
    page.locator("#results button").nth(1).click()
    expect(page.locator("#grid-sentence")).to_contain_text("m = 35")


def test_a_comparison_is_in_the_table_and_a_bad_one_locks_nothing(page):
    address = "calculator/?q=8&s=2&u1=6&u2=5&compare=q%3D8%26s%3D2%26u1%3D6%26u2%3D"
    visit(page, address + "4")
    assert column(page, 7) == rm_pair(8, 2, 6, 4).hierarchy()
    visit(page, address + "6")
    expect(page.locator("#comparison")).to_contain_text("left out")
    assert column(page, 1) == rm_pair(8, 2, 6, 5).hierarchy()
    page.click("#drop")
    expect(page.locator("#comparison")).to_be_empty()


def test_the_themes_keys_do_not_leave_the_page(page):
    visit(page, "calculator/?q=5&s=2&u1=2&u2=1")
    for key in "np.,":
        page.keyboard.press(key)
    submit(page, u1="3")
    assert page.url.endswith("calculator/?q=5&s=2&u1=3&u2=1&m=1")


def test_typical_groups_join_the_picture_and_the_address(page):
    visit(page, "calculator/?q=5&s=2&u1=3&u2=1&size=8")
    page.check("#typical")
    expect(page.locator("#staircase")).to_contain_text("estimate from 1000 random groups")
    mean = rm_pair(5, 2, 3, 1).typical_leakage(8).mean
    expect(page.locator("#group")).to_contain_text(f"learns about {mean:.3g} (")
    visit(page, page.url)
    expect(page.locator("#typical")).to_be_checked()
    submit(page, s="9")
    expect(page.locator("#typical-note")).to_contain_text("over the limit of 4096")


def test_positions_can_be_removed(page):
    visit(page, "calculator/?q=2&s=4&u1=1&u2=1&puncture_c1=0")
    assert "[[15, 1, 7/3]]" in page.inner_text("#css")
    submit(page, puncture_c1="", u1="3", u2="0", puncture="0,1")
    expect(page.locator("#cuts-range")).to_contain_text("from 14 to 13")


def test_a_pasted_matrix_or_an_uploaded_model_does_not_clash_with_the_example(page):
    visit(page, "calculator/?family=matrices")
    submit(page, c1="1110\n0111")
    assert page.inner_text("#summary") == "A [4, 2, 2] code over GF(2)"
    page.click("#as-scheme")
    expect(page.locator("#summary")).to_contain_text("all 2 symbols")
    page.click("#export-options summary")
    page.uncheck("#column-choice [value=ghw]")
    expect(page.locator("#results th")).to_have_count(6)
    visit(page, "calculator/?family=quantum")
    page.set_input_files("#hx-file", DATA / "inputs" / "color3.dem")
    expect(page.locator("#distance-summary")).to_have_text("[72, 1, 2]")
