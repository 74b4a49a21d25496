"""What a saved result holds. The site's page on the format describes each key."""

import json
from collections.abc import Iterable, Sequence

from rmcore import __version__
from rmcore._bounds.bound import Bound, interval_of
from rmcore._bounds.subject import MAX_MATRIX_LENGTH, Subject
from rmcore._bounds.weights import Weights
from rmcore._codes.base import Weighted, weights_of
from rmcore._codes.columns import column_formula
from rmcore._codes.linear import LinearCode
from rmcore._codes.pair import CodePair
from rmcore._fields.arithmetic import field, has_arithmetic
from rmcore._fields.conway import conway_polynomial
from rmcore._fields.rows import bits_of, positions_of
from rmcore._monitor import now, without_work
from rmcore._proofs import rules
from rmcore._proofs.step import Step
from rmcore._quantum.distance import AnyCode, question_of
from rmcore._quantum.error_model import ErrorModel
from rmcore._reports.text.distance import facts
from rmcore._results import parts
from rmcore._results.hints import hints_for, hints_for_errors
from rmcore._results.inputs import Data, described, matrices_of, plain_rows
from rmcore._results.proof import Proof
from rmcore._search.subcodes import singleton_support, subcode_inside

KIND, FORMAT = "rmcore result", 2
MOST_ROWS = 4096
_ROWS_OF_A_FORMULA = 100
# Past this many entries in all bases, a row has only its support, which the checker also takes.
_MOST_ENTRIES = 2**15
_SECONDS_FOR_SUPPORTS = 2.0
_CHECKED_WITHOUT_A_SEARCH = (
    rules.CONSTRUCTION,
    rules.BCH,
    rules.ROOS,
    rules.DEGREE,
    rules.MAIN_THEOREM,
    rules.FOOTPRINT,
    rules.SINGLETON,
)


class Record:
    """The claims to save about one input. It keeps those of the file that it goes on from."""

    def __init__(self, code: AnyCode, earlier: Data | None = None) -> None:
        self.code, self._earlier, self._started = code, earlier or {}, now()
        self._work = 0.0
        self.input = described(code)
        self._matrices = matrices_of(code)
        self._bases: dict[tuple[int, int, int], list[list[int]]] = {}
        self.has_distance = "lower" in self._earlier
        self.best: Data | None = self._earlier.get("best")
        """What is claimed of the longest secret for this input's thresholds."""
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

    def add_cells(
        self, pair: CodePair, keys: Sequence[str], spans: Sequence[tuple[int, int]]
    ) -> None:
        """Claim the weights behind some columns and rows of a pair's table."""
        for key, span in ((key, span) for key in keys if key != "m" for span in spans):
            first, last = column_formula(pair, key).span(*span)
            self.add_rows(parts.NAMES[key], range(first, last + 1))

    def add_what_was_asked(self) -> None:
        """Claim the rows that searches were asked for, or the first ones of a formula."""
        asked = {
            name: min(weights.count, _ROWS_OF_A_FORMULA) if weights.formula else weights.last_asked
            for name, weights in parts.hierarchies(self.code).items()
        }
        is_pair = isinstance(self.code, CodePair) and self.code.c2.dimension
        self.has_distance |= not is_pair or bool(asked["pair"] and asked["dual pair"])
        first_row_of_its_own = 2 if self.has_distance else 1
        for name, last in asked.items():
            if last >= first_row_of_its_own:
                self.add_rows(name, range(1, min(last, MOST_ROWS) + 1))

    def find_supports(self) -> None:
        """Search for a moment where an inequality gave an upper end, and so no words."""
        deadline, hierarchies = now() + _SECONDS_FOR_SUPPORTS, parts.hierarchies(self.code)
        for side in parts.sides(self.code).values() if self.has_distance else ():
            while (
                len({end.value for end in side.ends()}) == 1
                and not side.is_finished
                and now() < deadline
            ):
                side.work(deadline, deadline)
        for name, rows in self._rows.items():
            for m in sorted(rows, reverse=True) if hierarchies[name].has_table else ():
                bound = hierarchies[name].bounds(m, m, 0)[0]
                if bound.exact and not _support(hierarchies[name], bound) and now() < deadline:
                    hierarchies[name].tighten(m, m, deadline, support=True)

    def data(self) -> Data:
        """Return all that is known now, without the progress inside the search."""
        code, hierarchies = self.code, parts.hierarchies(self.code)
        for name, rows in self._rows.items():
            hierarchies[name].tighten(min(rows, default=1), max(rows, default=1), 0)
        if self.has_distance:
            question_of(code).answer()
        with without_work():  # the claims and their steps must be of one moment
            proof = Proof(parts.related(code))
            data = self._claims(proof)
            steps = proof.steps()
        searched = set(parts.searched(code).values())
        self._work += sum(weights.session.take_work() for weights in searched)
        before = self._earlier.get("work", {})
        data["work"] = {
            "steps": round(self._work) + before.get("steps", 0),
            "seconds": round(now() - self._started + before.get("seconds", 0), 1),
        }
        data |= {"input": self.input} | ({"matrices": self._matrices} if self._matrices else {})
        return data | {"proof": proof.data(steps), "hints": self._hints(proof, steps)}

    def _claims(self, proof: Proof) -> Data:
        code = self.code
        data: Data = {"kind": KIND, "format": FORMAT, "version": __version__, "q": code.q}
        if self.has_distance:
            data |= facts(code, question_of(code).answer())
            for name, side in parts.sides(code).items():
                if parts.name_among(proof.named, (lower := side.ends()[0]).subject):
                    proof.add(lower)
                else:
                    proof.add_alone(lower, name)
        else:
            weights = next(iter(parts.hierarchies(code).values()))
            data |= {"n": weights.subject.length, "k": weights.count}
        if has_arithmetic(code.q) and (arithmetic := field(code.q)).degree > 1:
            data["modulus"] = list(conway_polynomial(arithmetic.p, arithmetic.degree))
        data |= {"best": self.best} if self.best else {}
        return data | ({"weights": self._weights(proof)} if self._rows else {})

    def _weights(self, proof: Proof) -> Data:
        hierarchies, room, tables = parts.hierarchies(self.code), _MOST_ENTRIES, {}
        for name, numbers in self._rows.items():
            weights, rows = hierarchies[name], []
            for m in sorted(numbers):
                bound, (lower, upper) = weights.bounds(m, m, 0)[0], weights.steps(m)
                rows.append(row := {"m": m, **interval_of(bound)._asdict()})
                proof.add(lower)
                if support := _support(weights, bound):
                    row["support"] = positions_of(support)
                    if (room := room - m * weights.subject.length) >= 0:
                        row["basis"] = self._basis(weights, m, support)
                else:
                    proof.add(upper)
            tables[name] = rows
        return tables

    def _basis(self, weights: Weights, m: int, support: int) -> list[list[int]]:
        if (key := (id(weights), m, support)) not in self._bases:
            self._bases[key] = plain_rows(subcode_inside(weights.subject.problem, support, m))
        return self._bases[key]

    def _hints(self, proof: Proof, steps: list[Step]) -> Data:
        """Return the hints for each first weight that the checker may have to search."""
        code, sides = self.code, parts.sides(self.code) if self.has_distance else {}
        if isinstance(code, ErrorModel) and code.q == 2:
            subjects = [each.weights.subject for each in sides["d"].formulations]
            return {"d": hints_for_errors(code, subjects) or subjects[-1].saved_hints or {}}
        wanted = {name: side.formulations[-1].weights.subject for name, side in sides.items()}
        for step in steps:
            is_searched = step.is_lower and step.rule not in _CHECKED_WITHOUT_A_SEARCH
            if is_searched and step.m == 1 and isinstance(step.subject, Weighted):
                subject = weights_of(step.subject).subject
                if subject not in wanted.values():
                    wanted[proof.name_of(step.subject)] = subject
        gives_checks = not (self.input.keys() & {"operators"} or self.input.get("gauge"))
        hints = {}
        for name, subject in wanted.items() if has_arithmetic(code.q) else ():
            # A search that has not got further has not looked for the structure again either.
            is_prepared = subject.has_searches and subject.searches.is_prepared
            if subject.saved_hints is not None and not is_prepared:
                hints[name] = subject.saved_hints
            elif not subject.theory.formula or subject.theory.rule is not rules.MAIN_THEOREM:
                has_the_inputs_checks = gives_checks and isinstance(
                    _first_code(subject), LinearCode
                )
                hints[name] = hints_for(subject, has_the_inputs_checks or bool(self._matrices))
                if "operators" in self.input and name == "d" and len(sides["d"].formulations) == 1:
                    hints[name].pop("information_sets", None)  # those are for lists of commutators
        return hints


def _first_code(subject: Subject) -> object:
    return getattr(subject.code, "c1", subject.code)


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
