"""Split a circuit's errors into sectors, whose least distance is the circuit's.

A partition of the detectors will do if each error is a sum of the model's own errors, one inside
each part. Replacing every error of a word by its piece in one part then gives a word that is no
heavier, and the tags of those words add up to the whole word's. So one of them has a tag.
"""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from rmcore._fields.rows import Rows, bits_of
from rmcore._fields.span import span_of
from rmcore._fields.subspace import Subspace
from rmcore._fields.vectors import Space, space_for
from rmcore._monitor import check_time
from rmcore._search.problem import Problem

Tag = tuple[int, ...]
Column = tuple[tuple[int, ...], Tag]
"""An error's detectors and its observables, each in order."""


class Sector(NamedTuple):
    """Some distinct errors, as a pair of codes."""

    errors: list[int]
    """For each position, the number of a model's error."""
    detectors: list[int]
    outer: Subspace
    inner: Subspace


def sector_of(columns: dict[Column, int]) -> Sector:
    """Return the pair of these errors, with their detectors renumbered in the same order."""
    checks: dict[int, list[int]] = defaultdict(list)
    logicals: dict[int, list[int]] = defaultdict(list)
    for at, (detectors, tag) in enumerate(columns):
        for detector in detectors:
            checks[detector].append(at)
        for observable in tag:
            logicals[observable].append(at)
    space = space_for(2, len(columns))
    h, tags = (_matrix(space, rows) for rows in (checks, logicals))
    span = span_of(h)
    outer, inner = Subspace(span, True), Subspace(span.with_rows(tags), True)
    return Sector(list(columns.values()), sorted(checks), outer, inner)


def _matrix(space: Space, supports: dict[int, list[int]]) -> Rows:
    """Many long rows take seconds to pack, so that is done here, with an eye on the clock."""
    rows, words = Rows(space, supports=[supports[key] for key in sorted(supports)]), []
    for support in rows.supports:
        check_time()
        words.append(bits_of(support))
    rows.words = words
    return rows


def sectors(columns: dict[Column, int]) -> list[dict[Column, int]]:
    """Return the errors inside each part that has a tagged one. `columns` has their numbers."""
    part = {detector: detector for detectors, _ in columns for detector in detectors}
    members = {detector: [detector] for detector in part}
    tags = dict(column for column in columns if column[0])
    waiting, has_merged = sorted(columns, key=lambda column: len(column[0])), True
    while has_merged:  # a merge can spoil a split that was found before it
        check_time()
        has_merged, split = False, []
        for column in waiting:
            pieces: dict[int, tuple[int, ...]] = {}
            for detector in column[0]:
                pieces[part[detector]] = (*pieces.get(part[detector], ()), detector)
            if len(pieces) < 2:
                continue
            if _total(map(tags.get, pieces.values())) == column[1]:
                split.append(column)
                continue
            has_merged, (largest, *others) = True, sorted(pieces, key=lambda p: -len(members[p]))
            for other in others:
                members[largest] += members[other]
                part.update(dict.fromkeys(members.pop(other), largest))
        waiting = split
    inside: dict[int, dict[Column, int]] = defaultdict(dict)
    across = set(waiting)
    for column, number in columns.items():
        if column not in across:
            inside[part[column[0][0]] if column[0] else -1][column] = number
    return [own for own in inside.values() if any(tag for _, tag in own)]


def _total(tags: Iterable[Tag | None]) -> Tag | None:
    total: set[int] = set()
    for tag in tags:
        if tag is None:
            return None
        total.symmetric_difference_update(tag)
    return tuple(sorted(total))


def logical_count(parts: list[dict[Column, int]], pairs: list[Sector]) -> int:
    """Return the dimension of the observables' flips that can go unnoticed."""
    if len(pairs) == 1:
        return pairs[0].outer.dimension - pairs[0].inner.dimension
    flips: dict[int, Tag] = {}  # by their last observables
    for columns, pair in zip(parts, pairs):
        tags = [tag for _, tag in columns]
        for word in Problem(pair.outer, pair.inner).extra.supports:
            check_time()
            flip = _total(tags[at] for at in word)
            while flip and flip[-1] in flips:
                flip = _total([flip, flips[flip[-1]]])
            flips |= {flip[-1]: flip} if flip else {}
    return len(flips)
