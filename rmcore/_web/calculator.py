"""The calculator's calls. `form` holds the text of its fields; integers go back as text too."""

from collections.abc import Mapping
from functools import lru_cache

from rmcore._checks import bounded, brief
from rmcore._codes.pair import CodePair
from rmcore._input.numbers import parse_integer
from rmcore._input.pairs import parse_grid, parse_pair
from rmcore._reports import exponent_grid, hierarchy, naming, staircase, words
from rmcore._reports.table import render

Form = Mapping[str, str]

PAGE_ROWS = 100
MAX_EXPORTED_ROWS = 100_000


def pair_of(form: Form) -> CodePair:
    return _pair(*map(form.get, ("q", "s", "sizes", "u1", "u2", "c1", "c2")))


@lru_cache(maxsize=4)  # a searched pair remembers its weights from one call to the next
def _pair(*texts: str | None) -> CodePair:
    q, s, sizes, u1, u2, c1, c2 = texts
    if c1 is None:
        return parse_pair(q or "", s, sizes, u1 or "", u2)
    from rmcore._input.matrix_pairs import matrix_pair

    files = {"c1": ("C1", c1)} | ({"c2": ("C2", c2)} if c2 and c2.strip() else {})
    return matrix_pair(files, parse_integer("q", q or ""), None, (), {})


def _page(form: Form) -> tuple[int, int]:
    pair = pair_of(form)
    first = pair._index("m", parse_integer("m", form.get("m") or "1"))
    return first, min(first + PAGE_ROWS - 1, pair.codimension)


def ranges(form: Form) -> dict[str, str]:
    """Return the valid range of each field, as far as the fields before it allow."""
    found = {}
    try:
        if "c1" not in form:
            _, sides = parse_grid(form.get("q", ""), form.get("s"), form.get("sizes"))
            top = sum(sides) - len(sides)
            found["u1"] = f"0 to {naming.rounded(top)}"
            u1 = bounded("u1", parse_integer("u1", form.get("u1", "")), 0, top)
            found["u2"] = f"−1 to {naming.rounded(u1 - 1)}"
        pair = pair_of(form)
        found["m"] = f"1 to {naming.rounded(pair.codimension)}"
        found["size"] = f"0 to {naming.rounded(pair.length)}"
    except ValueError:
        pass  # `table` reports it
    return found


def table(form: Form) -> dict[str, object]:
    pair, (first, last) = pair_of(form), _page(form)
    count = pair.codimension
    rows = hierarchy.hierarchy_table(pair, hierarchy.EVERYTHING, [(first, last)]).rows
    pages = {
        "first": 1 if first > 1 else None,
        "previous": max(1, first - PAGE_ROWS) if first > 1 else None,
        "next": last + 1 if last < count else None,
        "last": count - PAGE_ROWS + 1 if last < count else None,
    }
    return {
        "rows": [list(map(str, row)) for row in rows],
        "summary": words.summary(pair),
        "title": naming.title(pair),
        "css": f"As a quantum CSS code: {pair.css()} over GF({pair.q}).",
        "shown": "Rows {} to {} of {}".format(*map(naming.rounded, (first, last, count))),
        "pages": {name: str(m) for name, m in pages.items() if m},
        "gridRows": count if exponent_grid.is_drawable(pair) else 0,
    }


def figure(form: Form) -> str:
    return staircase.staircase(pair_of(form))


def group(form: Form) -> str:
    return words.group_sentence(pair_of(form), parse_integer("size", form["size"]))


def grid(form: Form) -> dict[str, str]:
    pair, m = pair_of(form), parse_integer("m", form["row"])
    return {
        "sentence": words.theorem_sentence(pair, m),
        "svg": exponent_grid.exponent_grid(pair, m),
    }


def export(form: Form) -> str:
    pair = pair_of(form)
    if form["format"] == "svg":
        return figure(form) + "\n"
    first, last = (1, pair.codimension) if form["rows"] == "all" else _page(form)
    if form["format"] == "python":
        return (
            f"{naming.python_source(pair)}for m in range({first}, {last + 1}):\n"
            "    print(m, pair.weight(m), pair.c1.weight(m), pair.privacy(m),\n"
            "          pair.reconstruction(m), pair.privacy_bound(m),"
            " pair.reconstruction_bound(m))\n"
        )
    if last - first >= MAX_EXPORTED_ROWS:
        raise ValueError(
            f"there are {brief(last)} rows, and the page exports at most {MAX_EXPORTED_ROWS}; "
            "export the rows shown, or use the command line"
        )
    exported = hierarchy.hierarchy_table(pair, hierarchy.EVERYTHING, [(first, last)])
    return "".join(render(exported, form["format"]))


def upload(form: Form) -> str:
    """Return the text of an uploaded matrix. Its bytes arrive as one character each."""
    from rmcore._input.matrices import decode

    return decode(form["name"], form["bytes"].encode("latin-1"))
