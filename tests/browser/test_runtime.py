"""Loading, failing to load, and working offline."""

import gzip
import os
import shutil
import subprocess
import time
import zipfile
from urllib.parse import unquote

import pytest
from playwright.sync_api import expect

from site_src import offline, runtime
from site_src.bundle import build
from tests.browser import firefox, server
from tests.browser.actions import column, settle, visit

pytestmark = pytest.mark.offline

(APP,) = server.SITE.glob("app/*")


def test_the_default_answer_is_in_the_page_before_any_script(browser, host):
    with browser.new_context(java_script_enabled=False) as context:
        page = context.new_page()
        page.goto(f"{host.url}calculator/")
        assert page.locator("#results td:nth-child(2)").all_inner_texts()[-1] == "43"


@pytest.mark.parametrize("missing", [".wasm", "python_stdlib.zip", "/worker.js"])
def test_a_runtime_that_fails_to_load_offers_a_retry(page, host, missing):
    host.missing = missing
    page.goto("calculator/?q=5&s=2&u1=2&u2=1")
    expect(page.get_by_role("alert")).to_contain_text("could not be loaded")
    assert column(page, 1) == []
    host.missing = None
    page.click("#retry")
    expect(page.locator("#status")).to_contain_text("Loading")
    settle(page)
    assert column(page, 1) == [15, 19, 22]


def app_folders(page):
    sources = page.locator("script[src*='app/']").evaluate_all("all => all.map(each => each.src)")
    return {source.split("/app/")[1].split("/")[0] for source in sources}


def go_offline(page, host):
    page.wait_for_function("navigator.serviceWorker.controller")
    host.down = True
    page.context.set_offline(True)


@pytest.mark.parametrize("first", ["calculator/", "theory/weights/"])
def test_one_visit_to_any_page_keeps_the_whole_site(page, host, first):
    page.goto(first)
    go_offline(page, host)
    for address in ("designer/?shares=5", "playground/?q=7", "calculator/?family=bch"):
        visit(page, address)
        assert page.inner_text("#alert") == ""
        expect(page.locator("#answer")).to_be_visible()
    pages = [path.parent.relative_to(server.SITE) for path in server.SITE.glob("*/**/index.html")]
    script = "all => Promise.all(all.map(async (path) => (await fetch(`../${path}/`)).ok))"
    assert all(page.evaluate(script, [path.as_posix() for path in pages]))
    page.goto("no-such-page/")
    expect(page.locator("h1")).to_have_text("This page cannot be reached")


def test_after_one_run_examples_run_offline(page, host):
    page.goto("getting-started/")
    assert run_first_example(page) == ""
    kept = """async () => (await (await caches.open((await caches.keys())[0])).keys())
        .some(({ url }) => url.includes("whole_"))"""
    page.wait_for_function("navigator.serviceWorker.controller")
    for _ in range(300):
        if not page.evaluate(kept):
            page.wait_for_timeout(100)
    go_offline(page, host)
    page.goto("guides/sharing/")
    assert run_first_example(page) == ""


def run_first_example(page):
    example = page.locator(".example").first
    example.get_by_role("button", name="Run").click()
    expect(example.get_by_role("button", name="Cancel")).to_be_hidden(timeout=90_000)
    return example.locator("[role=alert]").text_content()


def test_full_storage_does_no_harm(page, host):
    page.goto("about:blank")
    quota = {"origin": host.url.removesuffix(server.PREFIX), "quotaSize": 20_000}
    page.context.new_cdp_session(page).send("Storage.overrideQuotaForOrigin", quota)
    page.goto("theory/weights/")
    page.wait_for_function("navigator.serviceWorker.controller")
    visit(page, "calculator/?q=5&s=2&u1=2&u2=1")
    assert column(page, 1) == [15, 19, 22]


def test_a_file_without_a_copy_is_waited_for(page, host):
    host.missing = "kernel.wasm"
    page.goto("theory/weights/")
    page.wait_for_function("navigator.serviceWorker.controller")
    host.missing, host.slow = None, "kernel.wasm"
    assert page.evaluate(f"async () => (await fetch('../../app/{APP.name}/kernel.wasm')).ok")


def test_offline_after_one_visit_until_a_new_site_replaces_it(page, host, tmp_path):
    host.folder = shutil.copytree(server.SITE, tmp_path / "site")
    visit(page, "calculator/")
    page.wait_for_function("navigator.serviceWorker.controller")
    host.down = True
    visit(page, "calculator/?q=5&s=2&u1=2&u2=1")
    assert column(page, 1) == [15, 19, 22]

    (host.folder / "app" / APP.name).rename(host.folder / "app" / "newer")
    for path in host.folder.rglob("*.html"):
        path.write_text(path.read_text("utf-8").replace(APP.name, "newer"), "utf-8")
    offline.write_service_worker(host.folder)
    host.down = False
    visit(page, "calculator/")
    assert app_folders(page) == {"newer"}
    page.evaluate(
        """async () => {
            await (await navigator.serviceWorker.ready).update();
            const own = await navigator.serviceWorker.ready;
            const isChanging = () =>
                own.installing || own.waiting || own.active.state !== "activated";
            const isNew = async () => (await caches.keys()).length > 1;
            for (let i = 0; i < 300 && (isChanging() || !(await isNew())); i++) {
                await new Promise(done => setTimeout(done, 100));
            }
        }""",
    )
    # A tab of the old version still gets its files.
    assert page.evaluate(f"async () => (await fetch('../app/{APP.name}/kernel.wasm')).ok")
    host.down = True
    visit(page, "calculator/?q=5&s=2&u1=3&u2=2")
    assert app_folders(page) == {"newer"}
    assert column(page, 1) == [10, 14, 17, 19]


@pytest.mark.parametrize("trouble", ["down", "busy", "stalled"])
def test_a_host_in_trouble_does_not_break_a_page_that_is_kept(page, host, trouble):
    visit(page, "calculator/")
    page.wait_for_function("navigator.serviceWorker.controller")
    setattr(host, trouble, True)
    page.goto("")
    page.get_by_role("link", name="Open the calculator").click()
    settle(page)
    visit(page, "calculator?q=5&s=2&u1=2&u2=1")
    assert column(page, 1) == [15, 19, 22]


def test_an_open_tab_restarts_its_worker_when_its_version_is_gone(page, host):
    page.add_init_script("navigator.serviceWorker.register = async () => {}")
    visit(page, "calculator/")
    host.missing, asked = "/app/", len(host.requests)
    script = """async (module) => {
        const { runtime } = await import(module);
        runtime.call("table", { family: "bch", q: "2", n: "255", d1: "41", seconds: "900" })
            .catch(() => {});
        runtime.abandon();
        return runtime.call("group", { q: "8", s: "2", u1: "6", u2: "5", size: "24" });
    }"""
    assert "at least 2" in page.evaluate(script, f"../app/{APP.name}/page.js")
    assert not any("/app/" in path and "kernel" not in path for path in host.requests[asked:])


def test_a_host_need_not_know_the_type_of_webassembly(page, host):
    host.wasm_type = "application/octet-stream"
    visit(page, "calculator/?q=5&s=2&u1=2&u2=1")
    assert column(page, 1) == [15, 19, 22]


def test_a_first_visit_is_small_on_a_host_that_compresses_only_text_and_wasm(page, host):
    page.add_init_script("navigator.serviceWorker.register = async () => {}")
    visit(page, "calculator/")
    assert server.downloaded(host) <= 5 * 10**6


def test_firefox(host, tmp_path):
    host.folder = shutil.copytree(server.SITE, tmp_path / "site")
    page = host.folder / "calculator" / "index.html"
    # On a busy machine the first table still has ranges, so every state of it is reported.
    report = """<script>const tell = (text) => fetch("seen/" + encodeURIComponent(text));
    addEventListener("error", (event) => tell(event.message));
    new MutationObserver(() => tell(
        [...document.querySelectorAll("#body td:nth-child(2)")].map((td) => td.textContent)
        .join(" ") + document.getElementById("alert").textContent
    )).observe(document.getElementById("tool"), { subtree: true, childList: true });</script>"""
    page.write_text(page.read_text("utf-8") + report, "utf-8")

    def seen():
        return [unquote(path.partition("seen/")[2]) for path in host.requests if "seen/" in path]

    command = firefox.command(tmp_path, f"{host.url}calculator/?family=hermitian&q=9&u1=14&u2=10")
    with subprocess.Popen(command, env=os.environ | {"HOME": str(tmp_path)}) as browser:
        deadline = time.monotonic() + 120
        while time.monotonic() < deadline and "13 16 18 19" not in seen():
            time.sleep(0.2)
        browser.terminate()
    assert "13 16 18 19" in seen(), f"the page showed {seen()}, and asked for {host.requests}"


def test_the_runtime_is_precompiled_where_it_can_be():
    expected = ".pyc" if "CI" in os.environ or runtime.find_compiler() else ".py"
    for name, member in (("rmcore.whl", "rmcore/__init__"), ("python_stdlib.zip", "json/__init__")):
        with gzip.open(APP / f"{name}.bin") as file, zipfile.ZipFile(file) as archive:
            assert member + expected in archive.namelist()


def test_without_a_matching_python_the_runtime_is_built_from_source(
    page, host, tmp_path, monkeypatch, caplog
):
    monkeypatch.delenv("RMCORE_PRECOMPILE", raising=False)
    monkeypatch.setattr(runtime, "find_python", lambda _: None)
    with caplog.at_level("INFO"):
        bundle = build()
    assert "built from source files" in caplog.text
    host.folder = shutil.copytree(server.SITE, tmp_path / "site")
    for name in ("rmcore.whl.bin", "python_stdlib.zip.bin"):
        shutil.copy(bundle.files[f"{bundle.app}/{name}"], host.folder / "app" / APP.name)
    visit(page, "calculator/?q=5&s=2&u1=2&u2=1")
    assert column(page, 1) == [15, 19, 22]
