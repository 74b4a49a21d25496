"""What lets the checker prove a first weight again quickly. It trusts none of this."""

from itertools import islice

from rmcore._bounds.subject import MAX_MATRIX_LENGTH, Subject
from rmcore._fields.rows import Rows, positions_of
from rmcore._proofs import rules
from rmcore._proofs.rules import Rule
from rmcore._proofs.step import in_order
from rmcore._quantum.error_model import ErrorModel, detectors_of_sectors, errors_of
from rmcore._results.inputs import Data, plain_rows
from rmcore._search import forms
from rmcore._search.methods.subgraphs import kept_ends
from rmcore._search.problem import Problem
from rmcore._search.structure import Structure

_MOST_SETS = 64
_MOST_GRAPHS = 32


def hints_for(subject: Subject, gives_checks: bool) -> Data:
    """Return hints for one search. `gives_checks` says if the input's rows are C1's checks."""
    if not subject.has_matrices:
        return {}
    problem, used = subject.problem, _rules_used(subject)
    structure = subject.searches.structure if subject.has_searches else Structure(problem)
    checks = structure.light_checks
    is_short = problem.length <= MAX_MATRIX_LENGTH and problem.field.q <= forms.MAX_FIELD
    if checks is None or (is_short and used & {rules.BY_INFORMATION_SETS, rules.BY_DISTRIBUTION}):
        return {"information_sets": _information_sets(problem)} if is_short else {}
    hints: Data = {}
    if not (gives_checks and checks is problem.outer.given):
        hints["checks"] = plain_rows(checks)
    if problem.field.q == 2 and _is_a_graph(checks):
        return hints | {"graphs": [list(range(len(checks)))]}
    if rules.BY_FEWER_CHECKS in used and problem.tag_count <= _MOST_GRAPHS:
        return hints | {"graphs": _graphs(problem, checks)}
    # A pair has the symmetries of its dual pair, which may have done the searching.
    leader = subject.leader[0].searches.structure if subject.leader else structure
    symmetries = leader.symmetry.generators or structure.symmetry.generators
    return hints | {"symmetries": [list(s) for s in symmetries if structure.symmetry.keeps(s)]}


def _rules_used(subject: Subject) -> set[Rule]:
    """Return the rules behind the lower end of the first weight."""
    if subject.theory.formula:
        return set()
    return {step.rule for step in in_order([subject.table.lower_step(1)])}


def _is_a_graph(checks: Rows) -> bool:
    return max(map(len, checks.transposed.supports)) <= 2


def _information_sets(problem: Problem) -> list[list[int]]:
    space, sets, used = problem.space, [], 0
    each = forms.disjoint_forms(space, problem.basis, space.support(problem.basis))
    for form in islice(each, _MOST_SETS):
        sets.append(positions_of(space.packed(form.pivots & ~used)))
        used |= form.pivots
    return sets


def _graphs(problem: Problem, checks: Rows) -> list[list[int]]:
    each = (kept_ends(checks, set(tag)) for tag in problem.tag_checks.supports)
    return [sorted({check for ends in kept for check in ends}) for kept in each]


def hints_for_errors(model: ErrorModel, subjects: list[Subject]) -> Data:
    """Return the graphs that bound a binary model's sectors, as checks of the whole model.

    The checker knows nothing of sectors: to it, these are just some of the checks.
    """
    errors = errors_of(model)
    used = sorted({d for error in errors if error.is_possible for d in error.detectors})
    first = sum(not error.is_possible for error in errors)
    number, graphs = {detector: at for at, detector in enumerate(used, first)}, []
    for subject, detectors in zip(subjects, detectors_of_sectors(model)):
        problem, checks = subject.problem, subject.problem.outer.given
        if _is_a_graph(checks):
            own = [list(range(len(checks)))]
        elif rules.BY_FEWER_CHECKS in _rules_used(subject):
            own = _graphs(problem, checks)
        else:
            return {}
        graphs += [[number.get(detectors[c], detectors[c]) for c in kept] for kept in own]
    return {"graphs": graphs}
