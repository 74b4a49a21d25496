"""What a page can ask for between << and >>. Every number in the docs comes through here."""

import posixpath
from collections.abc import Iterable, Sequence
from contextlib import closing
from functools import partial
from itertools import combinations
from typing import Any

import jinja2

import rmcore
from rmcore._codes.pair import CodePair
from rmcore._design.candidates import SHARE_LOSS
from rmcore._families.grid import grid_pair
from rmcore._families.over_zero import over_zero
from rmcore._input.sheet import ASSUMPTIONS
from rmcore._reports import known
from rmcore._reports.figures import staircase as staircases
from rmcore._reports.figures.exponent_grid import exponent_grid
from rmcore._reports.tables import designs, hierarchy
from rmcore._reports.tables.table import Column, Row, Table, render
from rmcore._reports.text import bibliography, markup, naming, words
from rmcore._results.record import MOST_ROWS
from rmcore._tasks.display import figure_of
from rmcore._tasks.sampling import Sampling
from rmcore._web import atlas, calculator, controls, designer
from rmcore._web.exercises import pose
from rmcore._web.exercises.declaration import EXERCISES, ROUTE
from rmcore._web.lessons import LESSONS
from site_src.bundle import Bundle
from site_src.calculator_form import calculator_form, distance_examples, example_queries, label
from site_src.examples import Examples
from site_src.offline import TOOL_PAGES
from site_src.tools import ROOT, SOURCE
from site_src.vector import share_vector


def groups_that_read_a_symbol(q: int, k1: int, k2: int) -> tuple[int, int]:
    """Return how many groups of k1 - 1 read a symbol of a Reed-Solomon scheme, and of how many."""
    scheme = rmcore.Scheme(grid_pair(q, (q,), k1 - 1, k2 - 1))
    known = [scheme.learned(dict.fromkeys(group, 0)) for group in combinations(range(q), k1 - 1)]
    return sum(any(sum(map(bool, e.coefficients)) == 1 for e in own) for own in known), len(known)


def pair(q: int, grid: int | Sequence[int], u1: int, u2: int) -> CodePair:
    """`grid` is the number of variables, or the sides."""
    sizes = (q,) * grid if isinstance(grid, int) else tuple(grid)
    return grid_pair(q, sizes, u1, u2)


def table(head: Iterable[object], rows: Iterable[Row]) -> str:
    columns = [Column("", "", str(label)) for label in head]
    return "".join(render(Table("", {}, columns, rows), "markdown"))


def across(pair: CodePair, *keys: str) -> str:
    """Return a hierarchy with one column for each m, as the literature prints it."""
    rows: list[Row] = [
        [hierarchy.COLUMNS[key].tex, *known.values(pair, key, 1, pair.codimension)] for key in keys
    ]
    return table(["$m$", *range(1, pair.codimension + 1)], rows)


def figure(svg: str, caption: str) -> str:
    return f"<figure>{svg}<figcaption>{markup.typeset(caption)}</figcaption></figure>"


def staircase(
    pair: CodePair, other: CodePair | None = None, typical: Sampling | None = None
) -> str:
    return figure_of(pair, None, other, typical)._repr_svg_()


def listing(path: str, start: str, end: str = "") -> str:
    """Return a source file from some text on, up to `end` if that is given."""
    source = (ROOT / path).read_text("utf-8")
    part = source[source.index(start) : source.index(end) if end else None]
    return f"```python\n{part.rstrip()}\n```"


def expand(markdown: str, source_uri: str, url: str, bundle: Bundle) -> str:
    """Return a page with its expressions computed."""
    # Raw HTML needs addresses from the built page. MkDocs resolves Markdown links from the source.
    root = "../" * url.count("/")
    source_root = posixpath.relpath(".", posixpath.dirname(source_uri) or ".")

    def link(pair: CodePair, text: str = "Open in the calculator", **more: object) -> str:
        query = naming.query(pair) + "".join(f"&{name}={value}" for name, value in more.items())
        return f"[{text}]({source_root}/calculator.md?{query})"

    environment = jinja2.Environment(
        "<%",
        "%>",
        "<<",
        ">>",
        "<#",
        "#>",
        loader=jinja2.FileSystemLoader(SOURCE / "templates"),
        undefined=jinja2.StrictUndefined,
        trim_blocks=False,
    )

    def live(name: str) -> str:
        """Return a teaching figure, with a frame for each position of its slider."""
        lesson = LESSONS[name]
        frames = {step: lesson.frame(step) for step in lesson.steps}
        return environment.get_template("live.html").render(name=name, lesson=lesson, frames=frames)

    by_page: dict[str, list[tuple[str, str]]] = {page: [] for page in ROUTE}
    for name, own in EXERCISES.items():
        by_page[own.page].append((name, own.title))

    def exercises(page: str) -> str:
        """Return the exercises that end a page, with their first numbers."""
        listed = [(name, title, pose({"name": name, "seed": "0"})) for name, title in by_page[page]]
        return environment.get_template("exercises.html").render(listed=listed)

    def teaching() -> str:
        return environment.get_template("teaching.html").render(by_page=by_page, lessons=LESSONS)

    with closing(Examples()) as examples:
        environment.filters["session"] = examples.session
        offered: dict[str, Any] = {
            "across": across,
            "assumptions": ASSUMPTIONS,
            "app": f"{root}{bundle.app}",
            "calculator": calculator,
            "calculator_form": calculator_form,
            "designer_labels": designer.LABELS,
            "share_loss": SHARE_LOSS,
            "design_heads": "".join(map(markup.head, designs.COLUMNS)),
            "columns": hierarchy.COLUMNS,
            "most_saved_rows": f"{MOST_ROWS:,}",
            "over_zero": over_zero,
            "kinds": controls.KINDS,
            "example_queries": example_queries,
            "distance_examples": distance_examples,
            "tool_pages": TOOL_PAGES,
            "bibliography": bibliography,
            "label": label,
            "listing": listing,
            "live": live,
            "typeset": markup.typeset,
            "console": examples.console,
            "exponent_grid": exponent_grid,
            "exercises": exercises,
            "teaching": teaching,
            "figure": figure,
            "groups_that_read_a_symbol": groups_that_read_a_symbol,
            "first_atlas": lambda: atlas.atlas({"q": "2", "n": "15"})["html"],
            "link": link,
            "pair": pair,
            "rmcore": rmcore,
            "share_vector": share_vector,
            "staircase": staircase,
            "staircases_alone": partial(staircases.staircase, has_bounds=False),
            "table": table,
            "wheel": bundle.wheel,
            "words": words,
            "zip": zip,
        }
        environment.globals.update(offered)
        return environment.from_string(markdown).render()
