"""The exponents of two variables as a grid: the band, its first m members, and their shadow."""

from typing import NamedTuple

from rmcore._checks import bounded
from rmcore._codes.base import weights_of
from rmcore._codes.pair import CodePair
from rmcore._counting.box import value_of
from rmcore._families.main_theorem import MainTheorem
from rmcore._fields.rows import positions_of
from rmcore._reports.figures import svg
from rmcore._reports.text import naming

MAX_SIDE = 32
_MOST_LINES = 6
_WIDTH, _LEFT, _TOP = 400, 44, 8
_FILLS = {"chosen": "#fdba74", "band": "#bbdefb", "inner": "#dfe4e7", "outside": "#fff"}


class GridMarks(NamedTuple):
    """Positions on the grid."""

    inner: set[int]
    band: dict[int, int | None]
    """Each with its row, where the main theorem gives the band an order."""
    shadow: set[int]
    chosen: set[int] | None = None
    """The cells to colour, if not all of the band that the shadow covers."""


def is_drawable(pair: CodePair) -> bool:
    """Say whether a pair's exponents fit a small grid in two variables."""
    sides = weights_of(pair).theory.sizes
    return len(sides) == 2 and max(sides) <= MAX_SIDE


def _cells(pair: CodePair, m: int) -> GridMarks:
    theory, sides = weights_of(pair).theory, weights_of(pair).theory.sizes
    if isinstance(theory, MainTheorem):
        band = theory.band
        inner, own = (
            [value_of(band.grid.exponent(a), sides) for a in band.box.exponents(*degrees)]
            for degrees in ((-1, band.low), (band.low, band.high))
        )
        return GridMarks(set(inner), dict(zip(own, range(1, len(own) + 1))), set(pair.support(m)))
    from rmcore._families.footprint import Footprint

    assert isinstance(theory, Footprint)
    own = positions_of(theory.outer ^ theory.inner)
    return GridMarks(
        set(positions_of(theory.inner)), dict.fromkeys(own), set(theory.shadows.least(m))
    )


def shadow_size(pair: CodePair, m: int) -> int:
    """Return the number of cells in the least shadow of m exponents."""
    return len(_cells(pair, m).shadow)


def exponent_grid(pair: CodePair, m: int, editable: bool = False) -> str:
    """Return the grid as SVG. A cell has its row as `data-m`, and to be edited, `data-cell`."""
    if not is_drawable(pair):
        raise ValueError(f"the exponent grid needs two variables, and sides of at most {MAX_SIDE}")
    m = bounded("m", m, 0, pair.codimension, "the codimension")
    cells = _cells(pair, m) if m else _cells(pair, 1)._replace(shadow=set())
    return drawing(weights_of(pair).theory.sizes, cells, m, editable)


def drawing(sides: tuple[int, ...], cells: GridMarks, m: int | None, editable: bool) -> str:
    """Return a grid with these cells marked, as SVG."""
    inner, band, shadow, chosen = cells
    chosen = chosen or shadow & band.keys()
    ordered, m = None not in band.values(), m or len(chosen)
    columns, height = sides
    size = min(64.0, (_WIDTH - _LEFT - 8) / max(sides))
    bottom, font = _TOP + height * size, min(14.0, size * 0.5)
    parts = []
    for a2 in range(height):
        for a1 in range(columns):
            x, y, at = _LEFT + a1 * size, bottom - (a2 + 1) * size, value_of((a1, a2), sides)
            kind = "inner" if at in inner else "outside"
            if at in band:
                kind = "chosen" if at in chosen else "band"
            cell = [_square(x, y, size, kind), *([_shadow(x, y, size)] if at in shadow else [])]
            data: dict[str, object] = {"data_cell": f"{a1},{a2}"} if editable else {}
            if row := band.get(at):
                style = {"font_size": font, "font_weight": "bold" if row == m else "normal"}
                cell.append(svg.text(row, x + size / 2, y + size / 2 + font / 3, "middle", **style))
                data["data_m"] = row
            parts += [svg.tag("g", *cell, **data)] if data else cell
    every = 1 if max(sides) <= 16 else 4
    parts += [svg.text(a, _LEFT + (a + 0.5) * size, bottom + 16) for a in range(0, columns, every)]
    parts += [
        svg.text(a, _LEFT - 6, bottom - (a + 0.5) * size + 5, "end")
        for a in range(0, height, every)
    ]
    middle = round((_TOP + bottom) / 2)
    parts += [
        svg.text("exponent of X₁", _LEFT + columns * size / 2, bottom + 36),
        svg.text("exponent of X₂", 14, middle, transform=f"rotate(-90 14 {middle})"),
        *_legend(bottom + 50, f"first {m}" if ordered else f"{m} of it", len(shadow))[
            : None if m else 2
        ],
    ]
    description = (
        f"{'The first' if ordered else 'A set of'} {m} exponents of the band, "
        f"and their shadow of {len(shadow)} exponents"
    )
    return svg.document(_WIDTH, round(bottom + 76), description, parts)


def _square(x: float, y: float, size: float, kind: str) -> str:
    return svg.tag(
        "rect", x=x, y=y, width=size, height=size, fill=_FILLS[kind], stroke=svg.FAINT, class_=kind
    )


def _shadow(x: float, y: float, size: float) -> str:
    inset = size * 0.1
    side = size - 2 * inset
    return svg.tag(
        "rect",
        x=x + inset,
        y=y + inset,
        width=side,
        height=side,
        fill="none",
        stroke=svg.ORANGE,
        stroke_width=max(1.0, size / 24),
        class_="shadow",
    )


def _legend(y: float, chosen: str, shadow: int) -> list[str]:
    return [
        _square(_LEFT, y, 18, "band"),
        svg.text("band", _LEFT + 24, y + 14, "start"),
        _square(_LEFT + 84, y, 18, "chosen"),
        svg.text(chosen, _LEFT + 108, y + 14, "start"),
        _shadow(_LEFT + 186, y, 18),
        svg.text(f"their shadow: {shadow}", _LEFT + 210, y + 14, "start"),
    ]


def exponent_strip(exponent: tuple[int, ...]) -> str:
    """Return one exponent in any number of variables as SVG, or nothing if it is too long."""
    size = 14 + 9 * len(str(max(exponent)))
    across = (_WIDTH - 8) // max(size, 34)
    lines = -(-len(exponent) // across) if across else _MOST_LINES + 1
    if lines > _MOST_LINES:
        return ""
    width, parts = (_WIDTH - 8) // across, []
    for index, power in enumerate(exponent):
        x, y = 4 + index % across * width, 20 + index // across * 52
        fill = {"fill": _FILLS["chosen"], "stroke": svg.FAINT, "class_": "chosen"}
        parts += [
            svg.text(naming.lowered(f"X_{index + 1}"), x + width / 2, y - 5, font_size=12),
            svg.tag("rect", x=x, y=y, width=width, height=28, **fill),
            svg.text(power, x + width / 2, y + 19),
        ]
    return svg.document(_WIDTH, 52 * lines + 2, "The power of each variable", parts)
