"""Pairs of codes from the fields of a form or the flags of a command."""

import re
from collections.abc import Mapping
from typing import Any

from rmcore._arguments import named, spelled_as
from rmcore._checks import brief
from rmcore._codes.code import Code
from rmcore._codes.pair import CodePair
from rmcore._families import family_implied, family_named
from rmcore._families.declaration import Family, Parameter, Values
from rmcore._fields import arithmetic
from rmcore._fields.primes import field_size
from rmcore._fields.spelling import USUAL, Spelling, spelling_of
from rmcore._input.numbers import parse_integer, parse_integers

Fields = Mapping[str, str]
CUTS = {
    "puncture": "delete these positions of both codes",
    "shorten": "keep the words that are zero there, and delete the positions",
    "puncture_c1": "puncture C1 and shorten C2 there; the codes may then be equal",
}


CHANGES = "extend", "subfield", *CUTS, "secret_at", "dual"
"""The fields that make another pair of what is given."""


def family_for(fields: Fields) -> Family:
    """Return the family that some fields name or imply."""
    return family_named(fields["family"]) if fields.get("family") else family_implied(fields)


def parse_value(field: Parameter, text: str) -> object:
    if field.optional and not text.strip():
        return None
    if field.kind == "terms":
        return text
    if field.kind == "integers":
        return parse_integers(field.name, text)
    if field.kind != "exponents":
        return parse_integer(field.name, text)
    if re.search(r"[-−^*]", text):
        raise ValueError(
            f"{field.name} = {brief(text)} is no list of powers; write it like 3,0;1,2"
        )
    tuples = re.split(r";|[)\]]\s*,?\s*[(\[]", text.strip().strip("{}"))
    return [parse_integers(field.name, t) for part in tuples if (t := part.strip("()[], \t"))]


def shared_values(family: Family, fields: Fields) -> Values:
    """Return the parameters that both codes of a pair have."""
    values: dict[str, Any] = {
        "q": field_size(
            parse_integer("q", fields.get("q", "").strip() or family.parameters[0].default)
        )
    }
    for field in (field for field in family.parameters if field.name != "q"):
        text = fields.get(field.name, "")
        if field.kind == "points" and text.strip():
            from rmcore._input.points import parse_points

            values[field.name] = parse_points(text, values["q"])
        else:
            values[field.name] = parse_value(field, text)
    return values


def parse_pair(
    family: Family, fields: Fields, made: dict[object, Code] | None = None
) -> tuple[CodePair, str]:
    """Return the pair, and a note on it if there is one. Without its order, C2 is the zero code.

    `made` keeps the codes, so that many pairs can share them with what is known of them.
    """
    shared, first = shared_values(family, fields), family.fields[-2]
    if family.pair:
        return with_cuts(family.pair(**shared), fields)
    codes, notes = {} if made is None else made, []

    def code(field: Parameter) -> Code:
        key = repr(shared), field.name[:-1], fields.get(field.name, "")
        if key not in codes:
            codes[key], note = _code(family, shared, field, fields)
            notes.append(note)
        return codes[key]

    outer = code(_given_order(family, fields, "1") or first)
    order = _given_order(family, fields, "2")
    inner = code(order) if order else family.build(shared, family.zero(outer))
    pair, loss = with_cuts((outer, inner) if outer == inner else CodePair(outer, inner), fields)
    return pair, "; ".join(filter(None, [next(filter(None, notes), ""), loss]))


def spelling_for(fields: Fields, q: int) -> Spelling:
    """Return how a family's fields write the elements of GF(q)."""
    if not fields.get("modulus", "").strip():
        return USUAL
    from rmcore._input.modulus import parse_modulus

    return spelling_of(q, parse_modulus(fields["modulus"], arithmetic.field(q)))


def _given_order(family: Family, fields: Fields, side: str) -> Parameter | None:
    """Return the field that gives C1 or C2, of which some families have two."""
    orders = family.fields[len(family.parameters) :]
    given = [own for own in orders if own.name[-1] == side and fields.get(own.name, "").strip()]
    if len(given) > 1:
        raise ValueError(f"give {given[0].name} or {given[1].name}, not both")
    return given[0] if given else None


def has_cuts(fields: Fields) -> bool:
    """Say whether the pair is to be changed."""
    return any(fields.get(name, "").strip() for name in CHANGES)


def with_cuts(codes: CodePair | tuple[Code, Code], fields: Fields) -> tuple[CodePair, str]:
    """Return the pair without the fields' positions, and a note if it has lost codimension."""
    if not has_cuts(fields):
        return codes if isinstance(codes, CodePair) else CodePair(*codes), ""
    from rmcore._input.positions import with_secret_at, without_positions

    if (size := fields.get("subfield", "").strip()) or _is_set(fields, "extend"):
        c1, c2 = (codes.c1, codes.c2) if isinstance(codes, CodePair) else codes
        if size:
            c1, c2 = (code.subfield_subcode(parse_integer("subfield", size)) for code in (c1, c2))
        if _is_set(fields, "extend"):
            c1, c2 = c1.extend(), c2.extend()
        codes = (c1, c2) if c1 == c2 else CodePair(c1, c2)
    cuts = [(name, fields.get(name, "")) for name in CUTS]
    if secret := fields.get("secret_at", "").strip():
        if any(text.strip() for _, text in cuts):
            raise ValueError(f"with {named('secret_at')}, no other positions can be removed")
        pair, note = with_secret_at(codes, secret), ""
    else:
        pair, note = without_positions(codes, *cuts)
    return pair.dual() if _is_set(fields, "dual") else pair, note


def _is_set(fields: Fields, name: str) -> bool:
    return fields.get(name, "").strip() not in ("", "0")


def _code(family: Family, shared: Values, field: Parameter, fields: Fields) -> tuple[Code, str]:
    order: object
    text = fields.get(field.name, "")
    if field.kind == "polynomial":
        from rmcore._families.cyclic import MAX_LENGTH
        from rmcore._input.polynomials import parse_polynomial

        coefficients, modulus = arithmetic.field(shared["q"]), fields.get("modulus", "")
        order = parse_polynomial(field.name, text, coefficients, modulus, MAX_LENGTH)
    else:
        order = parse_value(field, text)
    with spelled_as({field.name[:-1]: field.name}):  # a class knows u, and here it is u1 or u2
        if family.other_order and field.name[:-1] == family.other_order[0].name:
            return family.other_order[1](shared, order), ""
        code = family.build(shared, order)
        return code, family.note(code, order)
