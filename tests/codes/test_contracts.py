"""What a user's program and a new family can rely on."""

import io
import pickle
import subprocess
import sys
import threading

import pytest

import rmcore
from rmcore import Code, CodePair, LinearCode, ReedMuller, watch
from rmcore._bounds.theory import Theory
from rmcore._search import methods
from tests.oracles import DATA
from tests.samples import random_rows
from tests.search.every_word import EveryWord

SCRIPT = """
from rmcore import BCH, Bound, Code, CombineError, Split, split

def ends(code: Code) -> list[Bound]:
    return code.dual().bounds()

try:
    done: Split = split("a", "b", n=3, k=2)._replace(file_bytes=ends(BCH(2, 3, 7))[0].lower)
except CombineError as error:
    print(error.findings.missing)
from rmcore import ReedMueller
"""


@pytest.mark.slow
def test_a_users_script_passes_mypy_but_for_its_misspelt_import():
    command = [sys.executable, "-m", "mypy", "--config-file=", "--strict", "-c", SCRIPT]
    printed = subprocess.run(command, capture_output=True, text=True).stdout
    (error,) = (line for line in printed.splitlines() if ": error:" in line)
    assert "ReedMueller" in error


def test_stored_pickles_of_every_released_class_load():
    stored = pickle.loads((DATA / "released.pickle").read_bytes())
    assert (
        stored["pair"]
        == stored["scheme"].pair
        == CodePair(ReedMuller(5, 2, 2), ReedMuller(5, 1, 2))
    )
    assert stored["dual"] == stored["linear"].dual()
    assert (stored["bound"].support, stored["bch"].minimum_distance) == ([0, 3], 5)
    assert stored["split"].fingerprint == stored["findings"].fingerprint
    assert (stored["matrix"], stored["matrix"].q) == ([[1, 0], [0, 1]], 2)
    assert all(map(repr, stored.values()))


def test_a_fingerprint_survives_repr_and_replace(tmp_path):
    done = rmcore.split(io.BytesIO(b"x"), tmp_path, n=3, k=2)
    changed = done._replace(file_bytes=7)
    assert (changed.fingerprint, changed.file_bytes, len(changed)) == (done.fingerprint, 7, 4)
    assert done.fingerprint in repr(changed)


def test_a_careless_family_is_caught(monkeypatch):
    with pytest.raises(TypeError, match="abstract"):
        Code()
    monkeypatch.setattr(LinearCode, "_pair_theory", classmethod(lambda *_: Theory(-4)))
    with pytest.raises(ValueError, match="codimension is -4"):
        CodePair(LinearCode(2, [[1]]), LinearCode(2, [[1]]))


def test_no_time_gives_what_is_known():
    code = LinearCode(2, random_rows(0, 2, 30, 10))
    with watch(time_limit=0):
        assert ReedMuller(2, 1, 3).minimum_distance == 4
        assert not code.bounds(1, 1)[0].exact
        with pytest.raises(TimeoutError, match=r"bounds\(\) gives"):
            code.weight(1)


def test_a_new_method_needs_only_its_class_and_the_list(monkeypatch):
    monkeypatch.setattr(methods, "METHODS", [EveryWord])
    rows = [[*row, 0, 0] for row in ReedMuller(2, 1, 4).generator_matrix()]  # no rule knows this
    (bound,) = LinearCode(2, rows).bounds(1, 1, None)
    assert (bound.lower, bound.lower_reason) == (8, "search by every word")


def test_a_busy_code_does_not_hold_up_an_unrelated_one(monkeypatch):
    inside, done, prepare = threading.Event(), threading.Event(), methods.Growing.applies

    def stall(self, m):
        if self.problem.length == 20:
            inside.set()
            done.wait(60)
        return prepare(self, m)

    monkeypatch.setattr(methods.Growing, "applies", stall)
    busy = threading.Thread(target=LinearCode(2, random_rows(0, 2, 20, 8)).hierarchy)
    busy.start()
    inside.wait(60)
    assert LinearCode(2, ReedMuller(2, 1, 3).generator_matrix()).hierarchy() == [4, 6, 7, 8]
    assert busy.is_alive()
    done.set()
    busy.join()
