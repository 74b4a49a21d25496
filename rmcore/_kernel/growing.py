"""The call to `c/growing.h`. What it computes is defined by `GrowingTree` in the search."""

from collections.abc import Sequence
from typing import NamedTuple

from rmcore._fields.vectors import Space
from rmcore._kernel.messages import Loop, bytes_for, call, numbers, words
from rmcore._kernel.word_lists import has_two_planes

_FOUND, _TOO_LARGE = 1, 2
_FIRST_SLOTS, _MOST_BYTES, _GROWTH = 2**10, 2**22, 4


class SupportQuery(NamedTuple):
    """Do m dimensions outside C2 fit in `target` positions? The rows have tags after `length`."""

    space: Space
    length: int
    rows: Sequence[int]
    m: int
    target: int
    heaviest: Sequence[int]
    """The heaviest word to try: for 1 to m missing dimensions, with 0 to target - m to spare."""


class Grown(NamedTuple):
    """What a call comes back with. Supports are masks."""

    work: int
    found: tuple[int, int] | None
    """A dimension, and a support that holds it."""
    too_large: list[int]
    """Supports with more light words to list than one call has time for."""
    left: list[int]


class SeenSupports:
    """The kernel's own record of supports that are searched or waiting. It may forget some."""

    def __init__(self) -> None:
        self.memory, self.noted = bytearray(), 0

    def make_room(self, space: Space) -> None:
        """A support's slot is its hash modulo the slots, so repeating the table keeps them all."""
        slot = bytes_for(space.length * (1 if has_two_planes(space) else space.stride))
        self.memory = self.memory or bytearray(_FIRST_SLOTS * slot)
        while _GROWTH * self.noted * slot > len(self.memory) and len(self.memory) < _MOST_BYTES:
            self.memory = self.memory * _GROWTH


def grow_supports(
    question: SupportQuery, supports: list[int], seen: SeenSupports, budget: int
) -> Grown:
    """Search below these supports, in order, until the work reaches the budget."""
    space, length, rows, m, target, heaviest = question
    seen.make_room(space)
    reply = call(
        Loop.GROW_SUPPORTS,
        space,
        numbers(length, len(rows), m, target, *heaviest),
        words(space, rows),
        numbers(budget, len(supports)),
        words(space, reversed(supports)),
        memory=seen.memory,
    )
    (work, noted, outcome, dimension), (last,) = reply.numbers(4), reply.words(1)
    seen.noted += noted
    found = (dimension, last) if outcome == _FOUND else None
    return Grown(work, found, [last] if outcome == _TOO_LARGE else [], reply.words(reply.number()))
