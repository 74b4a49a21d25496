"""One entry of a matrix, as a field element."""

import re

from rmcore._arguments import named
from rmcore._checks import brief
from rmcore._fields.arithmetic import Field
from rmcore._fields.conway import conway_polynomial
from rmcore._fields.moduli import converted
from rmcore._fields.primes import prime_factors, prime_power

LONGEST_ENTRY = 400
PRIMITIVE = "a primitive element"
"""What a name stands for if its file asks a program for one."""
# A whole number, also as a spreadsheet or NumPy writes one: 1.0, 1,00, 1.000000e+00.
_NUMBER = re.compile(r"([-+]?)([0-9]+)(?:[.,]([0-9]*))?(?:[eE]\+?([0-9]{1,3}))?")
_PREFIXED = re.compile(r"0[xX][0-9a-fA-F]+|0[bB][01]+")
_WORDS = {".": "0", "false": "0", "true": "1"}
# Entries that hold brackets: GAP's Z(2^4) and ZmodpZObj(3, 65537), and typed integers.
CALL = (
    r"\bZ\( ?\d{1,9}(?:[\^,] ?\d{1,2})? ?\)|\bZmodpZObj\(\s*\d+,\s*\d+\s*\)"
    r"|\b(?:Integer|np\.u?int\d+)\(-?\d+\)"
)
_GAP = re.compile(r"Z\((\d{1,9})(?:[\^,](\d{1,2}))?\)")
_RESIDUE = re.compile(r"ZmodpZObj\((\d+),(\d+)\)")
_NAME = r"Z\([\d^,]+\)|(?:\$|[A-Za-z]\w*)\.1|[^\W\d_]\w*"
_TERM = re.compile(rf"([-+]?)(?:([0-9]+)(?:\*(?=.))?)?(?:({_NAME})(?:\^([0-9]+))?)?")
_USUAL_NAME = re.compile(r"[abgtwxzαβω]|alpha|beta|omega|zeta|z[1-9][0-9]?|Z\(.*|.*\.1")


def _normal(text: str) -> str:
    if text.lower() in _WORDS:
        return _WORDS[text.lower()]
    text = re.sub(r"^(?:Integer|np\.u?int\d+)\((.*)\)$", r"\1", text)
    if _PREFIXED.fullmatch(text):
        return str(int(text, 0))
    if not re.search(r"[^\W\d_]|\$", text):
        return text
    return re.sub(r" ?([-+*^(),]) ?", r"\1", " ".join(text.split())).replace("**", "^")


def _terms(text: str) -> list[re.Match[str]]:
    parts = re.split(r"(?<=.)(?=[-+])", text)
    terms = [term for term in map(_TERM.fullmatch, parts) if term and (term[2] or term[3])]
    return terms if len(terms) == len(parts) and any(term[3] for term in terms) else []


def is_entry(text: str) -> bool:
    """Say whether a cell has the form of an entry of some field."""
    if len(text) > LONGEST_ENTRY:
        return text.isdigit()
    text = _normal(text)
    if _NUMBER.fullmatch(text) or _RESIDUE.fullmatch(text):
        return True
    terms = _terms(text)
    return bool(terms) and all(_USUAL_NAME.fullmatch(term[3]) for term in terms if term[3])


def gap_fields(text: str) -> list[int]:
    """Return the sizes of the fields that an entry in GAP's notation names."""
    text = _normal(text[:LONGEST_ENTRY])
    sizes = [int(match[1]) ** int(match[2] or 1) for match in _GAP.finditer(text)]
    return sizes + [int(match[2]) for match in _RESIDUE.finditer(text)]


class Notation:
    """How one file writes the elements of a field.

    `root` is what the generator stands for, if a modulus was stated. `integers` is "digits" for
    base-p digits, "logs" for powers of the generator, and "residues" for multiples of 1.
    """

    def __init__(
        self, field: Field, root: int | None, integers: str, names: dict[str, str | None]
    ) -> None:
        self._field, self._root, self._integers, self._names = field, root, integers, names
        self.name: str | None = None
        self.large_number: str | None = None
        self.used_gap = False
        self.used_negative = False

    def element(self, cell: str) -> int:
        if not cell:
            raise ValueError("this cell is empty; write 0 for zero")
        if len(cell) > LONGEST_ENTRY:
            raise ValueError(f"{brief(cell)} is too long to be an entry")
        if cell == ".":
            return 0
        text = _normal(cell)
        if residue := _RESIDUE.fullmatch(text):
            self._subfield(text, int(residue[2]))
            return int(residue[1]) % self._field.p
        if number := _NUMBER.fullmatch(text):
            value = self._integer(cell, _whole(cell, number, self._field.q))
        else:
            value = self._polynomial(cell, _terms(text))
        if self.large_number and (self.name or self.used_gap):
            raise ValueError(
                f"{self.large_number!r} is ambiguous beside powers of a generator; use one notation"
            )
        return value

    def _integer(self, cell: str, value: int) -> int:
        field = self._field
        if self._integers == "logs":
            if value < -1:
                raise ValueError(f"{brief(cell)} is no logarithm: they start at 0, and -1 is zero")
            return 0 if value < 0 else field.pow(self._primitive(), value)
        if self._integers == "residues":
            if field.degree > 1 and abs(value) >= field.p:
                raise ValueError(
                    f"{brief(cell)} is ambiguous: this program takes it modulo {field.p}, and "
                    "others as a polynomial; write it with the generator"
                )
            return value % field.p
        if abs(value) >= field.q:
            raise ValueError(
                f"{brief(cell)} is outside GF({field.q}), whose elements are 0 to {field.q - 1}"
            )
        if -value >= field.p:
            raise ValueError(
                f"{brief(cell)} is ambiguous in an extension field; write it without a sign"
            )
        self.used_negative |= value < 0
        if value < field.p:
            return value % field.p
        self.large_number = cell
        return value if self._root is None else converted(field, self._root, value)

    def _polynomial(self, cell: str, terms: list[re.Match[str]]) -> int:
        field, total = self._field, 0
        if re.fullmatch(r"[01][a-fA-F]", cell):
            raise ValueError(f"{brief(cell)} is not an entry; {_if_hexadecimal()}")
        if not terms or not all(self._is_name(term[3]) for term in terms if term[3]):
            raise ValueError(_no_entry(cell, field))
        for sign, coefficient, name, power in (term.groups("") for term in terms):
            if int(coefficient or 1) >= field.p:
                raise ValueError(f"{brief(cell)} has a coefficient above {field.p - 1}")
            base = field.pow(self._generator(cell, name), int(power or 1)) if name else 1
            value = field.mul(int(coefficient or 1), base)
            total = field.sub(total, value) if sign == "-" else field.add(total, value)
        return total

    def _is_name(self, name: str) -> bool:
        return name in self._names or bool(_USUAL_NAME.fullmatch(name))

    def _generator(self, cell: str, name: str) -> int:
        field, meaning = self._field, self._names.get(name) or name
        if _GAP.fullmatch(meaning):
            self.used_gap = True
            (size,) = gap_fields(meaning)
            self._subfield(meaning, size)
            return field.pow(_conway_root(field), (field.q - 1) // (size - 1))
        if meaning not in (name, PRIMITIVE) or name.startswith("Z("):
            raise ValueError(f"{name} stands for {brief(meaning)}, which is not evaluated")
        if self.name not in (None, name):
            raise ValueError(f"{name} and {self.name} cannot both be the generator; use one name")
        self.name = name
        if (
            re.fullmatch(r"z\d+", name)
            and name not in self._names
            and int(name[1:]) != field.degree
        ):
            raise ValueError(
                f"{name} generates a field of degree {name[1:]}, which GF({field.q}) is not"
            )
        if meaning == PRIMITIVE or name == "α":  # α is galois's, and a prime field has one too
            return self._primitive()
        if field.degree == 1:
            raise ValueError(f"{brief(cell)} names a generator, but GF({field.q}) is a prime field")
        return field.p if self._root is None else self._root

    def _primitive(self) -> int:
        field = self._field
        if self._root is None:
            return _conway_root(field)
        if field.q > 2**32 or 1 in (
            field.pow(self._root, (field.q - 1) // prime) for prime in prime_factors(field.q - 1)
        ):
            raise ValueError(
                "powers of a primitive element need a modulus that is primitive: with this one, "
                "the file does not say which element is meant; write the entries in its root"
            )
        return self._root

    def _subfield(self, text: str, size: int) -> None:
        field, base = self._field, size > 1 and prime_power(size)
        if not base or base[0] != field.p or field.degree % base[1]:
            raise ValueError(f"{brief(text)} is not in GF({field.q})")


def _conway_root(field: Field) -> int:
    if field.q > 2**32:
        raise ValueError("powers of a primitive element are read only for q up to 2^32")
    return field.p if field.degree > 1 else -conway_polynomial(field.p, 1)[0] % field.p


def _no_entry(cell: str, field: Field) -> str:
    if cell.strip(".…⋮⋱⋯") == "" or re.search(r"\\[cvdl]?dots", cell):
        return "the program left entries out here; have it print or save the whole matrix"
    forms = "a number" if field.degree == 1 else "a number or a polynomial in a, like a^2 + 1"
    hint = " (a comment starts with #)" if re.search("[A-Za-z]{2}", cell) else ""
    if re.fullmatch("[0-9a-fA-F]{1,4}", cell):
        hint = f"; {_if_hexadecimal()}"
    return f"{brief(cell)} is not an entry: write {forms}{hint}"


def _whole(cell: str, match: re.Match[str], q: int) -> int:
    sign, whole, fraction, exponent = match.groups("")
    if len(whole) > 1 and whole.startswith("0"):
        raise ValueError(
            f"{brief(cell)} is ambiguous: {_if_hexadecimal()}; "
            "if they are digits run together, separate them"
        )
    scale = 10 ** len(fraction)
    value, rest = divmod(int(whole + fraction) * 10 ** int(exponent or 0), scale)
    if rest:
        raise ValueError(f"{brief(cell)} is not a whole number")
    if len(fraction) == 3 and not exponent and 0 < value * scale < q:
        raise ValueError(f"{brief(cell)} is ambiguous: write {value} or {value * scale}")
    return int(-value if sign == "-" else value)


def _if_hexadecimal() -> str:
    """Return the advice for an entry that may be hexadecimal."""
    return f"if the entries are hexadecimal, use {named('assume', 'hex')}"
