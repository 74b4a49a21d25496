"""Binary matrices past the limit for other fields, in every form that holds them."""

import io
import json
import pickle
from itertools import count

import numpy
import pytest
import scipy.io
import scipy.sparse

from rmcore import CodePair, LinearCode, read_matrix
from rmcore import _monitor as monitor
from rmcore._cli.main import main
from rmcore._input.formats import large_table, table
from rmcore._input.matrices import decode
from rmcore._input.reading import Reading
from tests.samples import dense, random_rows, toric_checks

pytestmark = pytest.mark.slow

SIDE = 24
HX, HZ = (numpy.array(dense(side, 2 * SIDE**2), "uint8") for side in toric_checks(SIDE))


def alist(file, matrix):
    sides = [[numpy.flatnonzero(line) + 1 for line in lines] for lines in (matrix.T, matrix)]
    lines = [matrix.shape[::-1], [2, 4], *(map(len, side) for side in sides), *sides[0], *sides[1]]
    file.write("\n".join(" ".join(map(str, line)) for line in lines).encode())


WRITERS = {
    "savetxt": numpy.savetxt,
    "csv": lambda file, m: numpy.savetxt(file, m, "%d", ",", "\r\n", "X checks"),
    "digits": lambda file, m: numpy.savetxt(file, m, "%d", ""),
    "json": lambda file, m: file.write(json.dumps(m.tolist()).encode()),
    "npy": numpy.save,
    "npz": lambda file, m: scipy.sparse.save_npz(file, scipy.sparse.csr_matrix(m)),
    "mtx": lambda file, m: scipy.io.mmwrite(file, scipy.sparse.coo_matrix(m.astype(int))),
    "alist": alist,
}


@pytest.mark.parametrize("form", WRITERS)
def test_a_long_matrix_reads_in_every_form(form):
    WRITERS[form](file := io.BytesIO(), HX)
    for content in (file.getvalue(), decode("m", file.getvalue()))[: 1 + form.startswith("np")]:
        assert numpy.array_equal([list(row) for row in Reading("m", content).matrix(2)], HX)
    with pytest.raises(ValueError, match=r"1152 columns.*2048 of 1024"):
        Reading("m", file.getvalue()).matrix(3)


def test_a_slip_in_a_large_table_is_placed():
    rows = [",".join("01"[(i + j) % 3 == 0] for j in range(300)) for i in range(200)]
    for slip in (rows[150].replace("0,", ",", 1), rows[150].replace("0,", "x,", 1), rows[150][2:]):
        with pytest.raises(ValueError, match="line 151"):
            Reading("m", "\n".join([*rows[:150], slip, *rows[151:]])).matrix(2)


@pytest.mark.parametrize("title", ["Degree: 3", "Minimal elements: 0 1 3 5 ", "Generator matrix:"])
@pytest.mark.parametrize("gap", ["\n", "\n\n", "\r\n\r\n"])
def test_a_large_table_under_a_title_reads_as_the_ordinary_reader_has_it(title, gap, monkeypatch):
    rows = random_rows(1, 2, 300, 120)
    text = title + gap + "\n".join(" ".join(map(str, row)) for row in rows)
    with monkeypatch.context() as patch:
        patch.delattr(table, "read")
        quick = Reading("m", text).matrix(2)
    monkeypatch.setattr(large_table, "SMALLEST", len(text) + 1)
    ordinary = Reading("m", text).matrix(2)
    assert (quick, quick.notes) == (rows, ordinary.notes)


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("title", [[], ["Degree: 3"]])
def test_a_large_table_with_any_line_ending(ending, title):
    rows = random_rows(1, 2, 300, 30)
    lines = [" ".join(f"{a:.6f}" for a in row) for row in rows]
    assert Reading("m", ending.join(title + lines)).matrix(2) == rows


def test_a_long_toric_code_from_files_and_from_scipy(tmp_path, capsys):
    for name, matrix in (("hx", HX), ("hz", HZ)):
        with open(tmp_path / name, "wb") as file:
            WRITERS["mtx"](file, matrix)
    assert main(["css", "--hx", f"{tmp_path}/hx", "--hz", f"{tmp_path}/hz", "--format", "csv"]) == 0
    assert capsys.readouterr().out.split()[1] == f"1152,2,{SIDE},{SIDE}"
    pair = CodePair.from_checks(2, scipy.sparse.csr_array(HX), read_matrix(tmp_path / "hz", 2))
    assert pickle.loads(pickle.dumps(pair)) == pair
    word = numpy.isin(numpy.arange(pair.length), pair.support(1))
    assert (word.sum(), (HX @ word % 2).any()) == (SIDE, False)


def test_every_long_code_gets_an_interval_and_later_weights_a_clear_error():
    code = LinearCode(2, random_rows(0, 2, 1500, 40))
    first, second = code.bounds(1, 2, 0.3)
    assert 1 <= first.lower < first.upper == len(first.support) < 750 < second.upper
    with pytest.raises(ValueError, match=r"only known to be|out of reach"):
        code.weight(2)
    with pytest.raises(ValueError, match=r"1500 is over the limit"):
        code.spectrum(1)


def test_refusals_give_the_size_and_the_limit():
    text = "%%MatrixMarket matrix coordinate pattern general\n10 200000 1\n1 1\n"
    with pytest.raises(ValueError, match=r"200000 columns.*32768"):
        Reading("m", text)
    with pytest.raises(ValueError, match=r"40000 columns.*32768"):
        LinearCode(2, scipy.sparse.eye(3, 40000))


def test_a_row_reduction_stops_for_the_time_limit_and_goes_on(monkeypatch):
    rows, ticks, stops = random_rows(1, 2, 1024, 700), count(), 0
    code = LinearCode(2, rows + rows[:5])
    monkeypatch.setattr(monitor, "monotonic", lambda: next(ticks))
    while stops < 99:
        try:
            with monitor.set_up_until(0):
                dimension = code.dimension
            break
        except TimeoutError:
            stops += 1
    assert (dimension, 1 < stops < 9) == (700, True)
