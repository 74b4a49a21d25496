"""All the bounds of an input at one moment, with their steps, for a page to hold."""

from rmcore._bounds.subject import Subject
from rmcore._checks import bounded
from rmcore._codes.code import Code
from rmcore._proofs.plain import from_plain, to_plain
from rmcore._proofs.step import in_order, taken_on_trust
from rmcore._quantum.distance import AnyCode
from rmcore._reports.text.naming import code_name
from rmcore._results import parts
from rmcore._results.inputs import Data
from rmcore._search.subcodes import subcode_inside

# Only a family's theory fills a longer table, and it gives the same again.
_MOST_ROWS = 8192


def _tables(code: AnyCode) -> dict[str, Subject]:
    return {name: each for name, each in parts.tables(code).items() if each.count <= _MOST_ROWS}


def is_whole(code: AnyCode) -> bool:
    """Say whether a snapshot holds every table of this input."""
    return len(_tables(code)) == len(parts.tables(code))


def changes_of(code: AnyCode) -> list[int]:
    """Return numbers that differ whenever the bounds do."""
    return [subject.table.changes for subject in _tables(code).values()]


def snapshot_of(code: AnyCode) -> Data:
    """Return what is known now. A support that a later row's gives is left out."""
    subjects = _tables(code)
    names = {id(subject.code): name for name, subject in subjects.items()}
    rows = {name: subject.table.stored_rows() for name, subject in subjects.items()}
    steps = in_order(step for stored in rows.values() for _, step in stored)
    number, tables = {step: at for at, step in enumerate(steps)}, {}
    for name, subject in subjects.items():
        supports = subject.table.supports
        derived = {m - 1: support & support - 1 for m, support in supports.items()}
        tables[name] = {
            "ends": [[m, number[step]] for m, step in rows[name]],
            "supports": [[m, "" if derived.get(m) == s else hex(s)] for m, s in supports.items()],
        }

    def name_of(subject: object) -> str:
        if id(subject) in names:
            return names[id(subject)]
        return code_name(subject) if isinstance(subject, Code) else "a related pair"

    return {"tables": tables, "proof": to_plain(steps, name_of, is_brief=True)}


def take_snapshot(code: AnyCode, snapshot: Data, is_stored: bool) -> None:
    """Enter a snapshot of the same input. What `is_stored` is treated as a saved result is."""
    subjects = _tables(code)
    steps = from_plain(snapshot["proof"], lambda n: subjects[n].code if n in subjects else n)
    for name, known in snapshot["tables"].items():
        subject, later = subjects[name], 0
        table = subject.table
        for m, at in known["ends"]:
            bounded("m", m, 1, table.count)
            if not is_stored:
                table.enter(steps[at], m)
            elif steps[at].is_lower and steps[at].m == m:
                table.enter(taken_on_trust(m, steps[at].value, steps[at].reason))
        for m, text in sorted(known["supports"], reverse=True):
            later = int(text, 16) if text else later & later - 1
            if is_stored and not (text and subject.has_words):
                continue
            if is_stored and len(subcode_inside(subject.problem, later, m)) < m:
                raise ValueError(f"a support does not hold {m} dimensions")
            table.offer(m, later)
        if is_stored:
            table.grow()
