import json
import re
import sys

import pytest

from rmcore import Scheme
from rmcore._web import call
from tests.oracles import rm_pair

PLAY = {"q": "8", "u1": "4", "u2": "1"}


def ask(name, /, **form):
    return json.loads(call(name, json.dumps(form)))


@pytest.mark.parametrize(
    "form",
    [
        {"q": "5", "s": "2", "u1": "5", "u2": "3", "m": "4"},
        {"q": "7", "sizes": "3,5", "u1": "3", "u2": ""},
        {"q": "2", "c1": "1110\n0111", "c2": "1001"},
        {"family": "monomial", "q": "4", "sizes": "3,4", "exponents1": "2,1;0,3"},
        {"family": "cyclic", "q": "2", "n": "7", "generator1": "1,1,0,1"},
    ],
)
def test_the_exported_python_prints_the_table(form, capsys):
    ask("table", **form, seconds="60")
    exec(ask("export", **form, format="python", rows="shown")["result"], {})
    printed = [line.split() for line in capsys.readouterr().out.splitlines()]
    table = ask("export", **form, format="csv", rows="shown")["result"]
    assert printed == [line.split(",") for line in table.split()[1:]]


def test_exports_past_the_limit_are_refused():
    assert (
        "command line" in ask("export", q="2", s="40", u1="20", format="csv", rows="all")["error"]
    )


def test_the_best_and_worst_groups_meet_the_staircases():
    pair = rm_pair(8, 2, 4, 1)
    for size in range(65):
        groups = [
            ask("pick", **PLAY, kind=kind, size=str(size))["result"] for kind in ("worst", "best")
        ]
        assert [len(set(group)) for group in groups] == [size, size]
        assert tuple(map(Scheme(pair).leakage, groups)) == pair.leakage_range(size)


@pytest.mark.parametrize("secret", ["", "é<b", "abcd"])
def test_a_secret_comes_back(secret):
    shares = ask("share", **PLAY, secret=secret)["result"]["shares"]
    listed = " ".join(f"{position}:{value}" for position, value in enumerate(shares))
    assert ask("look", **PLAY, shares=listed)["result"]["secret"] == secret
    assert "holds 4" in ask("share", **PLAY, secret="abcde")["error"]


def test_an_exception_is_our_fault():
    assert ask("upload")["fault"].startswith("KeyError")


@pytest.mark.parametrize(
    ("text", "headline"),
    [
        ("xzzxi\nixzzx\nxixzz\nzxixz", "[[5, 1, 3]]"),
        ("X₁X₂X₃X₄\nZ₁Z₂Z₃Z₄", "[[4, 2, 2]]"),
        ("bch; q=2; n=15; d1=5", "[15, 7, 5]"),
        ("rmcore distance --family bch -q 2 -n 15 --d1 5 --count", "[15, 7, 5]"),
    ],
)
def test_the_box_takes_what_people_paste(text, headline):
    html = ask("distance", code=text, seconds="30")["result"]["html"]
    assert html["distance-summary"] == headline
    assert ("18 lightest words" in html["distance-evidence"]) == ("--count" in text)


def test_checks_with_logicals_are_not_taken_for_a_css_code():
    files = {"name": "a", "code": "1 0 0", "second_name": "b", "second": "1 1 0\n0 1 1"}
    found = ask("two_files", **files, q="2")["result"]
    assert found == {"kind": "logicals", "code": files["second"], "second": files["code"]}


def test_a_circuit_gets_the_line_that_converts_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "stim", None)
    error = ask("distance", code="X_ERROR(0.1) 0\nM 0\nOBSERVABLE_INCLUDE(0) rec[-1]")["error"]
    assert "analyze_errors" in error
    assert "Install" not in error


def test_the_recommended_command_makes_the_recommended_scheme(run, tmp_path, monkeypatch):
    found = ask("designs", max_shares="1000", privacy="10", tolerate_losses="100")["result"]
    commands = re.findall(r'data-command="rmcore (.*?)"', found["rows"])
    assert len(commands) == found["rows"].count("<tr>")
    monkeypatch.chdir(tmp_path)
    (tmp_path / "FILE").write_bytes(b"secret")
    run(re.search(r"rmcore (split [^`<]*)", found["command"])[1])
    shares = [path for path in tmp_path.rglob("*") if path.is_file() and path.name != "FILE"]
    assert (
        f"{len(shares):,}" in found["recommendation"]
        or f"{len(shares)} " in found["recommendation"]
    )


def test_an_example_uses_the_earlier_ones_as_they_now_stand():
    def last(*sources):
        return ask("run", sources=json.dumps(sources))["result"]

    assert last("x = 1", ">>> x + 1\n7")["output"].endswith("\n2\n")
    assert last("x = 5", "x + 1")["output"].endswith("\n6\n")
    assert last("x = 1 / 0", "x + 1")["error"].startswith("Example 1 on this page")
