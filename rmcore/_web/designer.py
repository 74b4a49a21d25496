"""The designer page's call."""

from rmcore._design.design import Design, design
from rmcore._input.numbers import parse_integer
from rmcore._reports import naming
from rmcore._reports.design_plot import design_plot
from rmcore._reports.designs import design_table
from rmcore._web.forms import Form

_NUMBERS = (
    "privacy",
    "reconstruction",
    "max_queries",
    "min_secret",
    "tolerate_losses",
    "q",
    "limit",
)
_MAX_SHOWN = 500


def _link(found: Design) -> str:
    return f"../calculator/?{naming.query(found.pair)}"


def designs(form: Form) -> dict[str, object]:
    numbers = {name: parse_integer(name, form[name]) for name in _NUMBERS if form.get(name)}
    if numbers.get("limit", 0) > _MAX_SHOWN:
        raise ValueError(
            f"limit = {form['limit']} is too many for this page, which shows {_MAX_SHOWN}"
        )
    found = design(
        parse_integer("max_shares", form.get("max_shares", "")),
        local_repair=bool(form.get("local_repair")),
        family=form.get("family") or None,
        **numbers,
    )
    table = design_table(found)
    return {
        "rows": [["none" if cell is None else str(cell) for cell in row] for row in table.rows],
        "links": list(map(_link, found)),
        "svg": design_plot(found, _link),
        "command": table.footer,
    }
