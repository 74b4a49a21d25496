"""A distance with its witness and its proof, on its own page and in the calculator."""

import re
from collections.abc import Mapping
from contextlib import suppress

from rmcore._input.files import Choices, File, flag_of, read_code
from rmcore._input.pairs import Fields
from rmcore._monitor import without_work
from rmcore._quantum.counting import Counting
from rmcore._quantum.distance import AnyCode, question_of
from rmcore._quantum.question import Question
from rmcore._quantum.results import Count, Distance
from rmcore._reports.tables.table import chosen
from rmcore._reports.text import distance as report
from rmcore._reports.text import proof
from rmcore._reports.text.bibliography import bibtex
from rmcore._reports.text.markup import escaped, linked_reasons, typeset
from rmcore._reports.text.publishing import captioned, sources_of, tex_text
from rmcore._tasks.given import Described, choices_from
from rmcore._tasks.proving import proof_of_distance
from rmcore._text import is_about_a_result
from rmcore._web import shown
from rmcore._web.box import count_in, fields_of
from rmcore._web.controls import with_buttons
from rmcore._web.forms import described_by, has_pair, notes_of, options_used
from rmcore._web.inputs import input_of

# No address holds more, so a longer input need not go back to the page.
_LONGEST_FIELD = 4000
_SHOWN_WORDS = 20
_NAMES_LOGICALS = re.compile(r"(?i)logic|obs|(?:^|[^a-z])l_?[xz]?(?:[^a-z]|$)")

_countings: dict[tuple[int, bool], tuple[AnyCode, Counting]] = {}


def question_for(form: Fields) -> Question | Counting:
    """The last count is kept, so that the next slice goes on with it."""
    code, count = described_by(fields_of(form)[0]).code, count_in(form)
    if not count:
        return question_of(code)
    key = id(code), count == "list"
    if key not in _countings:
        _countings.clear()
        _countings[key] = code, Counting(code, question_of(code), key[1])
    return _countings[key][1]


def distance(form: Fields) -> dict[str, object]:
    """Work for `seconds`, and say what is known."""
    inputs = [input_of(fields_of(form)[0])]
    question = question_for(form)
    shown.go_on_from(inputs, form)
    more = question.work(float(form.get("seconds", 0)))
    question.answer()
    with without_work():
        return answer_for(form) | {"more": more, "known": shown.known_of(inputs)}


def answer_for(form: Fields) -> dict[str, object]:
    """Return what the page shows of a distance, and each text that it may export."""
    fields, guess = fields_of(form)
    described, found = described_by(fields), question_for(form).answer()
    code = described.code
    unproved = "The distance is proved to lie in this range." if not found.exact else ""
    meaning = described.was_read, options_used(fields), unproved, report.meaning(code, found)
    notes = [f"Note: {guess}." if guess else "", *notes_of(fields).values()]
    return {
        "html": {
            "distance-summary": escaped(report.headline(found, code.q)),
            "distance-meaning": typeset(" ".join(filter(None, meaning))),
            "distance-evidence": "".join(
                _evidence(described, found, *named) for named in report.sides(found).items()
            ),
            "distance-proof": proof.as_html(proof_of_distance(code)),
        },
        "exports": {
            "json": report.as_json(code, found, described.spelling),
            "caption": _as_latex(code, found),
            "bibtex": bibtex(sources_of(code), thresholds=False),
        },
        "hasTable": has_pair(fields),
        "isQuantum": found.quantum,
        "notes": with_buttons(typeset("\n".join(filter(None, notes)))),
        "fields": {name: text for name, text in fields.items() if len(text) <= _LONGEST_FIELD},
        "isWhole": all(len(text) <= _LONGEST_FIELD for text in fields.values()),
    }


def _evidence(described: Described, found: Distance, name: str, side: Distance) -> str:
    lead, lines = report.witness_lines(described.code, side, described.spelling)
    if report.is_beside_the_point(side, found):
        lead, lines = f"Its witness has weight {side.upper}; the JSON has it", []
    witness = "".join(f"<code>{escaped(line)}</code>" for line in lines)
    reason = linked_reasons(typeset(report.reason_line(name, side)))
    counts = f"<br>{report.count_line(side)}" if isinstance(side, Count) else ""
    listed = report.word_lines(described.code, side, described.spelling)
    counts += "".join(f"<code>{escaped(word)}</code>" for word in listed[:_SHOWN_WORDS])
    counts += "<br>The JSON has them all." if len(listed) > _SHOWN_WORDS else ""
    return f"<li>{reason}<br>{escaped(lead)}{':' if lines else '.'}{witness}{counts}</li>"


def _as_latex(code: AnyCode, found: Distance) -> str:
    table = report.table(code, found)
    table = chosen(table, [column.key for column in table.columns if column.key != "witness"])
    name = tex_text(report.headline(found, code.q))
    return captioned(table, "tab:distance", f"The parameters {name}.")


def _reads(files: Mapping[str, File], choices: Choices) -> bool:
    try:
        return bool(read_code(files, choices, {}))
    except ValueError:
        return False


def two_files(form: Fields) -> dict[str, str]:
    """Return the box's fields for two files that came together, as `code` and `second`."""
    files = sorted([(form["name"], form["code"]), (form["second_name"], form["second"])])
    choices = choices_from(form)
    for file in files:
        kind = "result" if is_about_a_result(file[1]) else ""
        with suppress(ValueError):  # a matrix need not say what it is
            kind = kind or flag_of(file, choices)[0]
        if kind in ("result", "dem", "stabilizers"):
            raise ValueError(f"{file[0]!r} is a whole input, so drop one of these files at a time")
    files.sort(key=lambda file: bool(_NAMES_LOGICALS.search(file[0].rpartition(".")[0])))
    kind = "logicals" if _NAMES_LOGICALS.search(files[1][0].rpartition(".")[0]) else "hx"
    if kind == "hx":  # of X checks and Z checks, the first have the earlier name
        both = dict(zip(("hx", "hz"), files))
        if not _reads(both, choices) and _reads(both, choices._replace(gauge=True)):  # no CSS code
            kind, files = "logicals", sorted(files, key=lambda file: -len(file[1]))
    return {"kind": kind, "code": files[0][1], "second": files[1][1]}
