"""Saving and checking the result that a page shows."""

from rmcore._input.pairs import Fields
from rmcore._monitor import without_work
from rmcore._reports.text.markup import escaped
from rmcore._results import parts
from rmcore._results.record import Record, text_of
from rmcore._results.restoring import parsed, verdicts_on
from rmcore._text import is_about_a_result
from rmcore._web.box import fields_of
from rmcore._web.calculator import cells_of
from rmcore._web.forms import described_by

_SECONDS_TO_CHECK = 30.0


def _record(form: Fields, shown: str) -> Record:
    fields = {**fields_of(form)[0], "shown": shown}
    described = described_by(fields)
    is_the_files_input = described.result and not described.is_changed
    earlier = described.result.data if described.result and is_the_files_input else None
    record = Record(described.code, earlier)
    record.has_distance |= "code" in form or bool(form.get("with_distance"))
    if form.get("with_table"):
        keys, (first, last) = cells_of(fields)
        record.add_cells(described.pair, keys, [(first, last)] if first <= last else [])
    return record


def result(form: Fields) -> str:
    """Return the distance and the rows that the page shows, as a saved result."""
    with without_work(False):  # the search may still find the supports of exact rows
        (live := _record(form, "")).find_supports()
        hints = live.data()["hints"]
    record = _record(form, form.get("shown", ""))
    for name, subject in parts.tables(record.code).items():
        for m, support in list(parts.tables(live.code)[name].table.supports.items()):
            if support.bit_count() == subject.table.upper[m] == subject.table.lower[m]:
                subject.table.offer(m, support)
    data = record.data()
    data["hints"] = {name: hints.get(name, own) for name, own in data["hints"].items()}
    return text_of(data)


def check(form: Fields) -> str:
    """Check what the page shows, or a file that it could not open. List the verdicts as HTML."""
    opened = next((text for text in form.values() if is_about_a_result(text)), "")
    data = parsed("The file", result(form) if "shown" in form or not opened else opened)
    with without_work(False):
        verdicts = verdicts_on("The file", data, _SECONDS_TO_CHECK)
    return "".join(
        f"<li><b>{status.capitalize()}:</b> {escaped(claim)} ({escaped(why)})</li>"
        for status, claim, why in verdicts
    )
