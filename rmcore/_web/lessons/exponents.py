"""Figures of exponents and their shadows, on the paper's example over GF(5)."""

from collections import Counter
from collections.abc import Sequence

from rmcore import paper
from rmcore._checks import counted
from rmcore._counting.box import value_of
from rmcore._families.grid import grid_pair
from rmcore._fields.rows import positions_of
from rmcore._reports.figures import svg
from rmcore._reports.text import words
from rmcore._shadows.cells import cells_for
from rmcore._web.lessons.drawing import WIDTH, Frame, Lesson, Mark, grid, plane

_Q, _U1, _U2 = 5, 5, 3
_SIDES = (_Q, _Q)
_ORDER = range(_Q * _Q - 1, -1, -1)
_DEGREES = cells_for(_SIDES).weighted([1, 1])
_BAND = [at for at in _ORDER if _U2 < _DEGREES[at] <= _U1]


def _kind(at: int) -> str:
    return "inner" if _DEGREES[at] <= _U2 else "band" if _DEGREES[at] <= _U1 else "outside"


def _shadow(cells: Sequence[int]) -> list[int]:
    return positions_of(cells_for(_SIDES).shadow(sum(1 << at for at in cells)))


def _numberings(m: int) -> Frame:
    pair, goal = grid_pair(_Q, _SIDES, _U1, _U2), _BAND[m - 1]
    found, shadow, parts = pair.explain(m), _shadow(_BAND[:m]), []
    panels = {
        f"in the box: t = {found.t}": list(_ORDER),
        f"in degree ≤ {_U1}: r = {found.r}": [at for at in _ORDER if _DEGREES[at] <= _U1],
        f"in the band: m = {m}": _BAND,
        f"in the shadow: {found.weight}": [at for at in _ORDER if at in shadow],
    }
    for index, (title, counted_cells) in enumerate(panels.items()):
        left, top = 25 + 190 * (index % 2), 24 + 192 * (index // 2)
        marks = {at: Mark(_kind(at)) for at in _ORDER}
        for place, at in enumerate(counted_cells, 1):
            marks[at] = Mark("chosen" if at == goal else _kind(at), place, index == 3)
        parts += [
            svg.text(title, left + 80, top - 8),
            *grid("exponent", marks, _SIDES, (left, top), 32),
        ]
    for left, kind, name in (
        (25, "inner", "under"),
        (125, "band", "in"),
        (195, "outside", "over the band"),
    ):
        parts += grid("exponent", {0: Mark(kind)}, (1, 1), (left, 388), 16)
        parts.append(svg.text(name, left + 22, 401, "start"))
    sentence = words.theorem_sentence(pair, m)
    return Frame(svg.document(WIDTH, 412, sentence, parts), sentence)


def _own_shadow(cells: Sequence[int]) -> Frame:
    chosen = [at for at in cells if at in _BAND]
    shadow, least = _shadow(chosen), len(_shadow(_BAND[: len(chosen)]))
    verdict = (
        "which is the least"
        if len(shadow) == least
        else f"but the first {len(chosen)} need only {least}"
    )
    sentence = (
        f"The shadow of {counted(len(chosen), 'exponent')} has {counted(len(shadow), 'cell')}, "
        f"{verdict}."
    )
    marks = {
        at: Mark(
            "chosen" if at in chosen else _kind(at),
            _BAND.index(at) + 1 if at in _BAND else "",
            at in shadow,
        )
        for at in _ORDER
    }
    return Frame(plane("exponent", marks, _Q, sentence, _BAND), sentence, chosen)


def _compression(step: int) -> Frame:
    """The sets in the proof of the extremal lemma, from one shadow to that of the first cells."""
    chosen = [value_of(exponent, _SIDES) for exponent in ((0, 4), (2, 2), (4, 1))]
    shadow, above = _shadow(chosen), [at for at in _ORDER if _DEGREES[at] > _U2]
    compressed = [
        at
        for level, count in Counter(_DEGREES[at] for at in shadow).items()
        for at in [at for at in above if _DEGREES[at] == level][:count]
    ]
    first = _BAND[: len(chosen)]
    cells, what = (
        (shadow, f"U is the shadow of the {len(chosen)} dotted exponents"),
        (compressed, "V has slid up and to the left along each diagonal"),
        (above[: len(shadow)], "W is as many cells, from the start of the order"),
        (_shadow(first), f"The shadow of the first {len(chosen)} lies inside W"),
    )[step]
    dotted = {0: chosen, 3: first}.get(step, [])
    marks = {
        at: Mark(
            "chosen" if at in cells and at in _BAND else _kind(at),
            "●" if at in dotted else "",
            at in cells,
        )
        for at in _ORDER
    }
    in_band = len(set(cells) & set(_BAND))
    sentence = f"{what}: {len(cells)} framed cells, of which the {in_band} orange are in the band."
    return Frame(plane("exponent", marks, _Q, sentence), sentence)


def _rows(m: int) -> Frame:
    """A band of one diagonal, where each exponent adds a row to the shadow."""
    band = [at for at in _ORDER if _DEGREES[at] == _Q - 1]
    shadow, marks = _shadow(band[:m]), {}
    added = set(shadow) - set(_shadow(band[: m - 1]))
    for at in _ORDER:
        kind = "band" if at in band else "inner" if _DEGREES[at] < _Q - 1 else "outside"
        marks[at] = Mark(
            "chosen" if at in band[:m] else kind, "+" if at in added else "", at in shadow
        )
    lengths = Counter(at // _Q for at in reversed(shadow)).values()
    total = f"{' + '.join(map(str, lengths))} = {len(shadow)}" if m > 1 else len(shadow)
    sentence = f"Exponent {m} adds the row marked +. So M_{m} = {total}."
    return Frame(plane("exponent", marks, _Q, sentence), sentence)


def _veca_steps() -> tuple[list[paper.Step], tuple[int, ...]]:
    steps: list[paper.Step] = []
    return steps, paper.veca(_U2 + 1, _U1, _Q - 1, 2, 7, _Q, steps.append)


def _veca(number: int) -> Frame:
    steps, exponent = _veca_steps()
    step = steps[number - 1]
    row = step.v if step.s == 2 else exponent[1]
    marks = {at: Mark(_kind(at), "✓" if at in _BAND and at // _Q > row else "") for at in _ORDER}
    marks |= {at: Mark("band", "?") for at in _BAND if at // _Q == row}
    if step.s == 2 and step.r is not None:
        outcome = (
            f"skip them, and want number {step.m - step.r}"
            if step.m > step.r
            else "it is in this row"
        )
        sentence = (
            f"We want number {step.m}. The row v = {row} has c = {step.r} cells of the band: "
            f"{outcome}."
        )
    else:
        marks[value_of(exponent, _SIDES)] = Mark("chosen", "●")
        sentence = f"One variable is left. Number {step.m} from the right is {exponent}."
    return Frame(plane("exponent", marks, _Q, sentence), sentence)


LESSONS = {
    "compression": Lesson("Step of the proof", range(4), 0, _compression),
    "rows": Lesson("Exponents m", range(1, _Q + 1), 3, _rows),
    "numberings": Lesson("Row m", range(1, len(_BAND) + 1), 8, _numberings),
    "shadows": Lesson(
        "The first m",
        range(1, len(_BAND) + 1),
        3,
        lambda m: _own_shadow(_BAND[:m]),
        _own_shadow,
        _Q * _Q,
    ),
    "veca": Lesson("Step", range(1, len(_veca_steps()[0]) + 1), 1, _veca),
}
