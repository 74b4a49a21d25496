"""Rate against repair queries, with each point a link."""

from collections.abc import Callable

from rmcore._design.design import Design
from rmcore._reports import naming, svg


def design_plot(designs: list[Design], link: Callable[[Design], str]) -> str:
    """Return the plot as SVG. A scheme without local repair reads k1 shares, and is hollow."""
    reads = [found.queries or found.pair.c1.dimension for found in designs]
    rates = [100 * found.codimension / found.length for found in designs]
    axes = svg.Axes(max(reads) + max(reads) // 10 + 1, min(100, int(max(rates) * 1.1) + 1))
    parts = axes.frame("shares read by one repair", "rate ℓ/n, in percent")
    for found, read, rate in reversed(list(zip(designs, reads, rates))):
        label = f"{naming.flags(found.pair)}: rate {found.codimension}/{found.length}, reads {read}"
        point = _point(axes.x(read), axes.y(rate), found.queries is not None)
        parts.append(svg.tag("a", svg.title(label), point, href=link(found), aria_label=label))
    y = axes.BOTTOM + 62
    for x, local, label in (
        (axes.LEFT, True, "local repair"),
        (axes.LEFT + 140, False, "no local repair: reads k1"),
    ):
        parts += [_point(x, y, local), svg.text(label, x + 12, y + 5, "start")]
    return svg.document(axes.WIDTH, y + 16, "Rate against repair queries", parts, role="group")


def _point(x: float, y: float, local: bool) -> str:
    colour, kind = (svg.BLUE, "worst") if local else (svg.ORANGE, "best")
    return svg.tag(
        "circle",
        cx=x,
        cy=y,
        r=6,
        stroke=colour,
        stroke_width=2,
        fill=colour,
        fill_opacity="0.7" if local else "0",
        class_=f"point {kind}",
    )
