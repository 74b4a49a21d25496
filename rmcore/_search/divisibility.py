"""A number that divides the weight of every word."""

from rmcore._fields.matrices import first_clash
from rmcore._search.problem import Problem


def divisor(problem: Problem) -> int:
    """Binary even and doubly even codes, and self-orthogonal ones over GF(3) and GF(4)."""
    field, rows = problem.field, problem.rows
    weights = [problem.length - row.count(0) for row in rows]
    if field.q > 4 or any(weight % field.p for weight in weights):
        return 1
    if field.q == 2:
        orthogonal = not any(weight % 4 for weight in weights) and not first_clash(
            field, rows, rows
        )
        return 4 if orthogonal else 2
    # A non-zero entry times its conjugate is 1, so a word's product with itself is its weight.
    conjugates = [field.times(row, row) for row in rows] if field.q == 4 else rows
    return 1 if first_clash(field, rows, conjugates) else field.p
