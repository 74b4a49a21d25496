"""Witnesses in the field of the input, where that has another modulus than Conway's."""

from typing import cast

from rmcore._fields.spelling import Spelling
from rmcore._quantum.paulis import spelled_operator
from rmcore._quantum.results import Count, Distance, Word


def in_terms_of(word: Word, spelling: Spelling) -> Word:
    """Return a word whose values are numbers modulo the input's polynomial."""
    if not spelling.modulus:
        return word

    def number(value: object) -> object:
        if isinstance(value, tuple):
            return tuple(map(spelling.number, value))
        return spelling.number(cast(int, value))

    values = cast(list[int], list(map(number, word.values)))
    if not word.pauli:
        return Word(word.positions, values)
    # Over an extension field every code is CSS, so the operator has one type.
    powers = (max(value) if isinstance(value, tuple) else value for value in values)
    parts = {
        at: (power, 0) if word.pauli[0] == "X" else (0, power)
        for at, power in zip(word.positions, powers)
    }
    return Word(word.positions, values, spelled_operator(spelling.q, 0, parts, 0))


def respelled(found: Distance, spelling: Spelling) -> Distance:
    """Return a distance with all its words `in_terms_of` the input."""
    if not spelling.modulus:
        return found
    x, z = (side and respelled(side, spelling) for side in (found.x, found.z))
    witness = found.witness and in_terms_of(found.witness, spelling)
    result = found._replace(witness=witness, x=x, z=z)
    if isinstance(found, Count):
        vars(result).update(vars(found), words=[in_terms_of(w, spelling) for w in found.words])
    return result
