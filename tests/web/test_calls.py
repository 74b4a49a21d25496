import json

import pytest

from rmcore import Scheme
from rmcore._web import call
from tests.oracles import rm_pair

PLAY = {"q": "8", "u1": "4", "u2": "1"}


def ask(name, **form):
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
