"""Small inputs as the field's programs write them, through the command line."""

import json

import pytest

from rmcore._cli.main import main
from tests.oracles import DATA, records


@pytest.mark.parametrize("case", records("matrices/index"), ids=lambda case: case["kind"][:40])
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
