"""The calculator's calls. They take the text of its fields, and return HTML for the page."""

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING

from rmcore._checks import bounded, brief
from rmcore._codes.base import weights_of
from rmcore._codes.pair import CodePair
from rmcore._families.main_theorem import MainTheorem
from rmcore._input.numbers import parse_integer, parse_integers
from rmcore._input.pairs import Fields
from rmcore._proofs.rules import RULES
from rmcore._reports import known
from rmcore._reports.figures import exponent_grid, staircase
from rmcore._reports.tables import hierarchy
from rmcore._reports.tables.table import Table, render
from rmcore._reports.text import markup, naming, words
from rmcore._reports.text.markup import typeset
from rmcore._tasks.tightening import tighten, tighten_figure
from rmcore._web.forms import described_by, hints, pair_of, with_buttons

if TYPE_CHECKING:
    from rmcore._tasks.sampling import SamplingProgress

PAGE_ROWS = 100
MAX_EXPORTED_ROWS = 100_000
_EXPORT_SECONDS = 2.0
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
    own = pair_of(form).codimension
    first = bounded("m", parse_integer("m", form.get("m") or "1"), 1, own, "the codimension")
    return first, min(first + PAGE_ROWS - 1, _row_count(form))


def _comparison(form: Fields) -> tuple[CodePair | None, str]:
    """Return the pair to compare with, or why there is none. A bad one must not stop the page."""
    if not form.get("compare"):
        return None, ""
    from urllib.parse import parse_qsl

    try:
        other = pair_of(dict(parse_qsl(form["compare"])))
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


def _typical(form: Fields, seconds: float = 0) -> "SamplingProgress | None":
    """Draw samples for this long, if the form asks for typical groups."""
    if form.get("typical", "") in ("", "0"):
        return None
    from rmcore._tasks.sampling import draw_samples

    return draw_samples([pair_of(form), *filter(None, [_compared(form)])], seconds)


def _sampling(form: Fields) -> tuple[int, int] | None:
    """Return the samples that are at hand, so that the page shows an estimate as it sharpens."""
    progress = _typical(form)
    return (progress.samples, 0) if progress and progress.samples else None


def _means(form: Fields) -> staircase.Means:
    if not (sampling := _sampling(form)):
        return ()
    from rmcore._tasks.sampling import typical_means

    return typical_means([pair_of(form), *filter(None, [_compared(form)])], sampling)


def ranges(form: Fields) -> dict[str, str]:
    return {name: with_buttons(typeset(hint)) for name, hint in hints(form).items()}


def table(form: Fields) -> dict[str, object]:
    """Work for `seconds`, on the rows shown and on the picture, and say what is known."""
    pair, other, (first, last) = pair_of(form), _compared(form), _page(form)
    count, seconds = pair.codimension, float(form.get("seconds", 0))
    if is_one_code := _is_one_code(form):
        more = tighten(pair, ["ghw", *_keys(form)], [(1, 1), (first, last)], seconds)
    elif tighten(pair, hierarchy.EVERYTHING, [(first, min(last, count))], seconds):
        seconds /= 4
        more = True
        tighten_figure(pair, other, seconds if other or last - first + 1 < count else 0)
    else:
        more = tighten_figure(pair, other, seconds)
    typical = _typical(form, seconds)
    shown = _known(form, first, last)
    shown = shown._replace(rows=list(shown.rows))
    pages = {
        "first": 1 if first > 1 else None,
        "previous": max(1, first - PAGE_ROWS) if first > 1 else None,
        "next": last + 1 if last < count else None,
        "last": count - PAGE_ROWS + 1 if last < count else None,
    }
    d_z, d_x = known.distances(pair)
    sentences = {
        "summary": words.summary(pair),
        "title": f"{described_by(form).was_read} {naming.title(pair)}".strip(),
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
            "title": f"{described_by(form).was_read} {naming.code_name(pair.c1)}".strip(),
            "css": "",
        }
    drawable = exponent_grid.is_drawable(pair)
    explained = drawable or isinstance(weights_of(pair).theory, MainTheorem)
    return {
        "html": {name: typeset(text) for name, text in sentences.items()}
        | {
            "head": "".join(map(markup.head, shown.columns)),
            "body": _rows(shown, count if explained else 0),
            "reasons": _reasons(shown),
        },
        "first": str(first),
        "isOneCode": is_one_code,
        "columns": [column.key for column in shown.columns],
        "long": len(str(pair.length)) > 9 and max(len(str(c)) for r in shown.rows for c in r) > 9,
        "more": more or bool(typical and typical.is_unfinished),
        "pages": {name: str(m) for name, m in pages.items() if m},
        "explained": explained,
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
    return "".join(f"<li>{linked_reasons(typeset(line))}</li>" for line in lines)


def linked_reasons(html: str) -> str:
    """Link each reason in brackets to its proof."""

    def link(match: re.Match[str]) -> str:
        return f'<a href="../theory/bounds/#{anchors[match[0]]}">{match[0]}</a>'

    anchors = {rule.heading: rule.anchor for rule in RULES.values()}
    return re.sub(rf"(?<=\()({'|'.join(anchors)})", link, html)


def figure(form: Fields) -> str:
    pair, other = pair_of(form), _compared(form)
    return staircase.staircase(pair, other=other, typical=_means(form))


def group(form: Fields) -> str:
    pair, size = pair_of(form), parse_integer("size", form["size"])
    said = [words.group_sentence(pair, size)]
    least, most = known.group_ranges(pair, size)
    if least.lower < most.upper and (sampling := _sampling(form)):
        from rmcore._reports.tables.typical import sentences

        said += sentences(pair, pair.typical_leakage(size, *sampling))
    return "<br>".join(map(typeset, said))


def grid(form: Fields) -> dict[str, str]:
    pair, m = pair_of(form), parse_integer("m", form["row"])
    if exponent_grid.is_drawable(pair):
        svg = exponent_grid.exponent_grid(pair, m, editable=True)
    else:
        svg = exponent_grid.exponent_strip(pair.explain(m).exponent)
    if isinstance(weights_of(pair).theory, MainTheorem):
        sentence = words.theorem_sentence(pair, m)
    else:
        sentence = words.shadow_sentence(pair, m, exponent_grid.shadow_size(pair, m))
    return {"sentence": typeset(sentence), "svg": svg}


def draw(form: Fields) -> dict[str, str]:
    """Return the fields of the pair after a click on a cell of its grid."""
    from rmcore._families.monomial import redrawn

    cell = parse_integers("cell", form["cell"])
    return naming.typed(redrawn(pair_of(form), form["code"] == "c2", cell))


def export(form: Fields) -> str:
    from rmcore._reports.figures.tikz import tikz
    from rmcore._reports.text import bibliography, publishing

    pair, other, format = pair_of(form), _compared(form), form["format"]
    if format == "svg":
        return figure(form) + "\n"
    if format == "tikz":
        return tikz(pair, other, _means(form))
    if format == "bibtex":
        sources = (*publishing.sources_of(pair), *(publishing.sources_of(other) if other else ()))
        return bibliography.bibtex(sources, not _is_one_code(form))
    first, last = (1, _row_count(form)) if form["rows"] == "all" else _page(form)
    if last - first >= MAX_EXPORTED_ROWS and format != "python":
        raise ValueError(
            f"there are {brief(last)} rows, and the page exports at most {MAX_EXPORTED_ROWS}; "
            "export the rows shown, or use the command line"
        )
    own_last = min(last, pair.codimension)
    if (first, last) != _page(form):
        tighten(pair, _keys(form), [(first, own_last)], _EXPORT_SECONDS)
    if format == "python":
        program = _program(pair, _keys(form), first, own_last)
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
