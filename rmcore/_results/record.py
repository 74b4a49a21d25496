"""What a saved result holds. The site's page on the format describes each key."""

import json
from collections.abc import Iterable

from rmcore import __version__
from rmcore._bounds.bound import Bound
from rmcore._bounds.subject import MAX_MATRIX_LENGTH
from rmcore._bounds.weights import Weights
from rmcore._codes.pair import CodePair
from rmcore._fields.arithmetic import field, has_arithmetic
from rmcore._fields.conway import conway_polynomial
from rmcore._fields.rows import bits_of, positions_of
from rmcore._monitor import now
from rmcore._quantum.distance import AnyCode, question_of
from rmcore._quantum.error_model import ErrorModel
from rmcore._reports.text.distance import facts
from rmcore._results import parts
from rmcore._results.hints import hints_for, hints_for_errors
from rmcore._results.inputs import Data, described, matrices_of, plain_rows
from rmcore._search.subcodes import singleton_support, subcode_inside

KIND, FORMAT = "rmcore result", 1
MOST_ROWS = 4096
_ROWS_OF_A_FORMULA = 100
# Past this many entries in all bases, a row has only its support, which the checker also takes.
_MOST_ENTRIES = 2**21
_SECONDS_FOR_SUPPORTS = 2.0


class Record:
    """The claims to save about one input. It keeps those of the file that it goes on from."""

    def __init__(self, code: AnyCode, earlier: Data | None = None) -> None:
        self.code, self._earlier, self._started = code, earlier or {}, now()
        self.input = described(code)
        self._matrices = matrices_of(code)
        self._bases: dict[tuple[int, int, int], list[list[int]]] = {}
        self.has_distance = "lower" in self._earlier
        self._rows: dict[str, set[int]] = {}
        for name, rows in self._earlier.get("weights", {}).items():
            self.add_rows(name, (row["m"] for row in rows))

    def add_rows(self, name: str, rows: Iterable[int]) -> None:
        """Claim some weights of the pair, of its dual, or of one of the codes."""
        known = parts.hierarchies(self.code)
        if name == "pair" and isinstance(self.code, CodePair) and not self.code.c2.dimension:
            name = "C1"
        if name not in known:
            raise ValueError(f"this input has no weights of a {name}")
        own = self._rows.setdefault(name, set())
        for m in rows:
            own.add(m)
            if len(own) > MOST_ROWS:
                raise ValueError(f"a saved result holds at most {MOST_ROWS:,} rows; ask for fewer")

    def add_what_was_asked(self) -> None:
        """Claim the rows that searches were asked for, or the first ones of a formula."""
        hierarchies = parts.hierarchies(self.code)
        asked = {
            name: min(own.count, _ROWS_OF_A_FORMULA) if own.formula else own.last_asked
            for name, own in hierarchies.items()
        }
        is_pair = isinstance(self.code, CodePair) and self.code.c2.dimension
        self.has_distance |= not is_pair or bool(asked["pair"] and asked["dual pair"])
        for name, last in asked.items():
            if last > self.has_distance:
                self.add_rows(name, range(1, min(last, MOST_ROWS) + 1))

    def find_supports(self) -> None:
        """Search for a moment where an inequality gave an upper end, and so no words."""
        deadline, hierarchies = now() + _SECONDS_FOR_SUPPORTS, parts.hierarchies(self.code)
        for side in parts.sides(self.code).values() if self.has_distance else ():
            while (
                len({end.weight for end in side.ends()}) == 1
                and not side.is_finished
                and now() < deadline
            ):
                side.work(_SECONDS_FOR_SUPPORTS, deadline)
        for name, rows in self._rows.items():
            for m in sorted(rows, reverse=True) if hierarchies[name].has_table else ():
                bound = hierarchies[name].bounds(m, m, 0)[0]
                if bound.exact and not _support(hierarchies[name], bound) and now() < deadline:
                    hierarchies[name].tighten(m, m, deadline, support=True)

    def data(self) -> Data:
        """Return all that is known now, without the progress inside the search."""
        code = self.code
        data: Data = {"kind": KIND, "format": FORMAT, "version": __version__, "q": code.q}
        if self.has_distance:
            data |= facts(code, question_of(code).answer())
        else:
            own = next(iter(parts.hierarchies(code).values()))
            data |= {"n": own.subject.length, "k": own.count}
        if has_arithmetic(code.q) and (own_field := field(code.q)).degree > 1:
            data["modulus"] = list(conway_polynomial(own_field.p, own_field.degree))
        if self._rows:
            data["weights"] = self._weights()
        steps = sum(own.session.steps for own in set(parts.searched(code).values()))
        before = self._earlier.get("work", {})
        data["work"] = {
            "steps": round(steps) + before.get("steps", 0),
            "seconds": round(now() - self._started + before.get("seconds", 0), 1),
        }
        data |= {"input": self.input} | ({"matrices": self._matrices} if self._matrices else {})
        return data | {"hints": self._hints()}

    def _weights(self) -> Data:
        hierarchies, room, tables = parts.hierarchies(self.code), _MOST_ENTRIES, {}
        for name, numbers in self._rows.items():
            weights, rows = hierarchies[name], []
            for m in sorted(numbers):
                bound = weights.bounds(m, m, 0)[0]
                keys = "m", "lower", "upper", "lower_reason", "upper_reason"
                rows.append(row := {key: getattr(bound, key) for key in keys})
                if support := _support(weights, bound):
                    row["support"] = positions_of(support)
                    if (room := room - m * weights.subject.length) >= 0:
                        row["basis"] = self._basis(weights, m, support)
            tables[name] = rows
        return tables

    def _basis(self, weights: Weights, m: int, support: int) -> list[list[int]]:
        if (key := (id(weights), m, support)) not in self._bases:
            self._bases[key] = plain_rows(subcode_inside(weights.subject.problem, support, m))
        return self._bases[key]

    def _hints(self) -> Data:
        code, hierarchies = self.code, parts.hierarchies(self.code)
        wanted = {name: hierarchies[name] for name, rows in self._rows.items() if 1 in rows}
        for name, side in parts.sides(code).items() if self.has_distance else ():
            wanted[name] = side.forms[-1].weights
        if isinstance(code, ErrorModel) and code.q == 2:
            subjects = [form.weights.subject for form in parts.sides(code)["d"].forms]
            return {
                "d": hints_for_errors(code, subjects) or self._earlier.get("hints", {}).get("d", {})
            }
        gives_checks = not (self.input.keys() & {"operators"} or self.input.get("gauge"))
        hints = dict(self._earlier.get("hints", {}))
        for name, weights in wanted.items():
            subject = weights.subject
            # A search that has not got further has not looked for the structure again either.
            is_stale = name in hints and not (subject.has_searches and subject.searches.is_prepared)
            if has_arithmetic(code.q) and not is_stale:
                own = hints_for(subject, gives_checks)
                is_operators = "operators" in self.input and name == "d"
                if is_operators and len(parts.sides(code)["d"].forms) == 1:
                    own.pop("information_sets", None)  # those are for lists of commutators
                hints[name] = own
        return hints


def _support(weights: Weights, bound: Bound) -> int:
    subject = weights.subject
    if not subject.has_words:
        return 0
    if bound.support:
        return bits_of(bound.support)
    is_trivial = bound.upper == subject.length - subject.problem.dimension + bound.m
    return (
        singleton_support(subject.problem, bound.m)
        if is_trivial and subject.length <= MAX_MATRIX_LENGTH
        else 0
    )


def text_of(data: Data) -> str:
    """Return JSON with a line for each key, and the claims first."""
    lines = (f" {json.dumps(k)}: {json.dumps(v, separators=(',', ':'))}" for k, v in data.items())
    return "{\n" + ",\n".join(lines) + "\n}\n"
