"""The site's Python has a cut-down library, so the ordinary tests' inputs go through it too."""

import json
import re
import sys

import pytest

from rmcore._families import families
from rmcore._web import CALLS, call
from tests.browser import server
from tests.browser.actions import visit
from tests.input.writers import CASES
from tests.oracles import DATA
from tests.samples import random_rows

(APP,) = server.SITE.glob("app/*")
SCRIPT = """async ([module, calls]) => {
    const { runtime } = await import(module);
    const ask = ([name, form]) => runtime.call(name, form).then(
        (result) => ({ result }), (error) => ({ [error.constructor.name]: error.message }));
    return Promise.all(calls.map(ask));
}"""


def answers(page, calls):
    """Make the calls in the browser. None may meet a fault, or advise what a page cannot do."""
    visit(page, "calculator/")
    found = page.evaluate(SCRIPT, [f"../app/{APP.name}/page.js", calls])
    for asked, answer in zip(calls, found):
        assert answer.keys() <= {"result", "InputError"}, (answer, str(asked)[:300])
        message = answer.get("InputError", "").partition("stim analyze_errors")[0]
        assert not re.search(r" --[a-z]|rmcore\[stim", message), answer
    return found


def as_upload(name, content):
    return "upload", {"name": name, "bytes": content.decode("latin-1")}


def test_every_format_reads_as_on_the_command_line(page, monkeypatch):
    monkeypatch.setitem(sys.modules, "stim", None)
    files = [
        (name, q, writer(q, random_rows(1, q, 9, 3))) for name, q, writer in CASES if q in (2, 9)
    ]
    files = [(name, q, text.encode() if isinstance(text, str) else text) for name, q, text in files]
    for folder in ("inputs", "matrices"):
        samples = [path for path in sorted((DATA / folder).iterdir()) if path.stem != "index"]
        files += [(path.name, 2, path.read_bytes()) for path in samples]
    uploads = [as_upload(name, content) for name, _, content in files]
    calls = [*uploads]
    for (_, q, _), upload in zip(files, uploads):
        if text := json.loads(call("upload", json.dumps(upload[1]))).get("result"):
            calls += [("distance", {"code": text, "kind": k, "q": str(q)}) for k in ("", "c1")]
    for (name, form), answer in zip(calls, answers(page, calls)):
        here = json.loads(call(name, json.dumps(form)))
        assert answer.get("InputError") == here.get("error")
        if name == "upload":
            assert answer.get("result") == here.get("result")
        elif "result" in here:
            assert answer["result"]["notes"] == here["result"]["notes"]


@pytest.mark.slow
def test_every_family_is_shown_exported_saved_and_checked(page):
    html = (server.SITE / "calculator" / "index.html").read_text("utf-8")
    offered = re.search(r'id="format".*?</select>', html)[0]
    formats = set(re.findall(r'value="(\w+)"', offered)) - {"link"}
    calls = []
    for family in families():
        form = {"family": family.name, "row": "1"} | next(iter(family.examples.values()))
        calls += [(name, form) for name in ("table", "distance", "figure", "grid", "result")]
        calls += [("export", form | {"format": name, "rows": "shown"}) for name in formats]
        calls += [("table", form | {field.name: "?"}) for field in family.fields]
    found = answers(page, calls)
    assert sum("result" in answer for answer in found) > len(list(families())) * len(formats)


def test_every_call(page):
    grid = {"q": "9", "s": "2", "u1": "3", "u2": "1", "size": "20", "row": "2", "rows": "all"}
    shares = {**grid, "shares": " ".join(f"{i}:0" for i in range(81)), "position": "3"}
    calls = [
        *((name, grid) for name in ("ranges", "table", "figure", "group", "grid")),
        ("export", grid | {"format": "csv"}),
        ("table", {"q": "4", "c1": "é\n1\u00a0a 0 1\n0 1 1 a^2", "c2": "1 a 0 1"}),
        ("figure", grid | {"compare": "family=bch&q=2&n=31&d1=5"}),
        ("distance", {"stabilizers": "XZZXI,IXZZX,XIXZZ,ZXIXZ", "seconds": "1"}),
        ("two_files", {"name": "z", "code": "1 1 1 1", "second_name": "x", "second": "1 1 1 1"}),
        ("survey", grid | {"u1": "2..4"}),
        ("survey_export", grid | {"format": "bibtex"}),
        *((name, {"code": "bch q=4 n=15 d1=5"}) for name in ("result", "check")),
        *(
            (name, {"name": "a-lightest-word", "seed": "1", "answer": "x"})
            for name in ("pose", "judge")
        ),
        ("sheet", {"exercises": "count-a-shadow", "seed": "1"}),
        ("drawn", {"name": "veca", "step": "1"}),
        ("lesson", {"name": "surface", "picked": "1 2"}),
        ("draw", grid | {"cell": "2,2", "code": "c1"}),
        ("upload", {"name": "g", "bytes": "\xff\xfe1\0"}),
        ("designs", {"max_shares": "30", "local_repair": "1"}),
        ("beyond", {"shares": "63", "q": "2", "privacy": "5", "tolerate_losses": "8"}),
        ("atlas", {"q": "2", "n": "12", "seconds": "1"}),
        ("atlas_cell", {"q": "2", "n": "12", "cell": "1,2", "file": "1"}),
        ("loss", {"best": "q=5&s=2&u1=3&u2=1", "share_loss": "5%"}),
        *((name, grid | {"typical": "1"}) for name in ("table", "figure", "group")),
        ("table", grid | {"puncture": "0..2", "shorten": "7", "seconds": "0.1"}),
        ("share", grid | {"secret": "é"}),
        ("look", shares),
        ("damage", grid | {"value": "1"}),
        *(("pick", grid | {"kind": kind}) for kind in ("line", "random", "best", "worst")),
        *(("mend", shares | {"decoder": name}) for name in ("interpolate", "line", "curve")),
    ]
    assert {name for name, _ in calls} == set(CALLS) - {"run"}  # it gets the whole library
    assert [answer for answer in answers(page, calls) if not answer.get("result")] == []
