"""Figures of what a group of holders knows."""

from collections.abc import Sequence
from itertools import product
from random import Random

from rmcore._checks import counted
from rmcore._counting.box import digits_of
from rmcore._families.grid import grid_pair
from rmcore._fields import polynomials
from rmcore._fields.arithmetic import field
from rmcore._reports.figures import svg
from rmcore._sharing.geometry import Geometry
from rmcore._sharing.groups import best_group, worst_group
from rmcore._sharing.scheme import Scheme
from rmcore._web.lessons.drawing import WIDTH, Frame, Lesson, Mark, grid, plane, shape

_Q = 7
_SHAMIR, _RAMP = (4, 1, 3), (2, 6, 5, 1)
_STEP = 12  # between two values in the picture of a curve


def _fitting(dealt: Sequence[int], holders: int) -> list[tuple[int, ...]]:
    """Return the polynomials of the dealt one's size that give the first holders' shares."""
    points = range(1, holders + 1)
    shares = polynomials.evaluate(field(_Q), dealt, points)
    candidates = product(range(_Q), repeat=len(dealt))
    return [f for f in candidates if polynomials.evaluate(field(_Q), f, points) == shares]


def _curves(graphs: list[list[int]], holders: int, left: int, top: int) -> list[str]:
    """Draw the polynomials of a secret, each as a line through its values at 0, 1, 2 and so on."""

    def place(x: int, y: int) -> tuple[int, int]:
        return left + _STEP * x, top + _STEP * (_Q - 1 - y)

    side, margin = _STEP * _Q + 2, _STEP // 2 + 1
    parts = [
        svg.tag(
            "rect", x=left - margin, y=top - margin, width=side, height=side, class_="cell outside"
        )
    ]
    for graph in graphs:
        points = " ".join("{},{}".format(*place(x, y)) for x, y in enumerate(graph))
        parts.append(
            svg.tag("polyline", points=points, stroke_width=2 / len(graphs) ** 0.5, class_="curve")
        )
    for x, y in enumerate(polynomials.evaluate(field(_Q), _SHAMIR, range(1, holders + 1)), 1):
        parts.append(shape("holder", "held", *place(x, y), _STEP))
    return parts + [shape("secret", "secret", *place(0, own[0]), _STEP) for own in graphs[:1]]


def _shamir(holders: int) -> Frame:
    graphs = [polynomials.evaluate(field(_Q), f, range(_Q)) for f in _fitting(_SHAMIR, holders)]
    parts = []
    for secret in range(_Q):
        left, top = 14 + 99 * (secret % 4), 30 + 116 * (secret // 4)
        own = [graph for graph in graphs if graph[0] == secret]
        parts.append(svg.text(f"secret {secret}" if own else f"not {secret}", left + 36, top - 13))
        parts += _curves(own, holders, left, top)
    parts += [shape("secret", "secret", 316, 160, 14), svg.text("f(0)", 328, 165, "start")]
    parts += [shape("holder", "held", 316, 186, 14), svg.text("a share", 328, 191, "start")]
    secrets = {graph[0] for graph in graphs}
    verdict = (
        f"each of the {_Q} secrets has {counted(len(graphs) // _Q, 'curve')} that would do, so the "
        "group learns nothing"
        if len(secrets) > 1
        else f"only one curve fits, so the secret is {min(secrets)}"
    )
    sentence = f"With {counted(holders, 'share')}, {verdict}."
    return Frame(svg.document(WIDTH, 230, sentence, parts), sentence)


def _ramp(holders: int) -> Frame:
    secrets = {f[-2] + _Q * f[-1] for f in _fitting(_RAMP, holders)}
    learnt = Scheme(grid_pair(_Q, (_Q,), 3, 1)).leakage(range(1, holders + 1))
    sentence = (
        f"With {counted(holders, 'share')}, the group is left with "
        f"{counted(len(secrets), 'secret')}: "
        f"it has learnt {learnt} of the 2 symbols."
    )
    marks = dict.fromkeys(secrets, Mark("secret", "?" if len(secrets) > 1 else "!"))
    return Frame(plane("secret", marks, _Q, sentence), sentence)


def _group_on_the_plane(group: Sequence[int]) -> Frame:
    pair = grid_pair(5, (5, 5), 2, 1)
    least, most = pair.leakage_range(len(group))
    others = "so does every other" if least == most else f"others learn from {least} to {most}"
    sentence = (
        f"This group of {len(group)} learns {Scheme(pair).leakage(group)} of the "
        f"{pair.codimension} symbols; {others}."
    )
    marks = dict.fromkeys(group, Mark("held"))
    return Frame(plane("holder", marks, 5, sentence, range(pair.length)), sentence, group)


def _two_groups(size: int) -> Frame:
    """The groups that learn the most and the least, each over what it knows of the secret."""
    pair, secret = grid_pair(8, (8, 8), 6, 5), [3, 1, 4, 1, 5, 2, 6]
    scheme, parts, counts = Scheme(pair), [], []
    shares = scheme.share(secret, Random(0))
    for left, title, choose in (
        (12, "well placed", best_group),
        (212, "badly placed", worst_group),
    ):
        group = choose(pair, size)
        known = {}
        for terms, value in scheme.learned({at: shares[at] for at in group}):
            assert sum(terms) == 1  # these groups learn symbols themselves, and no mixtures
            known[terms.index(1)] = Mark("secret", value)
        tiles = dict.fromkeys(range(len(secret)), Mark("outside", "?")) | known
        parts += [
            svg.text(f"{size} {title}", left + 88, 16),
            *grid("holder", dict.fromkeys(group, Mark("held")), (8, 8), (left, 26), 22),
            *grid("secret", tiles, (len(secret), 1), (left, 216), 25),
        ]
        counts.append(len(known))
    parts.append(svg.text("what each group knows of the secret", WIDTH / 2, 262))
    most, least = counts
    amount = f"from {least} to {most} of" if least < most else f"exactly {most} of"
    amount = {(0, 0): "none of", (len(secret),) * 2: "all of"}.get((least, most), amount)
    sentence = (
        f"A group of {size} of the {pair.length} holders learns {amount} the {len(secret)} symbols."
    )
    return Frame(svg.document(WIDTH, 272, sentence, parts), sentence)


def _repair(direction: int) -> Frame:
    sides, lost = (_Q, _Q), 3 + 3 * _Q
    scheme = Scheme(grid_pair(_Q, sides, 3, 1))
    shares = scheme.share([1] * scheme.pair.codimension, Random(0))
    line = list(Geometry(_Q, sides).lines(lost))[direction - 1]
    steps = sorted(line.others, key=lambda step: (step - line.origin) % _Q)
    steps = steps[: scheme.decoder("interpolate").queries]
    helpers = [line.others[step] for step in steps]
    factors = polynomials.lagrange_factors(field(_Q), steps, line.origin)
    value = field(_Q).dot(factors, [shares[at] for at in helpers])
    marks = {at: Mark("outside", share) for at, share in enumerate(shares)}
    marks |= {at: Mark("spare", shares[at]) for at in line.others.values()}
    marks |= {at: Mark("held", shares[at]) for at in helpers}
    marks[lost] = Mark("lost", "?")
    across, up = (
        (a - b) % _Q for a, b in zip(digits_of(helpers[0], sides), digits_of(lost, sides))
    )
    sentence = (
        f"This line steps {across} across and {up} up. Its green shares "
        f"{', '.join(str(shares[at]) for at in helpers)} give the lost one: {value}. "
        f"The {len(line.others) - len(helpers)} ringed ones are on it too, and are not needed."
    )
    return Frame(plane("holder", marks, _Q, sentence), sentence)


LESSONS = {
    "shamir": Lesson("Shares in the group", range(5), 2, _shamir),
    "ramp": Lesson("Shares in the group", range(6), 3, _ramp),
    "plane": Lesson(
        "Size of the group",
        range(13),
        3,
        lambda size: _group_on_the_plane(best_group(grid_pair(5, (5, 5), 2, 1), size)),
        _group_on_the_plane,
        25,
    ),
    "groups": Lesson("Size of the group", range(51), 23, _two_groups),
    "repair": Lesson("Direction of the line", range(1, _Q + 2), 3, _repair),
}
