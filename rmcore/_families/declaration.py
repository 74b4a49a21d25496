"""How a family tells the command line, the calculator and the reports about itself."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from rmcore._codes.code import Code
from rmcore._codes.pair import CodePair

Values = Mapping[str, Any]


class Parameter(NamedTuple):
    """One value that a person gives, as an argument, a flag or a field of the form."""

    name: str
    """The argument, the flag and the URL parameter. An order's has a 1 or a 2 after it."""
    label: str
    symbol: str = ""
    hint: str = ""
    kind: str = "integer"
    """Numbers: "integer", "integers", "exponents" or "points". Polynomials: "polynomial" in one
    variable, or "terms", which the class reads. Otherwise "text", "flag" or "matrix"."""
    alternatives: tuple[tuple[str, str], ...] = ()
    """Other names and labels that a matrix may have in place of these."""
    default: str = ""
    optional: bool = False

    @property
    def names(self) -> list[str]:
        return [self.name, *(name for name, _ in self.alternatives)]


class Family:
    """A family of codes, as people name and describe its members.

    Args:
        name: The value of `--family` and of the URL parameter.
        title: Its name in the calculator.
        parameters: What the two codes of a pair share.
        examples: Fields as they would be typed, by what they show. The first fills a new form.
            Under "compare", one may have the fields of a second pair.
        sources: The works that prove the weights of its pairs, by their keys in the bibliography.
        sources_for_one_code: The same for a single code, if they are others.
        code: The class, or None for the codes that come from matrices.
        make: What to call in place of the class, if the class would warn.
        pair: In place of `code`, a class of whole pairs, whose arguments are the parameters.
        quantum: Whether the calculator leads with the quantum distance.
        order: What tells C1 from C2.
        other_order: What may stand in place of that, and how to build a code from it.
        note: What a person should know of a code, given its order as they typed it.
        signature: The class's arguments, which its codes also have as attributes.
        printed: A code's name, with its arguments in braces.
        zero: The order of the zero code, given C1.
        span: The orders of the zero code and of the whole space, given the shared values.
        best_known: The same code under a more familiar name.
        implied_by: Fields that make naming the family needless.
    """

    def __init__(
        self,
        *,
        name: str,
        title: str,
        parameters: tuple[Parameter, ...],
        examples: Mapping[str, Mapping[str, Any]],
        sources: tuple[str, ...],
        sources_for_one_code: tuple[str, ...] = (),
        code: Callable[..., Code] | None = None,
        make: Callable[..., Code] | None = None,
        pair: Callable[..., CodePair] | None = None,
        quantum: bool = False,
        order: Parameter | None = None,
        other_order: tuple[Parameter, Callable[[Values, Any], Code]] | None = None,
        note: Callable[[Any, Any], str] = lambda code, order: "",
        signature: tuple[str, ...] = (),
        printed: str = "",
        zero: Callable[[Any], object] = lambda _: -1,
        span: Callable[[Values], tuple[int, int]] | None = None,
        best_known: Callable[[Any], Code] = lambda code: code,
        implied_by: tuple[str, ...] = (),
    ) -> None:
        self.name, self.title, self.parameters, self.examples = name, title, parameters, examples
        self.code, self.order, self.signature, self.printed = code, order, signature, printed
        self.zero, self.span, self.best_known, self.implied_by = zero, span, best_known, implied_by
        self.make = make or code
        self.sources, self.sources_for_one_code = sources, sources_for_one_code or sources
        self.pair, self.quantum, self.other_order, self.note = pair, quantum, other_order, note

    @property
    def takes_matrices(self) -> bool:
        return not (self.code or self.pair)

    @property
    def fields(self) -> list[Parameter]:
        """All that a person fills in."""
        orders = [self.other_order[0]._replace(optional=True)] if self.other_order else []
        orders += [self.order] if self.order else []
        sides = [order._replace(name=order.name + side) for order in orders for side in "12"]
        return [*self.parameters, *sides]

    def build(self, shared: Values, order: object) -> Code:
        assert self.make
        assert self.order
        given = {**shared, self.order.name: order}
        return self.best_known(self.make(*(given[name] for name in self.signature)))

    def shared_by(self, code: Code) -> dict[str, Any]:
        """Return a code's values for the shared parameters. Equations stand for their points."""
        shared = {field.name: getattr(code, field.name) for field in self.parameters}
        return shared | ({"points": None} if shared.get("equations") else {})

    def zero_inside(self, code: Code) -> Code:
        return self.build(self.shared_by(code), self.zero(code))

    def values(self, c1: Code, c2: Code) -> dict[str, object]:
        """Return the fields that give two codes of this family."""
        assert self.order
        values = self.shared_by(c1)
        for side, code in (("1", c1), ("2", c2)):
            is_other = self.other_order and getattr(code, self.order.name) is None
            name = self.other_order[0].name if self.other_order and is_other else self.order.name
            values[name + side] = getattr(code, name)
        return {name: value for name, value in values.items() if value is not None}


Q = Parameter("q", "Field size", "q", "a prime power")
S = Parameter("s", "Variables", "s", "length up to 2^1024")
SIZES = Parameter("sizes", "Sides", "", "each 1 to q, as in 4,5,8", "integers")
ORDER = Parameter("u", "Order", "u")
