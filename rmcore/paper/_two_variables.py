"""Closed forms for s = 2. Throughout, t = u1 - u2."""

from math import isqrt

from rmcore._checks import bounded
from rmcore._families.grid import checked_order
from rmcore._fields.primes import field_size
from rmcore.paper._algorithms import checked_pair


def _triangle(n: int) -> int:
    return n * (n + 1) // 2


def _even_rows(m: int, width: int) -> tuple[int, int]:
    """Return (a, b) with m = a * width + b and 1 <= b <= width."""
    a, b = divmod(m - 1, width)
    return a, b + 1


def _growing_rows(m: int, extra: int) -> tuple[int, int]:
    """Return (a, b) with m = a * extra + a(a + 1)/2 + b and 1 <= b <= extra + a + 1."""
    before = m - 1 + _triangle(extra)
    row = (isqrt(8 * before + 1) - 1) // 2
    return row - extra, before - _triangle(row) + 1


def rghw_two_variables(q: int, u1: int, u2: int, m: int) -> int:
    r"""Return $M_m$ for $\mathrm{RM}_q(u_1,2)$ over $\mathrm{RM}_q(u_2,2)$, in closed form.

    The paper's third case needs $u_1 - u_2 < q$. For a wider band, $M_m = d_m(C_1)$.

    Examples:
        >>> [rghw_two_variables(5, 4, 3, m) for m in range(1, 6)]
        [5, 9, 12, 14, 15]
    """
    q, _, u1, u2 = checked_pair(q, 2, u1, u2)
    m = bounded("m", m, 1, _dimension(q, u1) - _dimension(q, u2), "the codimension")
    t = u1 - u2
    if u2 >= q - 2:
        return _above_the_diagonal(q, u2, t, m)
    if u1 <= q - 1:
        return _below_the_diagonal(q, u2, t, m)
    if t < q:
        return _across_the_diagonal(q, u2, t, m)
    return ghw_two_variables(q, u1, m)


def _above_the_diagonal(q: int, u2: int, t: int, m: int) -> int:
    rows = 2 * q - u2 - t - 2
    if m <= t * rows:
        a, b = _even_rows(m, t)
        return (2 * q - 2 - u2) * (a + 1) - _triangle(a) + b - t
    return rows * (2 * q - u2 + t - 1) // 2 + m - t * rows


def _below_the_diagonal(q: int, u2: int, t: int, m: int) -> int:
    if m <= _triangle(t):
        a, b = _growing_rows(m, 0)
        return q * (q - u2 - t + a) + b - a - 1
    a, b = _even_rows(m - _triangle(t), t)
    return q * (q + a - u2) + b - t - 1 - a * (a + 3) // 2


def _across_the_diagonal(q: int, u2: int, t: int, m: int) -> int:
    head = (q - u2 - 2) * (2 * t - q + u2 + 1) // 2
    if m <= head + t:
        a, b = _growing_rows(m, u2 + t - q + 1)
        return (a + 2) * (q - 1) - u2 - t + b
    if m <= head + t * (q - t):
        a, b = _even_rows(m - head - t, t)
        return q * (q - u2 + a) - a * (a + 3) // 2 - t + b - 1
    return (3 * q * q - 2 * u2 * q - 3 * q - t * t - t) // 2 + m - head - t * (q - t)


def _dimension(q: int, u: int) -> int:
    return _triangle(u + 1) if u < q else q * (2 * u - q + 3) - u * (u + 3) // 2 - 1


def ghw_two_variables(q: int, u: int, r: int) -> int:
    r"""Return $d_r$ of $\mathrm{RM}_q(u,2)$, in closed form.

    Examples:
        >>> [ghw_two_variables(5, 4, r) for r in range(1, 6)]
        [5, 9, 10, 13, 14]
    """
    q = field_size(q)
    u = checked_order("u", u, (q, q), 0)
    r = bounded("r", r, 1, _dimension(q, u), "the dimension")
    if u < q:
        a, b = _growing_rows(r, 0)
        return q * (q - u + a) + b - a - 1
    head = q * (u + 2) - u * (u + 3) // 2 - 1
    if r <= head:
        a, b = _growing_rows(r, u - q + 1)
        return (a + 2) * (q - 1) - u + b
    return q * (2 * q - u - 1) + r - head


def special_case(q: int, m: int) -> tuple[int, int]:
    """Return $M_m$ and $d_m(C_1)$ for $u_1 = q-1$ and $u_2 = q-2$, where the two drift far apart.

    Examples:
        >>> special_case(16, 3)
        (45, 32)
    """
    q = field_size(q)
    m = bounded("m", m, 1, q, "the codimension")
    a, b = _growing_rows(m, 0)
    return m * (2 * q - m + 1) // 2, (q - 1) * (a + 1) + b
