import copy
import pickle
import subprocess
import sys

import numpy as np
import pytest

import rmcore
from rmcore import GF, AffineCartesian, CodePair, LinearCode, ReedMuller, Scheme
from tests.oracles import grid_pair, rm_pair

PAIR = rm_pair(8, 2, 6, 5)
HUGE = rm_pair(65536, 20, 600000, 500000)


@pytest.mark.parametrize(
    "value",
    [
        GF(9),
        ReedMuller(8, 6, 2),
        AffineCartesian(7, 2, [3, 4]),
        AffineCartesian(7, 2, [3, 4]).dual(),
        LinearCode(3, [[1, 2, 0], [0, 1, 1]]),
        PAIR,
        grid_pair(7, (3, 4), 3, 1).dual(),
        Scheme(PAIR),
    ],
    ids=repr,
)
def test_values_are_immutable_hashable_picklable_and_printable(value):
    names = {name: getattr(rmcore, name) for name in rmcore.__all__}
    twins = [pickle.loads(pickle.dumps(value)), copy.deepcopy(value), eval(repr(value), names)]
    assert {value, *twins} == {value}
    assert value != ReedMuller(2, 0, 1)
    with pytest.raises(AttributeError, match="immutable"):
        value.q = 3


def test_numpy_integers_do_not_overflow():
    code = ReedMuller(np.int16(256), np.int16(900), np.int8(16))
    assert code.length == 2**128
    assert code.weight(np.int64(5)) == ReedMuller(256, 900, 16).weight(5)
    assert type(code.hierarchy(np.uint8(254), np.uint8(255))[0]) is int


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ReedMuller(6, 1, 2), "q = 6 is not a prime power; the nearest are 5 and 7"),
        (lambda: ReedMuller(1, 0, 2), "q = 1 is not a prime power"),
        (lambda: ReedMuller(10**5000, 0, 2), "over the limit of 2\\^1024"),
        (lambda: ReedMuller(5, 9, 2), "u = 9 .* from -1 to 8"),
        (lambda: ReedMuller(5, -2, 2), "u = -2 .* from -1 to 8"),
        (lambda: ReedMuller(5, 0, 0), "s = 0 .* at least 1"),
        (lambda: ReedMuller(2, 0, 1025), "s = 1025 .* use s up to 1024"),
        (lambda: ReedMuller(3, 0, 10**30), "use s up to 646"),
        (lambda: ReedMuller(5, -1, 2).minimum_distance, "zero code"),
        (lambda: ReedMuller(5, -1, 2).weight(1), "zero code"),
        (lambda: AffineCartesian(5, 1, [3, 6]), r"sizes\[1\] = 6 .* from 1 to 5"),
        (lambda: AffineCartesian(5, 1, []), "from 1 to 1024 sides"),
        (lambda: AffineCartesian(5, 1, [5] * 500), "product of sizes is over the limit"),
        (lambda: rm_pair(8, 2, 5, 6), "u2 = 6 must be less than u1 = 5: they look swapped"),
        (lambda: rm_pair(8, 2, 5, 5), "equal codes"),
        (lambda: CodePair(ReedMuller(8, 5, 2), ReedMuller(8, 4, 3)), "s = 2 .* s = 3"),
        (lambda: CodePair(ReedMuller(8, 5, 2), ReedMuller(7, 4, 2)), "q = 8 .* q = 7"),
        (lambda: PAIR.weight(0), "m = 0 .* from 1 to 7"),
        (lambda: PAIR.privacy_bound(8), "m = 8 .* from 1 to 7"),
        (lambda: PAIR.iter_hierarchy(3, 2), "last = 2 .* from 3 to 7"),
        (lambda: PAIR.leakage_range(65), "size = 65 .* from 0 to 64"),
        (lambda: HUGE.hierarchy(), "50 million .* iter_hierarchy"),
        (lambda: HUGE.support(1), "50 million"),
        (lambda: HUGE.witness(1000), "50 million"),
        (lambda: HUGE.leaking_coalition(1), "50 million"),
        (lambda: HUGE.c1.generator_matrix(), "50 million"),
        (lambda: HUGE.spectrum(1), "over the limit of 1024"),
    ],
)
def test_bad_values_are_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()


@pytest.mark.parametrize(
    ("call", "name"),
    [
        (lambda: ReedMuller(8.0, 1, 2), "q"),
        (lambda: ReedMuller(8, "1", 2), "u"),
        (lambda: ReedMuller(8, 1, None), "s"),
        (lambda: AffineCartesian(8, 1, 3), "sizes"),
        (lambda: PAIR.weight(1.0), "m"),
        (lambda: PAIR.hierarchy(1.0), "first"),
        (lambda: CodePair(6, 5), "c1"),
    ],
)
def test_wrong_types_are_named(call, name):
    with pytest.raises(TypeError, match=f"^{name} must be"):
        call()


def test_importing_loads_only_what_a_call_needs():
    script = (
        "import sys, rmcore; print([m for m in sys.modules if m.startswith('rmcore.')]);"
        "rmcore.ReedMuller(8, 6, 2).weight(2); print(*sys.modules)"
    )
    at_import, after_call = subprocess.check_output(
        [sys.executable, "-c", script], text=True
    ).split("\n", 1)
    assert at_import == "[]"
    assert "rmcore._counting" in after_call
    assert not any(part in after_call for part in ("_storage", "_sharing", "._search", "_cli"))


def test_pickles_of_the_first_release_still_load():
    code = b"crmcore._codes.grid\nReedMuller\n(I8\nI6\nI2\ntR."
    assert pickle.loads(code) == rmcore.ReedMuller(8, 6, 2)
    assert pickle.loads(b"crmcore._codes.design\nDesign\n.") is type(rmcore.design(4)[0])
