"""What goes into a paper."""

import json
import os
import shutil
import subprocess

import pytest

from rmcore import BCH, LinearCode
from rmcore._reports.text import bibliography
from rmcore._web import designer
from rmcore._web.distance import distance

PAIR = "-q 8 -s 2 --u1 6 --u2 5"


@pytest.mark.slow
@pytest.mark.skipif(not (shutil.which("pdflatex") or "CI" in os.environ), reason="needs LaTeX")
def test_each_export_compiles(run, tmp_path):
    commands = [
        f"leakage {PAIR} --columns t,r --format latex --label tab:a",
        "survey -q 8 --sizes 4..5,8 --u1 3..4 --u2 1 --format latex --label tab:b",
        "survey --family bicycle --sizes 3,3..4 --poly1 1+x^2 --poly2 1+y --format latex --label c",
        f"explain {PAIR} -m 3 --format latex",
        "explain --family bch -q 2 -n 31 --d1 7 --d2 11 -m 3 --format latex",
        "explain --family projective -q 4 -s 3 --u1 5 -m 9 --bounds --time-limit 1 --format latex",
        f"plot {PAIR} -m 3 --format tikz",
        f"plot {PAIR} -m 0 --format tikz",
        "best -q 2 -n 9 --privacy 1..2 --tolerate-losses 1..3 --time-limit 0 --format latex",
        "design -n 5 -k 3 --format latex --label tab:d",
        f"plot {PAIR} --format tikz --typical --compare --family hermitian -q 16 --u1 33 --u2 26",
        "plot -q 2^16 -s 20 --u1 600000 --u2 500000 --format tikz",
    ]
    body = [*map(run, commands), distance({"code": "bch q=4 n=5 d1=2"})["exports"]["caption"]]
    (tmp_path / "sources.bib").write_text(bibliography.entries(bibliography.WORKS), "ascii")
    (tmp_path / "paper.tex").write_text(
        r"\documentclass{article}\usepackage{tikz}\begin{document}"
        + "\n\n".join(body)
        + r"See Table~\ref{tab:a}.\nocite{*}\bibliographystyle{plain}\bibliography{sources}"
        + r"\end{document}",
        "ascii",
    )
    latex = ["pdflatex", "-halt-on-error", "paper"]
    for command in (latex, ["bibtex", "paper"], latex):
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, input="")
        assert not done.returncode, done.stdout[-800:]
        assert "Warning--" not in done.stdout
    assert "Reference `tab:a'" not in done.stdout


def test_sources_columns_and_labels(run):
    cited = run(f"leakage {PAIR} --format bibtex")
    assert cited == bibliography.entries(["GeilMartin2017", "GeilEtAl2014", "rmcore"])
    assert run(f"weights {PAIR} -m 7 --columns t,m --format csv") == "t,m\n27,7\n"
    assert "choose from m, rghw" in run(f"weights {PAIR} --columns x", 2)
    assert "may hold only" in run(f"weights {PAIR} --format latex --label 'a}}b'", 2)


def test_explain_gives_a_subcode_with_that_support(run):
    flags = "--family bch -q 2 -n 15 --d1 5 --d2 7 -m 2"
    found = json.loads(run(f"explain {flags} --format json"))
    words, inner = found["subcode"], BCH(2, 7, 15).generator_matrix()
    assert LinearCode(2, words + inner) == LinearCode(2, BCH(2, 5, 15).generator_matrix())
    assert [at for at in range(15) if any(w[at] for w in words)] == found["weight"]["support"]
    assert " ".join(map(str, words[0])) in run(f"explain {flags}")


def test_the_command_and_the_page_recommend_the_same_scheme(run):
    page = designer.designs({"max_shares": "64", "privacy": "2"})
    printed = " ".join(run("design --max-shares 64 --privacy 2").split())
    assert page["recommendation"] in printed
    assert page["command"].splitlines()[-1] in printed
    assert page["rows"].count("<tr>") < 12
    assert "among Reed-Solomon" in run("design -q 16 -n 64 --privacy 20 --reconstruction 40", 2)
