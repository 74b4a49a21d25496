"""The survey page's calls."""

from functools import lru_cache
from urllib.parse import urlencode

from rmcore._input.pairs import Fields, family_for
from rmcore._input.sweeps import NestedPairs, sweep
from rmcore._proofs.interval import Interval
from rmcore._reports.figures.survey_plot import survey_plot
from rmcore._reports.tables.survey import Surveyed, survey_table, surveyed
from rmcore._reports.tables.table import Cell, Table, chosen, in_words, render
from rmcore._reports.text import markup
from rmcore._reports.text.bibliography import bibtex
from rmcore._reports.text.publishing import captioned
from rmcore._tasks.tightening import tighten_survey

_SHOWN_ROWS = 500


@lru_cache(maxsize=2)  # its pairs remember their bounds from one call to the next
def _swept(name: str, *texts: tuple[str, str]) -> NestedPairs:
    return sweep(family_for({"family": name}), dict(texts))


def _sweep_of(form: Fields) -> NestedPairs:
    family = family_for(form)
    return _swept(family.name, *((f.name, form.get(f.name, "")) for f in family.fields))


def _rank(cell: Cell) -> tuple[object, ...]:
    """An undecided verdict comes between no and yes."""
    return cell[:2] if isinstance(cell, Interval) else (0.5 if cell is None else cell,)


def _sorted(form: Fields) -> tuple[Table, list[Surveyed], list[dict[str, str]]]:
    """`sort` is a column's key, after a minus if it falls."""
    found = _sweep_of(form)
    fields = [{"family": family_for(form).name} | own for own in found.fields]
    known = surveyed(found.pairs)
    table = survey_table(known, fields)
    rows, keys, sort = list(table.rows), [c.key for c in table.columns], form.get("sort", "")
    order = list(range(len(rows)))
    if sort.lstrip("-") in keys:
        column = keys.index(sort.lstrip("-"))
        order.sort(key=lambda at: _rank(rows[at][column]), reverse=sort.startswith("-"))
    return table._replace(rows=[rows[at] for at in order]), known, [fields[at] for at in order]


def survey(form: Fields) -> dict[str, object]:
    """Work for `seconds`, and return the sorted table and the plot."""
    found = _sweep_of(form)
    more = tighten_survey(found.pairs, float(form.get("seconds", 0)))
    table, known, fields = _sorted(form)
    if all(row.best for row in known):  # a column of yes says nothing
        table = chosen(table, [column.key for column in table.columns if column.key != "best"])
    rows = [
        f"<tr>{''.join(map(markup.cell, row))}"
        f'<td><a href="../calculator/?{markup.escaped(urlencode(own))}&amp;show=leakage" '
        f'aria-label="open row {number} in the calculator">open</a></td></tr>'
        for number, row, own in zip(range(1, _SHOWN_ROWS + 1), in_words(table).rows, fields)
    ]
    cut = (
        f"The first {_SHOWN_ROWS} rows are shown; exports have all." if fields[len(rows) :] else ""
    )
    html = {
        "summary": markup.typeset(table.title),
        "head": _heads(table, form.get("sort", "")),
        "body": "".join(rows),
        "notes": markup.typeset("\n".join(filter(None, [cut, table.footer]))),
        "left-out": markup.typeset(found.left_out),
    }
    return {"html": html, "svg": survey_plot(known), "more": more}


def _heads(table: Table, sort: str) -> str:
    heads = []
    for column in table.columns:
        order = {column.key: "ascending", f"-{column.key}": "descending"}.get(sort, "none")
        after = f"-{column.key}" if order == "ascending" else column.key
        button = (
            f'<button type="button" data-sort="{after}">{markup.typeset(column.label)}</button>'
        )
        heads.append(
            f'<th scope="col" aria-sort="{order}">{button}<small>{column.meaning}</small></th>'
        )
    return "".join(heads) + '<th scope="col">details</th>'


def survey_export(form: Fields) -> str:
    """Return the whole table in its present order, its plot, or its sources."""
    table, known, _ = _sorted(form)
    if form["format"] == "bibtex":
        return bibtex(family_for(form).sources)
    if form["format"] == "svg":
        return survey_plot(known) + "\n"
    if form["format"] == "caption":
        return captioned(table, "tab:survey")
    return "".join(render(table, form["format"]))
