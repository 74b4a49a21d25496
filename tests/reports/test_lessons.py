"""The teaching figures say what is true, and the exports for papers compile."""

import json
import os
import re
import shutil
import subprocess
import sys
from itertools import combinations
from xml.etree import ElementTree

import pytest

from rmcore import LinearCode
from rmcore._web import call
from rmcore._web.lessons import LESSONS
from tests.samples import random_rows


@pytest.mark.parametrize("name", LESSONS)
def test_every_frame_is_a_picture_of_its_own(name):
    frames = [LESSONS[name].frame(step) for step in LESSONS[name].steps]
    assert all(ElementTree.fromstring(frame.svg).tag.endswith("svg") for frame in frames)
    assert len({frame.sentence for frame in frames}) == len(frames)


def test_shadow_support_and_group_agree_for_every_choice():
    lesson = LESSONS["footprint"]
    for m in range(6):
        for cells in combinations(lesson.frame(5).picked, m):
            frame = lesson.pick(cells)
            size = sum(
                any(x >= c % 5 and y >= c // 5 for c in cells) for x in range(5) for y in range(5)
            )
            assert [frame.svg.count(f'{kind}"') for kind in ('"shadow', "nonzero", "held")] == [
                size
            ] * 3
            assert f"learn {m} of" in frame.sentence


@pytest.mark.parametrize("name", LESSONS)
def test_each_colour_belongs_to_one_shape(name):
    shapes = {"chosen": "rect", "nonzero": "rect", "held": "circle", "secret": "polygon"}
    for step in LESSONS[name].steps:
        for element in ElementTree.fromstring(LESSONS[name].frame(step).svg).iter():
            if (kind := element.get("class", "").removeprefix("cell ")) in shapes:
                assert element.tag.endswith(shapes[kind])
                assert (element.get("rx") == "0") == (kind == "chosen")


def test_no_choice_of_cells_beats_the_first():
    lesson = LESSONS["shadows"]
    for m in lesson.steps[:4]:
        choices = combinations(lesson.frame(lesson.steps[-1]).picked, m)
        sizes = [int(re.search(r"has (\d+)", lesson.pick(cells).sentence)[1]) for cells in choices]
        assert f"has {min(sizes)} cells, which is the least" in lesson.frame(m).sentence


def test_every_line_repairs_to_the_same_value():
    lesson = LESSONS["repair"]
    assert len({re.search(r"one: \d", lesson.frame(n).sentence)[0] for n in lesson.steps}) == 1


def test_the_surface_code_tells_the_three_kinds_of_error():
    sentences = [LESSONS["surface"].frame(step).sentence for step in (2, 3, 4)]
    for sentence, verdict in zip(sentences, ("by 2 checks", "no harm", "changes the stored")):
        assert verdict in sentence
    assert "proved" in LESSONS["information-sets"].frame(6).sentence


def export(format, **form):
    form |= {"format": format, "rows": "all"}
    return json.loads(call("export", json.dumps(form)))["result"]


def test_a_comparison_reaches_the_exports():
    form = {"q": "5", "s": "2", "u1": "2", "u2": "1", "compare": "q=7&sizes=5&u1=3&u2=-1"}
    lines = export("csv", **form).splitlines()
    assert (lines[0].split(",")[-3:], lines[-1]) == (["b_rghw", "b_t", "b_r"], "4,,,,,,,5,3,4")
    assert re.findall(r"@\w+.(\w+)", export("bibtex", **form))[:2] == [
        "GeilMartin2017",
        "BeelenDatta2018",
    ]


@pytest.mark.skipif(not (shutil.which("pdflatex") or "CI" in os.environ), reason="needs LaTeX")
def test_the_caption_and_the_tikz_figure_compile(tmp_path):
    forms = [
        {"q": "8", "s": "2", "u1": "6", "u2": "5"},
        {
            "family": "bch",
            "q": "2",
            "n": "63",
            "d1": "15",
            "d2": "23",
            "compare": "q=4&sizes=3,4&u1=2",
        },
    ]
    body = "".join(export(format, **form) for form in forms for format in ("caption", "tikz"))
    start = r"\documentclass{article}\usepackage{tikz}\begin{document}"
    (tmp_path / "paper.tex").write_text(f"{start}\n{body}\\end{{document}}", "utf-8")
    done = subprocess.run(
        ["pdflatex", "-halt-on-error", "paper"], cwd=tmp_path, capture_output=True
    )
    assert done.returncode == 0, done.stdout.decode()[-800:]


def test_a_notebook_shows_progress_by_itself(monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "ipykernel", sys)
    LinearCode(2, random_rows(1, 2, 200, 100)).bounds(1, 1, 0.6)
    shown = capsys.readouterr().out
    assert "Known so far" in shown
    assert shown.endswith(" \r")
