"""The designer page's calls."""

from contextlib import suppress
from urllib.parse import parse_qsl

from rmcore._arguments import named, spelled_as
from rmcore._checks import bounded
from rmcore._design.candidates import SHARE_LOSS, Requirements
from rmcore._design.design import Design, best_designs, requirements
from rmcore._design.frontier import frontier
from rmcore._design.recommendation import recommend, trade_offs, worth_showing
from rmcore._input.numbers import parse_chance, parse_integer
from rmcore._input.pairs import Fields
from rmcore._reports.figures.design_plot import design_plot
from rmcore._reports.tables.designs import design_table, recommendation, split_advice, split_command
from rmcore._reports.text import markup, naming
from rmcore._tasks.atlas import beyond_the_designer
from rmcore._tasks.sampling import loss_report
from rmcore._web.forms import pair_of

# The page knows each requirement by its label alone.
_NUMBERS = {
    "max_shares": "Most shares",
    "shares": "Exact shares",
    "privacy": "Privacy",
    "reconstruction": "Reconstruction",
    "tolerate_losses": "Losses",
    "min_secret": "Smallest secret",
    "max_queries": "Repair reads",
    "q": "Field size",
    "limit": "Schemes shown",
}
LABELS = _NUMBERS | {
    "share_loss": "Chance of loss",
    "local_repair": "Require local repair",
    "family": "Family",
}
_QUOTED = {name: f"“{label}”" for name, label in LABELS.items()}
_MAX_SHOWN = 500


def _link(found: Design) -> str:
    return f"../calculator/?{naming.query(found.pair)}"


def _copy_button(found: Design, number: int) -> str:
    if not (command := markup.escaped(split_command(found))):
        return ""
    label = f'aria-label="copy the command of row {number}" title="{command}"'
    return f' <button type="button" data-command="{command}" {label}>Copy</button>'


def designs(form: Fields) -> dict[str, str]:
    with spelled_as(_QUOTED):
        return _designs(form)


def beyond(form: Fields) -> str:
    """Return a link to the atlas, if that knows a longer secret than any grid has."""
    try:
        wanted = _wanted(form)[0]
    except ValueError:  # the page shows that already
        return ""
    secret = 0
    with suppress(ValueError):
        secret = max(found.codimension for found in best_designs(wanted, None)) if wanted.q else 0
    if not (better := beyond_the_designer(wanted, secret)):
        return ""
    sentence, (q, n, privacy, losses) = better
    link = f"../atlas/?q={q}&amp;n={n}&amp;cell={privacy},{losses}"
    return f'{sentence}: <a href="{link}">see the atlas</a>.'


def loss(form: Fields) -> str:
    """Return the chance of losing a file. Its samples take a moment, so it is a call of its own."""

    with spelled_as(_QUOTED):
        typed = form.get("share_loss", "").strip()
        share_loss = parse_chance("share_loss", typed) if typed else SHARE_LOSS
        return loss_report(pair_of(dict(parse_qsl(form["best"]))), share_loss)[0]


def _wanted(form: Fields) -> tuple[Requirements, int | None, bool]:
    """Return the requirements, how many schemes to show, and whether losses are stated."""
    given = [name for name in _NUMBERS if form.get(name, "").strip()]
    numbers = {name: parse_integer(name, form[name]) for name in given}
    if (limit := numbers.pop("limit", None)) and limit > _MAX_SHOWN:
        raise ValueError(f"{named('limit')} = {limit} is too many: this page shows {_MAX_SHOWN}")
    if "shares" in numbers:
        numbers.pop("max_shares", None)
    wanted = requirements(
        **numbers, local_repair=bool(form.get("local_repair")), family=form.get("family") or None
    )
    return wanted, limit, bool(numbers.keys() & {"tolerate_losses", "reconstruction"})


def _designs(form: Fields) -> dict[str, str]:
    wanted, limit, has_losses = _wanted(form)
    chosen = recommend(wanted, has_losses)
    wanted, spare = chosen.wanted, chosen.assumed_losses
    best_by_cost = frontier(wanted)
    if limit is None:
        found = trade_offs(chosen, best_by_cost)
    else:
        found = worth_showing(chosen, best_designs(wanted, None))[
            : bounded("limit", limit, 1, None)
        ]
    assumed = f"“Losses” is empty, so {spare} is assumed. Type 0 for none." if spare else ""
    table = design_table(found)
    rows = (
        "".join(markup.cell("none" if c is None else str(c).replace("x", "×")) for c in row)
        + f'<td><a href="{markup.escaped(_link(scheme))}" '
        f'aria-label="open row {number} in the calculator">open</a>'
        f"{_copy_button(scheme, number)}</td>"
        for number, (row, scheme) in enumerate(zip(table.rows, found), 1)
    )
    return {
        "rows": "".join(f"<tr>{row}</tr>" for row in rows),
        "svg": design_plot(found, best_by_cost, wanted.max_queries, _link),
        "recommendation": recommendation(chosen.design),
        "best": naming.query(chosen.design.pair),
        "assumed": assumed,
        "command": split_advice(chosen.design),
    }
