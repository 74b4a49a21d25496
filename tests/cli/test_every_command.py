"""One run of each command, so that `make quick` notices when any is broken."""

import re

import pytest

from rmcore._cli.main import main

PAIR = "-q 5 -s 2 --u1 2 --u2 1"
RUNS = {
    "distance": ("-q 5 -s 2 --u1 2", "[25, 6, 15]"),
    "weights": (f"{PAIR} --format csv", "1,15,15"),
    "leakage": (f"{PAIR} --format csv", "1,2,"),
    "css": (f"{PAIR} --format csv", "25,3,15,3"),
    "explain": (f"{PAIR} -m 1", "= 15"),
    "spectrum": ("-q 2 -s 3 --u1 1 -m 1 --format csv", "1,4,14"),
    "plot": (f"{PAIR} -o -", "<svg"),
    "survey": ("-q 5 -s 2 --u1 1..2 --u2 1 --format csv", "25,3,2,11,yes"),
    "check": ("saved.json", "confirmed: d >= 4"),
    "best": ("-q 2 -n 7 --privacy 2 --tolerate-losses 2", "[[7, 1, 3/3]]"),
    "design": ("--shares 5 --privacy 2 --reconstruction 3", "rmcore split"),
    "simulate": (f"{PAIR} --trials 5", "interpolate"),
    "split": ("key -n 3 -k 2 -o new", "Any 2 always"),
    "reshare": ("shares -n 4 -k 3 -o new", "Any 3 always"),
    "combine": ("shares -o -", "hello"),
    "verify": ("shares", "5 of 5"),
    "repair": ("shares/share-000.rms shares/share-001.rms --position 4 -o new", "rebuild 1"),
}


@pytest.mark.every_case
@pytest.mark.parametrize("command", RUNS)
def test_it_runs(command, run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "key").write_text("hello")
    run("split key -n 5 -k 2 -o shares")
    run("distance -q 2 -s 3 --u1 1 --save saved.json")
    flags, expected = RUNS[command]
    assert expected in run(f"{command} {flags}")


def test_no_command_is_missing(capsys):
    main(["no-such-command"])
    offered = capsys.readouterr().err.partition("choose from")[2].partition(")")[0]
    assert set(re.findall(r"\w+", offered)) == set(RUNS)
