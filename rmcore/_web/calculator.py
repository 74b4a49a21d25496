"""The calculator's calls. They take the text of its fields, and return HTML for the page."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from rmcore._checks import bounded, brief
from rmcore._codes.base import weights_of
from rmcore._codes.pair import CodePair
from rmcore._families.main_theorem import MainTheorem
from rmcore._input.numbers import parse_integer, parse_integers
from rmcore._input.pairs import Fields
from rmcore._monitor import without_work
from rmcore._reports import known
from rmcore._reports.figures import exponent_grid, staircase
from rmcore._reports.tables import hierarchy
from rmcore._reports.tables.table import Table, render
from rmcore._reports.text import markup, naming, words
from rmcore._reports.text.markup import typeset
from rmcore._tasks.tightening import tighten, tighten_figure
from rmcore._web.controls import with_buttons
from rmcore._web.forms import described_by, hints, options_used, pair_of
from rmcore._web.inputs import input_of

if TYPE_CHECKING:
    from rmcore._tasks.sampling import SamplingProgress

PAGE_ROWS = 100
MAX_EXPORTED_ROWS = 100_000
_LISTED_REASONS = 60
_CALLS = {
    "m": "m",
    "rghw": "pair.weight(m)",
    "ghw": "pair.c1.weight(m)",
    "t": "pair.privacy(m)",
    "r": "pair.reconstruction(m)",
    "t_ghw": "pair.privacy_bound(m)",
    "r_ghw": "pair.reconstruction_bound(m)",
}


def _row_count(form: Fields) -> int:
    other = _compared(form)
    return max(pair_of(form).codimension, other.codimension if other else 0)


def _page(form: Fields) -> tuple[int, int]:
    count = _row_count(form)
    first = bounded("m", parse_integer("m", form.get("m") or "1"), 1, count, "the codimension")
    return first, min(first + PAGE_ROWS - 1, count)


def _compared_form(form: Fields) -> Fields:
    from urllib.parse import parse_qsl

    return dict(parse_qsl(form["compare"])) | {"shown": form.get("shown", "")}


def _comparison(form: Fields) -> tuple[CodePair | None, str]:
    """Return the pair to compare with, or why there is none. A bad one must not stop the page."""
    if not form.get("compare"):
        return None, ""
    try:
        other = pair_of(_compared_form(form))
    except ValueError as error:
        return None, f"The pair to compare with is left out: {error}."
    return other, f"B is {naming.pair_name(other)}."


def _compared(form: Fields) -> CodePair | None:
    return _comparison(form)[0]


def _is_one_code(form: Fields) -> bool:
    """Without C2 the answer is about a code, unless the form asks for it as a scheme."""
    is_scheme = any(form.get(name) for name in ("compare", "size", "typical"))
    return not (is_scheme or form.get("show") == "leakage" or pair_of(form).c2.dimension)


def _keys(form: Fields) -> Sequence[str]:
    usual = ("m", "ghw") if _is_one_code(form) else hierarchy.EVERYTHING
    return hierarchy.keys_from(form.get("columns", ""), usual)


def _known(form: Fields, first: int, last: int) -> Table:
    if other := _compared(form):
        return hierarchy.compared_table(pair_of(form), other, first, last, _keys(form))
    return hierarchy.known_table(pair_of(form), _keys(form), [(first, last)])


def _sampled(form: Fields) -> list[CodePair]:
    """Return the pairs that have the samples: those that the search works on."""
    live = {**form, "shown": ""}
    return [pair_of(live), *filter(None, [_compared(live)])]


def _typical(form: Fields, seconds: float = 0) -> "SamplingProgress | None":
    """Draw samples for this long, if the form asks for typical groups."""
    if form.get("typical", "") in ("", "0"):
        return None
    from rmcore._tasks.sampling import draw_samples

    return draw_samples(_sampled(form), seconds)


def _sampling(form: Fields) -> tuple[int, int] | None:
    """Return the samples that are at hand, so that the page shows an estimate as it sharpens."""
    if "samples" in form:  # those that the page shows
        return (int(form["samples"]), 0) if int(form["samples"]) else None
    progress = _typical(form)
    return (progress.samples, 0) if progress and progress.samples else None


def _means(form: Fields) -> staircase.Means:
    if not (sampling := _sampling(form)):
        return ()
    from rmcore._tasks.sampling import typical_means

    return typical_means(_sampled(form), sampling)


def ranges(form: Fields) -> dict[str, str]:
    return {name: with_buttons(typeset(hint)) for name, hint in hints(form).items()}


def cells_of(form: Fields) -> tuple[Sequence[str], tuple[int, int]]:
    """Return the columns and the rows that the page shows of a form's own pair."""
    first, last = _page(form)
    return _keys(form), (first, min(last, pair_of(form).codimension))


def table(form: Fields) -> dict[str, object]:
    """Work for `seconds`, and say what is known. `with_distance` asks for the distance too."""
    pair, other = pair_of(form), _compared(form)
    if all(map(known.has_formulas, filter(None, [pair, other]))) and not form.get("with_distance"):
        typical = _typical(form, float(form.get("seconds", 0)))
        return _table(form, typical) | {
            "more": bool(typical and typical.is_unfinished),
            "known": "",
        }
    from rmcore._web import distance, shown

    inputs = [input_of(form), *([input_of(_compared_form(form))] if other else [])]
    shown.go_on_from(inputs, form)
    seconds, more, parts = float(form.get("seconds", 0)), False, {}
    if form.get("with_distance"):
        seconds /= 2
        more = distance.question_for(form).work(seconds)
    more |= _work(form, seconds)
    typical = _typical(form, seconds)
    _table(form, typical)  # to read a column applies what is known at once
    with without_work():
        if form.get("with_distance"):
            parts = {"distance": distance.answer_for(form)}
        more |= bool(typical and typical.is_unfinished)
        return _table(form, typical) | parts | {"more": more, "known": shown.known_of(inputs)}


def _work(form: Fields, seconds: float) -> bool:
    """Work on the rows shown, or on all `rows`, and on the picture. Return if more could help."""
    pair, other = pair_of(form), _compared(form)
    first, last = _exported_rows(form) if form.get("rows") else _page(form)
    count, spans = pair.codimension, []
    if first <= count:
        spans = [(first, min(last, count))]
    if other and first <= other.codimension:
        tighten(other, hierarchy.COMPARED, [(first, min(last, other.codimension))], 0)
    if _is_one_code(form):
        return tighten(pair, ["ghw", *_keys(form)], [(1, 1), *spans], seconds)
    if tighten(pair, hierarchy.EVERYTHING, spans, seconds):
        tighten_figure(pair, other, seconds / 4 if other or last - first + 1 < count else 0)
        return True
    return tighten_figure(pair, other, seconds)


def _exported_rows(form: Fields) -> tuple[int, int]:
    first, last = (1, _row_count(form)) if form["rows"] == "all" else _page(form)
    if last - first >= MAX_EXPORTED_ROWS and form.get("format") != "python":
        raise ValueError(
            f"there are {brief(last)} rows, and the page exports at most {MAX_EXPORTED_ROWS}; "
            "export the rows shown, or use the command line"
        )
    return first, last


def _table(form: Fields, typical: "SamplingProgress | None") -> dict[str, object]:
    pair, (first, last), is_one_code = pair_of(form), _page(form), _is_one_code(form)
    count, every = pair.codimension, _row_count(form)
    given = f"{described_by(form).was_read} {options_used(form)}".strip()
    shown = _known(form, first, last)
    shown = shown._replace(rows=list(shown.rows))
    pages = {
        "first": 1 if first > 1 else None,
        "previous": max(1, first - PAGE_ROWS) if first > 1 else None,
        "next": last + 1 if last < every else None,
        "last": every - PAGE_ROWS + 1 if last < every else None,
    }
    d_z, d_x = known.distances(pair)
    sentences = {
        "summary": f"{words.summary(pair)} {words.weights_sentence(pair)}",
        "title": f"{given} {naming.title(pair)}".strip(),
        "comparison": _comparison(form)[1],
        "typical-note": typical.note if typical else "",
        "css": f"As a quantum CSS code: [[{pair.length}, {count}, {d_z}/{d_x}]] over GF({pair.q}).",
        "shown": "Rows {} to {} of {}".format(
            *map(naming.rounded, (first, last, _row_count(form)))
        ),
    }
    if is_one_code:
        sentences["summary"] = f"A [{pair.length}, {count}, {d_z}] code over GF({pair.q})"
        sentences |= {
            "title": f"{given} {naming.code_name(pair.c1)}".strip(),
            "css": "",
        }
    drawable = exponent_grid.is_drawable(pair)
    return {
        "html": {name: typeset(text) for name, text in sentences.items()}
        | {
            "head": "".join(map(markup.head, shown.columns)),
            "body": _rows(shown, count),
            "reasons": _reasons(shown),
        },
        "first": str(first),
        "isOneCode": is_one_code,
        "columns": [column.key for column in shown.columns],
        "long": len(str(pair.length)) > 9 and max(len(str(c)) for r in shown.rows for c in r) > 9,
        "samples": str(typical.samples if typical else 0),
        "pages": {name: str(m) for name, m in pages.items() if m},
        "explained": first <= count,
        "gridRows": count if drawable else 0,
    }


def _rows(table: Table, selectable_rows: int) -> str:
    return "".join(
        (
            f'<tr data-m="{m}"><td><button>{markup.grouped(str(m))}</button></td>'
            if isinstance(m, int) and m <= selectable_rows
            else f"<tr>{markup.cell(m)}"
        )
        + "".join(map(markup.cell, cells))
        + "</tr>"
        for m, *cells in table.rows
    )


def _reasons(table: Table) -> str:
    lines = hierarchy.reasons(table, _LISTED_REASONS)
    return "".join(f"<li>{markup.linked_reasons(typeset(line))}</li>" for line in lines)


def figure(form: Fields) -> str:
    pair, other = pair_of(form), _compared(form)
    return staircase.staircase(pair, other=other, typical=_means(form))


def group(form: Fields) -> str:
    pair, size = pair_of(form), parse_integer("size", form["size"])
    said = [words.group_sentence(pair, size)]
    least, most = known.group_ranges(pair, size)
    if least.lower < most.upper and (sampling := _sampling(form)):
        from rmcore._reports.tables.typical import sentences

        said += sentences(pair, _sampled(form)[0].typical_leakage(size, *sampling))
    return "<br>".join(map(typeset, said))


def grid(form: Fields) -> dict[str, str]:
    """Say why a row has its weight: by its proof, and on a grid by its picture too."""
    from rmcore._reports.text import proof
    from rmcore._tasks.proving import proof_of_row

    pair, m, svg, sentence = pair_of(form), parse_integer("m", form["row"]), "", ""
    has_formula = isinstance(weights_of(pair).theory, MainTheorem)
    if exponent_grid.is_drawable(pair):
        svg = exponent_grid.exponent_grid(pair, m, editable=True)
    elif has_formula:
        svg = exponent_grid.exponent_strip(pair.explain(m).exponent)
    if has_formula:
        sentence = words.theorem_sentence(pair, m)
    elif svg:
        sentence = words.shadow_sentence(pair, m, exponent_grid.shadow_size(pair, m))
    lines = proof_of_row(pair, bounded("m", m, 1, pair.codimension))
    return {"sentence": typeset(sentence), "svg": svg, "proof": proof.as_html(lines)}


def draw(form: Fields) -> dict[str, str]:
    """Return the fields of the pair after a click on a cell of its grid."""
    from rmcore._families.monomial import redrawn

    cell = parse_integers("cell", form["cell"])
    return naming.typed(redrawn(pair_of(form), form["code"] == "c2", cell))


def export(form: Fields) -> str:
    from rmcore._reports.figures.tikz import tikz
    from rmcore._reports.text import bibliography, publishing

    pair, other, format = pair_of(form), _compared(form), form["format"]
    if format in ("svg", "tikz") and _is_one_code(form):
        raise ValueError("one code has no figure; “Use it to share a secret” draws its leakage")
    if format == "svg":
        return figure(form) + "\n"
    if format == "tikz":
        return tikz(pair, other, _means(form))
    if format == "bibtex":
        sources = (*publishing.sources_of(pair), *(publishing.sources_of(other) if other else ()))
        return bibliography.bibtex(sources, not _is_one_code(form))
    first, last = _exported_rows(form)
    if format == "python":
        last_row = min(last, pair.codimension)
        program = _program(pair, _keys(form), first, last_row) if first <= last_row else ""
        if other and first <= other.codimension:
            program += "\n# B\n" + _program(other, _keys(form), first, min(last, other.codimension))
        return program
    if format == "caption":
        shown, label = _known(form, first, last), form.get("label", "").strip() or "tab:weights"
        return publishing.captioned(shown, label, publishing.weights_caption(shown, pair, other))
    return "".join(render(_known(form, first, last), format))


def _program(pair: CodePair, keys: Sequence[str], first: int, last: int) -> str:
    source, spans = naming.python_source(pair), [(first, min(last, first + MAX_EXPORTED_ROWS))]
    if any(hierarchy.open_cells(hierarchy.known_table(pair, keys, spans))):
        return f"import rmcore\n{source}print(rmcore.table(pair, {first}, {last}).text())\n"
    cells = ",\n          ".join(_CALLS[key] for key in keys)
    return f"{source}for m in range({first}, {last + 1}):\n    print({cells})\n"


def upload(form: Fields) -> str:
    """Return the text of an uploaded matrix. Its bytes arrive as one character each."""
    from rmcore._input.matrices import decode

    return decode(form["name"], form["bytes"].encode("latin-1"))
