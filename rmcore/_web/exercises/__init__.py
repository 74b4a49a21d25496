"""The exercises that end the theory pages, and the calls behind them."""

import re
from random import Random

from rmcore._checks import bounded, brief
from rmcore._input.numbers import parse_integer
from rmcore._input.pairs import Fields
from rmcore._reports.figures.drawn_tikz import tikz_of
from rmcore._reports.text.markup import typeset
from rmcore._reports.text.publishing import tex_text
from rmcore._web.exercises import shadows, sharing, words
from rmcore._web.exercises.declaration import EXERCISES, Board, Puzzle, written
from rmcore._web.lessons import LESSONS

DECLARED_IN = sharing, words, shadows
_EMPTY_GRID = "empty"


def puzzle(name: str, seed: str) -> Puzzle:
    """Return an exercise with the numbers of a seed."""
    if name not in EXERCISES:
        raise ValueError(f"there is no exercise {brief(name)}")
    return EXERCISES[name].make(
        Random(f"{name} {bounded('seed', parse_integer('seed', seed), 0, 10**9)}")
    )


def _html(text: str) -> str:
    return re.sub(r"\^(\d+)", r"<sup>\1</sup>", typeset(text)).replace("*", "·")


def _tex(text: str) -> str:
    parts = re.split(r"(X(?:_\d)?(?:\^\d+)?|[Md]_m|\*)", text)
    formulas = (f"${part}$".replace("*", r"\cdot") for part in parts[1::2])
    return "".join(tex_text(plain) + next(formulas, "") for plain in parts[::2])


def _solution(own: Puzzle) -> str:
    return f"One answer: {own.answer}. {own.working}"


def pose(form: Fields) -> dict[str, str]:
    """Return an exercise as HTML. `cells` names the cells of its grid, from the first on."""
    own = puzzle(form["name"], form["seed"])
    side = own.board.side if own.board else 0
    texts = {"question": own.question, "hint": own.hint, "solution": _solution(own)}
    grid = {"svg": own.board.svg() if own.board else "", "cells": written(range(side * side), side)}
    return {key: _html(text) for key, text in texts.items()} | grid


def judge(form: Fields) -> dict[str, object]:
    """Say whether an answer is right, and what it achieves."""
    is_right, sentence = puzzle(form["name"], form["seed"]).judge(form["answer"])
    return {"right": is_right, "sentence": "Right." if is_right else _html(f"Not yet. {sentence}")}


def sheet(form: Fields) -> dict[str, str]:
    """Return a problem sheet, to print and as a LaTeX document."""
    if not (names := list(dict.fromkeys(form.get("exercises", "").replace(",", " ").split()))):
        raise ValueError("choose at least one exercise")
    seed, html, tex = str(parse_integer("seed", form.get("seed", ""))), [], []
    for own in (puzzle(name, seed) for name in names):
        solution = _solution(own) if form.get("solutions") else ""
        picture = own.board._replace(pickable=()).svg() if own.board else ""
        html.append(
            f'<li><p>{_html(own.question)}</p><div class="picture">{picture}</div>'
            f"<p><i>{_html(solution)}</i></p></li>"
        )
        tex.append(
            "\\item "
            f"{_tex(own.question)}\n\n{picture and tikz_of(picture, 0.016)}\n"
            f"\\emph{{{_tex(solution)}}}\n"
        )
    title = f"Secret sharing and relative weights: sheet {seed}"
    return {
        "html": f"<h3>{title}</h3><ol>{''.join(html)}</ol>",
        "latex": "\\documentclass{article}\n\\usepackage{tikz}\n\\begin{document}\n"
        f"\\section*{{{title}}}\n\\begin{{enumerate}}\n{''.join(tex)}\\end{{enumerate}}\n\\end{{document}}\n",
    }


def drawn(form: Fields) -> str:
    """Return as TikZ a teaching figure at one place of its slider, or an empty grid."""
    step = parse_integer("step", form["step"])
    if form["name"] == _EMPTY_GRID:
        return tikz_of(Board("exponent", bounded("the side", step, 2, 16), {}).svg())
    lesson = LESSONS[form["name"]]
    return tikz_of(lesson.frame(bounded("step", step, lesson.steps[0], lesson.steps[-1])).svg)
