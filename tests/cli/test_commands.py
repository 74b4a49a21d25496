import csv
import io
import json
import os
import pty
import re
import shlex
import shutil
import signal
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from rmcore._cli.main import main
from tests.oracles import records, rm_pair

EXAMPLE = "-q 8 -s 2 --u1 6 --u2 5"
HUGE = "-q 2^16 -s 20 --u1 600_000 --u2 5*10**5"
RMCORE = [sys.executable, "-m", "rmcore"]


@pytest.fixture
def rmcore(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(line, status=0):
        assert main(shlex.split(line)) == status
        out, err = capsys.readouterr()
        return err if status == 2 else out

    return run


def columns(text):
    head, *rows = csv.reader(io.StringIO(text))
    return {key: list(map(int, cells)) for key, cells in zip(head, zip(*rows))}


def test_csv_has_the_papers_tables(rmcore):
    for command, keys in (("weights", ["rghw", "ghw"]), ("leakage", ["t", "r", "t_ghw", "r_ghw"])):
        for row in records(f"paper-{command}"):
            line = "{} -q {q} -s {s} --u1 {u1} --u2 {u2} --format csv".format(command, **row)
            table = columns(rmcore(line))
            assert list(table) == ["m", *keys]
            assert [table[key] for key in keys] == [row[key] for key in keys]


def test_formats(rmcore):
    line = f"weights {EXAMPLE} -m 1,7"
    assert rmcore(line).splitlines() == [
        "C1 = RM_8(6,2), C2 = RM_8(5,2): n = 64, k1 = 28, k2 = 21, ℓ = 7",
        "m  rghw  ghw",
        "1    16   16",
        "7    43   37",
    ]
    document = json.loads(rmcore(f"{line} --format json"))
    assert (document["n"], document["rows"][1]) == (64, {"m": 7, "rghw": 43, "ghw": 37})
    assert rmcore(f"{line} --format markdown").endswith("| 1 | 16 | 16 |\n| 7 | 43 | 37 |\n")
    assert "7 & 43 & 37 \\\\" in rmcore(f"{line} --format latex")


@pytest.mark.slow
def test_long_tables_are_whole_across_batches(rmcore):
    pair, flags = rm_pair(2, 20, 10, 9), "-q 2 -s 20 --u1 10 --u2 9"
    table = columns(rmcore(f"leakage {flags} --format csv"))
    for m in (1, 65536, 65537, pair.codimension):
        assert (table["t"][m - 1], table["r"][m - 1]) == (pair.privacy(m), pair.reconstruction(m))
    assert len(json.loads(rmcore(f"weights {flags} -m 1..25000 --format json"))["rows"]) == 25000
    assert len(set(map(len, rmcore(f"weights {flags}").splitlines()[1:]))) == 1


def test_huge_rows_defaults_sizes_and_groups(rmcore):
    weight = rm_pair(65536, 20, 600000, 500000).weight(10**80)
    assert columns(rmcore(f"weights {HUGE} -m 10^80 --format csv"))["rghw"] == [weight]
    assert rmcore("weights -q 5 -s 2 --u1 1") == rmcore("weights -q 5 -s 2 --u1 1 --u2 -1")
    assert columns(rmcore("weights -q 7 --sizes 5 --u1 2 --format csv"))["rghw"] == [3, 4, 5]
    assert "at least 3 and at most 7" in rmcore(f"leakage {EXAMPLE} --size 30")
    assert "17 - 11 + 8 = 14" in rmcore("explain -q 5 -s 2 --u1 5 --u2 3 -m 8")
    assert "too many to print" in rmcore(f"explain {HUGE} -m 10^80")


@pytest.mark.skipif(not shutil.which("pdflatex") and "CI" not in os.environ, reason="no pdflatex")
def test_latex_compiles_as_pasted(rmcore, tmp_path):
    lines = [
        f"leakage {EXAMPLE}",
        f"leakage {HUGE} -m 1..90",
        "design --max-shares 30",
        f"simulate {EXAMPLE} --trials 5",
        "spectrum -q 2 -s 3 --u1 1",
    ]
    body = "\n".join(rmcore(f"{line} --format latex") for line in lines)
    source = f"\\documentclass{{article}}\\begin{{document}}\n{body}\\end{{document}}"
    (tmp_path / "test.tex").write_text(source, "ascii")
    done = subprocess.run(
        ["pdflatex", "-halt-on-error", "test.tex"], capture_output=True, input=b""
    )
    assert done.returncode == 0, done.stdout[-1000:]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("", "COMMAND"),
        ("weights -q 6 -s 2 --u1 1", "5 and 7"),
        ("weights -q 8 -s 2 --u1 5 --u2 6", "swapped"),
        ("weights -q 8 -s 2 --u1 15", "u1 = 15"),
        ("weights -q 8 --u1 5", "missing -s"),
        ("weights -q eight -s 2 --u1 5", "q = 'eight'"),
        ("weights -q 2 -s 10^9 --u1 5", "2^1024"),
        (f"weights {EXAMPLE} -m 8", "from 1 to 7"),
        (f"weights {EXAMPLE} --format xml", "invalid choice"),
        (f"weights {EXAMPLE} --sizes 3", "not allowed with"),
        (f"weights {EXAMPLE} --time-limit -1", "not a number of seconds"),
        (f"weights {HUGE}", "--all"),
        (f"plot {EXAMPLE} -o x.png", ".svg"),
        (f"plot {EXAMPLE} -o nowhere/x.svg", "no folder"),
        ("weights -q 2 --c1 absent.txt", "absent.txt: No such file"),
        (
            "design --max-shares 60 --privacy 9 --reconstruction 8",
            "raise --reconstruction from 8 to 10",
        ),
        (f"simulate {EXAMPLE} --error-rate 2", "0 to 1"),
        (f"simulate {EXAMPLE} --decoder curve", "2*u1 < q - 1"),
        ("split absent -o shares", "absent: No such file"),
        ("split - -q 8 -s 2 --u1 3 -o shares", "missing --u2"),
        ("combine . -o out", "no usable share"),
    ],
)
def test_errors_are_one_or_two_plain_lines(rmcore, tmp_path, line, message):
    error = rmcore(line, status=2)
    assert message in error
    assert 1 <= len(error.splitlines()) <= 2
    assert not list(tmp_path.iterdir())


def test_plot_writes_svg_and_keeps_existing_files(rmcore, tmp_path):
    rmcore(f"plot {EXAMPLE} -o figure.svg")
    assert ElementTree.parse(tmp_path / "figure.svg").getroot().tag.endswith("svg")
    assert "--force" in rmcore(f"plot {HUGE} -o figure.svg", status=2)
    rmcore(f"plot {HUGE} -o figure.svg --force")
    assert "Sampled at" in (tmp_path / "figure.svg").read_text()


def test_matrices(rmcore, tmp_path):
    (tmp_path / "c1").write_text("1000110\n0100101\n0010011\n0001111\n", "utf-16")
    (tmp_path / "c2").write_text("[1 1 1 1 1 1 1]")
    assert columns(rmcore("weights -q 2 --c1 c1 --format csv"))["rghw"] == [3, 5, 6, 7]
    assert columns(rmcore("leakage -q 2 --c1 c1 --c2 c2 --format csv"))["r"] == [2, 3, 5]
    assert (
        rmcore("spectrum -q 2 --c1 c1 -m 1 --format csv") == "m,size,count\n1,3,7\n1,4,7\n1,7,1\n"
    )
    assert "time limit ran out" in rmcore("weights -q 2 --c1 c1 --time-limit 1e-9", status=2)


@pytest.mark.parametrize(
    "flags",
    ["--max-shares 40 --privacy 6 --reconstruction 30", "--max-shares 25 -q 5 --local-repair"],
)
def test_the_designers_command_stores_a_file_with_the_promised_numbers(rmcore, tmp_path, flags):
    best = next(csv.DictReader(io.StringIO(rmcore(f"design {flags} --format csv"))))
    assert ",".join(best) == "q,sizes,u1,u2,n,l,t,r,queries"
    (tmp_path / "FILE").write_text("hello")
    said = rmcore(rmcore(f"design {flags}").splitlines()[-1].removeprefix("rmcore "))
    assert re.search(f"Any {best['t']} shares? reveals? nothing.\nAny {best['r']} always", said)


def test_simulate_is_repeatable(rmcore):
    line = "simulate -q 16 -s 2 --u1 4 --u2 2 --error-rate 10% --trials 400 --seed 1 --format json"
    rows = json.loads(rmcore(line))["rows"]
    assert rows == json.loads(rmcore(line))["rows"]
    assert rows[0]["measured"] == pytest.approx(1 - 0.9**5, abs=0.07)
    assert all(row["measured"] <= row["bound"] for row in rows)


def test_the_life_of_a_stored_file(rmcore, tmp_path):
    (tmp_path / "file").write_bytes(b"hello")
    said = rmcore("split file -o shares")
    assert all(
        part in said for part in ("Any 3 shares", "Any 41", "reads 6", "4.27", "only ciphertext")
    )
    assert "64 of 64" in rmcore("verify shares")
    (tmp_path / "shares/share-007.rms").write_bytes(b"")
    (tmp_path / "shares/\x1b[2Jstray").touch()
    said = rmcore("verify shares", status=1)
    assert all(part in said for part in ("share-007.rms", "\\x1b[2Jstray", "can be recovered"))
    assert "Read 6 shares to rebuild 1. Together they leak 3" in rmcore(
        "repair shares --position 7"
    )
    assert rmcore("combine shares -o -") == "hello"


def test_three_of_five_in_one_line(rmcore, tmp_path, monkeypatch):
    (tmp_path / "key").write_bytes(b"hello")
    said = rmcore("split key -n 5 -k 3 --text -o a -o b -o c")
    for part in ("Any 2 shares reveal nothing", "Any 1 of the 3 folders", "folder learns nothing"):
        assert part in said
    assert not re.search("Warning|ciphertext", said)
    assert "Warning: one folder alone" in rmcore("split key -n 5 -k 3 -o d -o e")
    pasted = b"".join(path.read_bytes() for path in tmp_path.glob("[ac]/*"))
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(pasted)))
    fingerprint = re.search("Fingerprint: (.*)", said)[1]
    assert rmcore(f"combine - d e --fingerprint {fingerprint} -o -") == "hello"
    assert "tar -cf - a | rmcore split -" in rmcore("split a -o f", status=2)


def test_help_shows_examples():
    assert b"rmcore weights -q 8" in subprocess.check_output([*RMCORE, "--help"])


def test_a_terminal_that_cannot_print_every_letter():
    environment = os.environ | {"PYTHONIOENCODING": "ascii"}
    assert b"l = 7" in subprocess.check_output(
        [*RMCORE, "weights", *EXAMPLE.split()], env=environment
    )


@pytest.mark.parametrize("ending", ["closed pipe", "interrupt"])
def test_an_endless_table_streams_and_ends_quietly(ending):
    with subprocess.Popen(
        [*RMCORE, "weights", *HUGE.split(), "--all", "--format", "csv"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        assert process.stdout.readline() == b"m,rghw,ghw\n"
        if ending == "interrupt":
            process.send_signal(signal.SIGINT)
            process.stdout.read()
        process.stdout.close()
        assert process.stderr.read() == b""
    assert process.returncode == (130 if ending == "interrupt" else 0)


def test_progress_shows_on_a_terminal():
    screen, terminal = pty.openpty()
    command = [*RMCORE, "simulate", *EXAMPLE.split(), "--trials", "10^9"]
    with subprocess.Popen(command, stderr=terminal) as process:
        os.close(terminal)
        shown = os.read(screen, 100)
        process.kill()
    os.close(screen)
    assert b"interpolate: trial" in shown


def test_a_file_name_that_looks_like_an_argument_is_shown_as_it_is(run, tmp_path):
    (tmp_path / "force=True").write_text("")
    assert "force=True is empty" in run(f"weights -q 2 --c1 {tmp_path}/force=True", 2)


def test_a_subfield_subcodes_witness_is_written_in_its_own_field(run, tmp_path):
    (tmp_path / "large.txt").write_text("1 a^5 a^10\n")
    printed = run(f"distance -q 16 --c1 {tmp_path}/large.txt --subfield 4")
    assert "x^4" not in printed
    assert any(word in printed for word in ("0:1 1:2 2:3", "0:2 1:3 2:1", "0:3 1:1 2:2"))
