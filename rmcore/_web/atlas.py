"""The atlas page's calls."""

from functools import lru_cache
from itertools import groupby

from rmcore._arguments import spelled_as
from rmcore._best.answer import BestPair, checked_length, kind_of
from rmcore._checks import brief, counted
from rmcore._codes.pair import CodePair
from rmcore._design.design import design
from rmcore._input.numbers import parse_integer, parse_integers
from rmcore._input.pairs import Fields
from rmcore._input.sweeps import parse_choices
from rmcore._reports.figures.staircase import staircase
from rmcore._reports.tables import best as report
from rmcore._reports.tables.table import chosen, render
from rmcore._reports.text import naming
from rmcore._reports.text.bibliography import bibtex
from rmcore._reports.text.markup import escaped, typeset
from rmcore._reports.text.publishing import captioned
from rmcore._results.best import with_best
from rmcore._results.record import Record, text_of
from rmcore._tasks.atlas import best_pairs
from rmcore._tasks.tightening import tighten_figure

_MOST_CELLS, _USUAL_SIDE = 1024, 12
_SECONDS_FOR_THE_FIGURE = 0.5
_LABELS = {"privacy": "“Privacy”", "losses": "“Losses”"}
# A letter for each source, so that colour is not the only sign.
MARKS = {
    "Reed-Solomon": "R",
    "cyclic": "C",
    "extended cyclic": "C",
    "constacyclic": "C",
    "monomial": "M",
    "curve": "A",
    "concatenated": "K",
    "search": "S",
    "": "",
}


def _size(form: Fields) -> tuple[int, int]:
    q, n = (parse_integer(name, form.get(name, "")) for name in "qn")
    return q, checked_length(n)


def _cell(form: Fields) -> list[int]:
    if len(both := parse_integers("cell", form["cell"])) != 2:
        raise ValueError(
            f"cell = {brief(form['cell'])} must be the privacy and the losses, as in 2,3"
        )
    return both


def _entry(found: BestPair, is_chosen: bool) -> str:
    if not found.upper:
        return "<td></td>"
    mark, state = MARKS[kind_of(found)], "closed" if found.exact else "gap"
    label = escaped(
        f"privacy {found.privacy}, losses {found.losses}: {found}; {found.construction}"
    )
    return (
        f'<td><button type="button" class="{state} by-{mark}" title="{label}" '
        f'data-cell="{found.privacy},{found.losses}" aria-pressed="{str(is_chosen).lower()}">'
        f"{found}<sup>{mark}</sup></button></td>"
    )


@spelled_as(_LABELS)
def atlas(form: Fields) -> dict[str, object]:
    """Work for `seconds`, and return the map, the chosen cell in words, and each export."""
    (q, n), seconds = _size(form), float(form.get("seconds", 0))
    privacies, losses = (
        parse_choices(name, form.get(name, "").strip() or f"0..{min(n - 1, _USUAL_SIDE)}")
        for name in _LABELS
    )
    if len(privacies) * len(losses) > _MOST_CELLS:
        raise ValueError(f"this page shows up to {_MOST_CELLS:,} cells; narrow the ranges")
    detail, picked, is_open = "", [], False
    if form.get("cell"):  # it gets half of the time
        picked = _cell(form)
        (one,), is_open = best_pairs(q, [n], picked[:1], picked[1:], seconds := seconds / 2)
    answers, more = best_pairs(q, [n], privacies, losses, seconds)
    if picked:
        (one,), _ = best_pairs(q, [n], picked[:1], picked[1:], 0)
        reasons = "".join(f"<li>{typeset(line)}</li>" for line in report.ends(one))
        detail = f'<p class="summary">{report.headline(one)}</p><ul>{reasons}</ul>'
    rows = (
        f'<tr><th scope="row">{privacy}</th>'
        + "".join(_entry(found, [privacy, found.losses] == picked) for found in row)
        + "</tr>"
        for privacy, row in groupby(answers, lambda found: found.privacy)
    )
    possible = [found for found in answers if found.upper]
    closed = f"{sum(found.exact for found in possible)} of {len(possible)}"
    table = report.best_table(answers)
    printed = chosen(table, report.BRIEF_COLUMNS)
    printed = printed._replace(rows=list(printed.rows))
    exports = {name: "".join(render(table, name)) for name in ("csv", "json", "markdown")}
    exports |= {"latex": "".join(render(printed, "latex")), "bibtex": bibtex(report.SOURCES)}
    return {
        "html": {
            "summary": f"The longest secret in {counted(n, 'share')} over GF({q}): {closed} known",
            "head": '<th scope="col">privacy \\ losses</th>'
            + "".join(f'<th scope="col">{lost}</th>' for lost in losses),
            "body": "".join(rows),
            "cell-ends": detail,
        },
        "exports": exports | {"caption": captioned(printed, "tab:best")},
        "lower": one.lower if picked else 0,
        "more": more or is_open,
    }


@lru_cache(maxsize=4)
def _of_the_paper(q: int, n: int, privacy: int, losses: int) -> CodePair | None:
    try:
        found = design(n, privacy, tolerate_losses=losses, q=q, family="reed-muller", limit=None)
    except ValueError:
        return None
    return max(found, key=lambda scheme: scheme.codimension).pair


@spelled_as(_LABELS)
def atlas_cell(form: Fields) -> dict[str, object]:
    """Return the chosen cell's leakage, or with `file` its saved result and the map as of now."""
    (q, n), (privacy, losses) = _size(form), _cell(form)
    (found,), _ = best_pairs(q, [n], [privacy], [losses], 0)
    if not (pair := found.pair):
        raise ValueError(f"{found.construction} for this cell")
    if form.get("file"):
        return atlas(form) | {"file": text_of(with_best(Record(pair), found).data())}
    other = _of_the_paper(q, n, privacy, losses)
    caption = "No Reed-Muller pair of at most this length has this privacy and these losses."
    if other:
        caption = (
            f"A is this pair. B is the best Reed-Muller pair, {naming.pair_name(other)}, which "
            f"holds {counted(other.codimension, 'symbol')} in {other.length} shares."
        )
    tighten_figure(pair, other, _SECONDS_FOR_THE_FIGURE)
    return {"svg": staircase(pair, other=other, has_bounds=False), "caption": typeset(caption)}
