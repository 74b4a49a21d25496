"""Small inputs as the field's programs write them, through the command line."""

import json
import re

import pytest

from rmcore._cli.main import main
from tests.oracles import DATA, records


@pytest.mark.parametrize("case", records("matrices/index"), ids=lambda case: case["kind"][:40])
@pytest.mark.every_case
def test_sample(case, capsys, monkeypatch):
    monkeypatch.chdir(DATA / "matrices")
    right = case.get("right", {})
    command = "css" if "d_z" in right else "weights"
    status = main([command, "-q", str(case["q"]), *case["flags"], "--format", "json"])
    out, err = capsys.readouterr()
    if status:
        assert case["expect"] != "read"
        assert ", line " in err
        return
    assert case["expect"] != "refuse"
    answer = json.loads(out)
    found = answer["rows"][0]
    if command == "weights":
        found = {
            "n": answer["n"],
            "k": answer["k1"],
            "hierarchy": [r["rghw"] for r in answer["rows"]],
        }
    assert found == right or (
        case["expect"] == "note" and err.startswith("note: ") and " --" in err
    )


def parameters(command, answer):
    if command == "distance":
        assert answer["lower"] == answer["upper"] == len(answer["witness"]["positions"])
        return {"n": answer["n"], "k": answer["k"], "d": answer["lower"]}
    row = answer["rows"][0]
    if command == "css":
        return {"n": row["n"], "k": row["k"], "d": min(row["d_z"], row["d_x"])}
    return {"n": answer["n"], "k": answer["k1"], "d": row["rghw"]}


@pytest.mark.parametrize("case", records("inputs/index"), ids=lambda case: case["kind"][:40])
@pytest.mark.every_case
def test_whole_command(case, capsys, monkeypatch):
    monkeypatch.chdir(DATA / "inputs")
    status = main([*case["command"], "--format", "json"])
    out, err = capsys.readouterr()
    if status or case["expect"] == "refuse":
        assert (status, case["expect"] != "read") == (2, True), err
        assert re.search("left entries out|--assume hex|--gauge|exclude|limit is|primitive", err)
    elif not case["right"].items() <= parameters(case["command"][0], json.loads(out)).items():
        assert case["expect"] == "note"
        assert re.search("--assume transposed|--lift Z", err)
