"""A distance with its witness, on its own page and in the calculator."""

from rmcore._input.pairs import Fields
from rmcore._quantum.counting import Counting
from rmcore._quantum.distance import AnyCode, question_of
from rmcore._quantum.question import Question
from rmcore._quantum.results import Count
from rmcore._reports.tables.table import chosen
from rmcore._reports.text import distance as report
from rmcore._reports.text.bibliography import bibtex
from rmcore._reports.text.markup import escaped, typeset
from rmcore._reports.text.publishing import captioned, sources_of, tex_text
from rmcore._web.box import fields_of
from rmcore._web.calculator import linked_reasons
from rmcore._web.forms import code_of, described_by, has_pair, notes_of, with_buttons

# No address holds more, so a longer input need not go back to the page.
_LONGEST_FIELD = 4000


_SHOWN_WORDS = 20
_countings: dict[tuple[int, bool], tuple[AnyCode, Counting]] = {}


def _question(code: AnyCode, form: Fields) -> Question | Counting:
    """The last count is kept, so that the next slice goes on with it."""
    if not form.get("count"):
        return question_of(code)
    key = id(code), form["count"] == "list"
    if key not in _countings:
        _countings.clear()
        _countings[key] = code, Counting(code, question_of(code), key[1])
    return _countings[key][1]


def distance(form: Fields) -> dict[str, object]:
    """Work for `seconds`, and say what is known."""
    fields, guess = fields_of(form)
    code, spelling = code_of(fields), described_by(fields).spelling
    question = _question(code, form)
    more = question.work(float(form.get("seconds", 0)))
    found, evidence = question.answer(), []
    for name, side in report.sides(found).items():
        lead, lines = report.witness_lines(code, side, spelling)
        witness = "".join(f"<code>{escaped(line)}</code>" for line in lines)
        reason = linked_reasons(typeset(report.reason_line(name, side)))
        counts = f"<br>{report.count_line(side)}" if isinstance(side, Count) else ""
        if listed := report.word_lines(code, side, spelling):
            more_words = "<br>The JSON has them all." if len(listed) > _SHOWN_WORDS else ""
            counts += (
                "".join(f"<code>{escaped(w)}</code>" for w in listed[:_SHOWN_WORDS]) + more_words
            )
        evidence.append(
            f"<li>{reason}<br>{escaped(lead)}{':' if lines else '.'}{witness}{counts}</li>"
        )
    unproved = "The distance is proved to lie in this range. " if not found.exact else ""
    notes = [f"Note: {guess}." if guess else "", *notes_of(fields).values()]
    return {
        "html": {
            "distance-summary": escaped(report.headline(found, code.q)),
            "distance-meaning": typeset(
                f"{described_by(fields).was_read} {unproved}{report.meaning(code, found)}".strip()
            ),
            "distance-evidence": "".join(evidence),
        },
        "json": report.as_json(code, found, spelling),
        "more": more,
        "hasTable": has_pair(fields),
        "isQuantum": found.quantum,
        "notes": with_buttons(typeset("\n".join(filter(None, notes)))),
        "fields": {name: text for name, text in fields.items() if len(text) <= _LONGEST_FIELD},
        "isWhole": all(len(text) <= _LONGEST_FIELD for text in fields.values()),
    }


def distance_export(form: Fields) -> str:
    """Return what is known as JSON, as a LaTeX table, or as the BibTeX of its sources."""
    code = code_of(fields_of(form)[0])
    if form["format"] == "bibtex":
        return bibtex(sources_of(code), thresholds=False)
    found = _question(code, form).answer()
    if form["format"] == "json":
        return report.as_json(code, found, described_by(fields_of(form)[0]).spelling)
    table = report.table(code, found)
    table = chosen(table, [column.key for column in table.columns if column.key != "witness"])
    name = tex_text(report.headline(found, code.q))
    return captioned(table, "tab:distance", f"The parameters {name}.")
