"""Field elements as a person's input wrote them, so that an answer can be put back into it."""

from functools import lru_cache
from typing import NamedTuple

from rmcore._fields.arithmetic import field
from rmcore._fields.conway import conway_polynomial
from rmcore._fields.moduli import root_of, spelled


class Spelling(NamedTuple):
    """How an input writes GF(q). By default that is in digits, modulo Conway's polynomial."""

    q: int = 2
    modulus: tuple[int, ...] | None = None
    generator: str = ""
    """Its name, if elements are written with one."""
    is_hexadecimal: bool = False

    @property
    def polynomial(self) -> tuple[int, ...]:
        return self.modulus or conway_polynomial(field(self.q).p, field(self.q).degree)

    def number(self, element: int) -> int:
        """Return the number whose base-p digits are the element's coefficients in these terms."""
        return _numbers(self.q, self.modulus)[element] if self.modulus else element

    def text(self, element: int) -> str:
        """Return a number, a power of the generator, or if there is none a polynomial in it."""
        if not self.generator or element < 2:
            return (hex if self.is_hexadecimal else str)(self.number(element))
        if power := _logarithms(self.q, self.polynomial).get(element):
            return self.generator + (f"^{power}" if power > 1 else "")
        p, number = field(self.q).p, self.number(element)
        digits = [number // p**place % p for place in range(field(self.q).degree)]
        return spelled(digits).replace("x", f"*{self.generator}").replace("+*", "+").lstrip("*")

    def remark(self) -> str:
        """Say how the values are meant, unless that is as everywhere else."""
        if not (self.modulus or self.generator):
            return ""
        modulus = spelled(self.polynomial)
        return f"{self.generator} a root of {modulus}" if self.generator else f"modulo {modulus}"


@lru_cache(maxsize=4)
def _numbers(q: int, modulus: tuple[int, ...]) -> dict[int, int]:
    arithmetic, elements = field(q), [0]
    for power in arithmetic.powers(root_of(arithmetic, modulus), arithmetic.degree):
        multiples = arithmetic.scale(power, range(arithmetic.p))
        elements = [arithmetic.add(high, low) for high in multiples for low in elements]
    return {element: number for number, element in enumerate(elements)}


@lru_cache(maxsize=4)
def _logarithms(q: int, modulus: tuple[int, ...]) -> dict[int, int]:
    """Return each element's power of the root, or nothing if the root is not primitive."""
    powers = field(q).powers(root_of(field(q), modulus), q - 1)
    logarithms = {element: power for power, element in enumerate(powers)}
    return logarithms if len(logarithms) == q - 1 else {}


def spelling_of(
    q: int, modulus: tuple[int, ...] | None, generator: str = "", is_hexadecimal: bool = False
) -> Spelling:
    """Return a spelling, without what makes no difference in this field."""
    arithmetic = field(q)
    if arithmetic.degree == 1:
        return Spelling(q, is_hexadecimal=is_hexadecimal)
    is_conway = modulus == conway_polynomial(arithmetic.p, arithmetic.degree)
    return Spelling(q, None if is_conway else modulus, generator, is_hexadecimal)


USUAL = Spelling()
