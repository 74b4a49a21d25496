"""Saving, loading and going on."""

import json
import shutil
import signal
import subprocess
import sys
import time
import warnings
from collections import Counter
from itertools import count
from random import Random

import pytest

import rmcore
from rmcore import BCH, CodePair, LinearCode, ReedMuller, checker, load, save
from rmcore import _monitor as monitor
from rmcore._bounds.searches import Searches
from rmcore._bounds.table import BoundTable
from rmcore._families import families
from rmcore._input.pairs import parse_pair
from rmcore._results.plain import flattened, unflattened
from rmcore._search import costs, methods
from rmcore._search.run import Run
from tests.oracles import DATA, matrix_pair
from tests.samples import awkward_pair, random_rows
from tests.search.test_methods import problem_of

FIXTURES = DATA / "results-v1"


@pytest.mark.every_case
@pytest.mark.parametrize(
    "family", [f for f in families() if not f.takes_matrices], ids=lambda f: f.name
)
def test_each_family_comes_back_with_its_dual_and_its_cuts(family, tmp_path):

    pair = parse_pair(family, next(iter(family.examples.values())))[0]
    for at, code in enumerate(
        [pair, pair.dual(), pair.c1.dual(), pair.c1.puncture([1]).shorten([0])]
    ):
        code.bounds(1, 1, 0.02)
        save(code, tmp_path / f"{at}")
        assert load(tmp_path / f"{at}") == code


@pytest.mark.parametrize("seed", range(30))
def test_bounds_come_back_and_say_where_from(seed, tmp_path):
    pair = matrix_pair(*awkward_pair(seed))
    weights = pair.hierarchy()
    save(pair, tmp_path / "r")
    bounds = load(tmp_path / "r").bounds(time_limit=0)
    assert [(b.lower, b.upper) for b in bounds] == [(w, w) for w in weights]
    assert all("saved result" in b.lower_reason for b in bounds if "search" in b.lower_reason)


@pytest.mark.every_case
@pytest.mark.parametrize(
    ("name", "command", "shown"),
    [
        ("five-qubit", "distance", "[[5, 1, 3]]"),
        ("bicycle", "distance", "[[72, 12, 6]]"),
        ("circuit", "distance", "[72, 1, 2]"),
        ("gauge", "distance", "[[9, 1, 3]]"),
        ("hermitian", "leakage --format csv", "\n1,5,9,"),
        ("gf4", "weights --format csv", "m,rghw,ghw\n"),
    ],
)
def test_files_of_format_1_open_for_good(name, command, shown, run):
    path = FIXTURES / f"{name}.json"
    assert shown in run(f"{command} {path} --time-limit 5")
    assert all(status != "refuted" for status in (line.split(":")[0] for line in checked(path)))
    data, code = json.loads(path.read_text()), load_quietly(path)
    if "lower" in data:
        found = rmcore.distance(code, 0)
        assert (found.lower, found.upper) == (data["lower"], data["upper"])
    for row in data.get("weights", {}).get("pair", []):
        assert str(code.bounds(row["m"], row["m"], 0)[0]) == str(row["lower"])


def checked(path):

    return checker.report(checker.check(json.loads(path.read_text()), 1))[0].splitlines()


def load_quietly(path):

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return load(path)


def test_only_a_result_for_the_same_input_is_replaced_and_nothing_in_it_is_lost(tmp_path, run):
    (notes := tmp_path / "notes").write_text("mine")
    assert "left as it is" in run(f"distance -q 2 -s 3 --u1 1 --save {notes}", 2)
    code = BCH(2, 7, 31)
    weights = code.hierarchy()
    save(code, path := tmp_path / "r")
    with pytest.raises(FileExistsError, match="another input"):
        save(BCH(2, 5, 31), path)
    save(BCH(2, 7, 31), path)
    assert [row["lower"] for row in json.loads(path.read_text())["weights"]["C1"]] == weights
    assert notes.read_text() == "mine"


def test_a_damaged_file_is_refused_or_still_true(tmp_path):
    code, random, outcomes = LinearCode(3, random_rows(2, 3, 12, 4)), Random(0), Counter()
    weights = code.hierarchy()
    save(code, path := tmp_path / "r")
    text = path.read_text()
    for _ in range(300):
        at = random.randrange(len(text))
        path.write_text(
            text[:at] + random.choice(["", "1", "0", "-", '"', "[]", "null"]) + text[at + 1 :]
        )
        try:
            opened = load_quietly(path)
            bounds = opened.bounds(time_limit=0)
        except ValueError:
            outcomes["refused"] += 1
            continue
        outcomes["opened"] += 1
        for bound, weight in zip(bounds, weights if opened == code else []):
            assert bound.upper >= weight
            assert bound.lower <= weight or "saved result" in bound.lower_reason
    assert min(outcomes["refused"], outcomes["opened"]) > 10


def test_a_search_exposes_a_raised_lower_end(tmp_path, run):
    code = LinearCode(2, random_rows(0, 2, 40, 20))
    save(code, path := tmp_path / "r")
    data = json.loads(path.read_text())
    path.write_text(json.dumps(data | {"lower": data["upper"] - 1}))
    assert "saved result is false" in run(f"distance {path}", 2)


@pytest.mark.parametrize("kind", [kind for kind in methods.METHODS if kind.proves], ids=str)
def test_each_method_goes_on_from_plain_data(kind, monkeypatch):
    monkeypatch.setattr(methods, "METHODS", [kind])
    monkeypatch.setattr(costs, "SLICE", 1)
    monkeypatch.setattr(Run, "remaining", 1.0)
    for q, c1, c2 in map(awkward_pair, range(8)):
        problem, weight = problem_of(q, c1, c2), matrix_pair(q, c1, c2).spectrum(1)
        table = BoundTable(
            q, problem.length, problem.inner_dimension, problem.dimension - problem.inner_dimension
        )
        state = None
        while table.open_rows(1, 1):
            searches = Searches(table, problem)
            searches.prepare(1e18)
            if state:
                searches.go_on_from(*unflattened(json.loads(json.dumps(flattened(state)))))
            if not (option := next(searches.options(1, table.lower[1]), None)):
                break
            searches.advance(option, None, 2)
            state = searches.state()
            for m in range(2, table.count + 1):  # a find may hold more dimensions than were asked
                table.enter(table.upper_step(m), 1)
        assert table.lower[1] <= min(weight) <= table.upper[1]


@pytest.mark.slow
def test_short_runs_finish_a_stage_that_none_of_them_could(tmp_path, monkeypatch):
    ticks, rows, path = count(), random_rows(5, 2, 100, 50), tmp_path / "r"
    expected = LinearCode(2, rows).minimum_distance
    monkeypatch.setattr(monitor, "monotonic", lambda: next(ticks))
    monkeypatch.setattr(costs, "SLICE", 500)
    save(LinearCode(2, rows), path)
    for _ in range(200):
        code = load(path)
        bound = code.bounds(1, 1, 600)[0]
        save(code, path)
        if bound.exact:
            break
    assert (bound.lower, bound.upper) == (expected, expected)


@pytest.mark.slow
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_a_stopped_command_saves_and_another_version_keeps_its_claims(stop, tmp_path):
    rows = random_rows(1, 2, 200, 100)
    (tmp_path / "g").write_text("\n".join("".join(map(str, row)) for row in rows))
    command = [
        sys.executable,
        "-m",
        "rmcore",
        "distance",
        "--c1",
        "g",
        "--save",
        "r",
        "--time-limit",
        "99",
    ]
    default = lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)  # noqa: E731
    with subprocess.Popen(command, cwd=tmp_path, preexec_fn=default) as process:
        while not (tmp_path / "r").exists():
            time.sleep(0.05)
        first = json.loads((tmp_path / "r").read_text())
        time.sleep(1)
        process.send_signal(stop)
    data = json.loads((tmp_path / "r").read_text())
    assert (process.returncode, data["upper"] < first["upper"]) == (128 + stop, True)
    (tmp_path / "r").write_text(json.dumps(data | {"version": "0.9"}))
    with pytest.warns(UserWarning, match="another version"):
        found = rmcore.distance(load(tmp_path / "r"), 0)
    assert (found.lower, found.upper) == (data["lower"], data["upper"])


def test_a_huge_formula_is_saved_by_its_parameters(tmp_path):
    pair = CodePair(ReedMuller(16, 90, 7), ReedMuller(16, 88, 7))
    save(pair, tmp_path / "r")
    assert load(shutil.copy(tmp_path / "r", tmp_path / "copy")) == pair
