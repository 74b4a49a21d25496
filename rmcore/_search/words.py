"""List the supports of many words."""

from collections.abc import Iterator

from rmcore._search.monitor import Task
from rmcore._search.problem import Problem

_CHUNK = 4096


def coset_masks(problem: Problem, word: int, basis: list[int], task: Task) -> Iterator[list[int]]:
    """Yield, in chunks, the supports of `word` plus each word in the span of `basis`."""
    space, q = problem.space, problem.field.q
    chunk, basis = [word], list(basis)
    while basis and len(chunk) * q <= _CHUNK:
        row = basis.pop()
        chunk = chunk + [
            w for multiple in space.multiples(row) for w in space.sums(multiple, chunk)
        ]
    for index in range(q ** len(basis)):
        task.tick()
        shift = 0
        for row in basis:
            index, factor = divmod(index, q)
            shift = space.add(shift, space.scaled(row, factor))
        yield space.masks(space.sums(shift, chunk))
