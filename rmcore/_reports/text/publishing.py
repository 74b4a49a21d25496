"""What a paper needs besides the numbers: names in TeX, captions and labels."""

import re
from collections.abc import Iterable

from rmcore._arguments import named
from rmcore._checks import brief
from rmcore._codes.pair import CodePair
from rmcore._families import family_named, family_of
from rmcore._reports.tables.hierarchy import open_cells
from rmcore._reports.tables.table import LATEX_ROWS, Table, render
from rmcore._reports.text import naming

_FLOATS_AT_ONCE = 10


def tex_name(pair: CodePair) -> str:
    """Return a pair's name. Names hold only what rmcore wrote: letters, digits and signs."""
    names = [naming.code_name(code) for code in (pair.c1, pair.c2) if code.dimension]
    names = [re.sub(r"\^(\d+)", r"^{\1}", name) for name in names]
    names = [re.sub(r" ?[A-Za-z][A-Za-z ]+", r"\\textrm{\g<0>}", name) for name in names]
    return " over ".join("$" + re.sub(r"_(\d+)", r"_{\1}", name) + "$" for name in names)


def tex_text(text: str) -> str:
    """Return plain text in a form that LaTeX prints as it is."""
    return re.sub(r"_(\d+)|[^A-Za-z0-9' ,.:;()=+/*\[\]-]", _tex_sign, text)


def _tex_sign(found: re.Match[str]) -> str:
    if found[1]:
        return f"$_{{{found[1]}}}$"
    signs = {"ℓ": r"$\ell$", "–": "--", "^": r"\^{}"} | {c: f"\\{c}" for c in "%&#$_{}"}
    return signs.get(found[0], "?")


def weights_caption(table: Table, pair: CodePair, other: CodePair | None = None) -> str:
    """Return the caption of a table of weights, which explains only the columns that it has."""
    keys = {column.key for column in table.columns}
    second = f", and of B, which is {tex_name(other)}" if other else ""
    caption = (
        f"Weights{' and thresholds' if keys & {'t', 'r'} else ''} of {tex_name(pair)}{second}."
    )
    if "t" in keys:
        caption += " No $t_m$ shares give $m$ symbols of the secret."
    if "r" in keys:
        caption += " Any $r_m$ shares give $m$ symbols of the secret."
    return caption


def captioned(table: Table, label: str, caption: str = "") -> str:
    """Return a LaTeX table with a label. The caption is TeX, and by default the table's title."""
    if not re.fullmatch(r"[A-Za-z0-9:._-]+", label):
        raise ValueError(
            f"{named('label')} = {brief(label)} may hold only letters, digits and :._-"
        )
    table = table._replace(rows=list(table.rows))
    caption = caption or f"{tex_text(table.title)}."
    if any(open_cells(table)):
        caption += " A range is proved to hold the value."
    # A float cannot break across pages, so a long table becomes several.
    rows, floats = list(table.rows), []
    for start in range(0, len(rows) or 1, LATEX_ROWS):
        part = "".join(render(table._replace(rows=rows[start : start + LATEX_ROWS]), "latex"))
        head = f"\\caption{{{caption}}}\n\\label{{{label}}}\n"
        if start:
            head = f"\\caption{{Table~\\ref{{{label}}}, continued.}}\n"
        # LaTeX holds back only a few floats, so they are sent out as they come.
        page = "\\clearpage\n" * (start > 0 and start % (_FLOATS_AT_ONCE * LATEX_ROWS) == 0)
        floats.append(f"{page}\\begin{{table}}\n\\centering\n{head}{part}\\end{{table}}\n")
    return "\n".join(floats)


def sources_of(code: object) -> tuple[str, ...]:
    """Return the keys of the works that prove, or else define, what is said of an input."""
    if not isinstance(code, CodePair):
        return ("Gidney2021",) if hasattr(code, "error") else family_named("quantum").sources
    origin = code.c1
    while hasattr(origin, "parent"):
        origin = origin.parent
    family = family_of(code) or family_of(origin) or family_named("matrices")
    return family.sources if code.c2.dimension else family.sources_for_one_code


def exported(table: Table, format: str, label: str = "") -> Iterable[str]:
    """Return a table's text in pieces. With a label, LaTeX floats and has a caption."""
    if label and format != "latex":
        raise ValueError(f"{named('label')} is for the format latex")
    return [captioned(table, label)] if label else render(table, format)
