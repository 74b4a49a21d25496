"""No input is read as another, and each answer can be put back into its input."""

import json
import re
from contextlib import suppress
from itertools import product
from random import Random

import pytest

from rmcore import BCH, LinearCode
from rmcore._families import families
from rmcore._input import formats
from rmcore._input.reading import Reading
from rmcore._input.sheet import Sheet
from rmcore._input.source import Source
from rmcore._reports.text.bibliography import WORKS
from tests.input.writers import CASES

IDS = [f"{name}, q = {q}" for name, q, _ in CASES]


def first_format(raw):
    source = Source("G", raw, Sheet)
    return next(format for format in formats.FORMATS if format.recognises(source))


@pytest.mark.parametrize(("name", "q", "write"), CASES, ids=IDS)
def test_no_format_captures_the_files_of_another(name, q, write):
    """Which format takes a file must not depend on its entries, or on where its lines break."""
    random, taken_by = Random(name), set()
    for width in (4, 5, 8, 8, 13, 30):
        for entries in (range(q), [0, 1], [1, 1, 1, 0], [q - 1, 1]):
            rows = [[random.choice(entries) for _ in range(width)] for _ in range(3)]
            rows[1][0] = rows[2][1] = 1
            written = write(q, rows)
            raw = written if isinstance(written, bytes) else written.encode()
            if width == 30 and name in ("SymPy pretty", "SymPy ASCII"):  # they cut a wide picture
                with suppress(ValueError):
                    assert Reading("G", raw).matrix(q) == rows, raw
                continue
            taken_by.add(first_format(raw).__name__)
            assert Reading("G", raw).matrix(q) == rows, raw
    assert len(taken_by) == 1, taken_by


def irreducible_moduli(p, degree):
    def product_of(a, b):
        terms = [0] * (len(a) + len(b) - 1)
        for (i, x), (j, y) in product(enumerate(a), enumerate(b)):
            terms[i + j] = (terms[i + j] + x * y) % p
        return tuple(terms)

    def monic(d):
        return [(*tail, 1) for tail in product(range(p), repeat=d)]

    splits = (product(monic(d), monic(degree - d)) for d in range(1, degree))
    return sorted(set(monic(degree)) - {product_of(*both) for each in splits for both in each})


def dot(p, modulus, row, word):
    """Multiply and add digit by digit, with nothing of the package."""
    degree = len(modulus) - 1
    total = [0] * (2 * degree)
    for (at, value), i, j in product(word.items(), range(degree), range(degree)):
        total[i + j] += (row[at] // p**i % p) * (value // p**j % p)
    while len(total) > degree:
        lead = total.pop()
        for i, term in enumerate(modulus[:-1]):
            total[len(total) - degree + i] -= lead * term
    return [term % p for term in total]


MODULI = [(p, m) for p, d in ((2, 3), (2, 4), (3, 2), (5, 2)) for m in irreducible_moduli(p, d)]


@pytest.mark.parametrize(("p", "modulus"), MODULI)
def test_a_witness_satisfies_the_checks_in_their_own_field(p, modulus, run, tmp_path):
    q, random = p ** (len(modulus) - 1), Random(str(modulus))
    rows = [[random.randrange(q) for _ in range(7)] for _ in range(3)]
    (path := tmp_path / "h").write_text("\n".join(" ".join(map(str, row)) for row in rows))
    (zero := tmp_path / "z").write_text("0 " * 7)
    field = f"-q {q} --modulus '{list(modulus)}'"
    printed = run(f"distance {field} --h1 {path} --list")
    lines = re.findall(r"(?m)^ +\d+:.*", printed)
    words = [{int(a): int(b) for a, b in re.findall(r"(\d+):(\d+)", line)} for line in lines]
    found = json.loads(run(f"distance {field} --h1 {path} --list --format json"))
    css = json.loads(run(f"distance {field} --hx {path} --hz {zero} --format json"))["z"]
    listed = [found["witness"], *found["words"], css["witness"]]
    words += [dict(zip(word["positions"], word["values"])) for word in listed]
    powers = re.findall(r"Z(\d+)\^?(\d*)", css["witness"]["pauli"])
    words.append({int(at): int(power or 1) for at, power in powers})
    subcode = json.loads(run(f"explain {field} --h1 {path} -m 2 --format json"))["subcode"]
    words += [dict(enumerate(word)) for word in subcode]
    assert len(words) >= 8
    for word, row in product(words, rows):
        assert any(word.values())
        assert not any(dot(p, modulus, row, word))


@pytest.mark.parametrize(("name", "q", "write"), CASES, ids=IDS)
def test_a_printed_witness_adds_nothing_to_its_generators(name, q, write, run, tmp_path):
    random = Random(name)
    rows = [[1, *(random.randrange(q) for _ in range(7))] for _ in range(3)]
    written = write(q, rows)
    (path := tmp_path / "g").write_bytes(written.encode() if isinstance(written, str) else written)
    cells = ["0"] * 8
    for entry in run(f"distance -q {q} --c1 {path}").splitlines()[3].split():
        at, _, value = entry.partition(":")
        cells[int(at)] = value or "1"
    (word,) = Reading("word", f"[[{', '.join(cells)}]]").matrix(q)
    assert any(word)
    assert LinearCode(q, [*rows, word]) == LinearCode(q, rows)


def test_a_witness_in_a_root_that_is_not_primitive(run, tmp_path):
    (path := tmp_path / "g").write_text("F = GF(9, 'i', modulus=x^2+1)\n[[1, 2*i+1, i]]")
    lead, word = run(f"distance --c1 {path}").splitlines()[2:4]
    assert "i a root of x^2+1" in lead
    entries = ", ".join(entry.split(":")[1] for entry in word.split())
    path.write_text(path.read_text()[:-1] + f", [{entries}]]")
    assert run(f"distance --c1 {path}").startswith("[3, 1, 3]")


def test_two_files_are_in_one_field(run, tmp_path):
    (one := tmp_path / "a").write_text("# GF(8), modulus x^3+x^2+1\n1 2 4\n0 0 1")
    (two := tmp_path / "b").write_text("4 5 0")  # x^2 times (1, x, 0), modulo that polynomial
    assert "k2 = 1" in run(f"weights --c1 {one} --c2 {two}")
    two.write_text("# GF(8), modulus x^3+x+1\n1 2 0")
    assert "do not say" in run(f"weights --c1 {one} --c2 {two}", 2)


def test_an_observable_keeps_its_number(run, tmp_path):
    (checks := tmp_path / "h").write_text("1 1 0 0\n0 0 1 1")
    (logicals := tmp_path / "l").write_text("1 0 0 0\n0 0 1 0")
    printed = run(
        f"distance --h1 {checks} --logicals {logicals} --observable 1 --save {tmp_path}/r"
    )
    assert ("D1 L1" in printed, "L0" in printed) == (True, False)
    assert "D1 L1" in run(f"distance {tmp_path}/r")
    run(f"check {tmp_path}/r")


def test_masseys_scheme_from_one_matrix(run, tmp_path):
    (path := tmp_path / "g").write_text("1 1 1 1 1\n0 1 2 3 4")
    both = f"leakage -q 5 --c1 {path} --c2 {path}"
    assert run(f"{both} --puncture-c1 0 --format csv --columns t,r") == "t,r\n1,2\n"
    assert "equals" in run(both, 2)


@pytest.mark.parametrize("title", ["Cosets used: 0 1", "Table 2023", "Zeros 1, 3, 5"])
@pytest.mark.parametrize("between", [" ", ",", ""])
def test_a_title_with_numbers_is_skipped_with_a_note(title, between):
    rows = ["1111000", "0110110"]
    matrix = Reading("G", "\n".join([title, *map(between.join, rows)])).matrix(2)
    assert matrix == [list(map(int, row)) for row in rows]
    assert "skipped as a title" in matrix.notes[0]


@pytest.mark.parametrize(
    "first", ["row 1 0 1 0 1 0 1", "first: 1 0 1 0 1 0", "row 1 0 1 0 1 0 1 1"]
)
def test_a_row_behind_a_word_is_no_title(first):
    with pytest.raises(ValueError, match="line 1"):
        Reading("G", f"{first}\n1 1 1 1 0 0 0\n0 1 1 0 1 1 0").matrix(2)


def test_each_bch_code_by_its_dimension(run):
    greatest = {BCH(3, d, 26).dimension: d for d in range(1, 27)}
    for k, d in greatest.items():
        command = f"weights --family bch -q 3 -n 26 --k1 {k} -m 1 --bounds --time-limit 0"
        assert f"BCH_3({d},26)" in run(command)
    assert "nearest are 20 and 23" in run("weights --family bch -q 3 -n 26 --k1 22", 2)


def test_each_family_cites_who_proved_it(run):
    assert all({*f.sources, *f.sources_for_one_code} <= WORKS.keys() for f in families())
    for flags, keys in {
        "-q 4 -s 2 --u1 2": ["HeijnenPellikaan1998"],
        "-q 4 -s 2 --u1 2 --u2 1 --puncture 0": ["GeilMartin2017"],
        "--family projective -q 4 -s 2 --u1 2": ["Sorensen1991", "SanJose2024", "SanJose2026"],
    }.items():
        cited = re.findall(r"@\w+\{(\w+)", run(f"weights {flags} --format bibtex"))
        assert cited == [*keys, "rmcore"]
