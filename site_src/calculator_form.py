"""The calculator's form, from the declarations of the families."""

import json
from collections.abc import Mapping
from typing import Any, NamedTuple
from urllib.parse import urlencode

from rmcore._families import families, family_named
from rmcore._families.declaration import Family, Parameter
from rmcore._reports.text.markup import typeset


class CalculatorForm(NamedTuple):
    families: list[Family]
    fields: list[Parameter]
    """One of each name, in the order shown."""
    default: dict[str, str]
    declared: str
    """What the script needs to know of each family, as JSON."""


def query_of(fields: Mapping[str, Any]) -> str:
    """Return the part of a page's address that gives these fields."""
    texts = {name: query_of(v) if isinstance(v, Mapping) else v for name, v in fields.items()}
    return urlencode(texts, safe=",;^*")


def example_queries(family: Family) -> dict[str, str]:
    """Return a family's examples as queries, by what they show."""
    return {name: query_of(fields) for name, fields in family.examples.items()}


def label(field: Parameter) -> str:
    """Return a field's label as HTML."""
    side = (
        field.name[-1]
        if field.name[-1] in "12" and field.kind != "matrix" and field.symbol not in ("A", "B")
        else ""
    )
    symbol = (
        f" <var>{field.symbol}</var>{f'<sub>{side}</sub>' if side else ''}" if field.symbol else ""
    )
    return typeset(field.label) + symbol


def calculator_form() -> CalculatorForm:
    """Return what the template needs to draw the form."""
    known = list(families())
    named = {field.name: field for family in known[::-1] for field in family.fields}
    shared = [field.name for family in known for field in family.parameters]
    orders = [field.name for family in known for field in family.fields]
    fields = [named[name] for name in dict.fromkeys(shared + orders)]
    fields.sort(key=lambda field: (field.kind == "text", field.kind in ("matrix", "points")))
    declared = {
        family.name: {
            "examples": list(example_queries(family).values()),
            "quantum": family.quantum,
            "impliedBy": family.implied_by,
            "fields": {
                field.name: {
                    "label": label(field),
                    "hint": typeset(field.hint),
                    "names": field.names,
                }
                for field in family.fields
            },
        }
        for family in known
    }
    default = dict(next(iter(known[0].examples.values())))
    return CalculatorForm(known, fields, default, json.dumps(declared).replace("<", "\\u003c"))


def distance_examples() -> dict[str, str]:
    """Return the queries that the distance page offers, by what they show."""
    examples: dict[str, str] = {}
    for family in map(family_named, ("quantum", "bicycle", "matrices")):
        lead = "" if family.implied_by else f"family={family.name}&"
        examples |= {name: lead + query for name, query in example_queries(family).items()}
    return {name: query for name, query in examples.items() if "c2=" not in query}
